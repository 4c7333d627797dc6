/** Three-address code. A variable is named, whichever frame it is in; finding it is the business of each machine. */
import { memoised } from "../../text/collections.js";
import type { Program, Routine, Variable } from "../check/program.js";
import { aligned, REAL, sizeOf, type Type } from "../check/types.js";
import { DATA_START, HEAP_SIZE, STACK_SIZE } from "../run/runtime.js";

export interface Temporary {
  readonly kind: "temporary";
  readonly name: string;
  readonly isReal: boolean;
}

export interface Constant {
  readonly kind: "constant";
  readonly value: number;
  readonly isReal: boolean;
  /** How it was written, where the number alone would say little. */
  readonly text?: string;
}

export type Place = Temporary | Variable;
export type Operand = Place | Constant;
export type Storage = "byte" | "word" | "real";

/** Known by its identity. A listing gives it a name, unless it stands for a way out of the code. */
export interface Target {
  readonly name?: string;
}

/**
 * | op | means |
 * |---|---|
 * | `copy`, `unary`, `binary` | `to := a`, `to := sign a`, `to := a sign b` |
 * | `address` | `to := &variable + a` |
 * | `frame` | `to :=` the address of the frame of `routine`, which encloses this one |
 * | `load`, `store` | `to := a[b]`, `a[b] := c` |
 * | `check` | fails unless `b <= a <= c`, or with the sign `pointer`, unless `a` points to a live block |
 * | `if` | `if a sign b goto` the target |
 * | `select` | goes to the target of the later operand that equals `a`, or else to the first target |
 * | `table` | goes to the `a`th target |
 * | `call` | calls `routine`, or else the one numbered `a` under the frame `b`; the other operands are its arguments |
 * | `system` | calls the routine `sign` of the run-time system |
 */
export interface Instruction {
  readonly op:
    | "copy"
    | "unary"
    | "binary"
    | "address"
    | "frame"
    | "load"
    | "store"
    | "check"
    | "label"
    | "goto"
    | "if"
    | "select"
    | "table"
    | "call"
    | "system"
    | "return";
  readonly sign: string;
  readonly to?: Place;
  readonly operands: readonly Operand[];
  readonly targets: readonly Target[];
  readonly variable?: Variable;
  readonly routine?: Routine;
  readonly storage?: Storage;
  /** Arithmetic that the compiler knows cannot overflow, or that may wrap round. */
  readonly isUnchecked?: boolean;
  /** The offset in the source that it comes from. */
  readonly at: number;
}

export interface Procedure {
  readonly routine: Routine;
  readonly code: readonly Instruction[];
}

export interface Unit {
  readonly program: Program;
  /** The program comes first. A routine's number is its place here. */
  readonly procedures: readonly Procedure[];
  /** The constants, a character for each byte. */
  readonly data: string;
  /** The types that `new` is called for. */
  readonly heapTypes: readonly Type[];
  /** Whether errors at run time are to be caught, so that code which may fail has an effect. */
  readonly isChecked: boolean;
  /** What a bare expression leaves its value in. */
  readonly result?: Variable;
  /** For each routine, the size of its frame with the hidden variables that this code needs. */
  readonly frames: ReadonlyMap<Routine, number>;
}

export const number = (value: number, isReal = false, text?: string): Constant => ({
  kind: "constant",
  value,
  isReal,
  text,
});
export const storageOf = (type: Type): Storage => (type === REAL ? "real" : sizeOf(type) === 1 ? "byte" : "word");

export function storageOfPlace(place: Place): Storage {
  return place.kind === "temporary"
    ? place.isReal
      ? "real"
      : "word"
    : place.holds === "value"
      ? storageOf(place.type)
      : "word";
}

export function isRealOperand(operand: Operand | undefined): boolean {
  return operand?.kind === "variable" ? storageOfPlace(operand) === "real" : operand?.isReal === true;
}

/** Whether an operator or comparison works on reals. */
export const worksOnReals = ({ op, to, operands }: Instruction): boolean =>
  operands.some(isRealOperand) || (op === "binary" && isRealOperand(to));
export const placesIn = ({ operands }: Instruction): Place[] =>
  operands.filter((operand) => operand.kind !== "constant");
export const fallsThrough = ({ op }: Instruction): boolean =>
  op !== "goto" && op !== "return" && op !== "select" && op !== "table";
/** In a listing, a label takes no line, and a call takes one more for each argument. */
export const linesOf = ({ op, operands, routine }: Instruction): number =>
  op === "label" ? 0 : op === "call" ? operands.length + (routine ? 1 : -1) : op === "select" ? operands.length : 1;

export interface Frame {
  readonly size: number;
  readonly offsetOf: (place: Place) => number;
}

export interface Layout {
  readonly frames: ReadonlyMap<Routine, Frame>;
  /** The address of the program's own frame, the end of the stack, and the size of the memory. */
  readonly base: number;
  readonly limit: number;
  readonly size: number;
}

/** A frame has its temporaries after its variables. */
export const layoutOf = memoised(({ procedures, data, frames: sizes }: Unit): Layout => {
  const frames = new Map(
    procedures.map(({ routine, code }): [Routine, Frame] => {
      const offsets = new Map<Place, number>();
      let size = sizes.get(routine) ?? routine.size;
      for (const { to } of code) {
        if (to?.kind !== "temporary" || offsets.has(to)) continue;
        offsets.set(to, aligned(size, to.isReal ? 8 : 4));
        size = aligned(size, to.isReal ? 8 : 4) + (to.isReal ? 8 : 4);
      }
      return [
        routine,
        {
          size: aligned(size, 8),
          offsetOf: (place) => (place.kind === "variable" ? place.offset : (offsets.get(place) ?? 0)),
        },
      ];
    }),
  );
  const base = aligned(DATA_START + data.length, 16);
  const limit = base + [...frames.values()].reduce((sum, frame) => sum + frame.size, STACK_SIZE);
  return { frames, base, limit, size: aligned(limit + HEAP_SIZE, 65536) };
});
