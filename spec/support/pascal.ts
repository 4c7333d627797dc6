import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { loadAssembler, runOnWasm } from "../../kernel/magics/compile/assembler.js";
import { generate } from "../../lib/compiler/code/generate.js";
import { readPascal } from "../../lib/compiler/compile.js";
import { optimise } from "../../lib/compiler/optimise/optimise.js";
import { VirtualMachine } from "../../lib/compiler/run/vm.js";
import { withTemporariesReused } from "../../lib/compiler/targets/colouring.js";
import { registerCode } from "../../lib/compiler/targets/register-code.js";
import { runRegisters } from "../../lib/compiler/targets/register-machine.js";
import { outputOf, scratch } from "./tools.js";

await loadAssembler();

/** Each file has a program, then perhaps `--- input`, then `--- output` as Free Pascal printed it. */
export const PROGRAMS = readdirSync("spec/pascal").map((name) => {
  const [, text, input = "", output] = /^([^]*?)(?:--- input\n([^]*))?--- output\n([^]*)$/.exec(
    readFileSync(`spec/pascal/${name}`, "utf8"),
  );
  return { name, text, input, output };
});

export function freePascal(text, input = "") {
  const cwd = scratch({ "p.pas": text });
  outputOf("fpc", ["-Miso", "-Cro", "p.pas"], { cwd });
  return outputOf(join(cwd, "p"), [], { input });
}

/** The runs of a program on every machine, with and without optimisation, and with each way of translating it. */
export function everyRun(text, { input = "", passing = undefined } = {}) {
  const { program } = readPascal(text, { passing });
  const units = {
    plain: generate(program),
    optimised: optimise(generate(program, { cases: "search" })),
    reused: withTemporariesReused(generate(program, { cases: "pairs" })),
    both: withTemporariesReused(optimise(generate(program, { cases: "table" }))),
  };
  return Object.entries(units).flatMap(([name, unit], i) =>
    Object.entries({
      vm: new VirtualMachine(unit, { input, access: i % 2 ? "display" : "links" }).run(),
      reg: runRegisters(unit, registerCode(unit, [8, 3, 1, 2][i]), { input }),
      wasm: runOnWasm(unit, { input }),
    }).map(([target, { stdout, fault }]) => ({
      how: `${name} on ${target}`,
      stdout,
      fault:
        fault &&
        `${fault.message} @ ${fault.stack
          .slice(0, 3)
          .map(({ routine, at }) => `${routine.name}:${program.source.lineAt(at)}`)
          .join(" ")}`,
    })),
  );
}
