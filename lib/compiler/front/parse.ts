/** Parses a program, or a bare statement or expression, and words its syntax errors. */
import { END } from "../../grammar/grammar.js";
import { readGrammar } from "../../grammar/notation/read-grammar.js";
import type { Token } from "../../grammar/tokenise.js";
import type { ParseTree } from "../../grammar/tree.js";
import type { LRStack } from "../../lr/parser.js";
import { feed, parseWithRepairs, reachOf, type Repair } from "../../lr/repair.js";
import { lrTable } from "../../lr/table.js";
import { known, lazy } from "../../text/collections.js";
import type { Report } from "../../text/diagnostic.js";
import { closest } from "../../text/spelling.js";
import { KEYWORDS, PASCAL_GRAMMAR } from "./definition.js";
import { type Syntax, syntaxOf } from "./syntax.js";
import { pascalTokens, tokenFor } from "./tokens.js";

export interface Parsed {
  readonly tokens: readonly Token[];
  readonly tree: ParseTree;
  readonly syntax: Syntax;
}

export const pascalParser = lazy(() => {
  const { grammar, ruleSpans } = readGrammar(PASCAL_GRAMMAR, { symbols: "words" });
  const kinds = ruleSpans.map(({ end }) => /^ *\/\/ (\S+)/.exec(PASCAL_GRAMMAR.slice(end, end + 80))?.[1]);
  return { grammar, table: lrTable(grammar), kinds };
});

const MARKS = ["EXPRESSION", "STATEMENTS"];
const NAMES = new Map(
  Object.entries({
    id: "a name",
    integer: "a number",
    real: "a number",
    string: "a string",
    [END]: "the end of the text",
  }),
);
const USUALLY_MISSING = [";", ")", "]", "then", "do", "of", "end", "begin", ",", ":", ":=", ".", "=", "id"];
const CONFUSED = ["= :=", ":= =", ", ;", "; ,", "; .", ": =", "= :", ": :=", "( [", ") ]", "do then", "then do"];

/** Text with no heading may end in a bare statement or expression. A mark goes where its declarations stop. */
function withMark(tokens: readonly Token[]): readonly Token[] {
  const { table } = pascalParser();
  const bottom: LRStack = { state: 0 };
  if (
    tokens[0]?.terminal === "program" ||
    (tokens.at(-1)?.terminal === "." && tokens.at(-2)?.terminal === "end") ||
    reachOf(table, tokens, bottom) === Infinity
  )
    return tokens;
  let [cut, stack] = [0, bottom as LRStack | undefined];
  for (const [i, { terminal = "" }] of tokens.entries()) {
    stack = stack && feed(table, stack, terminal);
    if (stack && terminal === ";" && feed(table, stack, "STATEMENTS")) cut = i + 1;
  }
  const options = [
    tokens,
    ...MARKS.map((mark) => tokens.toSpliced(cut, 0, tokenFor(mark, "", tokens[cut]?.start ?? 0))),
  ];
  const reaches = options.map((option, i) => reachOf(table, option, bottom) - Number(i > 0));
  return known(
    options[reaches.includes(Infinity) ? reaches.indexOf(Infinity) : reaches.lastIndexOf(Math.max(...reaches))],
  );
}

function costOf(tokens: readonly Token[], { kind, position, terminal = "" }: Repair): number {
  const found = tokens[position];
  if (MARKS.includes(terminal) || (kind !== "insert" && MARKS.includes(found?.terminal ?? ""))) return Infinity;
  if (kind === "insert") return USUALLY_MISSING.includes(terminal) ? 2 + USUALLY_MISSING.indexOf(terminal) / 100 : 5;
  if (kind === "delete") return found?.terminal === ";" || found?.terminal === "=" ? 1.4 : 3;
  const isSlip =
    found?.terminal === "id" &&
    KEYWORDS.includes(terminal) &&
    found.text.length > 2 &&
    closest(found.text.toLowerCase(), [terminal]) !== undefined;
  return isSlip
    ? 0
    : CONFUSED.includes(`${found?.terminal ?? ""} ${terminal}`)
      ? 1
      : terminal === "id" && KEYWORDS.includes(found?.terminal ?? "")
        ? 3.5
        : 6;
}

