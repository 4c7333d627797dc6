/** Reads a regular expression in lex's notation, by recursive descent. */
import { checkNesting } from "../text/budget.js";
import type { Cursor } from "../text/cursor.js";
import type { Report } from "../text/diagnostic.js";
import type { Span } from "../text/source.js";
import { closest, didYouMean } from "../text/spelling.js";
import { CharSet } from "./charset.js";
import { depthOf, EPSILON_EXPRESSION, type Expression, NOTHING, sequenceOf, unionOf } from "./expression.js";
import { readCharacter, readClass, readString } from "./read-characters.js";

export interface Dialect {
  /** In a lex file, a space, `/` or a final `$` ends the expression, and ε is a letter. Elsewhere spaces are passed over. */
  readonly lex?: boolean;
  /** As in the books. */
  readonly plusIsUnion?: boolean;
  readonly ignoreCase?: boolean;
  /** Every name that is defined, and what a use of one stands for; nothing, if it cannot be used here. */
  readonly names?: readonly string[];
  readonly resolve?: (name: string) => Expression | undefined;
}

const ANY_BUT_NEWLINE = CharSet.single(10).complement();
const BARE_NAME = /(?<![\p{L}\p{N}_])[\p{L}_][\p{L}\p{N}_]*|<[^<>\n]+>/uy;
const SHORTHANDS = new Map(Object.entries({ d: "[0-9]", w: "[A-Za-z0-9_]", s: "[ \\t\\n]" }));

/** Reads to the end of the line, or of lex's pattern. */
export function readExpression(cursor: Cursor, report: Report, dialect: Dialect = {}): Expression {
  return new ExpressionReader(cursor, report, dialect).union(0);
}

export function tidyName(name: string): string {
  return name.replace(/^[<{]|[>}]$/g, "");
}

class ExpressionReader {
  /** Flex's options `i` and `s`, as in `(?i:…)`. */
  private flags: string;

  constructor(
    private readonly cursor: Cursor,
    private readonly report: Report,
    private readonly dialect: Dialect,
  ) {
    this.flags = dialect.ignoreCase === true ? "i" : "";
  }

  union(depth: number): Expression {
    const items = [this.sequence(depth)];
    while (this.cursor.take(this.bar) !== undefined) items.push(this.sequence(depth));
    return unionOf(items);
  }

  private get bar(): RegExp {
    return this.dialect.plusIsUnion === true ? /[|+]/y : /\|/y;
  }

  private skipSpaces(): void {
    if (this.dialect.lex !== true) this.cursor.take(/[^\S\n]*/y);
  }

  private sequence(depth: number): Expression {
    const { cursor } = this;
    const items: Expression[] = [];
    const end = this.dialect.lex !== true ? /\n|$/y : depth > 0 ? /\s|$/y : /\s|$|\/|\$(?!\S)/y;
    for (
      this.skipSpaces();
      !(cursor.peek(end) ?? cursor.peek(this.bar)) && !(cursor.next === ")" && depth > 0);
      this.skipSpaces()
    ) {
      items.push(this.repeats(this.name(depth) ?? this.atom(depth), depth));
    }
    return sequenceOf(items);
  }

  private repeats(atom: Expression, depth: number): Expression {
    const { cursor } = this;
    for (let item = atom; ;) {
      this.skipSpaces();
      const start = cursor.at;
      const isSign = cursor.peek(this.bar) === undefined && (this.dialect.lex !== true || cursor.next < "~");
      const match = isSign ? cursor.take(/[*+⁺?]|\{ *(\d+) *(?:(,) *(\d*) *)?\}/y) : undefined;
      if (match === undefined) return item;
      checkNesting(++depth, () => this.report.source.locate(cursor.since(start)));
      const [sign, from, comma, to] = match;
      const min = Number(from ?? ("+⁺".includes(sign) ? 1 : 0));
      const max = sign === "?" ? 1 : from !== undefined && comma === undefined ? min : to ? Number(to) : Infinity;
      if (max < min) this.report.error(cursor.since(start), "these bounds run backwards", "Put the lower one first.");
      item = { kind: "repeat", item, min, max };
    }
  }

