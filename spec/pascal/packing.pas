program packing(output);
var loose: array [1..8] of char; tight: packed array [1..4] of char; i: integer;
begin
  for i := 1 to 8 do loose[i] := chr(96 + i);
  pack(loose, 3, tight); writeln(tight);
  tight := 'WXYZ'; unpack(tight, loose, 5);
  for i := 1 to 8 do write(loose[i]);
  writeln
end.
--- output
cdef
abcdWXYZ
