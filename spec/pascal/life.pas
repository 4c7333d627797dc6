program life(output);
type board = array [0..5, 0..5] of boolean;
var now, next: board; r, c, turn: integer;
function neighbours(r, c: integer): integer;
  var i, j, n: integer;
begin
  n := -ord(now[r, c]);
  for i := -1 to 1 do for j := -1 to 1 do n := n + ord(now[(r + i) mod 6, (c + j) mod 6]);
  neighbours := n
end;
begin
  for r := 0 to 5 do for c := 0 to 5 do now[r, c] := 6 * r + c in [1, 8, 12..14];
  for turn := 1 to 9 do begin
    for r := 0 to 5 do for c := 0 to 5 do next[r, c] := (neighbours(r, c) = 3) or now[r, c] and (neighbours(r, c) = 2);
    now := next
  end;
  for r := 0 to 5 do begin for c := 0 to 5 do if now[r, c] then write('#') else write('.'); writeln end
end.
--- output
......
......
......
..#.#.
...##.
...#..
