program matrices(output);
type matrix = array [0..2, -1..1] of integer;
var a, b: matrix; i, j: integer;
procedure multiply(a, b: matrix; var c: matrix);
  var i, j, k: integer;
begin
  for i := 0 to 2 do for j := -1 to 1 do begin
    c[i, j] := 0;
    for k := 0 to 2 do c[i][j] := c[i, j] + a[i, k - 1] * b[k][j]
  end
end;
begin
  for i := 0 to 2 do for j := -1 to 1 do a[i, j] := 2 * i - j;
  b := a; b[0] := a[2]; multiply(a, b, a); multiply(a, a, a);
  for i := 0 to 2 do writeln(a[i, -1], a[i, 0], a[i, 1])
end.
--- output
          0          0          0
       1248        960        672
       2496       1920       1344
