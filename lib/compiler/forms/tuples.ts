/** Three-address code as records: quadruples, triples and indirect triples. */
import { entryOf, groupBy, known } from "../../text/collections.js";
import type { Instruction, Operand, Place, Target, Unit } from "../code/tac.js";
import { Lister, operandText } from "./listing.js";

export interface Tuple {
  readonly fields: readonly string[];
  readonly at: number;
}

type Field = string | Operand | Target | undefined;
const isOperand = (field: Operand | Target): field is Operand => "kind" in field;

/** Operator, two arguments, and the result. */
function quadsOf(instruction: Instruction, sign: string): Field[][] {
  const { op, to, operands, targets, variable, routine } = instruction;
  const [a, b, c] = operands;
  const parameters = (given: readonly Operand[]): Field[][] => given.map((own) => ["param", own]);
  switch (op) {
    case "copy":
      return [[":=", a, "", to]];
    case "unary":
    case "binary":
      return [[sign, a, b, to]];
    case "address":
      return [["&", variable?.name, a, to]];
    case "frame":
      return [["frame", routine?.name, "", to]];
    case "load":
      return [["=[]", a, b, to]];
    case "store":
      return [["[]=", c, b, a]];
    case "check":
      return [["check", a, b && `${operandText(b)}..${operandText(c)}`]];
    case "label":
      return [];
    case "goto":
    case "if":
      return [[op === "if" ? `if ${sign}` : op, a, b, targets[0]]];
    case "select":
      return [...operands.slice(1).map((value, i) => ["case", a, value, targets[i + 1]]), ["goto", "", "", targets[0]]];
    case "table":
      return [["table", a, `${targets.length}`], ...targets.map((target) => ["goto", "", "", target])];
    case "call":
      return routine
        ? [...parameters(operands), ["call", routine.name, `${operands.length}`, to]]
        : [...parameters(operands.slice(2)), ["call", a, b, to]];
    case "system":
      return c ? [...parameters(operands), ["call", sign, "3", to]] : [[sign, a, b, to]];
    case "return":
      return [["return", a]];
  }
}

/** Gives each target the number of the row that it stands before. */
function numbered(
  unit: Unit,
  first: number,
  rowsOf: (instruction: Instruction, sign: string, next: number) => Field[][],
  bracket = "",
): Tuple[] {
  const [lister, rows, addresses] = [new Lister(unit), [] as (readonly [Field[], number])[], new Map<Target, number>()];
  for (const instruction of unit.procedures.flatMap(({ code }) => code)) {
    if (instruction.op === "label") addresses.set(known(instruction.targets[0]), first + rows.length);
    for (const fields of rowsOf(instruction, lister.signOf(instruction), first + rows.length))
      rows.push([fields, instruction.at]);
  }
  const textOf = (field: Field = ""): string =>
    typeof field === "string"
      ? field
      : isOperand(field)
        ? operandText(field)
        : (field.name ?? `${bracket}${addresses.get(field) ?? ""}${bracket && ")"}`);
  return rows.map(([fields, at]) => ({
    fields: Array.from({ length: bracket ? 3 : 4 }, (_, i) => textOf(fields[i])),
    at,
  }));
}

export function quadruples(unit: Unit, first = 0): Tuple[] {
  return numbered(unit, first, quadsOf);
}

/** A result is known by the number of its triple. A temporary that is set in several places has to keep its name. */
export function triples(unit: Unit, first = 0): Tuple[] {
  const setters = groupBy(
    unit.procedures.flatMap(({ code }) => code),
    ({ to }) => to,
  );
  const results = new Map<Field, string>();
  const isNameless = (place: Place): boolean => place.kind === "temporary" && setters.get(place)?.length === 1;
  const rowsOf = (instruction: Instruction, sign: string, next: number): Field[][] => {
    const [rows, { op, to }] = [[] as Field[][], instruction];
    const last = (): string => `(${next + rows.length - 1})`;
    for (const quad of quadsOf(instruction, sign)) {
      const [name, a, b, result] = quad.map((field) => results.get(field) ?? field);
      if (op === "copy" && to && !isNameless(to)) rows.push([name, result, a]);
      else if (name === "goto") rows.push([name, result]);
      else if (op === "store") rows.push(["[]=", result, b], [":=", `(${next})`, a]);
      else {
        rows.push([op === "if" ? sign : op === "select" ? "=" : op === "copy" ? "copy" : name, a, b]);
        if (op === "if" || op === "select") rows.push(["if", last(), result]);
        else if (to && result && isNameless(to)) results.set(to, last());
        else if (result) rows.push([":=", result, last()]);
      }
    }
    return rows;
  };
  return numbered(unit, first, rowsOf, "(");
}

/** The triples are kept apart from the list that gives their order, and a triple that repeats is kept once. */
export function indirectTriples(
  unit: Unit,
  first = 0,
): { readonly order: readonly number[]; readonly triples: readonly Tuple[] } {
  const [all, kept, order, numbers] = [triples(unit, first), [] as Tuple[], [] as number[], new Map<string, number>()];
  const lastUse = new Map<number, number>();
  const referenceIn = (field: string): number => Number(/^\((\d+)\)$/.exec(field)?.[1]) - first;
  for (const [i, { fields }] of all.entries()) for (const field of fields) lastUse.set(referenceIn(field), i);
  const busyUntil = new Map<number, number>();
  for (const [
    i,
    {
      fields: [name = "", ...rest],
      at,
    },
  ] of all.entries()) {
    const isJump = (place: number): boolean => name === "goto" || (name === "if" && place === 1);
    const fields = [
      name,
      ...rest.map((field, place) =>
        Number.isNaN(referenceIn(field))
          ? field
          : isJump(place)
            ? field.slice(1, -1)
            : `(${order[referenceIn(field)] ?? ""})`,
      ),
    ];
    const key = JSON.stringify(fields);
    // Running a triple again would overwrite a result of it that is still needed.
    if ((busyUntil.get(numbers.get(key) ?? -1) ?? -1) > i) numbers.delete(key);
    order.push(entryOf(numbers, key, () => first + kept.push({ fields, at }) - 1));
    busyUntil.set(known(order.at(-1)), lastUse.get(i) ?? -1);
  }
  return { order, triples: kept };
}
