/**
 * A machine with one accumulator and six instructions. Code is made a triple at a time: a table for the operator says
 * what to emit, by where its two operands are.
 */
import { known } from "../../text/collections.js";
import { ReadError } from "../../text/diagnostic.js";
import { INTEGER, REAL } from "../check/types.js";
import { type Instruction, number, type Operand, placesIn, type Unit } from "../code/tac.js";
import { applied, type Evaluation, numberValue, type Value } from "../forms/evaluate.js";
import { operandText } from "../forms/listing.js";
import { Fault } from "../run/arithmetic.js";

const OPERATIONS = { "+": "ADD", "-": "SUBTRACT", "*": "MULTIPLY", "/": "DIVIDE" } as const;

export interface AccumulatorInstruction {
  readonly name: "LOAD" | "STORE" | (typeof OPERATIONS)[keyof typeof OPERATIONS];
  readonly cell: string;
  /** Which entry of which table gave it. S is the accumulator, and P a place in memory. */
  readonly reason: string;
  readonly at: number;
}

/** Throws if the code is anything but straight-line arithmetic. */
export function accumulatorCode({ procedures, program }: Unit): AccumulatorInstruction[] {
  const code = known(procedures[0]).code.filter(({ op }) => op !== "return");
  const lastUse = new Map(
    code.flatMap((instruction, i) => placesIn(instruction).map((place) => [place as Operand, i] as const)),
  );
  const [emitted, cells] = [[] as AccumulatorInstruction[], new Map<Operand, string>()];
  const names = new Set(known(procedures[0]).routine.variables.map(({ name }) => name));
  let [held, working] = [undefined as Operand | undefined, 0];
  const translate = ({ op, sign, to, operands, at }: Instruction, i: number): void => {
    const [first = number(0), second] = sign === "uminus" ? [number(0), ...operands] : operands;
    const name =
      sign === "uminus" ? "SUBTRACT" : op === "binary" ? new Map(Object.entries(OPERATIONS)).get(sign) : undefined;
    if (!to || (!name && op !== "copy" && sign !== "inttoreal"))
      throw ReadError.of(
        "the accumulator machine cannot do this",
        "It has only assignments of simple variables, with + - * and /. Use --show reg for all of Pascal.",
        program.source.locate({ start: at, end: at + 1 }),
      );
    const where = (operand: Operand): string => (operand === held ? "S" : "P");
    const reason = second
      ? `table ${sign === "uminus" ? "-" : sign}, entry ${where(first)} ${where(second)}`
      : "assignment";
    const emit = (own: AccumulatorInstruction["name"], operand: Operand, why = reason): void =>
      void emitted.push({ name: own, cell: cells.get(operand) ?? operandText(operand), reason: why, at });
    const isSwapped =
      second !== undefined && second === held && first !== held && (name === "ADD" || name === "MULTIPLY");
    const [a, b] = isSwapped ? [second, first] : [first, second];
    if (held?.kind === "temporary" && !cells.has(held) && (b === held || (lastUse.get(held) ?? -1) > i)) {
      do cells.set(held, `W${++working}`);
      while (names.has(`W${working}`));
      emit("STORE", held, b === held ? reason : "the accumulator is needed");
    }
    if (a !== held) emit("LOAD", a);
    if (name && b) emit(name, b);
    cells.delete(to);
    if (to.kind === "variable") emit("STORE", to, "assignment");
    held = to.kind === "temporary" ? to : name ? undefined : a.kind === "temporary" ? a : undefined;
  };
  code.forEach(translate);
  return emitted;
}

/** The stack of each step is the accumulator. */
export function runAccumulator(
  code: readonly AccumulatorInstruction[],
  given: ReadonlyMap<string, number>,
): Evaluation {
  const [memory, steps] = [new Map<string, Value>(), [] as Evaluation["steps"][number][]];
  let accumulator: Value = { text: "" };
  for (const [index, { name, cell }] of code.entries()) {
    const start = given.get(cell.toLowerCase()) ?? (/^-?\d/.test(cell) ? Number(cell) : undefined);
    const value =
      memory.get(cell) ??
      (start === undefined
        ? { text: cell }
        : numberValue(start, Number.isInteger(start) && !cell.includes(".") ? INTEGER : REAL));
    const sign = Object.entries(OPERATIONS).find(([, own]) => own === name)?.[0];
    try {
      if (name === "STORE") memory.set(cell, accumulator);
      else accumulator = sign ? applied(sign, [accumulator, value]) : value;
    } catch (error) {
      if (error instanceof Fault) return { steps, stopped: `It stops with an error: ${error.message}.` };
      throw error;
    }
    steps.push({
      index,
      stack: [accumulator.text],
      effect: name === "STORE" ? `${cell} = ${accumulator.text}` : undefined,
    });
  }
  return { steps };
}
