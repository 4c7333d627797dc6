/**
 * The shortest sentences of a grammar. Words are ordered by length, then by the order of the terminals. That order
 * is kept by concatenation, so the n least words of a string are made of the n least words of its symbols, and it
 * is enough to keep n words for each nonterminal until nothing improves.
 */
import { checkStates, spend } from "../text/budget.js";
import { entryOf, known, memoised, PriorityQueue } from "../text/collections.js";
import type { Grammar, Rule } from "./grammar.js";
import { sentenceInput } from "./tokenise.js";
import { ParseTree } from "./tree.js";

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

/** A shortest tree for each productive nonterminal: its rule, and the length of its word. By Knuth's algorithm. */
const shortestRules = memoised(
  (grammar: Grammar): ReadonlyMap<string, { readonly rule: Rule; readonly length: number }> => {
    const best = new Map<string, { rule: Rule; length: number }>();
    const queue = new PriorityQueue<{ rule: Rule; length: number; missing: number }>();
    const waiting = new Map<string, { rule: Rule; length: number; missing: number }[]>();
    for (const rule of grammar.rules) {
      const parts = rule.rhs.filter((symbol) => grammar.isNonterminal(symbol));
      const entry = { rule, length: rule.rhs.length - parts.length, missing: parts.length };
      for (const part of parts) entryOf(waiting, part, () => []).push(entry);
      if (entry.missing === 0) queue.push(entry, entry.length);
    }
    for (let next = queue.pop(); next !== undefined; next = queue.pop()) {
      spend();
      if (best.has(next.rule.lhs)) continue;
      best.set(next.rule.lhs, next);
      for (const entry of waiting.get(next.rule.lhs) ?? []) {
        entry.length += next.length;
        if (--entry.missing === 0) queue.push(entry, entry.length);
      }
    }
    return best;
  },
);

export function shortestLength(grammar: Grammar, symbols: readonly string[]): number {
  return symbols.reduce(
    (sum, symbol) =>
      sum + (grammar.isNonterminal(symbol) ? (shortestRules(grammar).get(symbol)?.length ?? Infinity) : 1),
    0,
  );
}

/** A shortest word that the symbols derive, unless it is too long to build. */
export function shortestWord(grammar: Grammar, symbols: readonly string[]): string[] | undefined {
  if (shortestLength(grammar, symbols) > LONGEST_EXAMPLE) return undefined;
  const [word, pending] = [[] as string[], symbols.toReversed()];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    const best = shortestRules(grammar).get(next);
    if (best === undefined) word.push(next);
    else if (best.length > 0) pending.push(...best.rule.rhs.toReversed());
  }
  return word;
}

/** For each useful nonterminal A, the u and v of a shortest sentential form u A v with no other nonterminal. */
export const shortestContexts = memoised(
  (grammar: Grammar): ReadonlyMap<string, readonly [before: readonly string[], after: readonly string[]]> => {
    const contexts = new Map<string, readonly [string[], string[]]>();
    const queue = new PriorityQueue<readonly [name: string, before: string[], after: string[]]>();
    queue.push([grammar.start, [], []], 0);
    for (let next = queue.pop(); next !== undefined; next = queue.pop()) {
      const [name, before, after] = next;
      if (contexts.has(name)) continue;
      contexts.set(name, [before, after]);
      for (const { rhs } of grammar.rulesOf(name)) {
        for (const [at, symbol] of rhs.entries()) {
          if (!grammar.isNonterminal(symbol) || contexts.has(symbol)) continue;
          const [left, right] = [
            shortestWord(grammar, [...before, ...rhs.slice(0, at)]),
            shortestWord(grammar, [...rhs.slice(at + 1), ...after]),
          ];
          spend(rhs.length + before.length + after.length);
          if (left && right) queue.push([symbol, left, right], left.length + right.length);
        }
      }
    }
    return contexts;
  },
);

/** A tree with a shortest word. The symbol must be productive. */
export function shortestTree(grammar: Grammar, symbol: string): ParseTree {
  const pending = [new ParseTree(symbol)];
  for (const node of pending) {
    const best = shortestRules(grammar).get(node.symbol);
    checkStates(pending.length, "nodes");
    if (best) pending.push(...node.expand(best.rule));
    else node.token = sentenceInput(grammar, [node.symbol]).tokens[0];
  }
  return known(pending[0]);
}

/** Short sentences in which each rule is used at each place where its left side stands in another rule. */
export function* coveringSentences(grammar: Grammar): Generator<string[]> {
  for (const [name, [before, after]] of shortestContexts(grammar))
    for (const { rhs } of grammar.rulesOf(name))
      for (const [at, symbol] of rhs.entries())
        for (const inner of grammar.isNonterminal(symbol) ? grammar.rulesOf(symbol) : [{ rhs: [symbol] }]) {
          spend(rhs.length);
          const word = shortestWord(grammar, rhs.toSpliced(at, 1, ...inner.rhs));
          if (word) yield [...before, ...word, ...after];
        }
}
