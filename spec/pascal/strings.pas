program strings(output);
const greeting = 'it''s on';
type word5 = packed array [1..5] of char;
var w: array [1..4] of word5; t: word5; i, j: integer;
begin
  w[1] := 'pearl'; w[2] := 'amber'; w[3] := 'pear '; w[4] := 'Topaz';
  for i := 1 to 3 do for j := i + 1 to 4 do if w[j] < w[i] then begin t := w[i]; w[i] := w[j]; w[j] := t end;
  for i := 1 to 4 do writeln(w[i], '|', w[i]:7, '|', w[i]:3, '|', w[i][2]);
  t[1] := 'x'; writeln(t, t = 'xearl', t >= 'xz   ', ' ', greeting, '''')
end.
--- output
Topaz|  Topaz|Top|o
amber|  amber|amb|m
pear |  pear |pea|e
pearl|  pearl|pea|e
xearl truefalse it's on'