  private name(depth: number): Expression | undefined {
    const { cursor, report } = this;
    const { names = [], resolve, lex } = this.dialect;
    const braced = cursor.peek(/\{[\p{L}_][\p{L}\p{N}_ -]*\}/uy)?.[0];
    const written = braced ?? (lex === true ? undefined : cursor.peek(BARE_NAME)?.[0]);
    if (written === undefined) return undefined;
    const name = tidyName(written);
    const span: Span = { start: cursor.at, end: cursor.at + written.length };
    const item = resolve?.(name);
    const problem = names.includes(name)
      ? `${name} is used before its definition is complete`
      : `${name} is not defined`;
    const hint = names.includes(name)
      ? "A regular definition cannot be recursive, and uses only earlier names."
      : didYouMean(name, names, "Define it above.");
    if (item === undefined && braced === undefined) {
      if (name.length > 2 && closest(name, names, 1) !== undefined)
        report.warning(span, `${problem}, so it is read as letters`, `${hint} Quote it if you mean the letters.`);
      return undefined;
    }
    cursor.at = span.end;
    if (item === undefined) report.error(span, problem, hint);
    else checkNesting(depth + depthOf(item), () => report.source.locate(span));
    return { kind: "named", name, item: item ?? NOTHING };
  }

  private atom(depth: number): Expression {
    const { cursor, report } = this;
    const isLex = this.dialect.lex === true;
    const here = { start: cursor.at, end: cursor.at + 1 };
    if (cursor.next === "[") return { kind: "characters", set: this.class() };
    if (cursor.next === '"') return sequenceOf(readString(cursor, report).map((code) => this.character(code)));
    if (cursor.skip("."))
      return { kind: "characters", set: this.flags.includes("s") ? CharSet.of([]).complement() : ANY_BUT_NEWLINE };
    if (!isLex && cursor.skip("ε")) return EPSILON_EXPRESSION;
    if (!isLex && cursor.skip("∅")) return NOTHING;
    if (cursor.skip("(")) return this.group(depth + 1, here);
    const sign = cursor.next;
    if (sign === ")") report.error(here, "this ) closes nothing", "Write \\) for the bracket itself.");
    if ("*+?{".includes(sign))
      report.error(here, `${sign} has nothing to repeat`, `Write "${sign}" for the sign itself.`);
    if (isLex && sign === "/")
      report.error(here, "trailing context cannot be inside brackets", 'Write "/" for the sign itself.');
    if (!isLex && sign === "λ") report.note(here, "λ is read as a letter", "The empty word is ε.");
    const letter = cursor.peek(/\\([dws])/y)?.[1];
    if (letter !== undefined)
      report.warning(
        { ...here, end: here.end + 1 },
        `as in lex, \\${letter} is just the letter ${letter}`,
        `For the class, write ${SHORTHANDS.get(letter) ?? ""}.`,
      );
    return this.character(readCharacter(cursor, report));
  }

  private group(depth: number, opener: Span): Expression {
    const { cursor, report, flags } = this;
    checkNesting(depth, () => report.source.locate(opener));
    const [, on = "", off = ""] = cursor.take(/\?([is]*)(?:-([is]*))?:/y) ?? [];
    this.flags = [...(flags + on)].filter((flag) => !off.includes(flag)).join("");
    const inner = this.union(depth);
    this.flags = flags;
    const hint =
      this.dialect.lex === true
        ? "Add ). In a lex pattern, a space must be quoted."
        : "Add ), or write \\( for the bracket itself.";
    if (!cursor.skip(")")) report.error(opener, "this ( is never closed", hint);
    return inner;
  }

  /** With flex's difference and union of classes. */
  private class(): CharSet {
    const { cursor, report } = this;
    const read = (): CharSet => readClass(cursor, report, this.flags.includes("i"));
    let set = read();
    for (let sign = cursor.take(/\{([-+])\}(?=\[)/y); sign !== undefined; sign = cursor.take(/\{([-+])\}(?=\[)/y)) {
      set = sign[1] === "+" ? set.union(read()) : set.complement().union(read()).complement();
    }
    return set;
  }

  private character(code: number): Expression {
    return {
      kind: "characters",
      set: this.flags.includes("i") ? CharSet.single(code).inBothCases() : CharSet.single(code),
    };
  }
}
