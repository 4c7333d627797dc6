program quick(output);
const n = 40;
type index = 0..41;
var a: array [1..n] of integer; i, seed: integer;
procedure sort(left, right: index);
  var i, j: index; pivot: integer;
  procedure swap(var x, y: integer); var t: integer; begin t := x; x := y; y := t end;
begin
  i := left; j := right; pivot := a[(left + right) div 2];
  repeat
    while a[i] < pivot do i := i + 1;
    while pivot < a[j] do j := j - 1;
    if i <= j then begin swap(a[i], a[j]); i := i + 1; j := j - 1 end
  until i > j;
  if left < j then sort(left, j);
  if i < right then sort(i, right)
end;
begin
  seed := 7;
  for i := 1 to n do begin seed := (seed * 421 + 1663) mod 7875; a[i] := seed end;
  sort(1, n);
  for i := 1 to n do begin write(a[i]:5); if i mod 10 = 0 then writeln end
end.
--- output
  243  354  362  371  779 1072 1234 1427 1478 1591
 1776 2099 2201 3138 3342 3419 3421 3563 3606 4100
 4185 4355 4440 4477 4528 4610 4832 5223 5436 6458
 6469 6640 6747 6895 6909 7150 7423 7636 7789 7812
