/** Three-address code as text. */
import { entryOf, known } from "../../text/collections.js";
import { formatNumber, INTEGER, REAL } from "../check/types.js";
import {
  type Instruction,
  isRealOperand,
  linesOf,
  type Operand,
  type Procedure,
  type Target,
  type Unit,
  worksOnReals,
} from "../code/tac.js";

/** `at` is the offset in the source that the line comes from. */
export interface Line {
  readonly text: string;
  readonly at?: number;
}

export function operandText(operand: Operand | undefined): string {
  return operand === undefined
    ? ""
    : operand.kind === "constant"
      ? (operand.text ?? formatNumber(operand.isReal ? REAL : INTEGER, operand.value))
      : operand.name;
}

/** `x` alone, or with a constant added or taken away. */
export function offsetText(base: string, offset: Operand | undefined): string {
  return offset?.kind !== "constant" || offset.value === 0
    ? base
    : `${base} ${offset.value < 0 ? "-" : "+"} ${Math.abs(offset.value)}`;
}

/** Names the targets of jumps: by labels, or by addresses counted from `first`. */
export class Lister {
  readonly #names = new Map<Target, string>();
  readonly #starts = new Map<Procedure, number>();
  readonly #end: number;

  constructor(
    readonly unit: Unit,
    readonly first?: number,
  ) {
    let [address, labels] = [first ?? 0, 0];
    for (const procedure of unit.procedures) {
      this.#starts.set(procedure, address);
      for (const [i, instruction] of procedure.code.entries()) {
        if (instruction.op === "label" && procedure.code[i - 1]?.op !== "label") labels++;
        if (instruction.op === "label")
          this.#names.set(known(instruction.targets[0]), first === undefined ? `L${labels}` : `${address}`);
        address += linesOf(instruction);
      }
    }
    this.#end = address;
  }

  startOf(procedure: Procedure): number {
    return this.#starts.get(procedure) ?? 0;
  }

  /** A way out of the code has no address yet. */
  readonly nameOf = (target: Target | undefined): string =>
    entryOf(this.#names, known(target), () =>
      this.first === undefined ? (target?.name ?? `L${this.#names.size + 1}`) : "_",
    );

  /** An operator is typed where something has been declared. Arithmetic on addresses never is. */
  signOf(instruction: Instruction): string {
    const { op, sign, isUnchecked } = instruction;
    const isTyped = op === "binary" && /^[-+*/]$/.test(sign) && !isUnchecked && !this.unit.program.isUntyped;
    return isTyped ? `${worksOnReals(instruction) || isRealOperand(instruction.to) ? "real" : "int"}${sign}` : sign;
  }

  /** One text for each line that the instruction takes. */
  texts(instruction: Instruction, nameOf = this.nameOf): string[] {
    const { op, sign, to, operands, targets, variable, routine } = instruction;
    const all = operands.map(operandText);
    const [a = "", b = "", c = ""] = all;
    const result = (text: string): string[] => [to ? `${to.name} := ${text}` : text];
    const cell = b === "0" ? `*${a}` : `${a}[${b}]`;
    switch (op) {
      case "copy":
        return result(a);
      case "unary":
        return result(`${sign === "uminus" ? "-" : sign} ${a}`);
      case "binary":
        return result(`${a} ${this.signOf(instruction)} ${b}`);
      case "address":
        return result(offsetText(`&${variable?.name ?? ""}`, operands[0]));
      case "frame":
        return result(`frame of ${routine?.name ?? ""}`);
      case "load":
        return result(cell);
      case "store":
        return [`${cell} := ${c}`];
      case "check":
        return [sign === "pointer" ? `check pointer ${a}` : `check ${b} <= ${a} <= ${c}`];
      case "label":
        return [];
      case "goto":
        return [`goto ${nameOf(targets[0])}`];
      case "if":
        return [`if ${a} ${sign} ${b} goto ${nameOf(targets[0])}`];
      case "select":
        return [
          ...all.slice(1).map((value, i) => `case ${a} = ${value} goto ${nameOf(targets[i + 1])}`),
          `case else goto ${nameOf(targets[0])}`,
        ];
      case "table":
        return [`goto [${targets.map(nameOf).join(", ")}][${a}]`];
      case "call": {
        const given = all.slice(routine ? 0 : 2);
        return [
          ...given.map((own) => `param ${own}`),
          ...result(`call ${routine?.name ?? `${a} under ${b}`}, ${given.length}`),
        ];
      }
      case "system":
        return result(all.length > 0 ? `${sign} ${all.join(", ")}` : sign);
      case "return":
        return [`return ${a}`.trim()];
    }
  }

  /** An instruction on its own, a label included. */
  text(instruction: Instruction): string {
    return instruction.op === "label" ? `${this.nameOf(instruction.targets[0])}:` : this.texts(instruction).join("; ");
  }

  lines(): Line[] {
    const margin =
      this.first === undefined
        ? this.#names.size > 0
          ? `${this.#names.size}`.length + 3
          : 0
        : `${this.#end}`.length + 2;
    return underHeadings(this.unit, (procedure) => {
      const lines: Line[] = [];
      let label = "";
      for (const instruction of procedure.code) {
        if (instruction.op === "label") label = this.text(instruction);
        for (const text of this.texts(instruction)) {
          lines.push({
            text:
              (this.first === undefined ? label : `${this.startOf(procedure) + lines.length}:`).padEnd(margin) + text,
            at: instruction.at,
          });
          label = "";
        }
      }
      return label && this.first === undefined ? [...lines, { text: label }] : lines;
    });
  }
}

/** The lines of each routine, under its name unless there is only one. */
export function underHeadings(
  { procedures }: Pick<Unit, "procedures">,
  linesFor: (procedure: Procedure) => readonly Line[],
): Line[] {
  return procedures.flatMap((procedure) =>
    procedures.length === 1
      ? linesFor(procedure)
      : [
          { text: `${procedure.routine.name}:`, at: procedure.routine.span.start },
          ...linesFor(procedure).map((line) => ({ ...line, text: `  ${line.text}` })),
        ],
  );
}
