program paths(output);
const n = 6; far = 9999;
type town = 1..n;
var road: array [town, town] of integer; best: array [town] of integer; open: set of town; a, b, near: town;
begin
  for a := 1 to n do for b := 1 to n do road[a, b] := sqr(a - b) + a * b mod 5;
  for a := 1 to n do best[a] := far;
  best[1] := 0; open := [1..n];
  while open <> [] do begin
    near := 1;
    for a := 1 to n do if (a in open) and (not (near in open) or (best[a] < best[near])) then near := a;
    open := open - [near];
    for b := 1 to n do if best[near] + road[near, b] < best[b] then best[b] := best[near] + road[near, b]
  end;
  for a := 1 to n do write(best[a]:4);
  writeln
end.
--- output
   0   3   5   8   9  10
