/** The types of Pascal's operators and standard functions, the coercions that they need, and constant expressions. */
import type { Span } from "../../text/source.js";
import { binaryOperation, Fault, unaryOperation } from "../run/arithmetic.js";
import { constant, type Environment } from "./environment.js";
import type { Expression } from "./program.js";
import {
  areCompatible,
  BOOLEAN,
  CHAR,
  ERROR,
  formatOrdinal,
  formatType,
  hostOf,
  INTEGER,
  isInteger,
  isNumber,
  REAL,
  stringLength,
  type Type,
} from "./types.js";

export const RELATIONS: readonly string[] = ["=", "<>", "<", "<=", ">", ">="];

function toReal(operand: Expression): Expression {
  return isInteger(operand.type)
    ? { kind: "unary", sign: "inttoreal", operand, type: REAL, start: operand.start, end: operand.end }
    : operand;
}

/** The value of an ordinal or real expression, if it is made of constants. */
export function valueOf(node: Expression): number | undefined {
  const parts = node.kind === "unary" ? [node.operand] : node.kind === "binary" ? [node.left, node.right] : [];
  const values = parts.map(valueOf);
  const [a = 0, b = 0] = values;
  if (node.kind === "constant") return node.value;
  if (values.includes(undefined)) return undefined;
  try {
    return node.kind === "unary"
      ? unaryOperation(node.sign, node.operand.type === REAL)(a)
      : node.kind === "binary"
        ? binaryOperation(node.sign, node.left.type === REAL)(a, b)
        : undefined;
  } catch (error) {
    if (error instanceof Fault) return undefined;
    throw error;
  }
}

/** The expression, made fit to be stored in a variable of the type. */
export function assignable(environment: Environment, value: Expression, type: Type, place: string): Expression {
  if (type === REAL && isInteger(value.type)) return toReal(value);
  if (areCompatible(value.type, type) && value.type.kind !== "text") {
    const known = value.type === ERROR ? undefined : valueOf(value);
    if (type.kind === "ordinal" && known !== undefined && (known < type.low || known > type.high))
      environment.fail(
        value,
        `${formatOrdinal(type, known)} is outside the range ${formatOrdinal(type, type.low)}..${formatOrdinal(type, type.high)}`,
      );
    return value;
  }
  if (type === BOOLEAN && environment.retype(value, BOOLEAN)) return value;
  const [wanted, found, length] = [formatType(type), formatType(value.type), stringLength(type)];
  const hint =
    isInteger(type) && value.type === REAL
      ? "Use trunc or round. To divide integers, use div."
      : length !== undefined && (value.kind === "string" || value.type === CHAR)
        ? `The string must have exactly ${length} characters. Pad it with spaces.`
        : formatType(type, true) === formatType(value.type, true)
          ? "Types that only look alike are different. Declare one named type, and use it for both."
          : undefined;
  return environment.fail(
    value,
    `${place} must be ${wanted}, but this is ${wanted === found ? "another " : ""}${found}`,
    hint,
  );
}

function resultOf(sign: string, a: Type, b: Type): Type | undefined {
  if (sign === "in")
    return a.kind === "ordinal" && b.kind === "set" && areCompatible(a, b.element ?? a) ? BOOLEAN : undefined;
  if (sign === "and" || sign === "or") return hostOf(a) === BOOLEAN && hostOf(b) === BOOLEAN ? BOOLEAN : undefined;
  if (sign === "div" || sign === "mod") return isInteger(a) && isInteger(b) ? INTEGER : undefined;
  const isRelation = RELATIONS.includes(sign);
  if (isNumber(a) && isNumber(b))
    return isRelation ? BOOLEAN : sign === "/" || a === REAL || b === REAL ? REAL : INTEGER;
  if (!areCompatible(a, b)) return undefined;
  if (a.kind === "set" && b.kind === "set")
    return /^[-+*]$/.test(sign)
      ? { kind: "set", element: (a.element ?? b.element)?.host ?? a.element ?? b.element }
      : isRelation && sign !== "<" && sign !== ">"
        ? BOOLEAN
        : undefined;
  return isRelation &&
    (a.kind === "ordinal" || stringLength(a) !== undefined || (a.kind === "pointer" && (sign === "=" || sign === "<>")))
    ? BOOLEAN
    : undefined;
}

