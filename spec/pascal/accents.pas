program accents(output);
begin
  writeln('Příliš žluťoučký kůň – “quoted”') { čeština }
end.
--- output
Příliš žluťoučký kůň – “quoted”
