/**
 * Nullable and productive nonterminals come from the same marking: mark the left side of a rule once its whole right
 * side is marked. They differ in whether terminals count as marked. Each rule keeps a count of the symbols that it
 * still waits for, so the work is linear in the size of the grammar.
 */
import { spend } from "../text/budget.js";
import { entryOf, memoised } from "../text/collections.js";
import type { Grammar, Rule } from "./grammar.js";

/** The rule that marked a nonterminal. Its right side holds only nonterminals of earlier rounds. */
export interface Mark {
  readonly rule: Rule;
  readonly round: number;
}

function mark(grammar: Grammar, terminalsAreMarked: boolean): ReadonlyMap<string, Mark> {
  const marks = new Map<string, Mark>();
  const waitingFor = new Map<string, { readonly rule: Rule; missing: number }[]>();
  let ready: Rule[] = [];
  for (const rule of grammar.rules) {
    const awaited = terminalsAreMarked ? rule.rhs.filter((symbol) => grammar.isNonterminal(symbol)) : rule.rhs;
    const waiter = { rule, missing: awaited.length };
    for (const symbol of awaited) entryOf(waitingFor, symbol, () => []).push(waiter);
    if (awaited.length === 0) ready.push(rule);
  }
  for (let round = 1; ready.length > 0; round++) {
    const next: Rule[] = [];
    for (const rule of ready.sort((a, b) => a.number - b.number)) {
      spend();
      if (marks.has(rule.lhs)) continue;
      marks.set(rule.lhs, { rule, round });
      for (const waiter of waitingFor.get(rule.lhs) ?? []) if (--waiter.missing === 0) next.push(waiter.rule);
    }
    ready = next;
  }
  return marks;
}

/** The nonterminals that derive ε, in the order found. */
export const nullable = memoised((grammar: Grammar) => mark(grammar, false));

/** The nonterminals that derive some string of terminals, in the order found. */
export const productive = memoised((grammar: Grammar) => mark(grammar, true));

/** The symbols that occur in some sentential form, using only the rules that `usable` allows. */
export function reachable(grammar: Grammar, usable: (rule: Rule) => boolean = () => true): ReadonlySet<string> {
  const reached = new Set([grammar.start]);
  for (const symbol of reached) {
    for (const rule of grammar.rulesOf(symbol).filter(usable)) {
      spend(rule.rhs.length);
      for (const next of rule.rhs) reached.add(next);
    }
  }
  return reached;
}

export function isEmptyLanguage(grammar: Grammar): boolean {
  return !productive(grammar).has(grammar.start);
}

/** The rules that some derivation of a sentence uses. */
export const usefulRules = memoised((grammar: Grammar): ReadonlySet<Rule> => {
  const finishes = ({ rhs }: Rule): boolean =>
    rhs.every((symbol) => !grammar.isNonterminal(symbol) || productive(grammar).has(symbol));
  const reached = reachable(grammar, finishes);
  return new Set(grammar.rules.filter((rule) => reached.has(rule.lhs) && finishes(rule)));
});
