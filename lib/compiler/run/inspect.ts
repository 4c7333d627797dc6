/** Looks into a running program: the values of its variables, its frames and heap, and its tree of activations. */
import { known } from "../../text/collections.js";
import { ACCESS_LINK, CONTROL_LINK, type Routine, SAVED_DISPLAY, type Variable } from "../check/program.js";
import { formatNumber, formatOrdinal, formatType, INTEGER, sizeOf, stringLength, type Type } from "../check/types.js";
import { layoutOf, storageOf, type Unit } from "../code/tac.js";
import { loadFrom } from "./memory.js";
import type { Runtime } from "./runtime.js";
import { textOf } from "./text.js";
import type { Observer, VirtualMachine } from "./vm.js";

const MOST_PARTS = 8;

/** `pointers` is given each address in the value that is not nil. */
function formatValue(runtime: Runtime, type: Type, address: number, pointers: number[] = [], depth = 0): string {
  const parts = (count: number, partAt: (i: number) => string): string =>
    depth > 1
      ? "…"
      : [
          ...Array.from({ length: Math.min(count, MOST_PARTS) }, (_, i) => partAt(i)),
          ...(count > MOST_PARTS ? ["…"] : []),
        ].join(", ");
  const length = stringLength(type);
  if (length !== undefined)
    return `'${textOf(runtime.stringAt(address, Math.min(length, 40))).replace(/\p{Cc}/gu, "·")}'`;
  if (type.kind === "array")
    return `[${parts(type.index.high - type.index.low + 1, (i) => formatValue(runtime, type.element, address + i * sizeOf(type.element), pointers, depth + 1))}]`;
  if (type.kind === "record") {
    const fields = [...type.fields.values()];
    return `(${parts(fields.length, (i) => `${known(fields[i]).name}: ${formatValue(runtime, known(fields[i]).type, address + known(fields[i]).offset, pointers, depth + 1)}`)})`;
  }
  if (type.kind === "set") {
    const members = [...Array(256).keys()].filter((member) => runtime.system.set_in(member, address, 0) === 1);
    return `[${parts(members.length, (i) => formatOrdinal(type.element ?? INTEGER, known(members[i])))}]`;
  }
  const value = loadFrom(runtime.view, storageOf(type), address);
  if (type.kind === "pointer" && value !== 0) pointers.push(value);
  return formatNumber(type, value);
}

/** With `follows`, a parameter that holds an address gives the value there. */
function formatVariable(
  unit: Unit,
  runtime: Runtime,
  { type, holds, offset, link }: Variable,
  frame: number,
  pointers: number[] = [],
  follows = false,
): string {
  if (holds === "value") return formatValue(runtime, type, frame + offset, pointers);
  const word = loadFrom(runtime.view, "word", frame + offset);
  if (link)
    return `${holds === "thunk" ? "thunk" : (unit.procedures[word]?.routine.name ?? "?")}${follows ? "" : ` under @${loadFrom(runtime.view, "word", frame + link.offset)}`}`;
  pointers.push(word);
  return follows && type.kind !== "conformant" ? formatValue(runtime, type, word) : `@${word}`;
}

/** The program's own variables, or the value of a bare expression, after a run. */
export function finalValues(unit: Unit, runtime: Runtime): (readonly [name: string, value: string])[] {
  const variables = unit.result
    ? [unit.result]
    : known(unit.procedures[0]).routine.variables.filter(({ role }) => role === "variable");
  return variables.map((variable) => [variable.name, formatVariable(unit, runtime, variable, layoutOf(unit).base)]);
}

/** A frame, or a block of the heap. */
export interface Region {
  readonly title: string;
  readonly address: number;
  readonly size: number;
  readonly slots: readonly {
    readonly name: string;
    readonly offset: number;
    readonly text: string;
    readonly pointers: readonly number[];
  }[];
}

export interface Snapshot {
  readonly event: "call" | "return" | "line" | "fault";
  readonly routine: Routine;
  readonly at: number;
  /** From the program's own up. If there are too many, those in the middle are left out. */
  readonly frames: readonly (Region & {
    readonly level: number;
    readonly control?: number;
    readonly access?: number;
    /** The display's entry for its level, as it was before the call. */
    readonly saved?: number;
  })[];
  readonly omitted: number;
  readonly display?: readonly number[];
  readonly heap: readonly Region[];
}

const MOST_FRAMES = 9;
const MOST_BLOCKS = 12;