function wanted(expected: readonly string[]): string {
  if (expected.includes("nil")) return "an expression";
  if (expected.includes("while")) return "a statement";
  if (expected.includes("record")) return "a type";
  const names = [
    ...new Set(
      expected
        .filter(
          (terminal) =>
            !MARKS.includes(terminal) &&
            !(expected.includes("mod") && /^(?:[-+*/<>=]+|div|mod|and|or|in|[([.^])$/.test(terminal)),
        )
        .map((terminal) => NAMES.get(terminal) ?? terminal),
    ),
  ];
  const all = [...(expected.includes("mod") ? ["an operator"] : []), ...names.slice(0, 8)];
  return all.length > 1 ? `${all.slice(0, -1).join(", ")} or ${all.at(-1) ?? ""}` : all.join();
}

/** Whether the token is the second sign of comparison in an expression that has no brackets between the two. */
function isBareComparison(tokens: readonly Token[], position: number): boolean {
  const before = tokens.slice(Math.max(0, position - 30), position + 1).map(({ terminal }) => terminal);
  return (
    /[^:][<>=]+ (?:(?:id|integer|real|string|nil|and|or|not|div|mod|[-+*/^.[\]]) )+[<>=]+$/.test(before.join(" ")) &&
    position < tokens.length
  );
}

function describe(tokens: readonly Token[], repair: Repair, report: Report): void {
  const { kind, position, terminal = "", expected } = repair;
  const [found, before] = [tokens[position], tokens[position - 1]];
  const gap = { start: before?.end ?? 0, end: before?.end ?? 0 };
  const what = found?.text ?? "the end of the text";
  if (found?.text.toLowerCase() === "uses")
    report.error(found, "ISO Pascal has no units", "Remove the line with uses.");
  else if (isBareComparison(tokens, position))
    report.error(
      known(found),
      "comparisons cannot be chained",
      "and and or bind more tightly than a comparison, so write (a < b) and (c < d).",
    );
  else if (kind === "insert" && USUALLY_MISSING.includes(terminal) && terminal !== "id")
    report.error(
      /\w/.test(terminal) && /end|begin/.test(terminal) && found ? found : gap,
      `${terminal} is missing before ${what}`,
      terminal === ";" ? "A semicolon parts statements, and ends each declaration." : `Insert ${terminal} here.`,
    );
  else if (kind === "delete" && found?.terminal === ";" && tokens[position + 1]?.terminal === "else")
    report.error(found, "a semicolon cannot stand before else", "It would end the whole if statement. Remove it.");
  else if (kind === "delete" && found)
    report.error(found, `${what} does not belong here`, `Remove it. Expected ${wanted(expected)}.`);
  else if (kind === "replace" && found && costOf(tokens, repair) < 4)
    report.error(
      found,
      terminal === "id"
        ? `${what} is a reserved word, so it cannot be a name`
        : `expected ${terminal}, but found ${what}`,
      terminal === "id"
        ? "Choose another name."
        : terminal === ":="
          ? "Assignment is written :=, and = only compares."
          : `Write ${terminal}.`,
    );
  else
    report.error(
      found ?? gap,
      `expected ${wanted(expected)}, but ${found ? `found ${what}` : "the text ends"}`,
      found ? undefined : "Each begin, case and record needs its end, and the program a full stop.",
    );
}

/** Throws every error of the first phase that has one, since those of the next would mostly be its echoes. */
export function parsePascal(report: Report): Parsed {
  const { table, kinds } = pascalParser();
  const tokens = pascalTokens(report);
  if (report.hasErrors) report.finish();
  const marked = withMark(tokens);
  const { tree, repairs } = parseWithRepairs(table, marked, { costOf: (repair) => costOf(marked, repair), most: 25 });
  for (const repair of repairs) describe(marked, repair, report);
  if (tree === undefined) report.finish();
  return { tokens, tree: known(tree), syntax: syntaxOf(known(tree), ({ number }) => kinds[number - 1], report.source) };
}
