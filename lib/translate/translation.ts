/**
 * One model for pair grammars, translation grammars, attribute grammars and schemes. Each rule of the input grammar has
 * a body in which output symbols stand among its own, and actions at places in that body.
 */
import { END, Grammar, type Rule } from "../grammar/grammar.js";
import { groupBy, known } from "../text/collections.js";
import type { Source, Span } from "../text/source.js";
import type { Statement } from "./actions/syntax.js";

export interface Occurrence {
  readonly symbol: string;
  readonly role: "terminal" | "nonterminal" | "output";
  /** As written, to tell it from other occurrences of the symbol. */
  readonly index?: string;
}

/** The place of a rule's left side, beside the places 0, 1, … of its body. */
export const HEAD = -1;

export interface Action extends Span {
  /** How many symbols of the body come before it. */
  readonly at: number;
  readonly statements: readonly Statement[];
}

export interface TranslationRule {
  readonly rule: Rule;
  readonly head: Occurrence;
  readonly body: readonly Occurrence[];
  /** The places of the nonterminals and output symbols, in the order of the output. */
  readonly output: readonly number[];
  readonly actions: readonly Action[];
  readonly span: Span;
}

export interface Translation {
  readonly source: Source;
  /** The input grammar. */
  readonly grammar: Grammar;
  /** In the order of the grammar's. */
  readonly rules: readonly TranslationRule[];
  /** Each output symbol, with the attributes that were declared for it. */
  readonly outputs: ReadonlyMap<string, readonly string[]>;
  /** A scheme runs from left to right, and a definition in the order of its dependencies. */
  readonly form: "pair" | "grammar" | "definition" | "scheme";
  /** What `%code` and `%given` hold. */
  readonly code: readonly Statement[];
  readonly given: readonly Statement[];
}

export const occurrenceAt = ({ head, body }: TranslationRule, place: number): Occurrence =>
  place === HEAD ? head : known(body[place]);
export const ruleFor = ({ rules }: Translation, { number }: Rule): TranslationRule => known(rules[number - 1]);

/** `@+` writes `+`, so that a translation grammar can write what it also reads. */
export const outputText = ({ grammar, form }: Translation, symbol: string): string =>
  form !== "pair" && /^@./u.test(symbol) ? symbol.slice(1) : grammar.spelling(symbol);

/** The first rule that permutes its nonterminals. With none, the translation is simple. */
export function permutingRule({ rules }: Translation): TranslationRule | undefined {
  return rules.find(({ output, body }) => {
    const places = output.filter((place) => body[place]?.role === "nonterminal");
    return places.some((place, i) => place < (places[i - 1] ?? 0));
  });
}

/** The first rule with a nonterminal that is not last on both sides. With none, the translation is regular. */
export function irregularRule({ rules }: Translation): TranslationRule | undefined {
  return rules.find(({ body, output }) =>
    body.some(({ role }, place) => role === "nonterminal" && (place < body.length - 1 || output.at(-1) !== place)),
  );
}

/** Two rules that read the same and write differently. With none, the translation is semantically unambiguous. */
export function rivalRules(translation: Translation): readonly TranslationRule[] {
  const written = ({ body, output, actions }: TranslationRule): string => {
    const nonterminals = [...body.keys()].filter((place) => body[place]?.role === "nonterminal");
    return JSON.stringify([
      output.map((place) => (nonterminals.includes(place) ? nonterminals.indexOf(place) : body[place]?.symbol)),
      actions.map(({ start, end }) => translation.source.text.slice(start, end).trim()),
    ]);
  };
  for (const [first, ...others] of groupBy(translation.rules, ({ rule }) =>
    [rule.lhs, END, ...rule.rhs].join("\n"),
  ).values()) {
    const rival = others.find((other) => written(other) !== written(known(first)));
    if (rival) return [known(first), rival];
  }
  return [];
}
