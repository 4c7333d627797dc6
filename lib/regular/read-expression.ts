/** Reads a regular expression in lex's notation, by recursive descent. Spaces are passed over unless quoted. */
import { checkNesting } from "../text/budget.js";
import type { Cursor } from "../text/cursor.js";
import type { Report } from "../text/diagnostic.js";
import { CharSet } from "./charset.js";
import { EPSILON_EXPRESSION, type Expression, NOTHING, sequenceOf, unionOf } from "./expression.js";
import { readCharacter, readClass, readString } from "./read-characters.js";

const ANY_BUT_NEWLINE = CharSet.single(10).complement();

/** Reads to the end of the line. */
export function readExpression(cursor: Cursor, report: Report): Expression {
  return new ExpressionReader(cursor, report).union(0);
}

class ExpressionReader {
  constructor(
    private readonly cursor: Cursor,
    private readonly report: Report,
  ) {}

  union(depth: number): Expression {
    const items = [this.sequence(depth)];
    while (this.cursor.skip("|")) items.push(this.sequence(depth));
    return unionOf(items);
  }

  private sequence(depth: number): Expression {
    const items: Expression[] = [];
    for (;;) {
      this.cursor.take(/[ \t]*/y);
      const next = this.cursor.next;
      if (next === "" || next === "\n" || next === "|" || (next === ")" && depth > 0)) return sequenceOf(items);
      items.push(this.repeats(this.atom(depth), depth));
    }
  }

  private repeats(atom: Expression, depth: number): Expression {
    const { cursor } = this;
    for (let item = atom; ;) {
      cursor.take(/[ \t]*/y);
      const start = cursor.at;
      const match = cursor.take(/[*+?]|\{ *(\d+) *(,)? *(\d*) *\}/y);
      if (match === undefined) return item;
      checkNesting(++depth, () => this.report.source.locate(cursor.since(start)));
      const [sign, from, comma, to] = match;
      const min = Number(from ?? (sign === "+" ? 1 : 0));
      const max = sign === "?" ? 1 : from !== undefined && comma === undefined ? min : to ? Number(to) : Infinity;
      if (max < min) this.report.error(cursor.since(start), "these bounds run backwards", "Put the lower one first.");
      item = { kind: "repeat", item, min, max };
    }
  }

  private atom(depth: number): Expression {
    const { cursor, report } = this;
    const here = { start: cursor.at, end: cursor.at + 1 };
    if (cursor.next === "[") return { kind: "characters", set: readClass(cursor, report) };
    if (cursor.next === '"') return sequenceOf(readString(cursor, report).map(character));
    if (cursor.skip(".")) return { kind: "characters", set: ANY_BUT_NEWLINE };
    if (cursor.skip("ε")) return EPSILON_EXPRESSION;
    if (cursor.skip("∅")) return NOTHING;
    if (cursor.skip("(")) {
      checkNesting(depth + 1, () => report.source.locate(here));
      const inner = this.union(depth + 1);
      if (!cursor.skip(")"))
        report.error(here, "this ( is never closed", "Add ), or write \\( for the bracket itself.");
      return inner;
    }
    const sign = cursor.next;
    if (sign === ")") report.error(here, "this ) closes nothing", "Write \\) for the bracket itself.");
    if ("*+?{".includes(sign)) {
      report.error(here, `${sign} has nothing to repeat`, `Write "${sign}" for the sign itself.`);
    }
    return character(readCharacter(cursor, report));
  }
}

function character(code: number): Expression {
  return { kind: "characters", set: CharSet.single(code) };
}
