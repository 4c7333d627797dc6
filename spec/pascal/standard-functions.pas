program standard(output);
var x: real; n: integer;
begin
  x := 2.75; n := -7;
  writeln(abs(n), sqr(n), odd(n), odd(n + 1), succ(n), pred(n), ord('A'), chr(98), succ('y'), ord(true));
  writeln(trunc(x), round(x), trunc(-x), round(-x), round(x - 0.5));
  writeln(abs(-x):7:3, sqr(x):8:4, sqrt(x):9:6, sin(x):9:5, cos(x):9:5, exp(x):9:4, ln(x):9:5, arctan(x):9:5, sqrt(9):4:1)
end.
--- output
          7         49 truefalse         -6         -8         65bz          1
          2          3         -2         -3          2
  2.750  7.5625 1.658312  0.38166 -0.92430  15.6426  1.01160  1.22203 3.0
