/** What the operators of the action language do to values. */
import { checkSize, spend } from "../../text/budget.js";
import { ActionError, type Dialect } from "./syntax.js";
import { Fields, integerOf, List, numberOf, Pointer, showValue, Term, type Value } from "./values.js";

const isNumeric = (value: Value): value is bigint | number | boolean | null =>
  value === null || /^(?:bigint|number|boolean)$/.test(typeof value);
const textOf = (value: Value): string | undefined =>
  typeof value === "string" ? value : value instanceof Term && value.parts.length === 0 ? value.name : undefined;

/** By structure. A symbolic constant equals the string of its name, so that a token's text can be compared with it. */
export function areEqual(first: Value, second: Value, dialect: Dialect = "book"): boolean {
  const pending: (readonly [Value, Value | undefined])[] = [[first, second]];
  for (const [a, b] of pending) {
    spend();
    if (a === b) continue;
    if (b === undefined || (dialect === "book" && (a === null || b === null))) return false;
    if (isNumeric(a) && isNumeric(b)) {
      if (numberOf(a) != numberOf(b)) return false;
    } else if (a instanceof Pointer && b instanceof Pointer) {
      if (a.cells !== b.cells || a.offset !== b.offset) return false;
    } else if (a instanceof Fields && b instanceof Fields && a.fields.size === b.fields.size) {
      for (const [name, field] of a.fields) pending.push([field, b.fields.get(name)]);
    } else if (a instanceof List && b instanceof List && a.length === b.length) {
      const others = b.items();
      for (const [i, item] of a.items().entries()) pending.push([item, others[i]]);
    } else if (a instanceof Term && b instanceof Term && a.name === b.name && a.parts.length === b.parts.length) {
      for (const [i, part] of a.parts.entries()) pending.push([part, b.parts[i]]);
    } else if (textOf(a) === undefined || textOf(a) !== textOf(b)) return false;
  }
  return true;
}

/** Lists are joined as lists, and anything else as text. The empty string joins with a list as the empty list does. */
export function concatenate(a: Value, b: Value): Value {
  if (a instanceof List || b instanceof List) {
    const listOf = (value: Value): List =>
      value instanceof List ? value : List.of(value === "" || value === null ? [] : [value]);
    const list = listOf(a).concat(listOf(b));
    checkSize(list.length, "a list");
    return list;
  }
  const text = showValue(a) + showValue(b);
  checkSize(text.length, "a string");
  return text;
}

const MOST_BITS = 1_000_000;

function onIntegers(sign: string, a: bigint, b: bigint, dialect: Dialect): Value | undefined {
  if (b === 0n && ["/", "div", "%"].includes(sign)) throw new ActionError("division by zero");
  const bits = (n: bigint): number =>
    BigInt.asIntN(64, n) === n ? Math.log2(Math.abs(Number(n)) + 1) : 4 * n.toString(16).length;
  const size = sign === "*" ? bits(a) + bits(b) : sign === "**" && (a > 1n || a < -1n) ? bits(a) * Number(b) : 0;
  if (size > MOST_BITS)
    throw new ActionError(`this integer would have more than ${MOST_BITS.toLocaleString("en")} bits`);
  spend(Math.max(0, size / 8));
  switch (sign) {
    case "+":
      return a + b;
    case "-":
      return a - b;
    case "*":
      return a * b;
    case "/":
      return dialect === "c" || a % b === 0n ? a / b : undefined;
    case "div":
      return a / b;
    case "%":
      return a % b;
    case "**":
      return b >= 0n ? a ** b : undefined;
    case "&":
      return a & b;
    case "|":
      return a | b;
    case "^":
      return a ^ b;
    case "<<":
      return a << (b & 63n);
    case ">>":
      return a >> (b & 63n);
    default:
      return undefined;
  }
}

function onReals(sign: string, a: number, b: number, dialect: Dialect): Value {
  if (sign === "/" && b === 0 && dialect === "book") throw new ActionError("division by zero");
  switch (sign) {
    case "+":
      return a + b;
    case "-":
      return a - b;
    case "*":
      return a * b;
    case "/":
      return a / b;
    case "**":
      return a ** b;
    default:
      throw new ActionError(`${sign === "%" && dialect === "book" ? "mod" : sign} needs integers`);
  }
}

function compare(sign: string, a: Value, b: Value): boolean {
  const [x, y] =
    typeof a === "string" && typeof b === "string"
      ? [a, b]
      : a instanceof Pointer && b instanceof Pointer
        ? [a.offset, b.offset]
        : [numberOf(a), numberOf(b)];
  return sign === "<" ? x < y : sign === "<=" ? x <= y : sign === ">" ? x > y : x >= y;
}

export function itemsOf(value: Value): readonly Value[] {
  if (value instanceof List) return value.items();
  if (typeof value === "string") return [...value];
  if (!(value instanceof Term) || value.name !== "..") throw new ActionError(`${showValue(value, 40)} is not a list`);
  const [low = 0n, high = 0n] = value.parts.map(integerOf);
  checkSize(Number(high - low), "a list");
  return Array.from({ length: Number(high - low) + 1 }, (_, i) => low + BigInt(i));
}

export function applyOperator(sign: string, a: Value, b: Value, dialect: Dialect): Value {
  if (sign === ",") return b;
  if (sign === "==" || sign === "!=") return areEqual(a, b, dialect) === (sign === "==");
  if (/^[<>]=?$/.test(sign)) return compare(sign, a, b);
  if (sign === "in") return itemsOf(b).some((item) => areEqual(item, a));
  if (sign === "->" || sign === ".." || (sign === "×" && !(isNumeric(a) && isNumeric(b))))
    return new Term(sign, [a, b]);
  if (sign === "∪")
    return List.of([...itemsOf(a), ...itemsOf(b).filter((item) => !itemsOf(a).some((other) => areEqual(item, other)))]);
  if (dialect === "c" && (a instanceof Pointer || typeof a === "string") && (sign === "+" || sign === "-")) {
    const pointer = typeof a === "string" ? Pointer.to(a) : a;
    return b instanceof Pointer
      ? BigInt(pointer.offset - b.offset)
      : pointer.moved(Number(integerOf(b)) * (sign === "+" ? 1 : -1));
  }
  if (sign === "||" || (sign === "+" && [a, b].some((value) => typeof value === "string" || value instanceof List)))
    return concatenate(a, b);
  const [x, y, operator] = [numberOf(a), numberOf(b), sign === "×" ? "*" : sign];
  const exact = typeof x === "bigint" && typeof y === "bigint" ? onIntegers(operator, x, y, dialect) : undefined;
  return typeof exact === "bigint" && dialect === "c"
    ? BigInt.asIntN(64, exact)
    : (exact ?? onReals(operator, Number(x), Number(y), dialect));
}
