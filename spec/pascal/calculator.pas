program calculator(input, output);
var ch: char;
procedure next;
begin repeat if eoln then ch := ';' else read(ch) until ch <> ' ' end;
function expression: real; forward;
function factor: real;
  var v: real;
begin
  if ch = '(' then begin next; v := expression; next end
  else if ch = '-' then begin next; v := -factor() end
  else begin
    v := 0;
    while ch in ['0'..'9'] do begin v := 10 * v + ord(ch) - ord('0'); next end
  end;
  factor := v
end;
function term: real;
  var v: real; op: char;
begin
  v := factor;
  while ch in ['*', '/'] do begin op := ch; next; if op = '*' then v := v * factor else v := v / factor end;
  term := v
end;
function expression;
  var v: real;
begin
  v := term;
  while ch in ['+', '-'] do case ch of '+': begin next; v := v + term end; '-': begin next; v := v - term end end;
  expression := v
end;
begin
  while not eof do begin next; writeln(expression:10:4); readln end
end.
--- input
1 + 2 * 3
(10 - 4) / -(3 + 5)
100 - 20 - 3
--- output
    7.0000
   -0.7500
   77.0000
