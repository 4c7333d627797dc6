program cases(output);
var i: integer; c: char;
begin
  for i := -2 to 13 do
    case i of
      -2, 12: write('e'); 0: ; 1..3, 7: write('r');
      5: case odd(i) of true: write('T'); false: write('F') end;
      9: write('n'); 1000: write('k')
    else write('.'); write(',')
    end;
  for c := 'a' to 'f' do case c of 'a', 'e': write('V'); 'b'..'d', 'f': write('c'); end;
  writeln
end.
--- output
e.,rrr.,T.,r.,n.,.,e.,VcccVc
