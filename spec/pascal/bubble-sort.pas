program bubble(input, output);
var a: array [1..20] of integer; n, i, j, t: integer;
begin
  read(n);
  for i := 1 to n do read(a[i]);
  for i := n downto 2 do
    for j := 1 to i - 1 do
      if a[j] > a[j + 1] then begin t := a[j]; a[j] := a[j + 1]; a[j + 1] := t end;
  for i := 1 to n do write(a[i]:4);
  writeln
end.
--- input
7
5 -3 12 0
  9 9 -20
--- output
 -20  -3   0   5   9   9  12
