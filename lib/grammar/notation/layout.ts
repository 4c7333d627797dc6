/** The first pass over a grammar: finds its directives, and each rule's left side and the items of its right side. */
import type { Expression } from "../../regular/expression.js";
import { readExpression } from "../../regular/read-expression.js";
import { Cursor } from "../../text/cursor.js";
import type { Report } from "../../text/diagnostic.js";
import type { Span } from "../../text/source.js";
import { didYouMean } from "../../text/spelling.js";
import { type Item, ItemScanner, tidyAngled } from "./items.js";
import { ARROW, NAME_CHARACTER } from "./names.js";

export const DIRECTIVES = [
  "start",
  "left",
  "right",
  "nonassoc",
  "precedence",
  "epsilon",
  "ebnf",
  "nonterminals",
  "terminals",
  "pattern",
  "output",
  "pair",
  "scheme",
  "definition",
  "code",
  "given",
] as const;

export interface Directive extends Span {
  readonly name: (typeof DIRECTIVES)[number];
  readonly items: readonly Item[];
  readonly pattern?: Expression;
}

export interface WrittenRule {
  readonly head: Item;
  /** The items of a left side that is more than a name. The head then spans them all. */
  readonly left?: readonly Item[];
  /** All its alternatives, with the bars between them. */
  readonly items: Item[];
}

export interface Layout {
  readonly directives: readonly Directive[];
  readonly rules: readonly WrittenRule[];
}

const NUMBER = String.raw`(?:\(\d+\)|\[\d+\]|\d+[.):]|\d+(?=[ \t]))[ \t]*`;
const ANGLED = String.raw`<[^<>\n]+>'*`;
const NAME = String.raw`${NAME_CHARACTER}(?:${NAME_CHARACTER}|'|[-.](?=${NAME_CHARACTER}))*`;
const GAP = String.raw`(?:[ \t]|/\*.*?\*/)*`;
/** As in yacc, the colon may stand on the next line. */
const HEAD = new RegExp(String.raw`(${ANGLED}|${NAME})(?:${GAP}(${ARROW})|${GAP}(?:\n\s*)?:(?![:=]))`, "uy");
const ANGLED_HEADS = new RegExp(String.raw`(?:^|;|\*/)[ \t]*(?:${NUMBER})?(${ANGLED})\s*(?:${ARROW}|:)`, "gmu");
const NUMBER_AT = new RegExp(NUMBER, "y");
const ARROW_AT = new RegExp(ARROW, "y");
const BEFORE_ARROW = new RegExp(String.raw`([^\n'"|]|(?<=${NAME_CHARACTER}'*)')+?(?=[ \t]*(?:${ARROW}))`, "uy");
const WRONG_ARROW = new RegExp(String.raw`((?:${ANGLED}|${NAME})[ \t]*)(=>|:=|⇒|=|- >|—>|—|>)(?=\s|$)`, "uy");

export function readLayout(report: Report, hasActions = false): Layout {
  return new LayoutReader(report, hasActions).read();
}

