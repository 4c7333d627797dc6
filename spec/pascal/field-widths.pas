program widths(output);
var x: real;
begin
  writeln(7, -7, 7:1, -123:2, 5:6); writeln('a', 'b':3, true, false:7, true:2);
  x := 1234.5678; writeln(x:1:0, x:10:2, -x:3:5, x / 100000:8:4, 0.0:4:1, 2.5:4:0, 0.125:6:2, 99.999:7:2);
  writeln(maxint, -maxint); writeln; write('no line end')
end.
--- output
          7         -77-123     5
a  b true  falsetr
1235   1234.57-1234.56780  0.0123 0.0   3  0.13 100.00
 2147483647-2147483647

no line end