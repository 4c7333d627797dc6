/** Reads a lex specification: definitions, `%%`, rules, and perhaps `%%` and C. */
import { Cursor } from "../../text/cursor.js";
import type { Report } from "../../text/diagnostic.js";
import type { Source, Span } from "../../text/source.js";
import { didYouMean } from "../../text/spelling.js";
import { type CCode, readCCode } from "../../translate/actions/c-code.js";
import { readAction } from "../../translate/actions/read-action.js";
import { skipLine } from "../../translate/actions/scan.js";
import type { Statement } from "../../translate/actions/syntax.js";
import { CharSet } from "../charset.js";
import { type Expression, NOTHING, sequenceOf } from "../expression.js";
import { readExpression } from "../read-expression.js";

export interface LexAction extends Span {
  readonly body: readonly Statement[];
}

/** Its span is that of its pattern. */
export interface LexRule extends Span {
  readonly number: number;
  /** The start conditions that it names. With none, it is active in all that are inclusive. */
  readonly conditions?: readonly number[];
  readonly atLineStart: boolean;
  /** Missing on a rule for `<<EOF>>`. */
  readonly pattern?: Expression;
  readonly context?: Expression;
  readonly action: LexAction;
}

export interface LexSpecification {
  readonly source: Source;
  /** INITIAL comes first. */
  readonly conditions: readonly { readonly name: string; readonly exclusive: boolean }[];
  readonly rules: readonly LexRule[];
  readonly code: CCode;
  /** Where the C before the rules stands, the C that begins `yylex`, and the C after the rules. */
  readonly prologue: readonly Span[];
  readonly entry: readonly LexAction[];
  readonly epilogue?: Span;
  readonly hasDefault: boolean;
}

const SEPARATOR = /[ \t]*%%.*\n?/y;
const NEWLINE: Expression = { kind: "characters", set: CharSet.single(10) };

export function readLexSpecification(report: Report): LexSpecification {
  return new LexReader(report).read();
}

class LexReader {
  private readonly cursor: Cursor;
  private readonly conditions = [{ name: "INITIAL", exclusive: false }];
  private readonly options = new Set<string>();
  private readonly prologue: Span[] = [];
  private readonly entry: LexAction[] = [];
  private readonly rules: LexRule[] = [];
  /** Where each definition's pattern starts. Lex reads it where it is used, so it may name later ones. */
  private readonly definitions = new Map<string, number>();
  private readonly resolved = new Map<string, Expression | undefined>();

  constructor(private readonly report: Report) {
    this.cursor = new Cursor(report.source.text);
  }

  read(): LexSpecification {
    const { cursor, report, conditions, rules, prologue, entry } = this;
    if (/^[ \t]*%%/m.test(cursor.text)) while (!cursor.atEnd && !cursor.take(SEPARATOR)) this.definition();
    else if (cursor.text.trim() !== "")
      report.note(
        { start: 0, end: 0 },
        "there is no line %%, so every line is read as a rule",
        "Lex needs %% between the definitions and the rules.",
      );
    for (const name of this.definitions.keys()) this.resolve(name);
    this.readRules();
    const epilogue = cursor.peek(/\s*\S/y) && { start: cursor.at, end: cursor.text.length };
    const code = readCCode(report, [...prologue, ...(epilogue ? [epilogue] : [])]);
    if (code.passedOver)
      report.note(
        code.passedOver,
        "C outside the actions is passed over",
        "Only its constants and variables are kept, so main is not run.",
      );
    return {
      source: report.source,
      conditions,
      rules,
      code,
      prologue,
      entry,
      epilogue,
      hasDefault: !this.options.has("nodefault"),
    };
  }

