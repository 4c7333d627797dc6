/**
 * The shortest sentences of a grammar. Words are ordered by length, then by the order of the terminals. That order
 * is kept by concatenation, so the n least words of a string are made of the n least words of its symbols, and it
 * is enough to keep n words for each nonterminal until nothing improves.
 */
import { spend } from "../text/budget.js";
import { entryOf, known } from "../text/collections.js";
import type { Grammar, Rule } from "./grammar.js";

/** Forty rules can make the shortest sentence 2^40 symbols long, so longer words than this are not built. */
export const LONGEST_EXAMPLE = 1000;

export interface Sentences {
  readonly sentences: readonly (readonly string[])[];
  /** True when the language has no other sentence. */
  readonly complete: boolean;
}

/** Terminals by their indices. */
type Word = readonly number[];

function compare(a: Word, b: Word): number {
  if (a.length !== b.length) return a.length - b.length;
  const at = a.findIndex((terminal, i) => terminal !== b[i]);
  return at < 0 ? 0 : known(a[at]) - known(b[at]);
}

export function shortestSentences(grammar: Grammar, count = 10): Sentences {
  const keep = count + 1;
  const best = new Map<string, readonly Word[]>(grammar.terminals.map((terminal, index) => [terminal, [[index]]]));
  const usedIn = new Map<string, Set<Rule>>();
  for (const rule of grammar.rules) for (const symbol of rule.rhs) entryOf(usedIn, symbol, () => new Set()).add(rule);
  let droppedLongWord = false as boolean;

  const least = (words: Word[]): Word[] =>
    words
      .sort(compare)
      .filter((word, i) => i === 0 || compare(word, known(words[i - 1])) !== 0)
      .slice(0, keep);

  const concatenate = (left: readonly Word[], right: readonly Word[]): Word[] => {
    const words: Word[] = [];
    for (const [i, u] of left.entries()) {
      // The pair (i, j) is beaten by the (i + 1)(j + 1) − 1 pairs before it, and at least i + j of those differ.
      for (const v of right.slice(0, keep - i)) {
        spend(u.length + v.length + 1);
        if (u.length + v.length > LONGEST_EXAMPLE) droppedLongWord = true;
        else words.push([...u, ...v]);
      }
    }
    return least(words);
  };

  const pending = new Set(grammar.rules);
  for (const rule of pending) {
    pending.delete(rule);
    const before = best.get(rule.lhs) ?? [];
    const made = rule.rhs.reduce<Word[]>((words, symbol) => concatenate(words, best.get(symbol) ?? []), [[]]);
    const after = least([...before, ...made]);
    if (after.every((word, i) => i < before.length && compare(word, known(before[i])) === 0)) continue;
    best.set(rule.lhs, after);
    for (const user of usedIn.get(rule.lhs) ?? []) pending.add(user);
  }

  const found = best.get(grammar.start) ?? [];
  return {
    sentences: found.slice(0, count).map((word) => word.map((index) => known(grammar.terminals[index]))),
    complete: found.length <= count && !droppedLongWord,
  };
}
