/** The built-in lexer: splits an input into a grammar's terminals, at spaces and by longest match. */
import { longestMatch } from "../regular/run.js";
import { thompson } from "../regular/thompson.js";
import { memoised } from "../text/collections.js";
import { Cursor } from "../text/cursor.js";
import { Source, type Span } from "../text/source.js";
import type { Value } from "../translate/actions/values.js";
import { END, type Grammar } from "./grammar.js";
import { Lexicon } from "./notation/lexicon.js";
import { EMPTY_WORDS } from "./notation/names.js";

export interface Token extends Span {
  /** Missing when the text is no terminal of the grammar. A parser rejects the input when it gets there. */
  readonly terminal?: string;
  readonly text: string;
  readonly attributes: ReadonlyMap<string, Value>;
}

const IDENTIFIER = /[\p{L}_][\p{L}\p{N}\p{M}_]*/uy;
const NUMBER = /\d+(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
const ATTRIBUTE = String.raw` *([\p{L}_][\p{L}\p{N}_]*) *= *("[^"]*"|[^\s,;{}"]+) *`;
const ATTRIBUTES = new RegExp(String.raw`\{${ATTRIBUTE}(?:[,;]${ATTRIBUTE})*\}`, "uy");
const NO_ATTRIBUTES: ReadonlyMap<string, Value> = new Map();

/** Terminals with these names stand for a whole class of texts. */
const CLASSES = [
  [/^(id|ident|identifier)$/i, IDENTIFIER, "identifier"],
  [/^(inum|intnum)$/i, /\d+/y, "number"],
  [/^(num|number|rnum|realnum)$/i, NUMBER, "number"],
  [/^digit$/i, /\d/y, "digit"],
] as const;

export function tokenClassOf(terminal: string): "identifier" | "number" | "digit" | undefined {
  return CLASSES.find(([name]) => name.test(terminal))?.[2];
}

export function isTokenClass(terminal: string): boolean {
  return tokenClassOf(terminal) !== undefined;
}

interface Matcher {
  readonly terminal: string;
  /** The length of the match at the cursor; 0 for none. */
  readonly match: (cursor: Cursor) => number;
}

const matchersOf = memoised((grammar: Grammar) => {
  // A token such as WHILE is usually the name of a keyword.
  const keywords = grammar.terminals.filter(
    (terminal) =>
      /^[A-Z]{2,}$/.test(terminal) &&
      !isTokenClass(terminal) &&
      !grammar.spellings.has(terminal) &&
      !grammar.patterns.has(terminal),
  );
  const byText = new Map([
    ...keywords.map((terminal) => [terminal.toLowerCase(), terminal] as const),
    ...grammar.terminals.map((terminal) => [terminal, terminal] as const),
  ]);
  for (const terminal of grammar.terminals) byText.set(grammar.spelling(terminal), terminal);
  const declared = [...grammar.patterns].map(([terminal, expression]): Matcher => {
    const nfa = thompson(expression);
    return { terminal, match: ({ text, at }) => longestMatch(nfa, text, at) };
  });
  const builtIn = grammar.terminals.flatMap((terminal): Matcher[] => {
    const pattern = grammar.patterns.has(terminal) ? undefined : CLASSES.find(([name]) => name.test(terminal))?.[1];
    return pattern === undefined ? [] : [{ terminal, match: (cursor) => cursor.peek(pattern)?.[0].length ?? 0 }];
  });
  return { byText, literals: new Lexicon(byText.keys()), classes: [...declared, ...builtIn] };
});

export function tokenise(grammar: Grammar, input: string | Source): Token[] {
  const { text } = Source.of(input);
  const { byText, literals, classes } = matchersOf(grammar);
  if (EMPTY_WORDS.has(text.trim()) && !byText.has(text.trim())) return [];
  const bracesAreTerminals = byText.has("{") && byText.has("=");
  const cursor = new Cursor(text);
  const tokens: Token[] = [];

  while (!cursor.atEnd) {
    const start = cursor.at;
    // Among matches of one length, a terminal's own spelling beats a class, so keywords are not identifiers.
    const literal = literals.longestAt(text, start) ?? "";
    let [terminal, length, ofClass] = [byText.get(literal), literal.length, false];
    for (const matcher of classes) {
      const matched = matcher.match(cursor);
      if (matched > length) [terminal, length, ofClass] = [matcher.terminal, matched, true];
    }
    if (terminal === undefined) {
      if (cursor.take(/\s+/y) !== undefined) continue;
      if (cursor.next === END && text.slice(start + 1).trim() === "") break;
      length = (cursor.peek(IDENTIFIER) ?? cursor.peek(NUMBER))?.[0].length ?? cursor.next.length;
    }
    const lexeme = text.slice(start, (cursor.at += length));
    const given = bracesAreTerminals ? undefined : cursor.take(ATTRIBUTES)?.[0];
    const attributes =
      ofClass || given !== undefined ? attributesOf(ofClass ? lexeme : undefined, given) : NO_ATTRIBUTES;
    tokens.push({ terminal, text: lexeme, attributes, ...cursor.since(start) });
  }
  const lineEnd = byText.get("\n");
  if (lineEnd !== undefined && tokens.at(-1)?.terminal !== lineEnd)
    tokens.push({ terminal: lineEnd, text: "\n", attributes: NO_ATTRIBUTES, ...cursor.since(cursor.at) });
  return tokens;
}

function attributesOf(lexeme: string | undefined, given = ""): Map<string, Value> {
  const attributes = new Map<string, Value>();
  if (lexeme !== undefined) attributes.set("text", lexeme).set("value", valueOf(lexeme));
  for (const [, name = "", value = ""] of given.matchAll(new RegExp(ATTRIBUTE, "gu"))) {
    attributes.set(name, value.startsWith('"') ? value.slice(1, -1) : valueOf(value));
  }
  return attributes;
}

function valueOf(text: string): Value {
  if (/^[+-]?\d+$/.test(text)) return BigInt(text);
  return /^[+-]?\d/.test(text) && Number.isFinite(Number(text)) ? Number(text) : text;
}

/** An input, and the tokens that a parser sees in it. */
export interface Input {
  readonly source: Source;
  readonly tokens: readonly Token[];
}

/** Where an input stops being the beginning of a sentence. */
export interface Failure {
  /** The index of the first token that cannot be right; the number of tokens if the input ends too early. */
  readonly position: number;
  readonly expected: readonly string[];
}

/** The next k terminals, or fewer and the end marker. A token that is no terminal gives "", which is in no table. */
export function lookaheadAt(tokens: readonly Token[], position: number, k: number): readonly string[] {
  const terminals = tokens.slice(position, position + k).map((token) => token.terminal ?? "");
  return terminals.length < k ? [...terminals, END] : terminals;
}

/** The input that is just these terminals. */
export function sentenceInput(grammar: Grammar, terminals: readonly string[]): Input {
  let end = -1;
  const tokens = terminals.map((terminal) => {
    const text = grammar.spelling(terminal);
    return { terminal, text, attributes: NO_ATTRIBUTES, start: end + 1, end: (end += text.length + 1) };
  });
  return { source: new Source(tokens.map(({ text }) => text).join(" ")), tokens };
}

/** Text goes through the built-in lexer. */
export function inputOf(grammar: Grammar, input: string | Source | Input): Input {
  return typeof input === "string" || input instanceof Source
    ? { source: Source.of(input), tokens: tokenise(grammar, input) }
    : input;
}
