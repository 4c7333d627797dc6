program factorial(output);
var digit: array [0..79] of 0..9; length, n, i, carry: integer;
begin
  digit[0] := 1; length := 1;
  for n := 2 to 50 do begin
    carry := 0; i := 0;
    while (i < length) or (carry > 0) do begin
      if i < length then carry := carry + n * digit[i];
      digit[i] := carry mod 10; carry := carry div 10; i := i + 1
    end;
    length := i
  end;
  for i := length - 1 downto 0 do write(digit[i]:1);
  writeln
end.
--- output
30414093201713378043612608166064768844377641568960512000000000000
