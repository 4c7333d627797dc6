program far(output);
label 1, 2;
var tries: integer;
procedure search(depth: integer);
  label 5;
  procedure dive(n: integer);
  begin
    if n = 0 then if odd(tries) then goto 5 else goto 1;
    dive(n - 1); writeln('never')
  end;
begin
  if depth > 0 then search(depth - 1) else dive(3);
  writeln('returned ', depth:1);
  5: writeln('five ', depth:1)
end;
begin
  tries := 0;
  1: tries := tries + 1;
  if tries > 3 then goto 2;
  search(1); goto 1;
  2: writeln('done')
end.
--- output
five 0
returned 1
five 1
five 0
returned 1
five 1
done
