program shapes(output);
type kind = (circle, box, point);
     shape = record
       name: char;
       case form: kind of
         circle: (radius: real);
         box: (width, height: integer; case filled: boolean of true: (shade: char); false: ());
         point: ()
     end;
var all: array [1..3] of shape; i: integer;
function area(s: shape): real;
begin
  with s do case form of circle: area := 3.14159 * sqr(radius); box: area := width * height; point: area := 0 end
end;
begin
  with all[1] do begin name := 'c'; form := circle; radius := 1.5 end;
  with all[2] do begin name := 'b'; form := box; width := 3; height := 4; filled := true; shade := '#' end;
  all[3] := all[2]; all[3].name := 'p'; all[3].form := point;
  for i := 1 to 3 do writeln(all[i].name, area(all[i]):9:3);
  writeln(all[2].shade)
end.
--- output
c    7.069
b   12.000
p    0.000
#
