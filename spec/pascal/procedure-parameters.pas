program passing(output);
function integral(function f(x: real): real; a, b: real): real;
  var i: integer; sum: real;
begin
  sum := 0;
  for i := 0 to 99 do sum := sum + f(a + (i + 0.5) * (b - a) / 100);
  integral := sum * (b - a) / 100
end;
procedure thrice(procedure p(var n: integer); var n: integer); begin p(n); p(n); p(n) end;
procedure relay(procedure p(var n: integer));
  var n: integer;
begin n := 1; thrice(p, n); writeln(n) end;
procedure scaled(k: integer);
  function line(x: real): real; begin line := k * x end;
  procedure times(var n: integer); begin n := n * k; k := k + 1 end;
begin writeln(integral(line, 0, 2):8:3); relay(times); writeln(k) end;
begin scaled(2); scaled(5) end.
--- output
   4.000
         24
          5
  10.000
        210
          8
