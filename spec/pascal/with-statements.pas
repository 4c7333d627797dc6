program withs(output);
type date = record day, month: integer end;
     person = record born, wed: date; day: char end;
var people: array [1..2] of person; i: integer;
begin
  i := 1;
  with people[i], born do begin day := 3; month := 4; i := 2; wed := born; wed.day := day + 10 end;
  with people[i] do begin day := 'x'; born := people[1].wed; with wed do day := born.month end;
  writeln(people[1].born.day, people[1].wed.day, people[2].day, people[2].born.day, people[2].wed.day)
end.
--- output
          3         13x         13          4
