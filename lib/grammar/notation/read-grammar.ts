/** The one reader of grammars: layout, then symbols, then alternatives. docs/notations.md describes the notation. */
import { checkSize } from "../../text/budget.js";
import { type Diagnostic, ReadError, Report } from "../../text/diagnostic.js";
import { Source, type Span } from "../../text/source.js";
import { didYouMean } from "../../text/spelling.js";
import { Grammar } from "../grammar.js";
import { isYacc, readYacc, type YaccParts } from "../yacc/read-yacc.js";
import { type Alternative, AlternativeReader } from "./alternatives.js";
import { type Declarations, readDeclarations } from "./declarations.js";
import { hintAtDoubles, hintAtLayout, hintAtSymbols } from "./hints.js";
import type { Item } from "./items.js";
import { readLayout, type WrittenRule } from "./layout.js";
import { wideLeftSides } from "./left-sides.js";
import { Lexicon } from "./lexicon.js";
import { EMPTY_WORDS } from "./names.js";
import { markOccurrences } from "./occurrences.js";
import type { SymbolMode, Vocabulary } from "./splitting.js";
import { type Guess, SymbolReader } from "./symbols.js";

export interface GrammarOptions {
  /** Settles how text without spaces is split. Without it the reader guesses, and says so. */
  readonly symbols?: SymbolMode;
  /** Whether braces hold actions. */
  readonly actions?: boolean;
}

/** What a translation has beyond its input grammar. */
export interface WrittenTranslation extends Pick<Declarations, "form" | "code" | "given"> {
  /** One for each rule, with the output symbols still in it. */
  readonly alternatives: readonly Alternative[];
  readonly outputs: ReadonlyMap<string, readonly string[]>;
}

export interface GrammarReading {
  readonly grammar: Grammar;
  readonly source: Source;
  readonly diagnostics: readonly Diagnostic[];
  readonly guesses: readonly Guess[];
  /** Where each rule is written; rule 1 is at index 0. */
  readonly ruleSpans: readonly Span[];
  readonly written?: WrittenTranslation;
  /** The rest of a yacc file. */
  readonly yacc?: YaccParts;
}

/** Throws a {@link ReadError} with every error that it finds. */
export function readGrammar(text: string | Source, options: GrammarOptions = {}): GrammarReading {
  checkSize(typeof text === "string" ? text.length : text.text.length);
  const source = Source.of(text);
  if (isYacc(source)) return readYacc(source);
  const report = new Report(source);
  const layout = readLayout(report, options.actions);
  const declared = readDeclarations(layout.directives, report);
  const isPair = declared.form === "pair";
  const rules = isPair || options.actions === true ? markOccurrences(layout.rules, source.text, isPair) : layout.rules;
  const wide = wideLeftSides(rules, declared, options.symbols);
  const head = wide?.glued ?? rules.find(({ left }) => left !== undefined)?.head;
  if (head !== undefined) {
    report.error(
      head,
      "the left side of this rule is not one name",
      "A context-free rule has one nonterminal there. Write a name with spaces as <long name>.",
    );
  }
  if (rules.length === 0 && declared.start === undefined && !report.hasErrors) {
    report.error({ start: 0, end: 0 }, "this grammar has no rules", "Write one, such as S -> a S b | ε.");
  }
  const vocabulary = vocabularyOf(rules, declared);
  checkDeclarations(rules, declared, vocabulary, report);

  const emptyWords = new Set(declared.emptyWords.map((item) => item.text));
  const symbols = new SymbolReader(
    rules.map((rule) => rule.items),
    vocabulary,
    emptyWords,
    options.symbols,
  );
  const bodies = rules.map((rule) => rule.items.flatMap((item) => symbols.pieces(item)));
  const names = new Set([...vocabulary.nonterminals, ...vocabulary.terminals, ...bodies.flat().map((p) => p.text)]);
  const reader = new AlternativeReader(report, names);
  for (const [i, rule] of rules.entries()) reader.read(rule.head, bodies[i] ?? []);

  for (const { outputSide, span, actions } of isPair ? reader.written : []) {
    if (actions) report.error(span, "a pair grammar has no actions", "Use %output, or actions alone.");
    else if (!outputSide)
      report.error(span, "this rule has no output side", "Under %pair, a comma parts the two sides: S -> a S , S a");
  }

  // A rule that could not be read would make its left side look undefined, so hints wait until there is no error.
  if (!report.hasErrors) {
    hintAtSymbols(
      bodies.map((body) => body.filter(({ kind }) => kind !== "action")),
      vocabulary,
      report,
      options.actions,
    );
    hintAtLayout(rules, vocabulary, report);
    if (!isPair) hintAtDoubles(reader.written, report);
  }
  const diagnostics = report.finish();

  const alternatives = [...reader.written, ...reader.added];
  const terminal = (item: Item): string => symbols.terminal(item.text);
  const outputs = new Map(declared.outputs.map(({ item, attributes }) => [terminal(item), attributes]));
  const grammar = new Grammar({
    rules: alternatives.map(({ lhs, rhs, precedence }) => ({
      lhs,
      rhs: rhs.filter((symbol) => !outputs.has(symbol)),
      precedence,
    })),
    start: declared.start?.text,
    nonterminals: declared.nonterminals.map((item) => item.text),
    terminals: [...declared.terminals, ...declared.patterns.map(({ item }) => item)].map(terminal),
    precedence: declared.precedence.map(({ associativity, items }) => ({
      associativity,
      terminals: items.map(terminal),
    })),
    patterns: new Map(declared.patterns.map(({ item, pattern }) => [terminal(item), pattern])),
    spellings: symbols.spellings,
  });
  return {
    grammar,
    source,
    diagnostics,
    guesses: [...symbols.guesses.values()],
    ruleSpans: alternatives.map((a) => a.span),
    written: { alternatives, outputs, form: declared.form, code: declared.code, given: declared.given },
  };
}

