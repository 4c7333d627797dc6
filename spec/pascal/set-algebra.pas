program algebra(output);
type day = (mon, tue, wed, thu, fri, sat, sun); days = set of day;
var work, rest: days; d: day;
procedure show(s: days);
  var d: day;
begin for d := mon to sun do if d in s then write(ord(d):2) else write(' .'); writeln end;
begin
  work := [mon..fri]; d := thu; rest := [d, fri..sun];
  show(work + rest); show(work * rest); show(work - rest); show([]); show([sun..d]);
  writeln(work <= rest, [fri] <= rest, work >= [tue, wed], work = [mon, tue..fri], work <> rest, rest * [mon] = [])
end.
--- output
 0 1 2 3 4 5 6
 . . . 3 4 . .
 0 1 2 . . . .
 . . . . . . .
 . . . . . . .
false true true true true true
