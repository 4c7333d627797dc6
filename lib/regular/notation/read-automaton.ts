/** Reads a finite or pushdown automaton. docs/notations.md describes the notation. */
import { Lexicon } from "../../grammar/notation/lexicon.js";
import { EMPTY_WORDS } from "../../grammar/notation/names.js";
import { checkSize, spend } from "../../text/budget.js";
import { Cursor } from "../../text/cursor.js";
import { type Diagnostic, ReadError, Report } from "../../text/diagnostic.js";
import { Source, type Span } from "../../text/source.js";
import { didYouMean } from "../../text/spelling.js";
import { isCharacter, type Label, labelOf, showLabel } from "../alphabet.js";
import type { FiniteAutomaton } from "../automaton.js";
import { readCharacter, readClass } from "../read-characters.js";
import {
  type AutomatonLines,
  type Field,
  type Heading,
  type MoveFields,
  readAutomatonLines,
  spanOf,
  splitAtCommas,
  type Word,
} from "./automaton-lines.js";
import { finiteAutomatonOf, type WrittenAutomaton, type WrittenMove, type WrittenStack } from "./written-automaton.js";

export interface WrittenReading {
  readonly written: WrittenAutomaton;
  readonly diagnostics: readonly Diagnostic[];
}

const isQuoted = ({ text }: Word): boolean => /^(['"]).*\1$/s.test(text);
const LETTER = /\p{Lu}(?:\p{N}+|_\p{N}+)?'*|[^]'*/uy;

export function readWrittenAutomaton(text: string | Source): WrittenReading {
  const source = Source.of(text);
  checkSize(source.text.length);
  const report = new Report(source);
  const written = new AutomatonReader(readAutomatonLines(report), report).read();
  return { written, diagnostics: report.finish() };
}

/** A finite automaton alone, for programs that have no use for warnings. */
export function parseAutomaton(text: string): FiniteAutomaton {
  const { written } = readWrittenAutomaton(text);
  if (written.stack) throw ReadError.of("this automaton has a stack", "Read it with parsePushdown.");
  return finiteAutomatonOf(written);
}

class AutomatonReader {
  private readonly emptyWords: ReadonlySet<string>;
  private readonly isPushdown: boolean;

  constructor(
    private readonly lines: AutomatonLines,
    private readonly report: Report,
  ) {
    this.emptyWords = new Set([...EMPTY_WORDS, ...this.listed("epsilon").map(({ text }) => text)]);
    this.isPushdown = lines.headings.has("stack") || lines.moves.some(({ pop }) => pop !== undefined);
  }

  read(): WrittenAutomaton {
    const { report } = this;
    const fields = this.lines.moves.filter((move) => this.hasRightShape(move));
    const inputs = fields.map(({ on }) => this.label(on));
    const symbols = inputs.flatMap((label) => (label === undefined ? [] : [showLabel(label)]));
    const outputOf = (move: MoveFields): Field | undefined => move.output ?? move.result[this.isPushdown ? 2 : 1];
    const onStack = this.splitter(
      "stack",
      fields.flatMap(({ pop = [], result }) => [pop, result[1] ?? []]),
      symbols,
    );
    const written = this.splitter(
      "output",
      fields.map((move) => outputOf(move) ?? []),
      symbols,
    );
    const moves = fields.map((move, i): WrittenMove => {
      const output = outputOf(move);
      const stack = move.pop && { pop: onStack(move.pop), push: onStack(move.result[1] ?? []) };
      return {
        from: this.state(move.from, move),
        on: inputs[i],
        to: this.state(move.result[0] ?? [], move),
        ...stack,
        output: output && written(output),
      };
    });
    const names = (heading: Heading): string[] => [...new Set(this.listed(heading).map((word) => this.unquoted(word)))];
    const [starts, finals] = [names("start"), names("final")];
    const stack = this.isPushdown ? this.stack(finals) : undefined;
    if (starts.length === 0 && !report.hasErrors)
      report.error(
        { start: 0, end: 0 },
        "this automaton has no start state",
        `Add a line such as start: ${moves[0]?.from ?? "p"}`,
      );
    if (stack && starts.length > 1)
      report.error(spanOf(this.listed("start")), "a pushdown automaton has one start state", "Keep one.");
    if (!report.hasErrors) this.hint(moves, stack);
    return {
      states: names("states"),
      starts,
      finals,
      moves,
      stack,
      alphabet: this.listed("alphabet").flatMap((word) => this.label([word]) ?? []),
    };
  }

  /** What a heading lists, with or without commas and braces. */
  private listed(heading: Heading): Word[] {
    const words = this.lines.headings.get(heading) ?? [];
    const inner =
      words[0]?.text === "{" && words.at(-1)?.text === "}" && words[1]?.spaced === false ? words.slice(1, -1) : words;
    const names = /^(?:start|final|states)$/.test(heading) ? inner.filter(({ text }) => !"{}".includes(text)) : inner;
    return splitAtCommas(names)
      .flat()
      .filter(({ text }) => text !== "∅");
  }

  private hasRightShape(move: MoveFields): boolean {
    const parts = move.result.length;
    if (this.isPushdown && (move.pop === undefined || parts < 2 || parts > 3)) {
      this.report.error(
        move,
        "a move of a pushdown automaton pops and pushes",
        "Write δ(p, a, Z) = {(q, A Z)}, or p a Z -> q A Z. Either string may be ε. Quote a comma.",
      );
    } else if (!this.isPushdown && parts > 2)
      this.report.error(move, "this result has too many parts", "Write δ(p, a) = {q}, or δ(p, a) = {(q, output)}.");
    else return true;
    return false;
  }

  private unquoted(word: Word): string {
    if (!isQuoted(word)) return word.text;
    const cursor = new Cursor(this.report.source.text.slice(0, word.end - 1), word.start + 1);
    let text = "";
    while (!cursor.atEnd) text += String.fromCodePoint(readCharacter(cursor, this.report));
    return text;
  }

  private state([name, more]: Field, move: Span): string {
    if (name === undefined || more !== undefined)
      this.report.error(
        more ?? move,
        "a state is one name",
        "Put commas between states, and quotes round a name with spaces or signs.",
      );
    return name ? this.unquoted(name) : "";
  }

  private label(field: Field): Label | undefined {
    const [word] = field;
    if (word === undefined || (field.length === 1 && this.emptyWords.has(word.text))) return undefined;
    const { start, end } = spanOf(field);
    const text = this.report.source.text.slice(start, end);
    if (/^\[.+\]$/.test(text)) return readClass(new Cursor(this.report.source.text.slice(0, end), start), this.report);
    if (field.slice(1).some(({ spaced }) => spaced))
      this.report.error({ start, end }, "a move reads one symbol", "Write a move for each, or a class such as [a-z].");
    const symbol = field.length === 1 ? this.unquoted(word) : text;
    return symbol === "" ? undefined : labelOf(symbol);
  }

  /**
   * Splits strings that are written without spaces, such as `AZ`. A run is one symbol if it is declared, is an input
   * symbol, stands between spaces somewhere, or reads as a word. Any other is split into those symbols and letters.
   */
  private splitter(
    heading: "stack" | "output",
    fields: readonly Field[],
    inputs: readonly string[],
  ): (field: Field) => string[] {
    const spaced = fields.filter((field) => field.slice(1).some((word) => word.spaced)).flat();
    const single = fields.flat().filter(({ text }) => isCharacter(text));
    const known = new Lexicon([
      ...inputs,
      ...[...this.listed(heading), ...spaced, ...single].map((word) => this.unquoted(word)),
    ]);
    const wordLike = heading === "stack" ? /^(?:\p{Lu}?\p{Ll}{2,}\p{N}*'*|<.+>'*)$/u : /^\p{L}[\p{L}\p{N}_]+$/u;
    const split = (word: Word): string[] => {
      const { text } = word;
      if (isQuoted(word) || this.emptyWords.has(text))
        return isQuoted(word) ? [this.unquoted(word)].filter(Boolean) : [];
      const parts: string[] = [];
      for (const cursor = new Cursor(text); !cursor.atEnd; cursor.at += parts.at(-1)?.length ?? 1) {
        const letter = cursor.peek(LETTER)?.[0] ?? "";
        const name = known.longestAt(text, cursor.at, (_, end) => !/['₀-₉]/.test(text.charAt(end))) ?? "";
        spend();
        parts.push(
          name.length >= letter.length || (name !== "" && known.has(letter.slice(name.length, name.length + 1)))
            ? name
            : letter,
        );
      }
      return wordLike.test(text) && !/^(.)\1+$/u.test(text) && !parts.every((part) => known.has(part)) ? [text] : parts;
    };
    return (field) => field.flatMap(split);
  }

  private choice<const C extends string>(heading: Heading, choices: readonly C[]): C | undefined {
    const words = this.listed(heading);
    const chosen = choices.find((choice) => words.some(({ text }) => text === choice));
    if (chosen === undefined && words.length > 0)
      this.report.error(
        spanOf(words),
        `${heading} is ${choices.join(" or ")}`,
        `Write ${heading}: ${choices[0] ?? ""}`,
      );
    return chosen;
  }

  private stack(finals: readonly string[]): WrittenStack {
    const [first] = this.listed("stack");
    if (first === undefined)
      this.report.error(
        this.lines.moves.find(({ pop }) => pop) ?? { start: 0, end: 0 },
        "this automaton uses a stack, but does not say what the stack starts with",
        "Add a line such as stack: Z. In a finite automaton, put commas between a move's symbols.",
      );
    const accept = this.choice("accept", ["empty", "final"]);
    if (accept === undefined && !this.lines.headings.has("final") && first)
      this.report.note(
        first,
        "there are no final states, so acceptance is by empty stack",
        "Say so with a line accept: empty.",
      );
    return {
      bottom: first ? this.unquoted(first) : "",
      accept: accept ?? (finals.length === 0 && !this.lines.headings.has("final") ? "empty" : "final"),
      top: this.choice("top", ["right", "left"]) ?? "left",
    };
  }

  private hint(moves: readonly WrittenMove[], stack: WrittenStack | undefined): void {
    const { report, lines } = this;
    const used = new Set([
      ...moves.flatMap(({ from, to }) => [from, to]),
      ...this.listed("states").map((word) => this.unquoted(word)),
    ]);
    for (const word of moves.length === 0 ? [] : [...this.listed("start"), ...this.listed("final")]) {
      if (!used.has(this.unquoted(word)))
        report.warning(
          word,
          `no move has the state ${word.text}`,
          didYouMean(word.text, [...used], "Add its moves, or remove it."),
        );
    }
    if (!lines.headings.has("final") && stack === undefined)
      report.warning(
        { start: 0, end: 0 },
        "there is no final state, so nothing is accepted",
        "Add a line such as final: q",
      );
    for (const heading of stack ? [] : (["accept", "top"] as const)) {
      if (lines.headings.has(heading))
        report.warning(
          spanOf(this.listed(heading)),
          `${heading} is only for pushdown automata`,
          "List the accepting states after final:",
        );
    }
    const loneE = lines.moves
      .flatMap(({ on, result }) => [on, ...result.slice(1)])
      .find(([first, second]) => first?.text === "e" && second === undefined);
    if (loneE && !this.emptyWords.has("e") && !lines.headings.has("alphabet"))
      report.note(
        spanOf(loneE),
        "e is read as a symbol",
        "If it means the empty word, write ε or add the line epsilon: e",
      );
  }
}
