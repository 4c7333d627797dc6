program distance(output);
type text7 = packed array [1..7] of char;
function least(a, b: integer): integer; begin if a < b then least := a else least := b end;
function edits(s, t: text7): integer;
  var d: array [0..7, 0..7] of integer; i, j: integer;
begin
  for i := 0 to 7 do begin d[i, 0] := i; d[0, i] := i end;
  for i := 1 to 7 do for j := 1 to 7 do
    d[i, j] := least(least(d[i - 1, j], d[i, j - 1]) + 1, d[i - 1, j - 1] + ord(s[i] <> t[j]));
  edits := d[7, 7]
end;
begin writeln(edits('grammar', 'program'), edits('parsing', 'passing')) end.
--- output
          5          1