export function snapshotOf(machine: VirtualMachine, event: Snapshot["event"]): Snapshot {
  const { unit, runtime, options, layout } = machine;
  // Static frames serve several activations at once.
  const all = machine.stack();
  const stack = [...new Map(all.toReversed().map((own) => [own.frame, own])).values()];
  const omitted = Math.max(0, stack.length - MOST_FRAMES);
  const slot = (name: string, offset: number, format: (pointers: number[]) => string): Region["slots"][number] => {
    const pointers: number[] = [];
    return { name, offset, text: format(pointers), pointers };
  };
  const frames = stack.toSpliced(3, omitted).map(({ routine, frame }) => ({
    title: routine.name,
    address: frame,
    size: known(layout.frames.get(routine)).size,
    level: routine.level,
    control: routine.level === 0 ? undefined : loadFrom(runtime.view, "word", frame + CONTROL_LINK),
    access:
      routine.level === 0 || options.access === "display"
        ? undefined
        : loadFrom(runtime.view, "word", frame + ACCESS_LINK),
    saved:
      routine.level > 0 && options.access === "display"
        ? loadFrom(runtime.view, "word", frame + SAVED_DISPLAY)
        : undefined,
    slots: routine.variables
      .filter(({ role }) => role !== "hidden")
      .map((own) =>
        slot(own.role === "result" ? "result" : own.name, own.offset, (pointers) =>
          formatVariable(unit, runtime, own, frame, pointers),
        ),
      ),
  }));
  const heap: Region[] = [];
  for (const [address, number] of runtime.blocks) {
    const type = unit.heapTypes[number];
    const fields = type?.kind === "record" ? [...type.fields.values()] : type ? [{ name: "^", offset: 0, type }] : [];
    if (
      heap.push({
        title: type ? formatType(type) : "a copy",
        address,
        size: loadFrom(runtime.view, "word", address - 8),
        slots: fields.map((field) =>
          slot(field.name, field.offset, (pointers) =>
            formatValue(runtime, field.type, address + field.offset, pointers),
          ),
        ),
      }) >= MOST_BLOCKS
    )
      break;
  }
  const { routine, at } = known(all[0]);
  return {
    event,
    routine,
    at,
    frames,
    omitted,
    heap,
    display: options.access === "display" ? machine.display.slice(0, routine.level + 1) : undefined,
  };
}

export interface ActivationNode {
  readonly routine: Routine;
  readonly arguments: readonly string[];
  readonly calls: ActivationNode[];
  result?: string;
}

/** Keeps the first activations of a run, and counts them all. */
export class ActivationRecorder implements Observer {
  root: ActivationNode | undefined;
  readonly counts = new Map<Routine, number>();
  total = 0;
  readonly #open: (ActivationNode | undefined)[] = [];

  constructor(private readonly most: number) {}

  called(machine: VirtualMachine): void {
    const { routine, frame } = known(machine.stack(1)[0]);
    const shown = (own: Variable): string => {
      const from = routine.copies.find(({ variable }) => variable === own)?.from;
      return formatVariable(
        machine.unit,
        machine.runtime,
        from ? { ...own, holds: "address", offset: from.offset } : own,
        frame,
        [],
        true,
      );
    };
    const node =
      this.total++ < this.most
        ? { routine, arguments: routine.variables.filter(({ role }) => role === "parameter").map(shown), calls: [] }
        : undefined;
    this.counts.set(routine, (this.counts.get(routine) ?? 0) + 1);
    if (node) this.#open.at(-1)?.calls.push(node);
    this.root ??= node;
    this.#open.push(node);
  }

  returning(_: VirtualMachine, value?: number): void {
    const node = this.#open.pop();
    if (node?.routine.result && value !== undefined) node.result = formatNumber(node.routine.result.type, value);
  }
}

/** Takes pictures of a run: at each call and return, or else each time that it comes to a line. */
export class SnapshotRecorder implements Observer {
  readonly snapshots: Snapshot[] = [];
  total = 0;
  stepping?: Observer["stepping"];

  constructor(
    private readonly most: number,
    private readonly isAtLine?: (offset: number) => boolean,
  ) {
    // A call on the line comes back to it, which is no new arrival.
    const arrived = new Set<number>();
    if (isAtLine)
      this.stepping = (machine, { at, op }) => {
        const [isHere, key] = [isAtLine(at), machine.depth];
        if (isHere && !arrived.has(key)) this.#take(machine, "line");
        if (isHere && op !== "return") arrived.add(key);
        else arrived.delete(key);
      };
  }

  called(machine: VirtualMachine): void {
    if (!this.isAtLine) this.#take(machine, "call");
  }

  returning(machine: VirtualMachine): void {
    if (!this.isAtLine) this.#take(machine, "return");
  }

  #take(machine: VirtualMachine, event: Snapshot["event"]): void {
    if (this.total++ < this.most) this.snapshots.push(snapshotOf(machine, event));
  }
}
