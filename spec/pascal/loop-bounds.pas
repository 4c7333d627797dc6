program loops(output);
var i, n: integer; c: char; b: boolean; small: 1..3;
begin
  n := 3;
  for i := 1 to n do begin n := n + 1; write(i:2) end;
  for i := 5 to 4 do write('never');
  for i := maxint - 1 to maxint do write(i:11);
  for c := chr(254) to chr(255) do write(ord(c):4);
  for b := true downto false do write(b:6);
  for small := 1 to 3 do write(small:2);
  repeat n := n - 4 until n < 0;
  writeln(n:3)
end.
--- output
 1 2 3 2147483646 2147483647 254 255  true false 1 2 3 -2