  /** A block in `%{ %}`, a comment, or an indented line. */
  private code(): Span | undefined {
    const { cursor } = this;
    const start = cursor.at;
    const [opener] = cursor.take(/[ \t]*%\{|%top\s*\{/y) ?? [];
    if (opener === undefined) {
      if (cursor.peek(/[ \t]|\/[/*]/y) === undefined) return undefined;
      if (!skipLine(cursor)) this.report.error({ start, end: start + 1 }, "a { on this line is never closed", "Add }.");
      return cursor.since(start);
    }
    const [, code] = cursor.take(opener.includes("top") ? /([^]*?)^\}/my : /([^]*?)%\}/y) ?? [];
    if (code === undefined)
      this.report.error(cursor.since(start), `this ${opener.trim()} is never closed`, "End the C with a line %}.");
    if (code === undefined) cursor.at = cursor.text.length;
    return { start: start + opener.length, end: start + opener.length + (code?.length ?? 0) };
  }

  private definition(): void {
    const { cursor, report } = this;
    const start = cursor.at;
    if (cursor.take(/[ \t]*\n/y)) return;
    const code = this.code();
    if (code) return void this.prologue.push(code);
    const [, directive, rest = ""] = cursor.take(/%(\w*)(.*)/y) ?? [];
    const words = rest.replace(/\/\*.*|\/\/.*/, "").match(/[^\s,]+/g) ?? [];
    if (directive === "option") for (const word of words) this.options.add(word);
    else if (/^(?:[sx]|start|state)$/i.test(directive ?? ""))
      for (const name of words) this.conditions.push({ name, exclusive: /^x/i.test(directive ?? "") });
    else if (directive !== undefined && !/^(?:[pnaeko]|array|pointer)$/.test(directive))
      report.error(
        cursor.since(start),
        `%${directive} is not a directive of lex`,
        "The directives are %s, %x and %option.",
      );
    if (directive !== undefined) return;
    const [, name] = cursor.take(/([\p{L}_][\p{L}\p{N}_-]*)[^\S\n]+(?=\S)/uy) ?? [];
    const patternStart = cursor.at;
    cursor.take(/.*|[^]/y);
    if (name === undefined)
      report.error(
        cursor.since(start),
        "this is not a definition",
        "Write a name, a space and a pattern. Put C between %{ and %}, and rules after %%.",
      );
    else if (this.definitions.has(name))
      report.error({ start, end: start + name.length }, `${name} is defined twice`, "Join the two with |.");
    else this.definitions.set(name, patternStart);
    cursor.skip("\n");
  }

  private resolve(name: string): Expression | undefined {
    const start = this.definitions.get(name);
    if (start === undefined || this.resolved.has(name)) return this.resolved.get(name);
    this.resolved.set(name, undefined);
    const cursor = new Cursor(this.cursor.text, start);
    const expression = this.pattern(cursor);
    const [blank = ""] = cursor.take(/[^\S\n]*/y) ?? [];
    if (cursor.peek(/\n|$|\/\*/y) === undefined) {
      const hint =
        blank === ""
          ? 'A definition cannot have trailing context. Write "/" for the sign itself.'
          : 'A space ends a pattern. Write " " for a space.';
      this.report.error({ start: cursor.at, end: cursor.at + 1 }, `the pattern of ${name} ends before this`, hint);
    }
    this.resolved.set(name, expression);
    return expression;
  }

  private pattern(cursor: Cursor): Expression {
    const ignoreCase = this.options.has("caseless") || this.options.has("case-insensitive");
    return readExpression(cursor, this.report, {
      lex: true,
      ignoreCase,
      names: [...this.definitions.keys()],
      resolve: (name) => this.resolve(name),
    });
  }

  private readRules(): void {
    const { cursor, report } = this;
    const scopes: { readonly conditions: readonly number[]; readonly start: number }[] = [];
    let waiting: Omit<LexRule, "action">[] = [];
    while (!cursor.atEnd && !cursor.take(SEPARATOR)) {
      if (cursor.take(/[^\S\n]*(?:\n|$)/y)) continue;
      if (scopes.length > 0 && cursor.take(/[ \t]*\}/y) && scopes.pop()) continue;
      if (scopes.length > 0) cursor.take(/[ \t]*/y);
      const code = this.code();
      if (code) {
        this.codeAmongRules(code);
        continue;
      }
      const start = cursor.at;
      const named = [...(scopes.at(-1)?.conditions ?? []), ...this.conditionList()];
      if (named.length > 0 && cursor.take(/\s*\{(?=\s|$)/y)) {
        scopes.push({ conditions: named, start });
        continue;
      }
      waiting.push({
        number: this.rules.length + waiting.length + 1,
        conditions: named.length > 0 ? named : undefined,
        ...this.rulePattern(),
        ...cursor.since(start),
      });
      if (cursor.take(/[^\S\n]+\|[ \t]*(?:\/[/*].*)?(?=\n|$)/y)) continue;
      const action = this.action();
      for (const rule of waiting) this.rules.push({ ...rule, action });
      waiting = [];
    }
    for (const rule of waiting)
      report.error(rule, "this rule takes the action of the next, but none follows", "Give it an action of its own.");
    for (const { start } of scopes)
      report.error({ start, end: start + 1 }, "the { of these start conditions is never closed", "Add a line }.");
  }

  private codeAmongRules(code: Span): void {
    const body = readAction(this.report, code, "c");
    if (this.rules.length === 0 && body.every(({ kind }) => kind !== "unreadable")) this.entry.push({ ...code, body });
    else if (body[0])
      this.report.warning(
        body[0],
        "an indented line is C, not a rule, and is passed over",
        "Begin a rule in the first column, with its action on the same line.",
      );
  }

  private conditionList(): number[] {
    const start = this.cursor.at;
    const [, list] = this.cursor.take(/<(\*|[\p{L}_][\p{L}\p{N}_, -]*)>/uy) ?? [];
    const names = this.conditions.map(({ name }) => name);
    if (list === "*") return [...names.keys()];
    return (list?.split(/ *, */) ?? []).map((name) => {
      if (!names.includes(name))
        this.report.error(
          this.cursor.since(start),
          `${name} is not a start condition`,
          didYouMean(name, names, `Declare it with %s ${name} or %x ${name}, or quote the pattern.`),
        );
      return names.indexOf(name);
    });
  }

  private rulePattern(): Pick<LexRule, "atLineStart" | "pattern" | "context"> {
    const { cursor, report } = this;
    if (cursor.skip("<<EOF>>")) return { atLineStart: false };
    const atLineStart = cursor.skip("^");
    const start = cursor.at;
    const pattern = this.pattern(cursor);
    if (cursor.at === start)
      report.error({ start, end: start + 1 }, "this rule has no pattern", `Quote the signs /, ^ and $ to match them.`);
    const context = cursor.skip("/") ? [this.pattern(cursor)] : [];
    if (cursor.skip("$")) context.push(NEWLINE);
    if (cursor.take(/\S+/y))
      report.error(cursor.since(start), "a rule can have trailing context only once", 'Write "/" for the sign itself.');
    return {
      atLineStart,
      pattern: cursor.at === start ? NOTHING : pattern,
      context: context.length > 0 ? sequenceOf(context) : undefined,
    };
  }

  private action(): LexAction {
    const { cursor, report } = this;
    cursor.take(/[^\S\n]*/y);
    const start = cursor.at;
    const block = cursor.peek(/%\{/y) && this.code();
    if (block === undefined && !skipLine(cursor)) {
      report.error({ start, end: start + 1 }, "a { of this action is never closed", "Add }.");
      return { start, end: start, body: [] };
    }
    const span = block ?? cursor.since(start);
    return { ...span, body: readAction(report, span, "c") };
  }
}
