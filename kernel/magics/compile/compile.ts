import { finalValues } from "../../../lib/compiler/run/inspect.js";
import { faultDiagnostic } from "../../../lib/compiler/run/machine.js";
import { watOf } from "../../../lib/compiler/targets/wat.js";
import { known } from "../../../lib/text/collections.js";
import { codeListing } from "../../present/compile/code.js";
import { sourceListing } from "../../present/compile/front.js";
import { sizeOfCode } from "../../present/compile/optimiser.js";
import { outputView } from "../../present/compile/run.js";
import {
  code,
  columns,
  count,
  group,
  joined,
  note,
  paragraph,
  remark,
  section,
  strong,
  verdict,
} from "../../view/build.js";
import type { Block } from "../../view/document.js";
import type { Call } from "../call.js";
import { EMIT_FILE, type Magic, type Section } from "../magic.js";
import { assemble, loadAssembler, watText } from "./assembler.js";
import { CODE_PHASES } from "./code-phases.js";
import { Compilation, type Outcome } from "./compilation.js";
import { FRONT_PHASES, RUN_PHASES } from "./front-phases.js";
import { COMPARE, COMPILE_OPTIONS, JUMPS, LET, TARGET } from "./options.js";
import type { Phase } from "./phase.js";

const RUN: Section = {
  name: "run",
  help: "What the program prints. Of a fragment, also the final values.",
  byDefault: "open",
};
const PHASES = [...FRONT_PHASES, ...CODE_PHASES, ...RUN_PHASES];
const MACHINES = { vm: "the virtual machine", reg: "the register machine", wasm: "WebAssembly" } as const;

/** The variables of a fragment have no values, so it is run only if something says that it should be. */
function isRun({ call, program, setups, reading }: Compilation): boolean {
  if (call.asksFor("run") || setups.length > 1 || RUN_PHASES.some(({ name }) => call.asksFor(name))) return true;
  if (call.picksSections) return false;
  return (
    !program.isFragment ||
    call.has(LET) ||
    call.has(TARGET) ||
    program.routines[0]?.variables.length === 0 ||
    reading.tokens.some(({ text }) => /^write(?:ln)?$/i.test(text))
  );
}

function showingOf({ name }: Phase, compilation: Compilation): Section["byDefault"] {
  const { call, passes } = compilation;
  if (name === "backpatch" && call.get(JUMPS) === "backpatch" && !call.asksFor(name))
    return showingOf(known(PHASES.find((own) => own.name === "tac")), compilation);
  if (call.picksSections || call.asksFor(name)) return call.showing(name);
  return name === "tac" && !isRun(compilation)
    ? "open"
    : name === "opt" && passes.length > 0
      ? "folded"
      : call.showing(name);
}

function runVerdict(compilation: Compilation): Block {
  const { program } = compilation;
  if (!isRun(compilation))
    return verdict(
      "good",
      `No errors. It comes to ${count(sizeOfCode(compilation.listed()), "three-address instruction")}${compilation.passes.length > 0 ? ", after optimisation" : ""}.`,
    );
  const outcomes = compilation.outcomes();
  const {
    run: { fault, steps },
    setup: { target = "vm" },
  } = known(outcomes[0]);
  if (outcomes.length > 1) {
    const kinds = new Set(
      outcomes.map(({ unit, run }) =>
        JSON.stringify([run.stdout, run.fault?.message, program.isFragment && finalValues(unit, run.runtime)]),
      ),
    ).size;
    return verdict(
      "info",
      `${outcomes.length} runs, ${kinds === 1 ? "all with the same outcome" : `with ${kinds} different outcomes`}.`,
    );
  }
  if (fault) return verdict("bad", `The program stopped at line ${program.source.lineAt(fault.stack[0]?.at ?? 0)}.`);
  return verdict(
    "good",
    `It ran to its end on ${MACHINES[target]}${steps === undefined ? "" : `, in ${count(steps, "instruction")}`}.`,
  );
}

function outcomeView({ setup, unit, run, hops }: Outcome, most: number): Block {
  const figures = [
    ...(run.steps === undefined ? [] : [count(run.steps, "instruction")]),
    ...(setup.access && hops !== undefined ? [`${count(hops, "access link")} followed`] : []),
  ];
  return group(
    paragraph(
      strong(
        joined(
          Object.values(setup).map((value: string) => code(value)),
          ", ",
        ),
      ),
    ),
    ...outputView(unit, run, most),
    ...(run.fault
      ? [
          note(
            "bad",
            paragraph(`Line ${unit.program.source.lineAt(run.fault.stack[0]?.at ?? 0)}: ${run.fault.message}.`),
          ),
        ]
      : []),
    ...(figures.length > 0 ? [remark(figures.join(", "))] : []),
  );
}

