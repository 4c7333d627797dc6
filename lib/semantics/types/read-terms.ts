/** Reads type expressions, in the books' notation or Pascal's, and the expressions whose types are to be found. */
import { checkNesting } from "../../text/budget.js";
import { Cursor } from "../../text/cursor.js";
import { ReadError } from "../../text/diagnostic.js";
import type { Source, Span } from "../../text/source.js";
import { ARROW, product, type Term, term, TIMES } from "./term.js";

/** An operator is a call, and so is `if`. A tuple has the name `,`. */
export interface Phrase extends Span {
  readonly name: string;
  readonly items?: readonly Phrase[];
  /** Of a literal. */
  readonly type?: Term;
}

const BLANK = /(?:[ \t]|\/\/.*|\{[^}]*\}|\(\*[^)][^]*?\*\))*/y;
const TOKEN =
  /(?:-?\d+|'.')\s*\.\.\s*(?:-?\w+|'.')|\d+(?:\.\d+)?|'.'|'?[\p{L}_][\p{L}\p{N}_]*(?:\.\.\w+)?|->|<=|>=|<>|"[^"\s]+"|[^]/uy;
const GREEK = new Map(Object.entries({ alpha: "α", beta: "β", gamma: "γ", delta: "δ" }));
const LEVELS = [["or"], ["and"], ["=", "<>", "<", "<=", ">", ">="], ["+", "-"], ["*", "/", "div", "mod"]];
export const isName = (token: string): boolean => /^[\p{L}_][\p{L}\p{N}_]*$/u.test(token);

export class TermReader {
  readonly cursor: Cursor;
  #depth = 0;
  /** The end of the last token taken. */
  protected reached = 0;

  constructor(readonly source: Source) {
    this.cursor = new Cursor(source.text);
  }

  /** Inside brackets and after an operator, a line end is only a space. */
  peek(acrossLines = false): string {
    do this.cursor.take(BLANK);
    while (acrossLines && this.cursor.skip("\n"));
    return this.cursor.peek(TOKEN)?.[0] ?? "";
  }

  take(): string {
    const token = this.peek(true);
    this.reached = this.cursor.at += token.length;
    return token;
  }

  skip(...tokens: string[]): boolean {
    return tokens.includes(this.peek().toLowerCase()) && this.take() !== "";
  }

  fail(wanted: string, hint?: string): never {
    const [found, start] = [this.peek(), this.cursor.at];
    throw ReadError.of(
      `expected ${wanted}, but ${found.trim() === "" ? "the line ends" : `found ${found}`}`,
      hint,
      this.source.locate({ start, end: start + found.length }),
    );
  }

  expect(token: string): void {
    const before = this.cursor.at;
    if (this.peek(true).toLowerCase() === token) return void this.take();
    this.cursor.at = before;
    this.fail(token);
  }

  list<T>(read: () => T, separator = ","): T[] {
    const items = [read()];
    while (this.skip(separator)) items.push(read());
    return items;
  }

  name(): string {
    return isName(this.peek(true)) ? this.take() : this.fail("a name");
  }

  /** × binds more tightly than →, and groups to the left. → groups to the right. */
  type(): Term {
    return this.#nested(() => {
      const parts = [this.#simpleType()];
      while (this.skip(TIMES, "*", "x")) this.#deeper(parts.push(this.#simpleType()));
      return this.skip(ARROW, "->") ? term(ARROW, product(parts), this.type()) : product(parts);
    });
  }

  /** `a, b: T`, as in a record or a list of parameters. */
  fields(): (readonly [name: string, type: Term])[] {
    const names = this.list(() => this.name());
    this.expect(":");
    const type = this.type();
    return names.map((name) => [name, type]);
  }

  phrase(level = 0): Phrase {
    if (level === LEVELS.length) return this.#nested(() => this.#primary());
    let left = this.phrase(level + 1);
    for (let length = 1; LEVELS[level]?.includes(this.peek()); this.#deeper(length++))
      left = { name: this.take(), items: [left, this.phrase(level + 1)], start: left.start, end: this.reached };
    return left;
  }

  #deeper(by: number): void {
    checkNesting(2 * (this.#depth + by), () => this.source.locate(this.cursor.since(this.cursor.at)));
  }

  #nested<T>(read: () => T): T {
    this.#deeper(1);
    this.#depth++;
    try {
      return read();
    } finally {
      this.#depth--;
    }
  }

  #closed<T>(items: T, closer = ")"): T {
    return (this.expect(closer), items);
  }

  #simpleType(): Term {
    const token = this.peek(true);
    const word = token.toLowerCase();
    if (this.skip("^", "↑"))
      return term(
        "pointer",
        this.#nested(() => this.#simpleType()),
      );
    if (this.skip("packed")) return this.type();
    if (this.skip("(")) return this.#closed(product(this.list(() => this.type())));
    if (token.includes("..")) return term(this.take().replace(/\s*\.\.\s*/, ".."));
    if (/^(?:[α-ω]|'\p{L}(?!')|(?:alpha|beta|gamma|delta)\d*$)/u.test(token))
      return {
        name: this.take()
          .normalize("NFKC")
          .replace(/^[a-z]+/, (own) => GREEK.get(own) ?? own),
        parts: [],
        isVariable: true,
      };
    if (!isName(token)) this.fail("a type", "Write it as in integer, pointer(char), array(1..10, real) or α × β → α.");
    this.take();
    if (word === "array" && this.skip("[")) {
      const indices = this.#closed(
        this.list(() => this.type()),
        "]",
      );
      this.expect("of");
      this.#deeper(indices.length);
      return indices.reduceRight((element, index) => term("array", index, element), this.type());
    }
    if (word === "set" && this.skip("of")) return term("set", this.type());
    if (word === "record" && this.cursor.peek(/\s*\(\s*\(/y) === undefined) {
      const [closer, fields] = [this.skip("(") ? ")" : "end", [] as Term[]];
      for (; this.peek(true).toLowerCase() !== closer; this.skip(";", ","))
        for (const [name, type] of this.fields()) fields.push(term(`${name}:`, type));
      return this.#closed({ name: "record", parts: fields }, closer);
    }
    return this.skip("(")
      ? { name: token, parts: this.#closed(this.list(() => this.type())) }
      : term(word === "int" ? "integer" : token);
  }

  #primary(): Phrase {
    const [token, start] = [this.peek(true), this.cursor.at];
    const made = (name: string, items?: Phrase[], type?: Term): Phrase => ({
      name,
      items,
      type,
      start,
      end: this.reached,
    });
    const after = (word: string): Phrase => (this.expect(word), this.phrase());
    if (/^\d|^'.'$/.test(token))
      return made(
        this.take(),
        undefined,
        term(token.startsWith("'") ? "char" : token.includes(".") ? "real" : "integer"),
      );
    if (this.skip("if")) return made("if", [this.phrase(), after("then"), after("else")]);
    if (this.skip("not", "-")) return made(token === "-" ? "uminus" : token, [this.phrase(LEVELS.length)]);
    const name = token === "(" ? "," : isName(token) ? this.take() : this.fail("an expression");
    if (!this.skip("(")) return made(name);
    const items = this.#closed(this.peek(true) === ")" ? [] : this.list(() => this.phrase()));
    this.#deeper(items.length);
    return name === "," && items[0] && items.length === 1
      ? { ...items[0], start, end: this.reached }
      : made(name, items);
  }
}
