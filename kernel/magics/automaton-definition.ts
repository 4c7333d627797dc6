/** The definitions that stand for an automaton: automata themselves, regular expressions and regular grammars. */
import type { Grammar } from "../../lib/grammar/grammar.js";
import { Pushdown } from "../../lib/pushdown/automaton.js";
import { pushdownGrammar } from "../../lib/pushdown/to-grammar.js";
import type { FiniteAutomaton } from "../../lib/regular/automaton.js";
import { formatExpression } from "../../lib/regular/format-expression.js";
import { formatAutomaton } from "../../lib/regular/notation/format-automaton.js";
import { readWrittenAutomaton, type WrittenReading } from "../../lib/regular/notation/read-automaton.js";
import { finiteAutomatonOf, statesOf } from "../../lib/regular/notation/written-automaton.js";
import { withoutEpsilonMoves } from "../../lib/regular/operations.js";
import { readRegex, type RegexReading } from "../../lib/regular/read-regex.js";
import { fromRegularGrammar, toRegularGrammar } from "../../lib/regular/regular-grammar.js";
import { thompson } from "../../lib/regular/thompson.js";
import { known } from "../../lib/text/collections.js";
import { ReadError } from "../../lib/text/diagnostic.js";
import { expressionView } from "../present/constructions.js";
import { count, listing, paragraph } from "../view/build.js";
import type { Definition, DefinitionKind } from "./definitions.js";
import { GRAMMAR } from "./grammar-definition.js";
import { isJflap, readJflap } from "./jflap.js";
import { choice } from "./options.js";

export const PLUS = choice(
  "plus",
  ["repeat", "union"],
  'What + means: "one or more" as in lex, or union as in the books. Default: repeat.',
);

export const REGEX: DefinitionKind<RegexReading> = {
  name: "regular expression",
  example: "(a|b)*abb",
  settings: [PLUS],
  read: (source, { plus }) => readRegex(source, plus === "union" || plus === "repeat" ? { plus } : {}),
  valueOf: ({ expression }) => expression,
  summarise: ({ expression }) => formatExpression(expression).slice(0, 60),
  preview: ({ expression }) => [paragraph(expressionView(expression))],
};

export const AUTOMATON: DefinitionKind<WrittenReading> = {
  name: "automaton",
  example: "start: p, final: q and δ(p, a) = {q}, each on a line",
  settings: [],
  read: (source) => (isJflap(source) ? readJflap(source) : readWrittenAutomaton(source)),
  valueOf: ({ written }) => (written.stack ? Pushdown.of(written) : finiteAutomatonOf(written)),
  summarise: ({ written }) =>
    `${count(statesOf(written).length, "state")} and ${count(written.moves.length, "move")}${written.stack ? ", with a stack" : ""}`,
  preview: ({ written }) => [listing(formatAutomaton(written))],
};

export const LANGUAGE_KINDS = [AUTOMATON, REGEX, GRAMMAR] as const;

export function finiteAutomatonFor(definition: Definition): FiniteAutomaton {
  const [regex, grammar] = [definition.as(REGEX), definition.as(GRAMMAR)];
  if (regex) return thompson(regex.expression);
  if (grammar) return fromRegularGrammar(grammar.grammar);
  const { written } = known(definition.as(AUTOMATON));
  if (written.stack) throw ReadError.of("this needs a finite automaton, but this one has a stack");
  return finiteAutomatonOf(written);
}

export function grammarFor(definition: Definition): Grammar {
  const written = definition.as(AUTOMATON)?.written;
  if (written?.stack) return pushdownGrammar(Pushdown.of(written));
  return definition.as(GRAMMAR)?.grammar ?? toRegularGrammar(withoutEpsilonMoves(finiteAutomatonFor(definition)));
}
