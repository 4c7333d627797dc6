/** Collects the instructions of one routine. Jumps are emitted open, kept on lists, and patched when their target is known. */
import { checkSize, spend } from "../../text/budget.js";
import { entryOf, groupBy, known } from "../../text/collections.js";
import type { Span } from "../../text/source.js";
import { type Label, type Program, Routine, type Variable } from "../check/program.js";
import { ADDRESS, aligned, alignmentOf, INTEGER, sizeOf, type Type } from "../check/types.js";
import { DATA_START, SYSTEM, type SystemName } from "../run/runtime.js";
import {
  type Constant,
  type Instruction,
  linesOf,
  number,
  type Operand,
  type Procedure,
  type Target,
  type Temporary,
} from "./tac.js";

export const CASE_METHODS = ["chain", "pairs", "search", "table"] as const;

export interface CodeOptions {
  readonly booleans?: "jumps" | "numbers";
  readonly cases?: (typeof CASE_METHODS)[number];
  readonly checks?: boolean;
  /** For the listing of a fragment: a bare condition keeps its jumps open, and untyped code has no coercions. */
  readonly asInBooks?: boolean;
  readonly coerces?: boolean;
  /** Values for variables of the program, before it starts. */
  readonly values?: ReadonlyMap<string, number>;
}

/** A jump whose target is not known yet. `line` counts the lines of the listing before it. */
export interface OpenJump {
  readonly targets: Target[];
  readonly line: number;
}

export type Jumps = readonly OpenJump[];

/** One step of backpatching: the lists that a construct ends with, and what was patched on the way. */
export interface PatchStep {
  readonly routine: Routine;
  readonly span: Span;
  /** Whether the construct is only about to start. */
  readonly isBefore: boolean;
  readonly patched: readonly (readonly [lines: readonly number[], to: number])[];
  readonly lists: readonly (readonly [name: "true" | "false" | "next", lines: readonly number[]])[];
  /** How many lines there are by now. */
  readonly lines: number;
}

/** What the routines of one translation share. */
export class Workshop {
  readonly routines: Routine[];
  readonly procedures = new Map<Routine, Procedure>();
  readonly frames = new Map<Routine, number>();
  readonly heapTypes: Type[] = [];
  readonly steps: PatchStep[] = [];
  data = "";
  readonly #strings = new Map<string, number>();
  readonly #jumpState = new Map<string, Variable>();

  constructor(
    readonly program: Program,
    readonly options: CodeOptions,
  ) {
    this.routines = [...program.routines];
  }

  /** A variable that only this code needs. The routine itself is left as it was checked. */
  hidden(owner: Routine, name: string, type: Type): Variable {
    const offset = aligned(this.frames.get(owner) ?? owner.size, alignmentOf(type));
    this.frames.set(owner, offset + sizeOf(type));
    return {
      kind: "variable",
      name: name.includes("#") ? `${name}${offset}` : name,
      type,
      owner,
      offset,
      holds: "value",
      role: "hidden",
    };
  }

  /** A goto that leaves its routine notes its label and the frame of that label here, and each routine returns in turn. */
  farJump(part: "label" | "frame"): Variable {
    return entryOf(this.#jumpState, part, () =>
      this.hidden(known(this.routines[0]), `goto_${part}`, part === "label" ? INTEGER : ADDRESS),
    );
  }

  numberOfLabel(label: Label): Constant {
    return number([...this.program.farLabels].indexOf(label) + 1);
  }

  constant(bytes: string, text: string): Constant {
    checkSize(this.data.length, "the constants");
    return number(
      entryOf(this.#strings, bytes, () => DATA_START + (this.data += bytes).length - bytes.length),
      false,
      text,
    );
  }

  thunk(outer: Routine, name: string, span: Span): Routine {
    const routine = new Routine(name, span, outer);
    routine.result = routine.allocate("address", ADDRESS, "hidden");
    return (this.routines.push(routine), routine);
  }
}

export class Emitter {
  protected readonly code: Instruction[] = [];
  /** The offset in the source of what is being translated. */
  protected at = 0;
  #lines = 0;
  #temporaries = 0;
  /** Where each target stands: before which instruction, and at which line. */
  readonly #places = new Map<Target, readonly [index: number, line: number]>();
  #latest: Target | undefined;
  #patched: PatchStep["patched"][number][] = [];

  constructor(
    protected readonly workshop: Workshop,
    protected readonly routine: Routine,
  ) {}

  protected temporary(isReal = false): Temporary {
    return { kind: "temporary", name: `t${++this.#temporaries}`, isReal };
  }

  protected emit(parts: Partial<Instruction> & Pick<Instruction, "op">): void {
    const instruction = { sign: "", operands: [], targets: [], at: this.at, ...parts };
    spend(8);
    this.code.push(instruction);
    this.#lines += linesOf(instruction);
  }

  /** Emits an instruction whose result is a new temporary. */
  protected compute(parts: Partial<Instruction> & Pick<Instruction, "op">, isReal = false): Temporary {
    const to = this.temporary(isReal);
    this.emit({ ...parts, to });
    return to;
  }

  protected system(sign: SystemName, ...operands: Operand[]): Operand {
    const [, result] = SYSTEM[sign].split(":");
    return result
      ? this.compute({ op: "system", sign, operands }, result === "r")
      : (this.emit({ op: "system", sign, operands }), number(0));
  }

  /** With no comparison, the jump is always taken. */
  protected jump(sign = "", ...operands: Operand[]): Jumps {
    const open = { targets: [], line: this.#lines };
    this.emit({ op: sign === "" ? "goto" : "if", sign, operands, targets: open.targets });
    return [open];
  }

  /** The place of the next instruction: the books' `nextquad`. */
  protected here(): Target {
    if (this.#latest === undefined || this.#places.get(this.#latest)?.[0] !== this.code.length)
      this.#places.set((this.#latest = {}), [this.code.length, this.#lines]);
    return this.#latest;
  }

  protected patch(jumps: Jumps, target = this.here()): void {
    for (const { targets } of jumps) targets.push(target);
    const [, line] = this.#places.get(target) ?? [];
    if (jumps.length > 0 && line !== undefined) this.#patched.push([jumps.map((jump) => jump.line), line]);
  }

  protected record(
    span: Span,
    when: "before" | "after",
    ...lists: (readonly ["true" | "false" | "next", Jumps])[]
  ): void {
    if (this.#patched.length > 0 || lists.some(([, jumps]) => jumps.length > 0))
      this.workshop.steps.push({
        routine: this.routine,
        span,
        isBefore: when === "before",
        patched: this.#patched,
        lists: lists.map(([name, jumps]) => [
          name,
          jumps
            .slice(0, 100)
            .map(({ line }) => line)
            .sort((a, b) => a - b),
        ]),
        lines: this.#lines,
      });
    this.#patched = [];
  }

  /** Puts a label before each instruction that is jumped to. */
  protected finish(): void {
    const used = new Set(this.code.flatMap(({ targets }) => targets));
    const labels = groupBy(
      [...this.#places].filter(([target]) => used.has(target)),
      ([, [index]]) => index,
    );
    const labelsAt = (index: number): Instruction[] =>
      (labels.get(index) ?? []).map(([target]) => ({
        op: "label",
        sign: "",
        operands: [],
        targets: [target],
        at: this.code[index]?.at ?? this.at,
      }));
    this.workshop.procedures.set(this.routine, {
      routine: this.routine,
      code: [...this.code.flatMap((instruction, i) => [...labelsAt(i), instruction]), ...labelsAt(this.code.length)],
    });
  }
}
