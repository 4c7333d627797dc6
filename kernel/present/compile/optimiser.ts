/** Flow graphs, live variables, the optimiser's changes, and the allocation of registers. */
import { linesOf, type Place, type Procedure, type Unit } from "../../../lib/compiler/code/tac.js";
import type { Lister } from "../../../lib/compiler/forms/listing.js";
import { flowGraph } from "../../../lib/compiler/optimise/flow.js";
import { type LiveBlock, pathToUse } from "../../../lib/compiler/optimise/liveness.js";
import type { PassName, PassRecord } from "../../../lib/compiler/optimise/optimise.js";
import type { Allocation } from "../../../lib/compiler/targets/register-code.js";
import {
  code,
  columns,
  count,
  joined,
  LINE_BREAK,
  mark,
  muted,
  paragraph,
  prose,
  remark,
  row,
  section,
  set,
  strong,
  table,
} from "../../view/build.js";
import type { Block, Inline } from "../../view/document.js";
import { abridged } from "../notation.js";

const PASS_TITLES: Record<PassName, string> = {
  fold: "Constant folding",
  constants: "Constant propagation",
  algebra: "Algebraic identities",
  subexpressions: "Common subexpressions",
  copies: "Copy propagation",
  dead: "Dead code",
  jumps: "Jump clean-up",
};
/** In code longer than this, only the lines that a pass changes are shown. */
const LONGEST_SHOWN_WHOLE = 16;

export const sizeOfCode = ({ procedures }: Unit): number =>
  procedures.flatMap(({ code: own }) => own).reduce((sum, instruction) => sum + linesOf(instruction), 0);
const placesView = (places: Iterable<Place>): Inline =>
  set(
    abridged(
      [...places].map(({ name }) => name).sort((a, b) => a.localeCompare(b, "en", { numeric: true })),
      16,
      (name) => code(name),
    ),
  );

export function perRoutine(
  { procedures }: Unit,
  most: number,
  view: (procedure: Procedure, index: number) => Block[],
): Block[] {
  return procedures
    .slice(0, most)
    .flatMap((procedure, i) => [
      ...(procedures.length > 1 ? [paragraph(strong(code(procedure.routine.name)))] : []),
      ...view(procedure, i),
    ]);
}

export function flowGraphView({ code: instructions }: Procedure, lister: Lister, most: number): Block[] {
  const { blocks, blockOf } = flowGraph(instructions);
  if (blocks.length > most / 5)
    return [remark(`There are ${count(blocks.length, "block")}, too many to draw. --show liveness lists them.`)];
  const nameOf: Lister["nameOf"] = (target) => target?.name ?? `B${blockOf(target) + 1}`;
  return [
    {
      kind: "graph",
      arrangement: "down",
      description: `Flow graph of ${count(blocks.length, "basic block")}`,
      nodes: [
        ...blocks.map((block, i) => ({
          label: `B${i + 1}`,
          start: i === 0,
          lines: block.code
            .flatMap((own) => lister.texts(own, nameOf))
            .slice(0, most)
            .map((text) => ({ text })),
        })),
        { label: "exit" },
      ],
      edges: blocks.flatMap(({ successors, code: own }, from) =>
        successors.map((to, i) => ({
          from,
          to,
          label: own.at(-1)?.op === "if" && successors.length > 1 ? [i === 0 ? "yes" : "no"] : [],
        })),
      ),
    },
  ];
}

const blockName = (blocks: readonly LiveBlock[], at: number): string => (at === blocks.length ? "exit" : `B${at + 1}`);

export function livenessTable(blocks: readonly LiveBlock[], lister: Lister, most: number): Block {
  return table(
    "list",
    ["", "Code", "Next", ...["use", "def", "in", "out"].map(prose)],
    blocks,
    ({ code: own, successors, use, def, liveIn, liveOut }, i) =>
      row(
        strong(`B${i + 1}`),
        joined(
          abridged(own, 12, (instruction) => code(lister.text(instruction))),
          LINE_BREAK,
        ),
        successors.map((next) => blockName(blocks, next)).join(", "),
        ...[use, def, liveIn, liveOut].map(placesView),
      ),
    most,
  );
}

export function livenessWorking(blocks: readonly LiveBlock[], wantedAtEnd: readonly Place[], most: number): Block {
  const facts = blocks.flatMap(({ liveIn }, at) => Array.from(liveIn, (place) => [at, place] as const));
  return table(
    "list",
    ["At the top of", "Live", prose("Why")],
    facts,
    ([at, place]) => {
      const path = pathToUse(blocks, at, place, wantedAtEnd.includes(place));
      const end = path.at(-1) === blocks.length ? "its final value is wanted" : "the last of these reads it";
      const why =
        path.length === 1
          ? "the block reads it before it sets it"
          : `nothing sets it on the path ${path.map((on) => blockName(blocks, on)).join(" → ")}, and ${end}`;
      return row(blockName(blocks, at), code(place.name), why);
    },
    most,
  );
}

export function passView(
  { name, before, after, changes }: PassRecord,
  number: number,
  lister: Lister,
  most: number,
  isFolded: boolean,
): Block {
  const all = before.procedures.flatMap((procedure) => procedure.code);
  const shown = all.length > LONGEST_SHOWN_WHOLE ? all.filter((own) => changes.has(own)) : all;
  const changesTable = table(
    "list",
    ["Before", "After", prose("Why")],
    shown,
    (instruction) => {
      const [change, text] = [changes.get(instruction), code(lister.text(instruction))];
      const cells = change
        ? [text, change.after ? mark(code(lister.text(change.after))) : mark("removed"), change.reason]
        : [muted(text), muted(text), ""];
      return { ...row(...cells), origin: before.program.source.lineAt(instruction.at) };
    },
    most,
  );
  const sizes =
    sizeOfCode(before) === sizeOfCode(after) ? "" : `, ${sizeOfCode(before)} → ${sizeOfCode(after)} instructions`;
  return section(
    [`${number}. ${PASS_TITLES[name]}`, muted(`: ${count(changes.size, "change")}${sizes}`)],
    [changesTable],
    isFolded,
  );
}

export function allocationView({ interference: { neighbours, costs }, registers }: Allocation, most: number): Block[] {
  const places = [...neighbours.keys()];
  const given = (place: Place): string => (registers.has(place) ? `R${registers.get(place) ?? 0}` : "spilled");
  if (places.length === 0) return [remark("Nothing here needs a register.")];
  const linked = places.filter((place) => neighbours.get(place)?.size);
  const edges =
    linked.length > most / 10
      ? []
      : linked.flatMap((place, from) =>
          Array.from(neighbours.get(place) ?? [], (other) => ({ from, to: linked.indexOf(other), label: [] })).filter(
            ({ to }) => to > from,
          ),
        );
  const graph: Block = {
    kind: "graph",
    arrangement: "undirected",
    description: "Interference graph",
    nodes: linked.map((place) => ({
      label: `${place.name}: ${given(place)}`,
      tone: registers.has(place) ? undefined : "bad",
      group: registers.get(place),
    })),
    edges,
  };
  const list = table(
    "list",
    ["Name", "Gets", { title: "Cost", align: "right" }, prose("Interferes with")],
    places,
    (place) =>
      row(
        code(place.name),
        registers.has(place) ? given(place) : strong(given(place)),
        `${costs.get(place) ?? 0}`,
        placesView(neighbours.get(place) ?? []),
      ),
    most,
  );
  return [edges.length > 0 ? columns(graph, list) : list];
}
