program derivative(output);
type form = (number, variable, sum, product); expr = ^node;
     node = record case kind: form of number: (n: integer); variable: (); sum, product: (l, r: expr) end;
var x, e: expr;
function make(k: form; a, b: expr): expr;
  var e: expr;
begin new(e); e^.kind := k; if k in [sum, product] then begin e^.l := a; e^.r := b end; make := e end;
function constant(v: integer): expr;
  var e: expr;
begin e := make(number, nil, nil); e^.n := v; constant := e end;
function d(e: expr): expr;
begin
  with e^ do case kind of
    number: d := constant(0); variable: d := constant(1);
    sum: d := make(sum, d(l), d(r));
    product: d := make(sum, make(product, d(l), r), make(product, l, d(r)))
  end
end;
function at(e: expr; x: integer): integer;
begin
  with e^ do case kind of number: at := n; variable: at := x; sum: at := at(l, x) + at(r, x); product: at := at(l, x) * at(r, x) end
end;
begin
  x := make(variable, nil, nil); e := make(product, make(sum, x, constant(3)), make(product, x, x));
  writeln(at(e, 2), at(d(e), 2), at(d(d(e)), 2))
end.
--- output
         20         24         18
