/** Runs postfix or stack code, and keeps the stack after each step. What has no known value is carried as a formula. */
import { known } from "../../text/collections.js";
import { RELATIONS } from "../check/operators.js";
import { BOOLEAN, formatNumber, INTEGER, isScalar, REAL, type Type } from "../check/types.js";
import { binaryOperation, Fault, unaryOperation } from "../run/arithmetic.js";
import type { StackInstruction } from "./stack-code.js";

export interface Value {
  readonly text: string;
  readonly number?: number;
  readonly type?: Type;
  /** Whether it needs brackets as an operand. */
  readonly isCompound?: boolean;
  /** Of a variable that is about to be assigned to. */
  readonly variable?: string;
}

export interface Evaluation {
  readonly steps: readonly { readonly index: number; readonly stack: readonly string[]; readonly effect?: string }[];
  /** Why it did not get to the end. */
  readonly stopped?: string;
}

export const numberValue = (number: number, type: Type): Value => ({
  text: formatNumber(type, number),
  number,
  type,
  isCompound: number < 0,
});

/** Throws a {@link Fault} where the machines would. */
export function applied(sign: string, operands: readonly Value[], declared?: Type): Value {
  const [a, b] = operands;
  const isReal = declared === REAL || sign === "/" || operands.some(({ type }) => type === REAL);
  const type =
    declared ?? (isReal && !RELATIONS.includes(sign) ? REAL : /^[-+*]$/.test(sign) ? (a?.type ?? INTEGER) : BOOLEAN);
  if (
    a?.number !== undefined &&
    isScalar(type) &&
    operands.every(({ number }) => number !== undefined) &&
    !/^(?:\^|address|in)$/.test(sign)
  )
    return numberValue(
      b?.number === undefined
        ? unaryOperation(sign, isReal)(a.number)
        : binaryOperation(sign, isReal)(a.number, b.number),
      type,
    );
  const [left = "", right = ""] = operands.map(({ text, isCompound }) => (isCompound ? `(${text})` : text));
  const all = operands.map(({ text }) => text).join(", ");
  const infix =
    sign === "uminus"
      ? `-${left}`
      : b && sign !== "[]" && sign !== "set"
        ? [left, sign, right].join(/\w/.test(sign) ? " " : "")
        : undefined;
  const text =
    infix ??
    (sign === "[]"
      ? `${left}[${b?.text ?? ""}]`
      : sign === "set"
        ? `[${all}]`
        : /^[.^]/.test(sign)
          ? left + sign
          : `${sign}(${all})`);
  return {
    text: text.length > 60 ? `${text.slice(0, 28)}…${text.slice(-28)}` : text,
    type,
    isCompound: infix !== undefined,
  };
}

/** Only simple variables keep their values. A call, or an assignment to anything else, ends the evaluation of what follows. */
export function evaluateStackCode(
  code: readonly StackInstruction[],
  given: ReadonlyMap<string, number>,
  most: number,
): Evaluation {
  const [steps, stack, memory] = [[] as Evaluation["steps"][number][], [] as Value[], new Map<string, Value>()];
  const pop = (count: number): Value[] => stack.splice(stack.length - count);
  for (let index = 0; index < code.length; index++) {
    const [{ op, text, node }, at] = [known(code[index]), index];
    let effect: string | undefined;
    if (op === "label") continue;
    if (steps.length >= most)
      return { steps, stopped: "Only the first steps are shown. Raise --max-rows to see more." };
    if (op === "push") {
      const number = node?.kind === "variable" ? given.get(text.toLowerCase()) : node?.value;
      stack.push(
        (node?.kind === "variable" ? memory.get(text) : undefined) ??
          (number === undefined ? { text, type: node?.type } : numberValue(number, node?.type ?? INTEGER)),
      );
    } else if (op === "address") stack.push({ text, variable: text });
    else if (op === "apply") {
      try {
        stack.push(applied(text, pop(node?.children.length ?? 0), node?.type));
      } catch (error) {
        if (error instanceof Fault) return { steps, stopped: `It stops with an error: ${error.message}.` };
        throw error;
      }
    } else if (op === "call") {
      if (node?.type !== undefined || !/^write(?:_line)?$/.test(text))
        return { steps, stopped: `The call of ${text} cannot be evaluated here. Use --show run.` };
      effect = `writes ${pop(node?.children.length ?? 0)[0]?.text ?? "a line end"}`;
    } else if (op === "store" || op === "assign") {
      const [value, target] = [known(stack.pop()), op === "store" ? { text, variable: text } : known(stack.pop())];
      // A formula stands for the starting values of its variables, so it stays true after they change.
      if (target.variable) memory.set(target.variable, value);
      effect = `${target.text} = ${value.text}`;
      if (!target.variable && index < code.length - 1)
        return {
          steps: [...steps, { index, stack: [], effect }],
          stopped: "Arrays, records and pointers are not kept here. Use --show run.",
        };
    } else {
      const test = op === "jump" ? undefined : stack.pop();
      if (test && test.number === undefined)
        return { steps, stopped: `The jump depends on ${test.text}. Give values with --let.` };
      if (test?.number !== 1)
        [index, effect] = [code.findIndex((own) => own.op === "label" && own.text === text), `goes to ${text}`];
    }
    steps.push({ index: at, stack: stack.slice(-12).map((value) => value.text), effect });
  }
  return { steps };
}
