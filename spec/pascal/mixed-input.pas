program reading(input, output);
var n: integer; x, y: real; c, d: char;
begin
  read(n, x, c, d); readln; readln(y);
  writeln(n, x:8:2, '[', c, d, ']', y:9:1);
  read(c); read(d); writeln('[', c, d, ']', eof)
end.
--- input
 -12 3.5e1 x ignored
42
z
--- output
        -12   35.00[ x]     42.0
[z ] true