export function binary(
  environment: Environment,
  sign: string,
  left: Expression,
  right: Expression,
  span: Span,
): Expression {
  const [a, b] = [left.type, right.type];
  const type = resultOf(sign, a, b);
  const isLogical = sign === "and" || sign === "or";
  if (a === ERROR || b === ERROR) return constant(0, ERROR, span);
  if (type === undefined) {
    if (isLogical && [left, right].filter((side) => environment.retype(side, BOOLEAN)).length > 0)
      return constant(0, ERROR, span);
    const hint = isLogical
      ? `${sign} binds tighter than a comparison, so write (a < b) ${sign} (c < d).`
      : (sign === "div" || sign === "mod") && isNumber(a) && isNumber(b)
        ? "It needs integers. Use / for reals, or trunc."
        : undefined;
    return environment.fail(span, `${sign} cannot be applied to ${formatType(a)} and ${formatType(b)}`, hint);
  }
  const isReal = type === REAL || a === REAL || b === REAL;
  if (/^(?:\/|div|mod)$/.test(sign) && valueOf(right) === 0) return environment.fail(right, "this divides by zero");
  return {
    kind: "binary",
    sign,
    left: isReal ? toReal(left) : left,
    right: isReal ? toReal(right) : right,
    type,
    start: span.start,
    end: span.end,
  };
}

const ON_NUMBERS = ["a number", (type: Type) => (isNumber(type) ? hostOf(type) : undefined)] as const;
const TO_REAL = ["a number", (type: Type) => (isNumber(type) ? REAL : undefined)] as const;
const TO_INTEGER = ["a number", (type: Type) => (isNumber(type) ? INTEGER : undefined)] as const;
const STEP = ["an ordinal value", (type: Type) => (type.kind === "ordinal" ? hostOf(type) : undefined)] as const;

/** What each needs, and the type of its result. */
export const UNARY = new Map<string, readonly [string, (type: Type) => Type | undefined]>(
  Object.entries({
    "+": ON_NUMBERS,
    "-": ON_NUMBERS,
    abs: ON_NUMBERS,
    sqr: ON_NUMBERS,
    sqrt: TO_REAL,
    sin: TO_REAL,
    cos: TO_REAL,
    exp: TO_REAL,
    ln: TO_REAL,
    arctan: TO_REAL,
    trunc: TO_INTEGER,
    round: TO_INTEGER,
    succ: STEP,
    pred: STEP,
    not: ["a boolean", (type: Type) => (hostOf(type) === BOOLEAN ? BOOLEAN : undefined)],
    ord: ["an ordinal value", (type: Type) => (type.kind === "ordinal" ? INTEGER : undefined)],
    chr: ["an integer", (type: Type) => (isInteger(type) ? CHAR : undefined)],
    odd: ["an integer", (type: Type) => (isInteger(type) ? BOOLEAN : undefined)],
  } as const),
);

export function unary(environment: Environment, sign: string, operand: Expression, { start, end }: Span): Expression {
  const rule = UNARY.get(sign);
  const type = rule?.[1](operand.type);
  if (operand.type === ERROR || (type === undefined && sign === "not" && environment.retype(operand, BOOLEAN)))
    return constant(0, ERROR, operand);
  if (type === undefined)
    return environment.fail(
      operand,
      `${sign} needs ${rule?.[0] ?? ""}, but this is ${formatType(operand.type)}`,
      sign === "not" ? "not binds tighter than a comparison, so write not (a < b)." : undefined,
    );
  if (sign === "-" && operand.kind === "constant") return constant(0 - operand.value, type, { start, end });
  return {
    kind: "unary",
    sign: sign === "-" ? "uminus" : sign,
    operand: rule === TO_REAL || rule === TO_INTEGER ? toReal(operand) : operand,
    type,
    start,
    end,
  };
}