/** The grammar alone, for programs that have no use for warnings. */
export function parseGrammar(text: string, options: GrammarOptions = {}): Grammar {
  return readGrammar(text, options).grammar;
}

function declaredTerminals(declared: Declarations): Item[] {
  const { terminals, precedence, patterns } = declared;
  return [
    ...terminals,
    ...declared.outputs.map(({ item }) => item),
    ...precedence.flatMap((level) => level.items),
    ...patterns.map(({ item }) => item),
  ];
}

function vocabularyOf(rules: readonly WrittenRule[], declared: Declarations): Vocabulary {
  const quoted = rules.flatMap((rule) => rule.items).filter((item) => item.kind === "quoted" && item.text !== "");
  return {
    nonterminals: new Set([...rules.map((rule) => rule.head), ...declared.nonterminals].map((item) => item.text)),
    terminals: new Set([...declaredTerminals(declared), ...quoted].map((item) => item.text)),
    ebnf: declared.ebnf,
  };
}

function checkDeclarations(
  rules: readonly WrittenRule[],
  declared: Declarations,
  { nonterminals }: Vocabulary,
  report: Report,
): void {
  const { start } = declared;
  if (start !== undefined && !nonterminals.has(start.text) && !report.hasErrors) {
    const hint = didYouMean(start.text, [...nonterminals], "Add a rule for it, or name another symbol.");
    report.error(start, `the start symbol ${start.text} has no rules`, hint);
  }
  for (const item of [...declaredTerminals(declared), ...declared.emptyWords]) {
    if (item.kind === "quoted" ? item.text === "" : nonterminals.has(item.text)) {
      report.error(
        item,
        `${item.text || "the empty word"} cannot be declared here: it is no terminal`,
        "Remove it from this line.",
      );
    }
  }
  for (const item of [...rules.map((rule) => rule.head), ...declared.nonterminals]) {
    if (/^[ελ$]$/.test(item.text) || item.kind === "quoted") {
      report.error(item, `${item.text} cannot be a nonterminal`, "Give the nonterminal another name.");
    }
  }
  const ranked = new Set<string>();
  for (const item of declared.precedence.flatMap((level) => level.items)) {
    if (ranked.has(item.text)) report.error(item, `${item.text} already has a precedence`, "List it on one line only.");
    ranked.add(item.text);
  }
}

/** Reads a string of a known grammar's symbols, such as `T E'` or `TE'`, by longest match. */
export function readSymbols(grammar: Grammar, text: string | Source): string[] {
  const source = Source.of(text);
  const all = [...grammar.terminals, ...grammar.nonterminals];
  const byText = new Map<string, string | undefined>([
    ...[...EMPTY_WORDS].map((word) => [word, undefined] as const),
    ...grammar.terminals.flatMap((t) => ["", "'", '"'].map((mark) => [mark + grammar.spelling(t) + mark, t] as const)),
    ...all.map((symbol) => [symbol, symbol] as const),
  ]);
  const lexicon = new Lexicon(byText.keys());
  const symbols: string[] = [];
  for (let at = 0; at < source.text.length;) {
    const found = lexicon.longestAt(source.text, at);
    if (found === undefined && /\S/.test(source.text.charAt(at))) {
      const word =
        /\S*$/.exec(source.text.slice(0, at))?.[0].concat(/\S*/.exec(source.text.slice(at))?.[0] ?? "") ?? "";
      const hint = didYouMean(word, all, `Its symbols are ${all.slice(0, 30).join(" ")}${all.length > 30 ? " …" : ""}`);
      throw ReadError.of(
        `${word} is not made of this grammar's symbols`,
        hint,
        source.locate({ start: at, end: at + 1 }),
      );
    }
    const symbol = found === undefined ? undefined : byText.get(found);
    if (symbol !== undefined) symbols.push(symbol);
    at += found?.length ?? 1;
  }
  return symbols;
}
