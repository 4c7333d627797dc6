/** What a pass of the optimiser is given, and how it tells what it did. */
import type { Instruction, Procedure, Unit } from "../code/tac.js";
import type { Exposure } from "./flow.js";

export interface PassContext {
  readonly unit: Unit;
  readonly exposure: Exposure;
  /** Whether constants may be folded as soon as they are propagated. */
  readonly folds: boolean;
  /** Notes a change, and gives the new instruction back. With none, the old one is removed. */
  readonly change: <I extends Instruction | undefined>(before: Instruction, after: I, reason: string) => I;
}

export type Pass = (procedure: Procedure, context: PassContext) => readonly Instruction[];

export function asCopy({ to, at }: Instruction, source: Instruction["operands"][number]): Instruction {
  return { op: "copy", sign: "", to, operands: [source], targets: [], at };
}
