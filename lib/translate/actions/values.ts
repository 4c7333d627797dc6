/** The values of the action language. They can be as deep as an input is long, so nothing here recurses. */
import { spend } from "../../text/budget.js";
import { ActionError, type CType } from "./syntax.js";

/** Integers are `bigint` and reals are `number`. `null` is nil. */
export type Value = bigint | number | string | boolean | null | List | Fields | Term | Pointer;

/** Joining two lists takes constant time, since each node of a tree may join what its children have. */
export class List {
  private constructor(
    readonly length: number,
    private readonly own: readonly Value[],
    private readonly halves: readonly List[] = [],
  ) {}

  static of(items: readonly Value[]): List {
    return new List(items.length, items);
  }

  concat(other: List): List {
    return this.length === 0
      ? other
      : other.length === 0
        ? this
        : new List(this.length + other.length, [], [other, this]);
  }

  items(most = Infinity): readonly Value[] {
    if (this.halves.length === 0) return this.own;
    const items: Value[] = [];
    const pending: List[] = [this];
    for (let next = pending.pop(); next !== undefined && items.length < most; next = pending.pop()) {
      spend(next.own.length + 1);
      pending.push(...next.halves);
      for (const item of next.own) items.push(item);
    }
    return items;
  }
}

/** A record. Assigning to a field makes a new one. */
export class Fields {
  constructor(readonly fields: ReadonlyMap<string, Value> = new Map()) {}
}

/** A constructed term such as `array(10, real)`, or with no parts a symbolic constant such as `real`. */
export class Term {
  constructor(
    readonly name: string,
    readonly parts: readonly Value[] = [],
  ) {}
}

/** A place in a C array. Cells that were never set hold zero. */
export class Pointer {
  /** The name of what it points to, if that is known. */
  target: string | undefined;

  constructor(
    readonly cells: Value[],
    readonly offset = 0,
    readonly type: CType = "other",
    readonly size = Infinity,
  ) {}

  static to(text: string): Pointer {
    spend(text.length);
    const cells: Value[] = [];
    for (const character of text) cells.push(BigInt(character.codePointAt(0) ?? 0));
    cells.push(0n);
    return new Pointer(cells, 0, "char");
  }

  moved(by: number): Pointer {
    return new Pointer(this.cells, this.offset + by, this.type, this.size);
  }

  get(): Value {
    return this.cells[this.#index()] ?? coerce(0n, this.type);
  }

  set(value: Value): void {
    this.cells[this.#index()] = coerce(value, this.type);
  }

  /** The C string that starts here. */
  get text(): string {
    let text = "";
    for (let at = this.offset, code = this.cells[at]; typeof code === "bigint" && code !== 0n; code = this.cells[++at])
      text += characterOf(code);
    spend(text.length);
    return text;
  }

  #index(): number {
    if (this.offset < 0 || this.offset >= this.size) throw new ActionError(`index ${this.offset} is outside the array`);
    return this.offset;
  }
}

export function characterOf(code: bigint): string {
  return code >= 0n && code <= 0x10ffffn ? String.fromCodePoint(Number(code)) : "\ufffd";
}

export function numberOf(value: Value): bigint | number {
  if (typeof value === "bigint" || typeof value === "number") return value;
  if (typeof value === "boolean" || value === null) return BigInt(value ?? 0);
  throw new ActionError(`${showValue(value, 40)} is not a number`);
}

export function integerOf(value: Value): bigint {
  const number = numberOf(value);
  if (typeof number === "number" && !Number.isFinite(number)) throw new ActionError(`${number} is not an integer`);
  return typeof number === "bigint" ? number : BigInt(Math.trunc(number));
}

/** A `char` holds any code point, since text is read by characters and not by bytes. */
export function coerce(value: Value, type: CType): Value {
  if (type === "other" || (typeof value !== "bigint" && typeof value !== "number" && typeof value !== "boolean"))
    return value;
  if (type === "double" || type === "float") return type === "float" ? Math.fround(Number(value)) : Number(value);
  return type === "unsigned"
    ? BigInt.asUintN(32, integerOf(value))
    : BigInt.asIntN(type === "long" ? 64 : 32, integerOf(value));
}

export function isTrue(value: Value): boolean {
  return value instanceof List ? value.length > 0 : Boolean(value);
}

const INFIX = new Map(Object.entries({ "->": " → ", "×": " × ", "..": ".." }));

/** As `print` writes it. Strings inside other values are not quoted either, as in the books. */
export function showValue(value: Value, most = Infinity): string {
  let text = "";
  const between = (parts: readonly Value[], separator: string): Value[] =>
    parts.flatMap((part, i) => (i === 0 ? [part] : [separator, part]));
  const bracketed = (part: Value): Value =>
    part instanceof Term && INFIX.has(part.name) ? new Term("", [part]) : part;
  const pending = [value];
  for (let next = pending.pop(); next !== undefined && text.length <= most; next = pending.pop()) {
    let parts: readonly Value[] = [];
    spend();
    if (next instanceof List) parts = ["[", ...between(next.items(most), ", "), "]"];
    else if (next instanceof Fields)
      parts = ["{", ...[...next.fields].flatMap(([name, field], i) => [`${i === 0 ? "" : ", "}${name}: `, field]), "}"];
    else if (next instanceof Pointer)
      parts = [next.type === "char" ? next.text : next.target === undefined ? "(pointer)" : `&${next.target}`];
    else if (next instanceof Term && INFIX.has(next.name))
      parts = between(next.parts.map(bracketed), INFIX.get(next.name) ?? "");
    else if (next instanceof Term)
      parts = next.parts.length === 0 ? [next.name] : [next.name, "(", ...between(next.parts, ", "), ")"];
    else text += String(typeof next === "number" ? Number(next.toPrecision(15)) : (next ?? "nil"));
    for (const part of parts.toReversed()) pending.push(part);
  }
  return text.length > most ? `${text.slice(0, most)}…` : text;
}

/** For JSON. A term is its text, and so is whatever is nested too deeply or too large for a JSON number. */
export function plainValue(value: Value, depth = 0): unknown {
  if (typeof value === "bigint") return Number.isSafeInteger(Number(value)) ? Number(value) : `${value}`;
  if (typeof value !== "object" || value === null) return value;
  if (value instanceof List && depth < 50) return value.items().map((item) => plainValue(item, depth + 1));
  if (value instanceof Fields && depth < 50)
    return Object.fromEntries(Array.from(value.fields, ([name, field]) => [name, plainValue(field, depth + 1)]));
  return showValue(value);
}
