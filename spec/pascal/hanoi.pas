program hanoi(output);
var moves: integer;
procedure carry(n: integer; from, onto, spare: char);
begin
  if n > 0 then begin
    carry(n - 1, from, spare, onto); moves := moves + 1; write(from, onto, ' '); carry(n - 1, spare, onto, from)
  end
end;
begin moves := 0; carry(4, 'A', 'C', 'B'); writeln(moves:1) end.
--- output
AB AC BC AB CA CB AB AC BC BA CA BC AB AC BC 15
