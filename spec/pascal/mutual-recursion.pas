program mutual(output);
var i: integer;
function male(n: integer): integer; forward;
function female(n: integer): integer;
begin if n = 0 then female := 1 else female := n - male(female(n - 1)) end;
function male;
begin if n = 0 then male := 0 else male := n - female(male(n - 1)) end;
begin for i := 0 to 14 do write(female(i):3, '/', male(i):1); writeln end.
--- output
  1/0  1/0  2/1  2/2  3/2  3/3  4/4  5/4  5/5  6/6  6/6  7/7  8/7  8/8  9/9
