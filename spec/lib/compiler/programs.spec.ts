import { describe, expect, it } from "vitest";
import { PASSING_MODES } from "../../../lib/compiler/check/program.js";
import { generate } from "../../../lib/compiler/code/generate.js";
import { readPascal, runPascal } from "../../../lib/compiler/compile.js";
import { optimise, PASSES } from "../../../lib/compiler/optimise/optimise.js";
import { formatReal } from "../../../lib/compiler/run/text.js";
import { VirtualMachine } from "../../../lib/compiler/run/vm.js";
import { everyRun, freePascal, PROGRAMS } from "../../support/pascal.js";
import { randomProgram } from "../../support/random-pascal.js";
import { describeWith } from "../../support/tools.js";

const seeds = (count) =>
  Array.from(
    { length: Math.ceil((count * Number(process.env.RUNS ?? 300)) / 300) },
    (_, i) => Number(process.env.SEED ?? 1) + 7919 * i,
  );

function expectEverywhere(runs, stdout, fault?) {
  expect(runs).toEqual(runs.map(({ how }) => ({ how, stdout, fault })));
}

describe("every machine prints the same, with and without optimisation", () => {
  it.each(PROGRAMS)("$name", ({ text, input, output }) => expectEverywhere(everyRun(text, { input }), output));

  it.each(seeds(40))("random program %i, which may fail, under some way of passing parameters", (seed) => {
    const runs = everyRun(randomProgram(seed, false), { passing: [undefined, undefined, ...PASSING_MODES][seed % 6] });
    expectEverywhere(runs, runs[0].stdout, runs[0].fault);
  });

  it.each(seeds(20))("random program %i, with each pass alone, and with booleans as numbers", (seed) => {
    const { program } = readPascal(randomProgram(seed, true));
    const [plain, numbers] = [generate(program), generate(program, { booleans: "numbers" })];
    const printed = [plain, numbers, optimise(numbers), ...PASSES.map((pass) => optimise(plain, [pass]))].map(
      (unit) => new VirtualMachine(unit).run().stdout,
    );
    expect(new Set(printed).size).toBe(1);
  });

  it("conformant arrays, which Free Pascal lacks", () => {
    const text = `program c; var a: array [2..4] of integer; m: array [0..1, 'a'..'c'] of integer; i: integer; c: char;
      function total(v: array [low..high: integer] of integer): integer;
        var i: integer; function at(i: integer): integer; begin at := v[i] end;
      begin for i := low + 1 to high do v[low] := v[low] + at(i); total := v[low] end;
      procedure last(var g: array [r1..r2: integer; c1..c2: char] of integer); begin write(g[r2, c2]:3, c1); g[r1, c2] := 9 end;
      begin for i := 2 to 4 do a[i] := i; for i := 0 to 1 do for c := 'a' to 'c' do m[i, c] := 10 * i + ord(c) - 97;
        write(total(a):2, a[2]:2); last(m); write(m[0, 'c']:2) end.`;
    expectEverywhere(everyRun(text), " 9 2 12a 9");
  });
});

describe("a fault stops every machine at the same place", () => {
  const program = (statement) => `program t; type ref = ^integer;
    var a: array [1..3] of integer; p, q: ref; s: 1..5; k: integer; x: real; e: set of 1..5;
    procedure work(n: integer); var dead: integer; begin
      ${statement}
    end;
    begin write('go'); work(0) end.`;
  it.each([
    ["a[n] := 1", "the index 0 is outside the range 1..3"],
    ["s := n + 6", "the value 6 is outside the range 1..5"],
    ["e := [n]", "the value 0 is outside the range 1..5"],
    ["k := ord(chr(n - 1))", "the value -1 is outside the range 0..255"],
    ["k := p^", "a nil pointer is followed"],
    ["new(p); q := p; k := q^; dispose(p); k := q^", "a dangling pointer is used"],
    ["new(p); dispose(p); dispose(p)", "a dangling pointer is used"],
    ["dead := 1 div n", "division by zero"],
    ["k := 1 mod (n - 2)", "mod needs a positive divisor"],
    ["x := 1 / n", "division by zero"],
    ["x := n / n", "division by zero"],
    ["k := maxint; k := k + 1", "integer overflow"],
    ["k := (n - maxint) - 2", "integer overflow"],
    ["k := (n - maxint - 1) div (n - 1)", "integer overflow"],
    ["k := sqr(n + 50000)", "integer overflow"],
    ["k := abs(n - maxint - 1)", "integer overflow"],
    ["k := round(n + 2147483647.5)", "integer overflow"],
    ["x := n + 1e200; x := x * x", "real overflow"],
    ["x := sqrt(n - 1)", "sqrt of a negative number"],
    ["x := ln(n)", "ln of a number that is not positive"],
    ["case n of 1: k := 2 end", "no label of this case is 0"],
    ["read(k)", "the input has ended"],
  ])("%s", (statement, message) => expectEverywhere(everyRun(program(statement)), "go", `${message} @ work:4 t:6`));

  it("endless recursion", () => {
    for (const { fault } of everyRun(program("work(n)"))) expect(fault).toMatch(/^stack overflow @ work:4 work:4/);
  });
});

describeWith(["fpc"], "Free Pascal prints the same", () => {
  it.each(PROGRAMS)("$name", ({ text, input, output }) => expect(freePascal(text, input)).toBe(output));

  it.each(seeds(25))("random program %i", (seed) => {
    const text = randomProgram(seed, true);
    expectEverywhere(everyRun(text), freePascal(text));
  });

  it("reals with a width and decimals", () => {
    const cases = Array.from({ length: 3000 }, (_, i) => [
      ((i * 7919) % 20011) - 9000,
      [1, 8, 1000, 7, 200, 100000][i % 6],
      i % 7,
    ]);
    const text =
      "program r(input, output); var a, b, x: real; d: integer; begin while not eof do begin readln(a, b, d); x := a / b; writeln(x:9:d) end end.";
    const input = cases.map((own) => `${own.join(" ")}\n`).join("");
    const printed = freePascal(text, input);
    expect(cases.map(([a, b, decimals]) => formatReal(a / b, 9, decimals))).toEqual(printed.split("\n").slice(0, -1));
    expect(runPascal(text, { input }).stdout).toBe(printed);
  });
});
