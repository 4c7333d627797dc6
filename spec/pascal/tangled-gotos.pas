program tangle(output);
label 10, 20, 30;
var n, start: integer;
begin
  for start := 1 to 2 do begin
    n := start;
    if odd(n) then goto 20;
    10: write('a'); n := n + 3; if n > 12 then goto 30;
    20: write('b'); n := n + 1; goto 10;
    30: writeln(n:3)
  end
end.
--- output
bababa 13
ababa 13