function angledNamesIn(text: string): Set<string> {
  const declared = (text.match(/^[ \t]*%nonterminals.*/gm) ?? []).flatMap((line) => line.match(/<[^<>]+>'*/g) ?? []);
  return new Set([...Array.from(text.matchAll(ANGLED_HEADS), (match) => match[1] ?? ""), ...declared].map(tidyAngled));
}

class LayoutReader {
  private readonly cursor: Cursor;
  private readonly scanner: ItemScanner;
  private readonly angledNames: ReadonlySet<string>;
  private readonly directives: Directive[] = [];
  private readonly rules: WrittenRule[] = [];
  /** The rule that the next line may continue. */
  private open: { readonly rule: WrittenRule; readonly byColon: boolean; readonly indent: number } | undefined;

  private numbersRules: boolean | undefined;

  constructor(
    private readonly report: Report,
    private readonly hasActions: boolean,
  ) {
    const { text } = report.source;
    this.cursor = new Cursor(text);
    this.scanner = new ItemScanner(this.cursor, report, (this.angledNames = angledNamesIn(text)), hasActions);
  }

  read(): Layout {
    for (this.scanner.skipBlanks(); !this.cursor.atEnd; this.scanner.skipBlanks()) {
      if (!this.cursor.skip("\n")) this.statement();
    }
    return { directives: this.directives, rules: this.rules };
  }

  private statement(): void {
    const { cursor, open } = this;
    const start = cursor.at;
    const lineStart = cursor.text.lastIndexOf("\n", start) + 1;
    if (cursor.peek(/%(?!prec\b|empty\b)[%a-zA-Z]/y) !== undefined) return this.directive();

    if (this.hasActions && open && cursor.next === "{") return this.body();

    // Inside a yacc-style rule, `1 | 2` on a line of its own is two terminals and no rule number.
    const number = cursor.take(NUMBER_AT)?.[0];
    const numbered = number !== undefined && !(open?.byColon === true && /^\d+\s/.test(number));
    // In `0 A -> A 0` the digit is a symbol, unless the first rule has a number too.
    this.numbersRules ??= number !== undefined;
    const isSymbol = !this.numbersRules && /^\d+\s/.test(number ?? "") && cursor.next !== "|";
    if (isSymbol) cursor.at = start;
    if (this.head(start - lineStart) || (open?.byColon !== true && this.wideHead(start - lineStart))) return;
    if (!numbered || cursor.next !== "|") cursor.at = start;

    if (open === undefined) return this.stray();
    const repeatedArrow = open.byColon ? undefined : cursor.take(ARROW_AT);
    if (repeatedArrow !== undefined) open.rule.items.push({ kind: "bar", text: "|", ...cursor.since(start) });
    if (repeatedArrow !== undefined || cursor.next === "|" || open.byColon) return this.body();

    const awaitsMore = (open.rule.items.at(-1)?.kind ?? "bar") === "bar";
    const looksLikeRule = cursor.peek(WRONG_ARROW) !== undefined;
    if (looksLikeRule || !(awaitsMore || start - lineStart > open.indent)) return this.stray();
    if (!awaitsMore && open.rule.items.at(-1)?.kind !== "action") {
      const hint = "If it is another alternative, begin it with |.";
      this.report.note({ start, end: start + 1 }, "this line is read as going on from the line above", hint);
    }
    this.body();
  }

  private head(indent: number): boolean {
    const start = this.cursor.at;
    const [, name, arrow] = this.cursor.take(HEAD) ?? [];
    if (name === undefined) return false;
    const head: Item = { kind: "name", text: tidyAngled(name), start, end: start + name.length };
    this.open = { rule: { head, items: [] }, byColon: arrow === undefined, indent };
    this.rules.push(this.open.rule);
    this.body();
    return true;
  }

  /** A left side of several symbols, as grammars of types 0 and 1 have. */
  private wideHead(indent: number): boolean {
    const { cursor, report } = this;
    const start = cursor.at;
    const text =
      (cursor.peek(ARROW_AT) ?? (this.hasActions && cursor.peek(/(?:(?!->|→).)*\{/y)))
        ? undefined
        : cursor.take(BEFORE_ARROW)?.[0];
    if (text === undefined) return false;
    const left = new ItemScanner(new Cursor(cursor.text.slice(0, cursor.at), start), report, this.angledNames).line(
      false,
    );
    this.open = {
      rule: { head: { kind: "run", text, ...cursor.since(start) }, left, items: [] },
      byColon: false,
      indent,
    };
    this.rules.push(this.open.rule);
    this.scanner.skipBlanks();
    cursor.take(ARROW_AT);
    this.body();
    return true;
  }

  private body(): void {
    if (this.open === undefined) return;
    for (const item of this.scanner.line(this.open.byColon)) this.open.rule.items.push(item);
    if (this.open.byColon && this.cursor.take(/;+/y) !== undefined) this.open = undefined;
  }

  private directive(): void {
    const { cursor, report } = this;
    const start = cursor.at;
    const written = cursor.take(/%(%?[\w-]*)/y)?.[1] ?? "";
    const span = cursor.since(start);
    const name = DIRECTIVES.find((directive) => directive === written);
    this.open = undefined;
    if (name === undefined) {
      const all = `The directives are ${DIRECTIVES.map((directive) => `%${directive}`).join(", ")}.`;
      report.error(span, `%${written} is not a directive of grammars`, didYouMean(written, DIRECTIVES, all, "%"));
      cursor.take(/.*/y);
    } else if (name === "code" || name === "given") {
      cursor.take(/[ \t]*/y);
      const [from, margin] = [cursor.at, Number(cursor.next === "{")];
      if (margin === 1) this.scanner.block();
      else cursor.take(/.*/y);
      this.directives.push({
        name,
        ...span,
        items: [{ kind: "action", text: "", start: from + margin, end: cursor.at - margin }],
      });
    } else if (name === "pattern") {
      cursor.take(/[ \t]*/y);
      const nameStart = cursor.at;
      const text = cursor.take(/\S*/y)?.[0] ?? "";
      const terminal: Item = { kind: "run", text, ...cursor.since(nameStart) };
      const items = cursor.peek(/[ \t]*\S/y) === undefined ? [] : [terminal];
      this.directives.push({ name, ...span, items, pattern: readExpression(cursor, report) });
    } else {
      this.directives.push({ name, ...span, items: this.scanner.line(false) });
    }
  }

  /** A line that is neither a rule nor part of one. */
  private stray(): void {
    const { cursor, report } = this;
    const start = cursor.at;
    const [, before, wrongArrow] = cursor.peek(WRONG_ARROW) ?? [];
    const first = { start, end: start + (cursor.peek(/\S+/y)?.[0].length ?? 1) };
    if (cursor.peek(ARROW_AT) !== undefined) {
      report.error(first, "this rule has no left side", "Put a nonterminal before the arrow.");
    } else if (before !== undefined && wrongArrow !== undefined) {
      const at = start + before.length;
      report.error({ start: at, end: at + wrongArrow.length }, `${wrongArrow} is not an arrow`, "Write ->, → or ::=.");
    } else if (cursor.next === "|") {
      report.error(first, "this alternative belongs to no rule", "Begin a rule with its left side and an arrow.");
    } else if (cursor.next === "#") {
      report.error(first, "# does not begin a comment", "Comments are written // like this.");
    } else {
      const hint = "Write a rule as A -> α. Begin another alternative with |, and put inputs after a line ---.";
      report.error(first, "this line has no arrow", hint);
    }
    cursor.take(/.*/y);
    // The alternatives that follow a broken rule are read and dropped, so that they add no errors of their own.
    this.open = { rule: { head: { kind: "name", text: "", ...first }, items: [] }, byColon: false, indent: Infinity };
  }
}
