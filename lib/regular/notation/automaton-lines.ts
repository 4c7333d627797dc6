/** The first pass over an automaton: its headings, and its moves with each part still as it was written. */
import { Cursor } from "../../text/cursor.js";
import type { Report } from "../../text/diagnostic.js";
import type { Span } from "../../text/source.js";
import { didYouMean } from "../../text/spelling.js";

export interface Word extends Span {
  readonly text: string;
  readonly spaced: boolean;
}

export type Field = readonly Word[];

export interface MoveFields extends Span {
  readonly from: Field;
  readonly on: Field;
  readonly pop?: Field;
  /** The state, then any more parts: what is pushed, and what is written. */
  readonly result: readonly Field[];
  /** In the short form, what comes after `/`. */
  readonly output?: Field;
}

export const HEADINGS = [
  "start",
  "final",
  "states",
  "alphabet",
  "output",
  "stack",
  "accept",
  "top",
  "epsilon",
] as const;
export type Heading = (typeof HEADINGS)[number];

export interface AutomatonLines {
  readonly headings: Map<Heading, Field>;
  readonly moves: MoveFields[];
}

const ALIASES = new Map<string, Heading>(
  Object.entries({
    initial: "start",
    finals: "final",
    accepting: "final",
    input: "alphabet",
    outputs: "output",
  } as const),
);
const WORD =
  /'(?:[^'\\\n]|\\.)*'|"(?:[^"\\\n]|\\.)*"|\[(?:[^\]\\\n,()]|\\.)+\](?=[\s,)}]|$)|<[^<>\n]+>'*|--?>|[→(){},;=/]|(?:(?!--?>)[^\s→(){},;=/])+/y;
const FUNCTION = /^(?:δ|delta|[dfg])$/;
const ARROW = /^(?:--?>|→)$/;

function wordsOnLine(cursor: Cursor): Word[] {
  const words: Word[] = [];
  for (;;) {
    const spaced = cursor.take(/[^\S\n]*(?:(?<!\S)\/\/.*)?/y)?.[0] !== "";
    const start = cursor.at;
    const [text] = cursor.take(WORD) ?? [];
    if (text === undefined) return (cursor.advance(), words);
    words.push({ text, spaced, ...cursor.since(start) });
  }
}

/** Splits at commas. A comma where a part should be is the symbol itself. */
export function splitAtCommas(words: Field, most = Infinity): Field[] {
  const fields: Word[][] = [[]];
  for (const [i, word] of words.entries()) {
    const isSymbol = fields.at(-1)?.length === 0 && (words[i + 1]?.text ?? ",") === ",";
    if (word.text === "," && !isSymbol && fields.length < most) fields.push([]);
    else fields.at(-1)?.push(word);
  }
  return fields;
}

export function spanOf(words: Field, fallback: Span = { start: 0, end: 0 }): Span {
  return { start: words[0]?.start ?? fallback.start, end: words.at(-1)?.end ?? fallback.end };
}

export function readAutomatonLines(report: Report): AutomatonLines {
  const cursor = new Cursor(report.source.text);
  const lines: AutomatonLines = { headings: new Map(), moves: [] };
  while (!cursor.atEnd) {
    cursor.take(/[^\S\n]*/y);
    const start = cursor.at;
    const [, name = "", percent] = cursor.take(/(\p{L}+)(?:[:=]| +[:=](?![^\n]*(?:->|→)))|%(epsilon)\b/uy) ?? [];
    const span = cursor.since(start);
    const words = wordsOnLine(cursor);
    const written = (percent ?? name).toLowerCase();
    const heading = ALIASES.get(written) ?? HEADINGS.find((known) => known === written);
    if (heading !== undefined) lines.headings.set(heading, [...(lines.headings.get(heading) ?? []), ...words]);
    else if (written !== "")
      report.error(
        span,
        `${name} is not a heading of automata`,
        didYouMean(written, HEADINGS, `The headings are ${HEADINGS.join(", ")}.`),
      );
    else if (words.length === 0) continue;
    else if (FUNCTION.test(words[0]?.text ?? "") && words[1]?.text === "(" && words.some(({ text }) => text === "="))
      readEquations(words, cursor, report, lines.moves);
    else readShortMove(words, report, lines.moves);
  }
  return lines;
}

