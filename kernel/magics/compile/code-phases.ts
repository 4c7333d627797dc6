/** The sections on intermediate code, optimisation and target code. */
import { type OperatorNode, operatorTree } from "../../../lib/compiler/check/operator-tree.js";
import type { Procedure } from "../../../lib/compiler/code/tac.js";
import { dagOf } from "../../../lib/compiler/forms/dag.js";
import { evaluateStackCode } from "../../../lib/compiler/forms/evaluate.js";
import { type Line, Lister, underHeadings } from "../../../lib/compiler/forms/listing.js";
import {
  postfixWord,
  prefixOf,
  stackCodeOf,
  type StackInstruction,
  stackText,
} from "../../../lib/compiler/forms/stack-code.js";
import { indirectTriples, quadruples, triples, type Tuple } from "../../../lib/compiler/forms/tuples.js";
import { exposureOf, flowGraph } from "../../../lib/compiler/optimise/flow.js";
import { type LiveBlock, liveness, wantedAtEnd } from "../../../lib/compiler/optimise/liveness.js";
import { PASSES } from "../../../lib/compiler/optimise/optimise.js";
import { accumulatorCode, runAccumulator } from "../../../lib/compiler/targets/accumulator.js";
import { registerListing } from "../../../lib/compiler/targets/register-code.js";
import { watOf } from "../../../lib/compiler/targets/wat.js";
import { groupBy, known, memoised } from "../../../lib/text/collections.js";
import { backpatchView, codeListing, dagGraph, evaluationView, tuplesTable } from "../../present/compile/code.js";
import {
  allocationView,
  flowGraphView,
  livenessTable,
  livenessWorking,
  passView,
  perRoutine,
  sizeOfCode,
} from "../../present/compile/optimiser.js";
import { code, columns, group, muted, remark, row, section, table } from "../../view/build.js";
import type { Block } from "../../view/document.js";
import { STEPS } from "../magic.js";
import type { Compilation } from "./compilation.js";
import { FIRST_ADDRESS, JUMPS, LET, REGISTERS } from "./options.js";
import type { Phase } from "./phase.js";

const firstAddress = ({ call }: Compilation): number | undefined =>
  call.get(JUMPS) === "backpatch" || (call.has(FIRST_ADDRESS) && !call.has(JUMPS))
    ? call.get(FIRST_ADDRESS)
    : undefined;
const firstTuple = ({ call }: Compilation): number => (call.has(FIRST_ADDRESS) ? call.get(FIRST_ADDRESS) : 0);
const isEvaluated = ({ call }: Compilation): boolean => call.get(STEPS) || call.has(LET);
const listingOf = (lines: readonly Line[], { reading, most }: Compilation): Block[] =>
  codeListing(lines, reading.source, 2 * most);
const tupleLines = (tuples: readonly Tuple[], first: number): Line[] =>
  tuples.map(({ fields, at }, i) => ({
    text: `(${first + i}) ${fields
      .map((field) => field || "_")
      .join(", ")
      .replace(/(?:, _)+$/, "")}`,
    at,
  }));

function fromTrees({ program }: Compilation, linesFor: (tree: OperatorNode) => readonly Line[]): Line[] {
  return underHeadings({ procedures: program.routines.map((routine) => ({ routine, code: [] })) }, ({ routine }) =>
    linesFor(operatorTree(program, known(routine.body))),
  );
}

/** Words in a row, with a new line wherever they come from a new line of the program. */
function inRows({ reading: { source } }: Compilation, words: readonly Required<Line>[]): Line[] {
  let rows = 0;
  const rowOf = ({ at }: Required<Line>, i: number): number =>
    (rows += Number(source.lineAt(at) !== source.lineAt(words[i - 1]?.at ?? at)));
  const numbers = words.map(rowOf);
  return Array.from(groupBy(words.keys(), (i) => numbers[i]).values(), (own) => ({
    text: own.map((i) => words[i]?.text).join(" "),
    at: words[own[0] ?? 0]?.at,
  }));
}

function stackPhase(
  name: string,
  title: string,
  help: string,
  textOf: (instruction: StackInstruction) => string,
): Phase {
  const isPostfix = name === "postfix";
  const lines = (own: Compilation): Line[] =>
    fromTrees(own, (tree) => {
      const words = stackCodeOf(tree, isPostfix).map((instruction) => ({
        text: textOf(instruction),
        at: instruction.at,
      }));
      return isPostfix ? inRows(own, words) : words;
    });
  const main = ({ program }: Compilation): StackInstruction[] =>
    stackCodeOf(operatorTree(program, known(program.routines[0]?.body)), isPostfix);
  const view = (own: Compilation): Block[] => {
    if (!isEvaluated(own)) return listingOf(lines(own), own);
    const instructions = main(own);
    const evaluation = evaluateStackCode(instructions, own.values, own.most);
    const isWhole =
      !isPostfix &&
      evaluation.steps.length === instructions.length &&
      evaluation.steps.every(({ index }, i) => index === i);
    return [
      ...(isWhole ? [] : listingOf(lines(own), own)),
      ...evaluationView(
        evaluation,
        [isPostfix ? "Symbol" : "Instruction", "Stack after it"],
        (i) => [code(textOf(known(instructions[i])))],
        own.most,
      ),
    ];
  };
  const json = (own: Compilation): object =>
    isEvaluated(own) ? { evaluation: evaluateStackCode(main(own), own.values, own.most) } : {};
  return {
    name,
    title,
    help: `${help} --steps or --let evaluates it.`,
    byDefault: "hidden",
    isLinked: true,
    lines,
    view,
    json,
  };
}

