program newton(output);
const tolerance = 1e-9; half = 0.5; minus = -half;
var n: integer; x: real;
begin
  for n := 2 to 5 do begin
    x := n;
    while abs(x * x - n) > tolerance do x := half * (x + n / x);
    writeln(n:2, x:12:8, x * minus:8:3)
  end
end.
--- output
 2  1.41421356  -0.707
 3  1.73205081  -0.866
 4  2.00000000  -1.000
 5  2.23606798  -1.118
