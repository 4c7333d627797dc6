program sieve(output);
var primes: set of 2..200; n, k: integer;
begin
  primes := [2..200];
  for n := 2 to 200 do
    if n in primes then begin
      write(n:4); k := n * n;
      while k <= 200 do begin primes := primes - [k]; k := k + n end
    end;
  writeln
end.
--- output
   2   3   5   7  11  13  17  19  23  29  31  37  41  43  47  53  59  61  67  71  73  79  83  89  97 101 103 107 109 113 127 131 137 139 149 151 157 163 167 173 179 181 191 193 197 199