function tuplePhase(name: string, title: string, tuplesOf: typeof triples): Phase {
  return {
    name,
    title,
    help: `The code as ${title.toLowerCase()}.`,
    byDefault: "hidden",
    isLinked: true,
    lines: (own) => tupleLines(tuplesOf(own.listed(), firstTuple(own)), firstTuple(own)),
    view: (own) => [
      tuplesTable(tuplesOf(own.listed(), firstTuple(own)), firstTuple(own), own.reading.source, own.most),
    ],
  };
}

const dagFor = memoised((own: Compilation) => dagOf(own.listed()));
const dagLines = (own: Compilation): Line[] => new Lister(dagFor(own).unit, firstAddress(own)).lines();
const liveBlocks = (own: Compilation, procedure: Procedure): LiveBlock[] =>
  liveness(own.listed(), procedure, exposureFor(own).isPrivate);
const exposureFor = memoised((own: Compilation) => exposureOf(own.listed()));
const accumulatorFor = memoised((own: Compilation) => accumulatorCode(own.listed()));
const accumulatorLines = (own: Compilation): Line[] =>
  accumulatorFor(own).map(({ name, cell, at }) => ({ text: `${name} ${cell}`, at }));

/** A fragment is run only if it has been given values. */
const countsOf = memoised((own: Compilation) => {
  const executed =
    own.program.isFragment && !own.call.has(LET)
      ? undefined
      : [[], own.passes.length > 0 ? own.passes : PASSES].map(
          (passes) => own.outcome({ pass: own.setups[0]?.pass }, passes).run.steps ?? 0,
        );
  return { static: [own.written(), own.optimisation().unit].map(sizeOfCode), executed };
});

