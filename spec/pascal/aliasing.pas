program aliasing(output);
type ref = ^integer;
var g, h: integer; a: array [1..2] of integer; p, q: ref;
procedure both(var x, y: integer);
begin x := 1; y := 2; g := g + x; writeln(x + y, x * g); h := x + y; y := 7; writeln(h, x + y) end;
procedure touch; begin g := g + 100 end;
begin
  g := 0; both(g, g); both(h, g); both(a[1], a[1]); both(a[1], a[2]);
  g := 5; h := g * 2; touch; writeln(h, g * 2);
  new(p); q := p; p^ := 1; h := p^ + 1; q^ := 10; writeln(h, p^ + 1)
end.
--- output
          8         16
          8         14
          4          3
          4         11
          4         18
          4         14
          3         10
          3          8
         10        210
          2         11
