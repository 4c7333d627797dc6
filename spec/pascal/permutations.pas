program permutations(output);
type letters = packed array [1..4] of char;
procedure permute(s: letters; from: integer);
  var i: integer; t: char;
begin
  if from = 4 then write(s, ' ')
  else for i := from to 4 do begin t := s[from]; s[from] := s[i]; s[i] := t; permute(s, from + 1) end
end;
begin permute('abcd', 1); writeln end.
--- output
abcd abdc acbd acdb adbc adcb bacd badc bcad bcda bdac bdca cabd cadb cbad cbda cdab cdba dabc dacb dbac dbca dcab dcba 
