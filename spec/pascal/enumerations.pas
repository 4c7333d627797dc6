program enumerations(output);
type colour = (red, green, blue, black); light = red..blue;
var c: colour; l: light; uses_: array [colour] of integer; seen: array [boolean, light] of char;
begin
  for c := black downto red do uses_[c] := 10 * ord(c);
  for l := red to blue do begin seen[false, l] := 'n'; seen[true, l] := chr(ord('a') + ord(l)) end;
  l := green; c := l; c := succ(succ(c));
  writeln(uses_[c], uses_[pred(l)], seen[true, blue], seen[false, red], c > blue, l = green)
end.
--- output
         30          0cn true true
