/** What every magic that takes a grammar has in common: how it is read, and what is said about the reading. */
import { PASCAL_GRAMMAR } from "../../lib/compiler/front/definition.js";
import { type Flaw, flawsOf, generalFlawsOf } from "../../lib/grammar/flaws.js";
import type { Grammar } from "../../lib/grammar/grammar.js";
import { lookaheadSets } from "../../lib/grammar/lookahead-sets.js";
import { type GrammarReading, readGrammar } from "../../lib/grammar/notation/read-grammar.js";
import { type Input, inputOf } from "../../lib/grammar/tokenise.js";
import type { YaccParts } from "../../lib/grammar/yacc/read-yacc.js";
import { lexInput } from "../../lib/regular/lex/feed.js";
import { known } from "../../lib/text/collections.js";
import type { Diagnostic } from "../../lib/text/diagnostic.js";
import { type Location, Source, type Span } from "../../lib/text/source.js";
import { describeFlaw, guessMessage, readingSummary, rulesTable } from "../present/grammar.js";
import { DEFAULT_ROWS, Notation } from "../present/notation.js";
import { setsTable } from "../present/sets.js";
import { count, muted, note, paragraph } from "../view/build.js";
import type { Block } from "../view/document.js";
import { inlineText } from "../view/text.js";
import type { Call } from "./call.js";
import type { DefinitionKind } from "./definitions.js";
import { grammarOptions, SYMBOLS } from "./grammar-options.js";
import { LEX } from "./lex-definition.js";
import { MAX_ROWS } from "./magic.js";
import { number, text } from "./options.js";
import { TRANSLATION } from "./translation-definition.js";

export const K = number("k", "N", "Symbols of lookahead.", 1);

export const LEXER = text("lexer", "NAME", "Splits the inputs with this %%lex definition.");

export const CONFLICTS = number("conflicts", "N", "How many conflicts to explain.", 20);

const MOST_FLAWS = 12;

export const GRAMMAR: DefinitionKind<GrammarReading> = {
  name: "grammar",
  builtIn: new Map([["pascal", PASCAL_GRAMMAR]]),
  example: "S -> a S b | ε",
  settings: [SYMBOLS],
  read: (source, settings) => readGrammar(source, grammarOptions(settings)),
  valueOf: ({ grammar }) => grammar,
  summarise: ({ grammar }) => `${count(grammar.rules.length, "rule")}, starting from ${grammar.start}`,
  preview({ grammar }) {
    const write = new Notation(grammar, DEFAULT_ROWS);
    return [rulesTable(write), setsTable(write, lookaheadSets(grammar, 1))];
  },
};

export interface GrammarSubject {
  readonly grammar: Grammar;
  readonly yacc?: YaccParts;
  readonly write: Notation;
  /** The guesses and flaws, in the form that `--json` reports. */
  readonly diagnostics: readonly Diagnostic[];
  /** The flaws, to go under the verdict. */
  readonly warnings: (worthShowing?: (flaw: Flaw) => boolean) => Block[];
  /** The symbols as read, to go at the foot. */
  readonly summary: (lead?: string) => Block[];
}

/** Left recursion is no flaw for a bottom-up parser, and it drops useless rules. */
export function grammarSubject(
  call: Call,
  definition = call.definition([GRAMMAR], [TRANSLATION]),
  use?: "bottom-up",
): GrammarSubject {
  const [reading, { isNew }] = [definition.as(GRAMMAR) ?? known(definition.as(TRANSLATION)), definition];
  const { grammar, source, ruleSpans } = reading;
  const guesses = isNew ? reading.guesses : [];
  const write = new Notation(grammar, call.get(MAX_ROWS));
  const locate = (span: Span | undefined): Location | undefined => (isNew && span ? source.locate(span) : undefined);
  const flaws = (use ? generalFlawsOf : flawsOf)(grammar);
  const describe = (flaw: Flaw): ReturnType<typeof describeFlaw> => ({
    ...describeFlaw(write, flaw),
    ...(use &&
      flaw.kind !== "cyclic" &&
      flaw.kind !== "empty-language" && { hint: "Useless rules are left out of the automaton." }),
  });

  const diagnostics = flaws.map((flaw): Diagnostic => {
    const { message, hint } = describe(flaw);
    const rule = "rule" in flaw ? flaw.rule : grammar.rulesOf(flaw.nonterminals[0] ?? "")[0];
    return {
      severity: "warning",
      message: inlineText(message),
      hint,
      location: locate(rule && ruleSpans[rule.number - 1]),
    };
  });
  if (guesses.length > 0) {
    const hint = "To settle it, use --symbols words or --symbols chars.";
    diagnostics.push({ severity: "note", message: guessMessage(guesses), hint, location: locate(guesses[0]) });
  }

  const warnings = (worthShowing: (flaw: Flaw) => boolean = () => true): Block[] => {
    const shown = flaws.filter(worthShowing);
    const lines = shown.slice(0, MOST_FLAWS).map((flaw) => {
      const { message, hint } = describe(flaw);
      return paragraph(message, " ", muted(hint));
    });
    if (shown.length > MOST_FLAWS) lines.push(paragraph(`… and ${count(shown.length - MOST_FLAWS, "more warning")}.`));
    return lines.length === 0 ? [] : [note("warning", ...lines)];
  };
  return {
    grammar,
    yacc: reading.yacc,
    write,
    diagnostics,
    warnings,
    summary: (lead) => readingSummary(write, guesses, lead),
  };
}

/** The cell's inputs, split by the built-in lexer or by the one that `--lexer` names. A yacc parser gets whole lines, as from a file. */
export function grammarInputs(call: Call, grammar: Grammar, yacc?: YaccParts): Input[] {
  const name = call.get(LEXER);
  const lexer = name && call.lookUpAs(name, LEX).lexer;
  const ended = ({ typed, origin }: Source): Source =>
    new Source(typed.replace(/[\r\n]+$/, "") + (lexer ? "\n" : ""), origin);
  return (yacc ? call.inputTexts().map(ended) : call.inputLines()).map((source) =>
    lexer ? lexInput(grammar, lexer, source) : inputOf(grammar, source),
  );
}

export function grammarJson({ start, nonterminals, terminals, rules }: Grammar): object {
  return { start, nonterminals, terminals, rules: rules.map(({ lhs, rhs }) => ({ lhs, rhs })) };
}

/** An object for JSON whose keys are users' names. `Object.fromEntries` makes even `__proto__` an ordinary key. */
export function byName<T>(names: readonly string[], valueOf: (name: string) => T): Record<string, T> {
  return Object.fromEntries(names.map((name) => [name, valueOf(name)]));
}
