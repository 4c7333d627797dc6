import { join } from "node:path";
import { expect, it } from "vitest";
import { assemble, loadAssembler, runOnWasm } from "../../dist/kernel/magics/compile/assembler.js";
import { generateCode, optimise, readPascal, watOf } from "../../dist/lib/index.js";
import { describeWith, outputOf, scratch } from "../support/tools.js";
import { compare } from "./measure.js";

const PROGRAMS = {
  sieve: `const n = 1000000; var struck: array [2..n] of boolean; i, k, turn, found: integer;
    begin for turn := 1 to 60 do begin
      for i := 2 to n do struck[i] := false;
      found := 0;
      for i := 2 to n do if not struck[i] then begin
        found := found + 1; k := i + i; while k <= n do begin struck[k] := true; k := k + i end end
    end; writeln(found) end.`,
  Fibonacci: `function fib(n: integer): integer; begin if n < 2 then fib := n else fib := fib(n - 1) + fib(n - 2) end;
    begin writeln(fib(38)) end.`,
  matrices: `const n = 200; var a, b, c: array [1..n, 1..n] of real; i, j, k, turn: integer; sum: real;
    begin for i := 1 to n do for j := 1 to n do begin a[i, j] := i - j; b[i, j] := i + j end;
      for turn := 1 to 15 do for i := 1 to n do for j := 1 to n do begin
        sum := 0; for k := 1 to n do sum := sum + a[i, k] * b[k, j]; c[i, j] := sum end;
      writeln(c[7, 9]:1:1) end.`,
  queens: `var taken: array [1..8] of boolean; rising: array [2..16] of boolean; falling: array [-7..7] of boolean; found, turn: integer;
    procedure place(r: integer); var c: integer;
    begin for c := 1 to 8 do if not (taken[c] or rising[r + c] or falling[r - c]) then begin
      taken[c] := true; rising[r + c] := true; falling[r - c] := true;
      if r < 8 then place(r + 1) else found := found + 1;
      taken[c] := false; rising[r + c] := false; falling[r - c] := false end end;
    begin for turn := 1 to 2000 do place(1); writeln(found) end.`,
};

describeWith(["fpc"], "WebAssembly, beside Free Pascal", () => {
  it.each(Object.entries(PROGRAMS))("%s", async (name, body) => {
    await loadAssembler();
    const text = `program bench(output); ${body}`;
    const cwd = scratch({ "bench.pas": text });
    outputOf("fpc", ["-Miso", "-O2", "-Cro", "bench.pas"], { cwd });
    const unit = optimise(generateCode(readPascal(text).program));
    const module = watOf(unit);
    const binary = assemble(module);
    const [ours, peer] = [() => runOnWasm(unit, {}, module, binary).stdout, () => outputOf(join(cwd, "bench"), [])];
    expect(ours()).toBe(peer());
    await compare(`${name} on wasm`, ours, peer);
  });
});
