/**
 * The automaton of a lex specification. Each rule's NFA hangs from the starts at which the rule is active, and a state
 * of the DFA accepts the earliest rule that any of its members accepts. Each start condition has two starts: one for
 * the middle of a line, then one for its beginning.
 */
import { entryOf, known, memoised } from "../../text/collections.js";
import { examplesOf } from "../alphabet.js";
import type { FiniteAutomaton } from "../automaton.js";
import { DEAD, type Dfa } from "../dfa.js";
import { type Expression, sequenceOf } from "../expression.js";
import { minimise } from "../minimise.js";
import { reversal } from "../operations.js";
import { determinise, subsetConstruction, type Subsets } from "../subsets.js";
import { thompson, ThompsonBuilder } from "../thompson.js";
import type { LexRule, LexSpecification } from "./specification.js";

/** A rule that never wins, with a shortest text that it matches and the rule that takes that text. */
export interface Shadowed {
  readonly rule: LexRule;
  readonly example?: { readonly text: string; readonly winner: LexRule };
}

const forwards = memoised((expression: Expression) => determinise(thompson(expression)));
const backwards = memoised((expression: Expression) => determinise(reversal(thompson(expression))));

/** The lengths of the prefixes of `codes` that the automaton accepts. */
function acceptedLengths(dfa: Dfa, codes: readonly number[]): Set<number> {
  const lengths = new Set<number>();
  for (
    let [state, at] = [0, 0];
    state !== DEAD && at <= codes.length;
    state = dfa.next(state, dfa.alphabet.letterOfCode(codes[at++] ?? 0))
  )
    if (dfa.isFinal(state)) lengths.add(at);
  return lengths;
}

/** How much of a match is the lexeme: the longest prefix that fits the pattern and leaves a rest that fits the context. */
export function lexemeLength({ pattern, context }: LexRule, codes: readonly number[]): number {
  if (pattern === undefined || context === undefined) return codes.length;
  const tails = acceptedLengths(backwards(context), codes.toReversed());
  return [...acceptedLengths(forwards(pattern), codes)].findLast((length) => tails.has(codes.length - length)) ?? 0;
}

export class Lexer {
  readonly nfa: FiniteAutomaton;
  /** The rule that each final state of the NFA accepts. */
  readonly finals = new Map<number, number>();
  readonly subsets: Subsets;
  readonly starts: number[];

  constructor(readonly specification: LexSpecification) {
    const { conditions, rules } = specification;
    const builder = new ThompsonBuilder();
    const hasAnchors = rules.some((rule) => rule.atLineStart);
    this.starts = conditions.flatMap(() => {
      const start = builder.fresh();
      return [start, hasAnchors ? builder.fresh() : start];
    });
    for (const rule of rules) {
      if (rule.pattern === undefined) continue;
      const entry = builder.fresh();
      const active = this.starts.filter(
        (_, i) =>
          (rule.conditions?.includes(i >> 1) ?? !known(conditions[i >> 1]).exclusive) &&
          (i % 2 === 1 || !rule.atLineStart),
      );
      for (const start of new Set(active)) builder.link(start, entry);
      this.finals.set(
        builder.build(sequenceOf([rule.pattern, ...(rule.context ? [rule.context] : [])]), entry),
        rule.number,
      );
    }
    this.nfa = builder.finish(this.finals.keys());
    this.subsets = subsetConstruction(this.nfa, { starts: this.starts, tags: this.finals });
  }

  rule(number: number): LexRule {
    return known(this.specification.rules[number - 1]);
  }

  /** Every rule that a state of the unminimised DFA accepts, the earliest first. */
  rulesAt(state: number): LexRule[] {
    return this.subsets
      .membersOf(state)
      .flatMap((member) => this.finals.get(member) ?? [])
      .map((number) => this.rule(number));
  }

  endRule(condition: number): LexRule | undefined {
    const ends = this.specification.rules.filter(({ pattern }) => pattern === undefined);
    return (
      ends.find(({ conditions }) => conditions?.includes(condition)) ??
      ends.find(({ conditions }) => conditions === undefined)
    );
  }
}

export const minimalDfaOf = memoised((lexer: Lexer): Dfa => minimise(lexer.subsets.dfa));

export const shadowedRules = memoised((lexer: Lexer): Shadowed[] => {
  const { dfa } = lexer.subsets;
  const texts = new Map<number, string>();
  const visit = (state: number, text: string): void => {
    for (const [letter, label] of dfa.alphabet.letters.entries())
      if (dfa.next(state, letter) !== DEAD)
        entryOf(texts, dfa.next(state, letter), () => text + known(examplesOf(label, 1)[0]));
  };
  for (const start of dfa.starts) visit(start, "");
  for (const [state, text] of texts) visit(state, text);
  const winners = new Set(Array.from(texts.keys(), (state) => dfa.tags[state]));
  const losers = lexer.specification.rules.filter(
    ({ pattern, number }) => pattern !== undefined && !winners.has(number),
  );
  const examples = new Map<LexRule, Shadowed["example"]>();
  for (const [state, text] of losers.length === 0 ? [] : texts)
    for (const rule of lexer.rulesAt(state))
      entryOf(examples, rule, () => ({ text, winner: lexer.rule(known(dfa.tags[state])) }));
  return losers.map((rule) => ({ rule, example: examples.get(rule) }));
});
