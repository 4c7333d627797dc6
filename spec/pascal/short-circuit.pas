program circuit(output);
type ref = ^integer;
var p: ref; a: array [1..3] of integer; i: integer; ok: boolean;
function loud(b: boolean): boolean; begin write(ord(b):1); loud := b end;
begin
  p := nil; if (p <> nil) and (p^ > 0) then writeln('no');
  for i := 1 to 3 do a[i] := i;
  i := 1; while (i <= 3) and (a[i] <> 9) do i := i + 1;
  ok := loud(false) and loud(true) or loud(true) or loud(false);
  writeln(i:2, ok, not ok = false, false < true)
end.
--- output
01 4 true true true