/** `δ(p, a) = δ(p, b) = {p, q}`, as many as the line holds. A set may go on over several lines. */
function readEquations(first: Field, cursor: Cursor, report: Report, moves: MoveFields[]): void {
  let words = first;
  while (
    words.at(-1)?.text === "," &&
    words.findLast(({ text }) => text === "{" || text === "}")?.text === "{" &&
    !cursor.atEnd
  )
    words = [...words, ...wordsOnLine(cursor)];
  const opens = (i: number): boolean =>
    FUNCTION.test(words[i]?.text ?? "") &&
    words[i + 1]?.text === "(" &&
    words[i + 3]?.text === "," &&
    (i === 0 || (/^[,;=})]$/.test(words[i - 1]?.text ?? "") && words.some((word, j) => j > i && word.text === "=")));
  const starts = [0, ...[...words.keys()].filter((i) => i > 0 && opens(i))];
  let waiting: Field[][] = [];
  for (const [i, start] of starts.entries()) {
    const equation = words.slice(start, starts[i + 1]);
    const span = spanOf(equation);
    const equals = equation.findIndex(({ text }, at) => text === "=" && at > 5 && equation[at - 1]?.text === ")");
    const given = splitAtCommas(equation.slice(2, equals - 1), 3);
    if (equals < 0 || given.length < 2)
      return report.error(
        span,
        "this move needs a state and a symbol in its brackets, and then =",
        "Write δ(p, a) = {q}, or δ(p, a, Z) = {(q, A Z)}.",
      );
    waiting.push(given);
    const right = equation.slice(equals + 1, /^[,;]$/.test(equation.at(-1)?.text ?? "") ? -1 : undefined);
    if (right.length === 0 && i + 1 < starts.length) continue;
    const results = readResults(right, report, span);
    for (const [from = [], on = [], pop] of waiting)
      for (const result of results) moves.push({ from, on, pop, result, ...span });
    waiting = [];
  }
}

function readResults(right: Field, report: Report, span: Span): (readonly Field[])[] {
  const isSet = right[0]?.text === "{";
  const words = isSet ? right.slice(1, -1) : right;
  const isTuple = words[0]?.text === "(";
  if (right.length === 0) report.error(span, "this move leads nowhere", "Write the states after =, or ∅ for none.");
  else if (isSet && right.at(-1)?.text !== "}")
    report.error(spanOf(right.slice(0, 1)), "this { is never closed", "Add }.");
  else if (isTuple && words.at(-1)?.text !== ")")
    report.error(spanOf(words.slice(0, 1)), "this ( is never closed", "Add ).");
  else if (words.length === 0 || words[0]?.text === "∅") return [];
  else if (!isTuple) return splitAtCommas(words).map((state) => [state]);
  else {
    // Brackets may be stack symbols, so a tuple ends only where `), (state,` begins the next.
    const breaks = [...words.keys()].filter((i) =>
      [")", ",", "(", undefined, ","].every((text, j) => text === undefined || words[i + j]?.text === text),
    );
    return [0, ...breaks.map((i) => i + 2)].map((open, i) => splitAtCommas(words.slice(open + 1, breaks[i] ?? -1)));
  }
  return [];
}

/** `p a,b -> q r / out`, or with a stack `p a Z -> q A Z / out`. */
function readShortMove(words: Field, report: Report, moves: MoveFields[]): void {
  const span = spanOf(words);
  const arrow = words.findIndex(({ text }, i) => i > 0 && ARROW.test(text));
  if (arrow < 2 || arrow === words.length - 1) {
    const hint = "Write δ(p, a) = {q}, or p a -> q. Inputs go after a line ---.";
    return report.error(
      span,
      arrow < 0
        ? "this line is neither a heading nor a move"
        : arrow < 2
          ? "this move reads nothing; write ε if that is meant"
          : "this move leads nowhere",
      hint,
    );
  }
  let end = 2;
  while (words[end]?.text === "," && end + 1 < arrow) end += 2;
  const pop = end < arrow ? words.slice(end, arrow) : undefined;
  const slash = words.findLastIndex(({ text }, i) => text === "/" && i > arrow + 1 && i < words.length - 1);
  const right = words.slice(arrow + 1, slash < 0 ? undefined : slash);
  const results = pop
    ? [[right.slice(0, 1), right.slice(1)]]
    : right.filter(({ text }) => text !== ",").map((state) => [[state]]);
  for (const on of splitAtCommas(words.slice(1, end)))
    for (const result of results)
      moves.push({
        from: words.slice(0, 1),
        on,
        pop,
        result,
        output: slash < 0 ? undefined : words.slice(slash + 1),
        ...span,
      });
}
