program ackermann(output);
function ack(m, n: integer): integer;
begin
  if m = 0 then ack := n + 1 else if n = 0 then ack := ack(m - 1, 1) else ack := ack(m - 1, ack(m, n - 1))
end;
begin writeln(ack(2, 3), ack(3, 5)) end.
--- output
          9        253