export const CODE_PHASES: readonly Phase[] = [
  stackPhase("postfix", "Postfix", "Postfix notation.", postfixWord),
  {
    name: "prefix",
    title: "Prefix",
    help: "Prefix notation.",
    byDefault: "hidden",
    isLinked: true,
    lines: (own) =>
      fromTrees(own, (tree) =>
        inRows(
          own,
          prefixOf(tree).map(({ label, at }) => ({ text: label, at })),
        ),
      ),
  },
  stackPhase("stack", "Stack code", "Code for a stack machine.", stackText),
  {
    name: "tac",
    title: "Three-address code",
    help: "Three-address code.",
    byDefault: "folded",
    isLinked: true,
    lines: (own) => new Lister(own.listed(), firstAddress(own)).lines(),
  },
  {
    name: "dag",
    title: "DAG",
    help: "The DAG of each basic block, and the code that it gives.",
    byDefault: "hidden",
    isLinked: true,
    lines: dagLines,
    view: (own) => [columns(dagGraph(dagFor(own).nodes, own.most), group(...listingOf(dagLines(own), own)))],
  },
  {
    name: "backpatch",
    title: "Backpatching",
    help: "The lists of open jumps, as they fill. Comes with --jumps backpatch.",
    byDefault: "hidden",
    view: (own) => backpatchView(own.written(), own.call.get(FIRST_ADDRESS), own.most),
    json: (own) => ({
      lists: Object.fromEntries(
        own
          .written()
          .steps.findLast(({ lists, routine }) => lists.length > 0 && routine.level === 0)
          ?.lists.map(([name, lines]) => [name, lines.map((line) => line + own.call.get(FIRST_ADDRESS))]) ?? [],
      ),
    }),
  },
  tuplePhase("quads", "Quadruples", quadruples),
  tuplePhase("triples", "Triples", triples),
  {
    name: "indirect",
    title: "Indirect triples",
    help: "A list of statements, and the triples that it points to.",
    byDefault: "hidden",
    isLinked: true,
    lines(own: Compilation): Line[] {
      const [first, { order, triples: kept }] = [firstTuple(own), indirectTriples(own.listed(), firstTuple(own))];
      const lines = tupleLines(kept, first);
      return order.map((number, i) => ({ text: `${first + i}: ${lines[number - first]?.text ?? ""}` }));
    },
    view(own: Compilation): Block[] {
      const [first, { order, triples: kept }] = [firstTuple(own), indirectTriples(own.listed(), firstTuple(own))];
      return [
        columns(
          table(
            "list",
            ["Step", "Triple"],
            order,
            (number, i) => row(muted(`${first + i}`), code(`(${number})`)),
            own.most,
          ),
          tuplesTable(kept, first, own.reading.source, own.most),
        ),
      ];
    },
  },
  {
    name: "cfg",
    title: "Flow graph",
    help: "The basic blocks, and the jumps between them.",
    byDefault: "hidden",
    view: (own) =>
      perRoutine(own.listed(), own.most, (procedure) => flowGraphView(procedure, new Lister(own.listed()), own.most)),
    json: (own) => ({
      blocks: own
        .listed()
        .procedures.map((procedure) =>
          flowGraph(procedure.code).blocks.map(({ successors }) => successors.map((next) => next + 1)),
        ),
    }),
  },
  {
    name: "liveness",
    title: "Live variables",
    help: "The live variables of each block. --steps says why each is live.",
    byDefault: "hidden",
    view: (own) => [
      ...perRoutine(own.listed(), own.most, (procedure) => {
        const blocks = liveBlocks(own, procedure);
        return [
          livenessTable(blocks, new Lister(own.listed()), own.most),
          ...(own.call.get(STEPS) ? [livenessWorking(blocks, wantedAtEnd(own.listed(), procedure), own.most)] : []),
        ];
      }),
      remark("A variable that another routine or an address can reach counts as live everywhere, and is not listed."),
    ],
    json: (own) => ({
      live: own.listed().procedures.map((procedure) =>
        liveBlocks(own, procedure).map(({ liveIn, liveOut }) => ({
          in: Array.from(liveIn, ({ name }) => name).sort(),
          out: Array.from(liveOut, ({ name }) => name).sort(),
        })),
      ),
    }),
  },
  {
    name: "opt",
    title: "Optimisation",
    help: "Each pass, before and after, with its reasons. Without -O or --passes, it shows what -O would do.",
    byDefault: "hidden",
    lines: (own) => new Lister(own.optimisation().unit, firstAddress(own)).lines(),
    view(own: Compilation): Block[] {
      const [{ records, unit }, lister, counts] = [own.optimisation(), new Lister(own.written()), countsOf(own)];
      const rows = [
        ["In the code", counts.static] as const,
        ...(counts.executed ? [["Executed", counts.executed] as const] : []),
      ];
      const isLong =
        records.reduce((sum, { before }) => sum + Math.min(16, sizeOfCode(before)), 0) > 40 && !own.call.get(STEPS);
      return [
        table(
          "list",
          ["Instructions", { title: "Before", align: "right" }, { title: "After", align: "right" }],
          rows,
          ([name, both]) => row(name, ...both.map((n) => n.toLocaleString("en"))),
        ),
        ...(records.length === 0
          ? [remark("No pass changes anything.")]
          : records.map((record, i) => passView(record, i + 1, lister, own.most, isLong))),
        ...(own.call.asksFor("tac") && own.passes.length > 0
          ? []
          : [section("The result", listingOf(new Lister(unit, firstAddress(own)).lines(), own))]),
      ];
    },
    json: (own) => ({ instructions: countsOf(own) }),
  },
  {
    name: "acc",
    title: "Accumulator machine",
    help: "Code for the accumulator machine. --steps or --let runs it.",
    byDefault: "hidden",
    isLinked: true,
    lines: accumulatorLines,
    view(own: Compilation): Block[] {
      const [lines, instructions] = [accumulatorLines(own), accumulatorFor(own)];
      return isEvaluated(own)
        ? evaluationView(
            runAccumulator(instructions, own.values),
            ["Instruction", "From", "Accumulator"],
            (i) => [code(lines[i]?.text ?? ""), muted(instructions[i]?.reason ?? "")],
            own.most,
          )
        : listingOf(lines, own);
    },
    json: (own) => (isEvaluated(own) ? { evaluation: runAccumulator(accumulatorFor(own), own.values) } : {}),
  },
  {
    name: "reg",
    title: "Register machine",
    help: "Code for the register machine.",
    byDefault: "folded",
    isLinked: true,
    lines: (own) => registerListing(own.listed(), own.allocations()),
  },
  {
    name: "interference",
    title: "Allocation of registers",
    help: "The interference graph, with its colours and spills.",
    byDefault: "hidden",
    openedBy: REGISTERS,
    view: (own) => perRoutine(own.listed(), own.most, (_, i) => allocationView(known(own.allocations()[i]), own.most)),
    json: (own) => ({
      registers: own
        .allocations()
        .map(({ interference, registers }) =>
          Object.fromEntries(
            Array.from(interference.neighbours.keys(), (place) => [place.name, registers.get(place) ?? null]),
          ),
        ),
    }),
  },
  {
    name: "wat",
    title: "WebAssembly",
    help: "The WebAssembly module, as text.",
    byDefault: "folded",
    isLinked: true,
    lines: (own) => watOf(own.runnable()).lines,
  },
];
