program queens(output);
var column: array [1..8] of integer; free: array [1..8] of boolean;
    rising: array [2..16] of boolean; falling: array [-7..7] of boolean; found, i: integer;
procedure place(r: integer);
  var c, k: integer;
begin
  for c := 1 to 8 do
    if free[c] and rising[r + c] and falling[r - c] then begin
      column[r] := c; free[c] := false; rising[r + c] := false; falling[r - c] := false;
      if r < 8 then place(r + 1)
      else begin
        found := found + 1;
        if found <= 2 then begin for k := 1 to 8 do write(column[k]:2); writeln end
      end;
      free[c] := true; rising[r + c] := true; falling[r - c] := true
    end
end;
begin
  for i := 1 to 8 do free[i] := true;
  for i := 2 to 16 do begin rising[i] := true; falling[i - 9] := true end;
  found := 0; place(1); writeln(found)
end.
--- output
 1 5 8 6 3 7 2 4
 1 6 8 3 7 4 2 5
         92
