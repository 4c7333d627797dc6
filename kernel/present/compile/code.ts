/** Intermediate code in its several forms. */
import type { PatchStep } from "../../../lib/compiler/code/emitter.js";
import { linesOf, type Unit } from "../../../lib/compiler/code/tac.js";
import type { DagNode } from "../../../lib/compiler/forms/dag.js";
import type { Evaluation } from "../../../lib/compiler/forms/evaluate.js";
import { type Line, Lister } from "../../../lib/compiler/forms/listing.js";
import type { Tuple } from "../../../lib/compiler/forms/tuples.js";
import { known } from "../../../lib/text/collections.js";
import type { Source } from "../../../lib/text/source.js";
import {
  code,
  columns,
  count,
  group,
  joined,
  LINE_BREAK,
  linkedListing,
  muted,
  prose,
  remark,
  row,
  scenes,
  set,
  stepper,
  table,
} from "../../view/build.js";
import type { Block, Inline } from "../../view/document.js";

export function codeListing(lines: readonly Line[], source: Source, most: number): Block[] {
  if (lines.length === 0) return [remark("There is no code.")];
  return linkedListing(
    lines.map(({ text, at }) => ({ text, origin: at === undefined ? undefined : source.lineAt(at) })),
    most,
  );
}

export function tuplesTable(tuples: readonly Tuple[], first: number, source: Source, most: number): Block {
  const heads = ["", "op", "arg 1", "arg 2", "result"].slice(0, (tuples[0]?.fields.length ?? 3) + 1);
  return table(
    "list",
    heads,
    tuples,
    ({ fields, at }, i) => ({
      ...row(muted(`(${first + i})`), ...fields.map((field) => code(field))),
      origin: source.lineAt(at),
    }),
    most,
  );
}

/** `columnsOf` gives what was executed, and perhaps why. */
export function evaluationView(
  { steps, stopped }: Evaluation,
  heads: readonly string[],
  columnsOf: (index: number) => Inline[],
  most: number,
): Block[] {
  const hasEffects = steps.some(({ effect }) => effect);
  return [
    table(
      "list",
      [...heads, ...(hasEffects ? ["Effect"] : [])],
      steps,
      ({ index, stack, effect = "" }) =>
        row(
          ...columnsOf(index),
          stack.length > 0 ? { kind: "cells", cells: stack.map((value) => code(value)) } : muted("empty"),
          ...(hasEffects ? [code(effect)] : []),
        ),
      most,
    ),
    ...(stopped ? [remark(stopped)] : []),
  ];
}

export function dagGraph(nodes: readonly DagNode[], most: number): Block {
  if (nodes.length > most / 4)
    return remark(`The DAG has ${count(nodes.length, "node")}, too many to draw. Raise --max-rows to see it.`);
  return {
    kind: "graph",
    arrangement: "ordered",
    description: "The DAG of each basic block",
    nodes: nodes.map(({ label, names, holder, parts }) => {
      const held = [...(holder && parts.length > 0 ? [holder.name] : []), ...names];
      return { label, lines: held.length > 0 ? [{ text: held.join(", "), muted: true }] : undefined };
    }),
    edges: nodes.flatMap(({ parts }, from) => parts.map((part) => ({ from, to: nodes.indexOf(part), label: [] }))),
  };
}

/** The lists of each construct in the order of the parse, beside the code as it stands at that moment. */
export function backpatchView(
  unit: Unit & { readonly steps: readonly PatchStep[] },
  first: number,
  most: number,
): Block[] {
  const [lister, { source }, steps] = [new Lister(unit, first), unit.program, unit.steps];
  const procedureOf = ({ routine }: PatchStep): Unit["procedures"][number] =>
    known(unit.procedures.find((own) => own.routine === routine));
  const addresses = (step: PatchStep, lines: readonly number[]): Inline =>
    set(lines.map((line) => `${lister.startOf(procedureOf(step)) + line}`));
  const construct = ({ span: { start, end }, isBefore }: PatchStep): Inline =>
    start === end
      ? "at the end"
      : [
          isBefore ? "before " : "after ",
          code(
            source.text
              .slice(start, end)
              .replace(/\s+/g, " ")
              .replace(/^(.{1,24}) .{8,}$/, (whole, head: string) => (whole.length > 32 ? `${head} …` : whole)),
          ),
        ];
  const codeAt = (step: PatchStep, at: number): Block[] => {
    const patched = new Set(
      steps
        .slice(0, at + 1)
        .flatMap((own) => (own.routine === step.routine ? own.patched.flatMap(([lines]) => lines) : [])),
    );
    const [procedure, lines] = [procedureOf(step), [] as string[]];
    for (const instruction of procedure.code)
      for (const text of lister.texts(
        instruction,
        linesOf(instruction) === 1 && instruction.op !== "table" && !patched.has(lines.length) ? () => "_" : undefined,
      ))
        lines.push(`${lister.startOf(procedure) + lines.length}: ${text}`);
    return linkedListing(lines.slice(0, step.lines).map((text) => ({ text })));
  };
  if (steps.length === 0) return [remark("There is no jump to patch.")];
  const lists = table(
    "list",
    [prose("When"), "Backpatch", "Lists"],
    steps,
    (step, i) => ({
      ...row(
        construct(step),
        joined(
          step.patched.map(([lines, to]) => [addresses(step, lines), ` to ${lister.startOf(procedureOf(step)) + to}`]),
          LINE_BREAK,
        ),
        joined(
          step.lists.map(([name, lines]) => [`${name} = `, addresses(step, lines)]),
          LINE_BREAK,
        ),
      ),
      steps: [i],
    }),
    most,
  );
  return steps.length > most / 8
    ? [lists]
    : stepper(steps, most, (step) => ["The code ", construct(step), "."], [
        columns(lists, { kind: "live", block: group(scenes(steps, steps.length - 1, codeAt)) }),
      ]);
}
