/** What `%%grammar` does with a grammar of type 0 or 1. */
import type { PhraseGrammar } from "../../lib/grammar/chomsky.js";
import {
  isPhraseGrammar,
  type PhraseReading,
  readPhraseGrammar,
} from "../../lib/grammar/notation/read-phrase-grammar.js";
import { DEFAULT_STEPS, searchDerivation, someSentences } from "../../lib/grammar/rewriting.js";
import { pathTo } from "../../lib/regular/run.js";
import {
  phraseRulesTable,
  rewritingView,
  searchVerdict,
  typeJson,
  typeReason,
  typeVerdict,
} from "../present/chomsky.js";
import { readingSummary } from "../present/grammar.js";
import { DEFAULT_ROWS, Notation } from "../present/notation.js";
import { tokensView } from "../present/tokens.js";
import { count, joined, LINE_BREAK, paragraph, remark } from "../view/build.js";
import type { Call } from "./call.js";
import type { DefinitionKind } from "./definitions.js";
import { grammarInputs, grammarJson } from "./grammar-definition.js";
import { grammarOptions, SYMBOLS } from "./grammar-options.js";
import { MAX_ROWS, type Result } from "./magic.js";
import { number } from "./options.js";

export const SENTENCES = number("sentences", "N", "How many of the shortest sentences to list.", 10);
export const MAX_STEPS = number(
  "max-steps",
  "N",
  "Rewritings to try for an input, in a grammar of type 0 or 1.",
  DEFAULT_STEPS,
);

/** Listing sentences is a side dish, so unless it is asked for it gets only a short search. */
const STEPS_FOR_SENTENCES = 5000;

export const PHRASE_GRAMMAR: DefinitionKind<PhraseReading> = {
  name: "grammar of type 0 or 1",
  example: "a B -> a b",
  settings: [SYMBOLS],
  claims: (source, settings) => isPhraseGrammar(source, grammarOptions(settings)),
  read: (source, settings) => readPhraseGrammar(source, grammarOptions(settings)),
  valueOf: ({ grammar }) => grammar,
  summarise: ({ grammar }) => `${count(grammar.rules.length, "rule")}, starting from ${grammar.vocabulary.start}`,
  preview: ({ grammar }) => [phraseRulesTable(new Notation(grammar.vocabulary, DEFAULT_ROWS), grammar)],
};

export function phraseGrammarResult(call: Call, grammar: PhraseGrammar): Result {
  const write = new Notation(grammar.vocabulary, call.get(MAX_ROWS));
  const most = call.get(MAX_STEPS);
  const runs = grammarInputs(call, grammar.vocabulary).map((input) => ({
    ...input,
    search: searchDerivation(
      grammar,
      input.tokens.map(({ terminal = "" }) => terminal),
      most,
    ),
  }));
  const sentences = () =>
    someSentences(grammar, call.get(SENTENCES), call.asksFor("sentences") ? most : STEPS_FOR_SENTENCES);
  return {
    view: () => [
      typeVerdict(write, grammar),
      ...typeReason(write, grammar),
      ...call.section("rules", "Rules", () => [phraseRulesTable(write, grammar)]),
      ...call.section("sentences", "Short sentences", () => [
        paragraph(joined(sentences().map(write.word), LINE_BREAK)),
        remark("These are what a bounded search found. There may be others."),
      ]),
      ...readingSummary(write, []),
      ...runs.flatMap(({ tokens, search, search: { last } }, i) => [
        ...searchVerdict(tokensView(write, tokens), search, most),
        ...call.section(
          "derivation",
          "A shortest derivation",
          () => (last ? [rewritingView(write, last)] : []),
          call.showingIf("derivation", i === 0),
        ),
      ]),
    ],
    json: () => ({
      ...grammarJson(grammar.vocabulary),
      ...typeJson(grammar),
      rules: grammar.rules.map(({ lhs, rhs }) => ({ lhs: lhs.join(" "), rhs })),
      sentences: sentences(),
      runs: runs.map(({ source, search: { outcome, steps, last } }) => ({
        input: source.text.trim(),
        accepted: outcome === "derived",
        outcome,
        steps,
        rules: last && pathTo(last).flatMap(({ rule }) => rule?.number ?? []),
      })),
    }),
  };
}
