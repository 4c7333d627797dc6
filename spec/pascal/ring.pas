program josephus(output);
type link = ^seat; seat = record number: integer; before, after: link end;
var p, q: link; i: integer;
begin
  new(p); p^.number := 1; p^.before := p; p^.after := p;
  for i := 2 to 10 do begin
    new(q); q^.number := i; q^.after := p; q^.before := p^.before; p^.before^.after := q; p^.before := q
  end;
  while p^.after <> p do begin
    q := p^.after^.after; write(q^.number:3);
    q^.before^.after := q^.after; q^.after^.before := q^.before; p := q^.after; dispose(q)
  end;
  writeln(' left:', p^.number:3)
end.
--- output
  3  6  9  2  7  1  8  5 10 left:  4
