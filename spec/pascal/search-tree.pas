program trees(input, output);
type tree = ^node; node = record key, times: integer; left, right: tree end;
var root: tree; k: integer;
procedure insert(var t: tree; k: integer);
begin
  if t = nil then begin new(t); with t^ do begin key := k; times := 1; left := nil; right := nil end end
  else with t^ do if k < key then insert(left, k) else if k > key then insert(right, k) else times := times + 1
end;
procedure print(t: tree; depth: integer);
begin
  if t <> nil then begin print(t^.left, depth + 1); writeln(t^.key:3 * depth, ' x', t^.times:1); print(t^.right, depth + 1) end
end;
begin
  root := nil;
  while not eof do begin readln(k); insert(root, k) end;
  print(root, 1)
end.
--- input
50
20 and the rest of the line
70
20
65
--- output
    20 x2
 50 x1
       65 x1
    70 x1
