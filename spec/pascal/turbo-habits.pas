PROGRAM Habits;
// Declarations come in any order.
VAR total: LongInt;
CONST Limit = 2 * 5 + 1;
TYPE Small = 1..Limit;
VAR i: Small;
Procedure Add(n: LongInt); Begin Inc(Total, n); Dec(total) End;
(* an old-style comment *)
BEGIN
  total := 100000;
  FOR I := 1 TO limit DO CASE i OF 1, 2: add(i); ELSE Add(1000) END;
  WriteLn('total: ', total:1);
END.
--- output
total: 108992
