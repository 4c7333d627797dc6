program letters(input, output);
var count: array ['a'..'z'] of integer; c: char; lines: integer;
begin
  for c := 'a' to 'z' do count[c] := 0;
  lines := 0;
  while not eof(input) do begin
    while not eoln(input) do begin
      read(input, c);
      if c in ['A'..'Z'] then c := chr(ord(c) + 32);
      if (c >= 'a') and (c <= 'z') then count[c] := count[c] + 1
    end;
    readln(input); lines := lines + 1
  end;
  for c := 'a' to 'z' do if count[c] > 1 then write(output, c, count[c]:1, ' ');
  writeln(output, lines:1)
end.
--- input
Parse the Program,

then run it.
--- output
a2 e3 h2 n2 p2 r4 t3 3
