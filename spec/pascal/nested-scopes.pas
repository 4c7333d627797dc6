program scopes(output);
var x: integer;
procedure outer(n: integer);
  var x, y: integer;
  procedure bump; begin x := x + 1 end;
  procedure middle;
    var y: integer;
    procedure inner(k: integer);
    begin bump; y := y + x + n; if k > 0 then inner(k - 1) else if n > 0 then outer(n - 1) end;
  begin y := 100; inner(2); writeln('middle', x, y) end;
begin x := 10 * n; y := n; middle; writeln('outer ', x, y) end;
begin x := 5; outer(2); writeln(x) end.
--- output
middle          3        106
outer           3          0
middle         13        139
outer          13          1
middle         23        172
outer          23          2
          5