/** Open listings stand side by side, after the program that they come from if it has several lines. */
function phasesView(compilation: Compilation, withFolded: boolean): Block[] {
  const {
    reading: { source },
    most,
  } = compilation;
  const shown = PHASES.map((phase) => [phase, showingOf(phase, compilation)] as const).filter(
    ([, showing]) => showing === "open" || (showing === "folded" && withFolded),
  );
  const program = source.text.trim().includes("\n") ? sourceListing(source, 2 * most) : [];
  const viewOf = ({ view, lines }: Phase): Block[] =>
    view?.(compilation) ?? codeListing(known(lines)(compilation), source, 2 * most);
  const linked = shown.filter(([{ isLinked }, showing]) => isLinked && showing === "open").map(([phase]) => phase);
  return shown.flatMap(([phase, showing]) => {
    if (phase === linked[0])
      return columns(
        ...(program.length > 0 ? [section("Program", program)] : []),
        ...linked.map((own) => section(own.title, viewOf(own))),
      );
    if (linked.includes(phase)) return [];
    return section(
      phase.title,
      phase.isLinked && program.length > 0 ? [columns(group(...program), group(...viewOf(phase)))] : viewOf(phase),
      showing === "folded",
    );
  });
}

function saved(call: Call, compilation: Compilation): Block[] {
  const path = call.get(EMIT_FILE);
  const module = path && watOf(compilation.runnable());
  return module ? call.save(/\.wat$/i.test(path.text) ? watText(module) : assemble(module)) : [];
}

export const compileMagic: Magic = {
  name: "compile",
  operand: "[NAME]",
  summary:
    "Takes a Pascal program, statement or expression through every phase, and runs it. The text after --- is its input.",
  takesDefinition: true,
  options: COMPILE_OPTIONS,
  sections: [RUN, ...PHASES],
  examples: [
    "%%compile --undeclared real\narea := (top + bottom) * height / 2",
    "%%compile triangle --show run,tac -O\nprogram triangle;\nvar n: integer;\nfunction sum(k: integer): integer;\nbegin if k = 0 then sum := 0 else sum := k + sum(k - 1) end;\nbegin read(n); writeln(sum(n)) end.\n---\n3",
  ],

  async prepare(call) {
    if (call.get(TARGET).includes("wasm") || call.get(COMPARE) === "target" || call.has(EMIT_FILE))
      await loadAssembler();
  },

  run(call) {
    const compilation = new Compilation(call);
    const { most, program } = compilation;
    const written = saved(call, compilation);
    const outcomes = isRun(compilation) ? compilation.outcomes() : [];
    const [only] = outcomes.length === 1 ? outcomes : [];
    const outcomeJson = ({ setup, unit, run: { stdout, steps, fault, runtime }, hops }: Outcome): object => ({
      ...setup,
      stdout,
      steps,
      hops,
      values: program.isFragment ? Object.fromEntries(finalValues(unit, runtime)) : undefined,
      fault: fault && {
        message: fault.message,
        stack: fault.stack
          .slice(0, most)
          .map(({ routine, at }) => ({ routine: routine.name, line: program.source.lineAt(at) })),
      },
    });
    return {
      fault: only?.run.fault && faultDiagnostic(only.run.fault, program.source),
      view: () => [
        runVerdict(compilation),
        ...written,
        ...(only
          ? call.showing("run") === "hidden" || (only.run.fault && only.run.stdout === "")
            ? []
            : outputView(only.unit, only.run, most)
          : outcomes.length > 0
            ? [columns(...outcomes.map((own) => outcomeView(own, most)))]
            : []),
        ...phasesView(compilation, outcomes.length < 2 && !only?.run.fault),
      ],
      json() {
        const shown = PHASES.filter((phase) => showingOf(phase, compilation) !== "hidden");
        const first = outcomes[0] ?? (program.isFragment ? undefined : compilation.outcomes()[0]);
        return {
          listings: Object.fromEntries(
            shown.flatMap(({ name, lines }) => (lines ? [[name, lines(compilation).map(({ text }) => text)]] : [])),
          ),
          ...(first ? outcomeJson(first) : { stdout: "" }),
          ...Object.fromEntries(shown.flatMap(({ json }) => Object.entries(json?.(compilation) ?? {}))),
          runs: outcomes.length > 1 ? outcomes.map(outcomeJson) : undefined,
        };
      },
    };
  },
};
