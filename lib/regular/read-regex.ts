/** Reads one regular expression, or a list of regular definitions whose last line is the subject. */
import { checkSize } from "../text/budget.js";
import { Cursor } from "../text/cursor.js";
import { type Diagnostic, Report } from "../text/diagnostic.js";
import type { Source } from "../text/source.js";
import { type Expression, NOTHING } from "./expression.js";
import { patternSource } from "./read-characters.js";
import { readExpression, tidyName } from "./read-expression.js";

export interface RegexOptions {
  /** What `+` means. Without it, it is "one or more", and a note says so where union may have been meant. */
  readonly plus?: "union" | "repeat";
}

export interface RegexReading {
  readonly expression: Expression;
  readonly definitions: ReadonlyMap<string, Expression>;
  readonly diagnostics: readonly Diagnostic[];
}

const NAME = String.raw`[\p{L}_](?:[\p{L}\p{N}_]|-(?=\p{L}))*|<[^<>\n]+>`;

export function readRegex(text: string | Source, { plus }: RegexOptions = {}): RegexReading {
  const source = patternSource(text);
  checkSize(source.text.length);
  const report = new Report(source);
  const lines = [...source.text.matchAll(/\S.*/g)];
  const kept = lines.length === 1 ? lines : lines.filter(([line]) => !line.startsWith("// "));
  // On a line of its own, `x = y` is more likely a pattern than a definition.
  const head = new RegExp(String.raw`(${NAME})[^\S\n]*(?:--?>|→|::=${kept.length > 1 ? "|=" : ""})`, "uy");
  const names = kept.flatMap(({ index }) => new Cursor(source.text, index).peek(head)?.slice(1).map(tidyName) ?? []);
  const definitions = new Map<string, Expression>();
  let expression = NOTHING;
  if (kept.length === 0) report.error({ start: 0, end: 0 }, "there is no expression", "Write one, such as (a|b)*abb.");

  for (const line of kept) {
    const cursor = new Cursor(source.text, line.index);
    const [, name] = cursor.take(head) ?? [];
    const span = { start: line.index, end: line.index + (name ?? line[0]).length };
    if (name === undefined && line !== kept.at(-1)) {
      report.error(
        span,
        "only the last line may be an expression with no name",
        "Write name -> expression. Inputs go after a line ---.",
      );
    } else if (name !== undefined && definitions.has(tidyName(name))) {
      report.error(span, `${name} is defined twice`, "Join the two with |.");
    }
    const end = line.index + line[0].trimEnd().length;
    const anchoredAtEnd = /(?<!\\)\$$/.test(line[0].trimEnd()) && cursor.peek(/\s*\^/y) !== undefined;
    if (cursor.take(/ *\^(?=.)/y))
      report.note(
        { start: cursor.at - 1, end: cursor.at },
        "the anchors are passed over: an input must always match as a whole",
        "Write \\^ for the sign itself.",
      );
    if (plus === undefined) hintAtPlus(cursor, end, report);
    const body = new Cursor(source.text.slice(0, anchoredAtEnd ? end - 1 : undefined), cursor.at);
    expression = readExpression(body, report, {
      plusIsUnion: plus === "union",
      names,
      resolve: (used) => definitions.get(used),
    });
    if (name !== undefined) definitions.set(tidyName(name), expression);
  }
  return { expression, definitions, diagnostics: report.finish() };
}

/** Someone who writes `|` or a class knows lex's notation. */
function hintAtPlus({ text, at }: Cursor, end: number, report: Report): void {
  const found = /(?<![\\"])\+\s*[\p{L}\p{N}(∅<]/u.exec(text.slice(at, end));
  if (found === null || /[|[]/.test(text)) return;
  const start = at + found.index;
  report.note(
    { start, end: start + 1 },
    '+ is read as "one or more"',
    "If it means union, as in the books, add --plus union.",
  );
}

/** The expression alone, for programs that have no use for warnings. */
export function parseRegex(text: string, options: RegexOptions = {}): Expression {
  return readRegex(text, options).expression;
}
