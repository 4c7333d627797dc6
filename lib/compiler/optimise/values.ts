/** The passes that find out what a value is: folding, identities, constants, common subexpressions and copies. */
import { known } from "../../text/collections.js";
import { type Instruction, isRealOperand, number, type Operand, storageOfPlace, worksOnReals } from "../code/tac.js";
import { operandText } from "../forms/listing.js";
import { binaryOperation, Fault, unaryOperation } from "../run/arithmetic.js";
import { type Facts, isPure, rewriteWithFacts } from "./facts.js";
import { liveness, walkBackwards } from "./liveness.js";
import { asCopy, type Pass, type PassContext } from "./pass.js";

/** An operation that would fail is left for the run, which may never get there. */
function folded(instruction: Instruction, { change }: PassContext): Instruction | undefined {
  const { op, sign, operands, targets, isUnchecked, to } = instruction;
  const values = operands.flatMap((operand) => (operand.kind === "constant" ? operand.value : []));
  const [a = 0, b = 0, c = 0] = values;
  const jump = (at: number, reason: string): Instruction =>
    change(
      instruction,
      { ...instruction, op: "goto", sign: "", operands: [], targets: [known(targets[at] ?? targets[0])] },
      reason,
    );
  if (values.length < operands.length) return instruction;
  if (op === "check" && sign !== "pointer" && b <= a && a <= c)
    return change(instruction, undefined, "the value is in range");
  if (op === "if")
    return binaryOperation(sign, false)(a, b) === 1
      ? jump(0, "the condition always holds")
      : change(instruction, undefined, "the condition never holds");
  if (op === "select" || op === "table") return jump(op === "table" ? a : values.indexOf(a, 1), "the choice is known");
  if (op !== "unary" && op !== "binary") return instruction;
  try {
    const value =
      op === "unary"
        ? unaryOperation(sign, worksOnReals(instruction))(a)
        : binaryOperation(sign, worksOnReals(instruction), isUnchecked)(a, b);
    return change(
      instruction,
      asCopy(instruction, number(value, isRealOperand(to))),
      op === "unary" ? "the operand is a constant" : "the operands are constants",
    );
  } catch (error) {
    if (error instanceof Fault) return instruction;
    throw error;
  }
}

export const fold: Pass = ({ code }, context) => code.flatMap((instruction) => folded(instruction, context) ?? []);

/** For reals, x + 0 is not x when x is −0, and x × 0 is not 0 when x is negative. */
export const algebra: Pass = ({ code }, { change }) =>
  code.map((instruction) => {
    const {
      op,
      sign,
      operands: [a, b],
    } = instruction;
    if (op !== "binary" || !a || !b) return instruction;
    const isWhole = !worksOnReals(instruction);
    const [x, fixed] = a.kind === "constant" && /^(?:\+|\*|and|or)$/.test(sign) ? [b, a] : [a, b];
    const law = `${sign} ${fixed.kind === "constant" && !Object.is(fixed.value, -0) ? fixed.value : a === b ? "x" : "y"}`;
    const becomes = (value: Operand, name: string): Instruction =>
      change(instruction, asCopy(instruction, value), `x ${law} = ${name}`);
    if (["- 0", "* 1", "/ 1", "div 1", "and 1", "or 0"].includes(law) || (isWhole && law === "+ 0"))
      return becomes(x, "x");
    if (isWhole && ["* 0", "- x", "mod 1", "and 0"].includes(law)) return becomes(number(0), "0");
    if (law === "or 1") return becomes(number(1), "1");
    return law === "* 2" && x.kind !== "constant"
      ? change(instruction, { ...instruction, sign: "+", operands: [x, x] }, "x * 2 = x + x, which is cheaper")
      : instruction;
  });

function substituted(
  instruction: Instruction,
  facts: Facts,
  { change }: PassContext,
  accepts: (place: Operand, source: Operand) => boolean,
): Instruction {
  const reasons = new Set<string>();
  const operands = instruction.operands.map((operand) => {
    const source = operand.kind === "constant" ? undefined : facts.sourceOf(operand);
    return source && accepts(operand, source)
      ? (reasons.add(`${operandText(operand)} is ${operandText(source)}`), source)
      : operand;
  });
  return reasons.size === 0
    ? instruction
    : change(instruction, { ...instruction, operands }, `${[...reasons].join(" and ")} here`);
}

export const constants: Pass = ({ code }, context) =>
  rewriteWithFacts(code, context.exposure, (instruction, facts) => {
    const replaced = substituted(instruction, facts, context, (_, source) => source.kind === "constant");
    return context.folds && replaced !== instruction ? folded(replaced, context) : replaced;
  });

export const subexpressions: Pass = ({ code }, { exposure, change }) =>
  rewriteWithFacts(code, exposure, (instruction, facts) => {
    const earlier =
      instruction.op !== "copy" && (isPure(instruction) || instruction.op === "check")
        ? facts.same(instruction)
        : undefined;
    if (!earlier) return instruction;
    if (!earlier.to) return change(instruction, undefined, "this has been checked already");
    return change(
      instruction,
      earlier.to === instruction.to ? undefined : asCopy(instruction, earlier.to),
      `${earlier.to.name} holds this value already`,
    );
  });

/** A variable is not replaced by a temporary, which would only keep the temporary alive for longer. */
export const copies: Pass = ({ code }, context) =>
  rewriteWithFacts(code, context.exposure, (instruction, facts) =>
    substituted(
      instruction,
      facts,
      context,
      (place, source) => source.kind === "variable" || (source.kind === "temporary" && place.kind === "temporary"),
    ),
  );

/** `t := a + b; x := t` becomes `x := a + b`, if that was the last use of `t`. */
export const coalesce: Pass = (procedure, { unit, change }) => {
  const isTracked = ({ kind }: Operand): boolean => kind === "temporary";
  return liveness(unit, procedure, isTracked).flatMap((block) => {
    const [lastUses, code] = [new Set<Instruction>(), [] as Instruction[]];
    walkBackwards(
      block,
      isTracked,
      (own, live) =>
        void (
          own.op === "copy" &&
          own.operands[0]?.kind === "temporary" &&
          !live.has(own.operands[0]) &&
          lastUses.add(own)
        ),
    );
    for (const instruction of block.code) {
      const [before, { to }] = [code.at(-1), instruction];
      if (
        !before?.to ||
        !to ||
        !lastUses.has(instruction) ||
        before.to !== instruction.operands[0] ||
        before.op === "call" ||
        (storageOfPlace(to) === "real") !== isRealOperand(before.to)
      )
        code.push(instruction);
      else {
        code[code.length - 1] = change(before, { ...before, to }, `the result can go straight to ${to.name}`);
        change(instruction, undefined, `${before.to.name} is no longer needed`);
      }
    }
    return code;
  });
};
