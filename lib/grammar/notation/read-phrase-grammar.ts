/** Reads a grammar of type 0 or 1. It has no EBNF and no precedence. */
import { checkSize } from "../../text/budget.js";
import { type Diagnostic, ReadError, Report } from "../../text/diagnostic.js";
import { Source } from "../../text/source.js";
import { PhraseGrammar } from "../chomsky.js";
import { Grammar } from "../grammar.js";
import { isYacc } from "../yacc/read-yacc.js";
import { type Declarations, readDeclarations } from "./declarations.js";
import { type Layout, readLayout } from "./layout.js";
import { type LeftSides, wideLeftSides } from "./left-sides.js";
import type { GrammarOptions } from "./read-grammar.js";
import { alternativesOf, type Piece, SymbolReader } from "./symbols.js";

export interface PhraseReading {
  readonly grammar: PhraseGrammar;
  readonly diagnostics: readonly Diagnostic[];
}

const symbolsIn = (pieces: readonly Piece[]): string[] =>
  pieces.flatMap(({ kind, text }) => (kind === "symbol" ? [text] : []));

function survey(
  text: string | Source,
  options: GrammarOptions,
): Layout & { report: Report; declared: Declarations; wide?: LeftSides } {
  const report = new Report(Source.of(text));
  checkSize(report.source.text.length);
  const layout = readLayout(report);
  const declared = readDeclarations(layout.directives, report);
  return { ...layout, report, declared, wide: wideLeftSides(layout.rules, declared, options.symbols) };
}

/** Whether some rule has several symbols on its left. */
export function isPhraseGrammar(text: string | Source, options: GrammarOptions = {}): boolean {
  return !isYacc(Source.of(text)) && survey(text, options).wide !== undefined;
}

export function readPhraseGrammar(text: string | Source, options: GrammarOptions = {}): PhraseReading {
  const { report, directives, rules, declared, wide } = survey(text, options);
  if (wide === undefined)
    throw ReadError.of("every rule of this grammar has one symbol on its left", "Read it as a context-free grammar.");
  const { sides, nonterminals, glued } = wide;
  const terminals = new Set(declared.terminals.map((item) => item.text));
  const emptyWords = new Set(declared.emptyWords.map((item) => item.text));
  const mode = options.symbols ?? (glued ? "chars" : undefined);
  const reader = new SymbolReader(
    [...sides, ...rules.map(({ items }) => items)],
    { nonterminals, terminals, ebnf: false },
    emptyWords,
    mode,
  );
  if (glued && options.symbols === undefined && declared.nonterminals.length === 0) {
    report.note(
      glued,
      `${glued.text} is read as several symbols, and each capital as a nonterminal`,
      "To settle it, declare %nonterminals, or use --symbols words.",
    );
  }
  const unused = directives.find(({ name }) => ["ebnf", "left", "right", "nonassoc", "pattern"].includes(name));
  if (unused)
    report.error(
      unused,
      `%${unused.name} is only for context-free grammars`,
      "Remove it, or give each rule one symbol on its left.",
    );

  const read = rules.flatMap(({ head, items }, i) => {
    const lhs = symbolsIn((sides[i] ?? []).flatMap((item) => reader.pieces(item)));
    if (!lhs.some((symbol) => nonterminals.has(symbol))) {
      report.error(
        head,
        "the left side of this rule has no nonterminal",
        "Write a name with spaces as <long name>, or declare %nonterminals.",
      );
    }
    return alternativesOf(items.flatMap((item) => reader.pieces(item))).map((pieces) => ({
      lhs,
      rhs: symbolsIn(pieces),
    }));
  });
  const start = declared.start?.text ?? read.find(({ lhs }) => lhs.length === 1)?.lhs[0] ?? "";
  if (!nonterminals.has(start) && !report.hasErrors) {
    report.error(
      declared.start ?? { start: 0, end: 0 },
      "this grammar has no start symbol",
      "Give one nonterminal a rule of its own, and name it with %start.",
    );
  }
  const diagnostics = report.finish();
  const used = read.flatMap(({ lhs, rhs }) => [...lhs, ...rhs]).filter((symbol) => !nonterminals.has(symbol));
  const vocabulary = new Grammar({
    rules: [],
    start,
    nonterminals: [...nonterminals],
    terminals: [...used, ...terminals],
    spellings: reader.spellings,
  });
  return {
    grammar: new PhraseGrammar(
      read.map((rule, i) => ({ ...rule, number: i + 1 })),
      vocabulary,
    ),
    diagnostics,
  };
}
