program division(output);
var a, b: integer;
begin
  for a := -7 to 7 do begin b := 3; write(a div b:3, a mod b:2, a div (-b):3, a mod 4:2, ' |') end;
  writeln; a := 7; writeln(-a mod 3, (-a) mod 3, -a div 2, a / 2:5:1, -a * 2 + 1)
end.
--- output
 -2 2  2 1 | -2 0  2 2 | -1 1  1 3 | -1 2  1 0 | -1 0  1 1 |  0 1  0 2 |  0 2  0 3 |  0 0  0 0 |  0 1  0 1 |  0 2  0 2 |  1 0 -1 3 |  1 1 -1 0 |  1 2 -1 1 |  2 0 -2 2 |  2 1 -2 3 |
         -1          2         -3  3.5        -13
