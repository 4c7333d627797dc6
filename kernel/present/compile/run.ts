/** A run: what it printed, its activations, and its memory. */
import type { Unit } from "../../../lib/compiler/code/tac.js";
import {
  type ActivationNode,
  type ActivationRecorder,
  finalValues,
  type Region,
  type Snapshot,
} from "../../../lib/compiler/run/inspect.js";
import type { Run } from "../../../lib/compiler/run/machine.js";
import { known } from "../../../lib/text/collections.js";
import type { Source } from "../../../lib/text/source.js";
import {
  code,
  columns,
  count,
  group,
  linkedListing,
  listed,
  listing,
  paragraph,
  remark,
  row,
  scenes,
  stepper,
  table,
} from "../../view/build.js";
import type { Block, GraphEdge, GraphNode, Inline, TreeNode } from "../../view/document.js";
import { sourceListing, treeOrOutline } from "./front.js";

const MOST_SLOTS = 16;

export function outputView(unit: Unit, { stdout, runtime }: Run, most: number): Block[] {
  const lines = stdout.replace(/\n$/, "").split("\n");
  const values = unit.program.isFragment ? finalValues(unit, runtime) : [];
  const printed =
    lines.length > 5 * most
      ? linkedListing(
          lines.map((text) => ({ text })),
          5 * most,
        )
      : [
          listing(
            lines
              .map((line) => (line.length > 10 * most ? `${line.slice(0, 10 * most)}… (raise --max-rows)` : line))
              .join("\n"),
          ),
        ];
  return [
    ...(stdout !== "" ? printed : values.length === 0 ? [remark("It printed nothing.")] : []),
    ...(values.length > 0
      ? [table("plain", [{}, { prose: true }], values, ([name, value]) => row(code(name), code(`= ${value}`)), most)]
      : []),
  ];
}

export function activationTree({ routine, arguments: given, calls, result }: ActivationNode): TreeNode {
  return {
    label: given.length > 0 ? `${routine.name}(${given.join(", ")})` : routine.name,
    role: "terminal",
    attributes: result === undefined ? undefined : [{ text: result }],
    children: calls.map(activationTree),
  };
}

export function activationsView({ root, counts, total }: ActivationRecorder, most: number): Block[] {
  const calls = [...counts].slice(1).map(([{ name }, times]) => [`${count(times, "call")} of `, code(name)]);
  return [
    paragraph(
      calls.length > 0 ? [listed(calls), "."] : "It makes no call.",
      total > most ? ` The first ${most} activations are shown.` : "",
    ),
    ...(root ? treeOrOutline(activationTree(root), "Activation tree", most) : []),
  ];
}

/** The display, the stack and the heap, side by side. Control links run on the left of the stack, and all else on the right. */
function memoryGraph({ frames, heap, display, omitted }: Snapshot): Block {
  const regions: readonly Region[] = [...frames, ...heap];
  const [nodes, edges] = [[] as GraphNode[], [] as GraphEdge[]];
  /** An address inside a frame is that of a variable, which stands below the links. */
  const lineAt = (to: number, address: number): number | undefined => {
    const frame = frames[to];
    const slot =
      frame?.slots.slice(0, MOST_SLOTS).findLastIndex(({ offset }) => frame.address + offset <= address) ?? -1;
    if (frame === undefined || slot < 0) return undefined;
    return slot + [frame.control, frame.access, frame.saved].filter((link) => link !== undefined).length;
  };
  const box = (
    label: string,
    column: number,
    slots: readonly (readonly [name: string, text: string, pointers: readonly number[], isLink?: boolean])[],
  ): void => {
    const width = Math.max(0, ...slots.map(([name]) => name.length));
    for (const [line, [name, , pointers]] of slots.entries())
      for (const address of new Set(pointers)) {
        const to = regions.findIndex((region) => region.address <= address && address < region.address + region.size);
        if (to >= 0)
          edges.push({
            from: nodes.length,
            to,
            label: [name],
            line,
            toLine: lineAt(to, address),
            isLeft: name === "control",
            role: name === "control" ? "marker" : undefined,
          });
      }
    nodes.push({
      label,
      column,
      lines: slots.map(([name, text, , muted]) => ({
        text: `${name.padEnd(width)} ${text.length > 44 ? `${text.slice(0, 43)}…` : text}`,
        muted,
      })),
    });
  };
  const slotsOf = ({ slots }: Region): (readonly [string, string, readonly number[]])[] =>
    slots.slice(0, MOST_SLOTS).map(({ name, text, pointers }) => [name, text, pointers]);
  const link = (name: string, address: number | undefined): (readonly [string, string, number[], boolean])[] =>
    address === undefined ? [] : [[name, address === 0 ? "none" : `@${address}`, [address], true]];
  for (const [i, frame] of frames.entries())
    box(
      `${frame.title} @${frame.address}${i === 3 && omitted > 0 ? `, after ${omitted.toLocaleString("en")} more` : ""}`,
      1,
      [
        ...link("control", frame.control),
        ...link("access", frame.access),
        ...link(`old d[${frame.level}]`, frame.saved),
        ...slotsOf(frame),
      ],
    );
  for (const block of heap) box(`${block.title} @${block.address}`, 2, slotsOf(block));
  if (display)
    box(
      "display",
      2,
      display.flatMap((address, level) => link(`d[${level}]`, address)),
    );
  return {
    kind: "graph",
    arrangement: "columns",
    nodes,
    edges,
    description: `The stack, with ${count(frames.length + omitted, "frame")}, and the heap`,
  };
}

export function framesView(snapshots: readonly Snapshot[], total: number, source: Source, most: number): Block[] {
  if (snapshots.length === 0)
    return [remark("The run never executes code of that line. Choose a line with a statement on it.")];
  const caption = ({ event, routine, at }: Snapshot): Inline => [
    code(routine.name),
    {
      call: " starts",
      return: " is about to end",
      line: ` is about to run line ${source.lineAt(at)}`,
      fault: " stops with an error",
    }[event],
    ".",
  ];
  const weightOf = ({ event, frames, heap }: Snapshot): number =>
    event === "fault" ? Infinity : 20 * frames.length + heap.length;
  const weights = snapshots.map(weightOf);
  const still =
    known(snapshots[0]).event === "line"
      ? weights.indexOf(Math.max(...weights))
      : weights.lastIndexOf(Math.max(...weights));
  const lines = sourceListing(source, most, (line) =>
    [...snapshots.keys()].filter((i) => source.lineAt(known(snapshots[i]).at) === line),
  );
  const pictures = scenes(snapshots, still, (snapshot) => [remark(caption(snapshot)), memoryGraph(snapshot)]);
  return [
    ...(snapshots.length > 1
      ? stepper(snapshots, Infinity, caption, [columns(pictures, { kind: "live", block: group(...lines) })])
      : [pictures]),
    ...(total > snapshots.length
      ? [remark(`These are the first of ${count(total, "moment")}. Pick a line with --at, or raise --max-rows.`)]
      : []),
  ];
}
