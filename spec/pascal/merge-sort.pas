program merging(output);
type list = ^cell; cell = record key: integer; next: list end;
var all, p: list; i: integer;
function merge(a, b: list): list;
begin
  if a = nil then merge := b
  else if b = nil then merge := a
  else if a^.key <= b^.key then begin a^.next := merge(a^.next, b); merge := a end
  else begin b^.next := merge(a, b^.next); merge := b end
end;
function sorted(l: list; n: integer): list;
  var middle, rest: list; i: integer;
begin
  if n < 2 then sorted := l
  else begin
    middle := l;
    for i := 2 to n div 2 do middle := middle^.next;
    rest := middle^.next; middle^.next := nil;
    sorted := merge(sorted(l, n div 2), sorted(rest, n - n div 2))
  end
end;
begin
  all := nil;
  for i := 1 to 15 do begin new(p); p^.key := i * 37 mod 23; p^.next := all; all := p end;
  p := sorted(all, 15);
  while p <> nil do begin write(p^.key:3); p := p^.next end;
  writeln
end.
--- output
  1  2  3  5  6  7 10 11 12 14 15 16 19 20 21
