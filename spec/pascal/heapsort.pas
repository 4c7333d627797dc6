program heap(output);
type row = array [1..12] of real;
var a: row; i: integer; t: real;
procedure sift(var a: row; top, last: integer);
  label 9;
  var child: integer; t: real;
begin
  while 2 * top <= last do begin
    child := 2 * top;
    if child < last then if a[child + 1] > a[child] then child := child + 1;
    if a[top] >= a[child] then goto 9;
    t := a[top]; a[top] := a[child]; a[child] := t; top := child
  end;
  9:
end;
begin
  for i := 1 to 12 do a[i] := 10 * sin(i);
  for i := 6 downto 1 do sift(a, i, 12);
  for i := 12 downto 2 do begin t := a[1]; a[1] := a[i]; a[i] := t; sift(a, 1, i - 1) end;
  for i := 1 to 12 do write(a[i]:7:3);
  writeln
end.
--- output
-10.000 -9.589 -7.568 -5.440 -5.366 -2.794  1.411  4.121  6.570  8.415  9.093  9.894
