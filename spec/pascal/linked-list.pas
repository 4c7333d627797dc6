program lists(output);
type link = ^node; node = record value: char; next: link end;
var head: link; c: char;
procedure append(var l: link; c: char);
begin if l = nil then begin new(l); l^.value := c; l^.next := nil end else append(l^.next, c) end;
procedure remove(var l: link; c: char);
  var old: link;
begin
  if l <> nil then if l^.value = c then begin old := l; l := l^.next; dispose(old) end else remove(l^.next, c)
end;
procedure reverse(var l: link);
  var done, rest: link;
begin
  done := nil;
  while l <> nil do begin rest := l^.next; l^.next := done; done := l; l := rest end;
  l := done
end;
procedure show(l: link);
begin while l <> nil do begin write(l^.value); l := l^.next end; writeln end;
begin
  head := nil;
  for c := 'a' to 'h' do append(head, c);
  show(head); remove(head, 'a'); remove(head, 'e'); remove(head, 'z'); reverse(head); show(head)
end.
--- output
abcdefgh
hgfdcb
