/** Questions about the words of a regular language: which are shortest, how many there are, and which tells two apart. */
import { checkStates, spend } from "../text/budget.js";
import { known } from "../text/collections.js";
import { Alphabet, examplesOf } from "./alphabet.js";
import type { FiniteAutomaton } from "./automaton.js";
import { DEAD, type Dfa } from "./dfa.js";
import { minimise } from "./minimise.js";
import { determinise } from "./subsets.js";

export type Word = readonly string[];

/** A word that grows at its end, sharing its beginning with others. */
interface Trail {
  readonly symbol?: string;
  readonly before?: Trail;
}

function spell(trail: Trail): string[] {
  const symbols: string[] = [];
  for (let at: Trail | undefined = trail; at?.symbol !== undefined; at = at.before) symbols.push(at.symbol);
  return symbols.reverse();
}

/** For each state from which something is accepted, the length of the shortest such word. */
function distances(dfa: Dfa): Map<number, number> {
  const before = dfa.predecessors();
  const found = new Map([...dfa.tags.keys()].filter((state) => dfa.isFinal(state)).map((state) => [state, 0]));
  for (const [state, distance] of found)
    for (const earlier of known(before[state])) if (!found.has(earlier)) found.set(earlier, distance + 1);
  return found;
}

/** By length, then in dictionary order. The search never takes a move after which no word is short enough. */
export function shortestWords(dfa: Dfa, count = 10): Word[] {
  const toGo = distances(dfa);
  const choices = dfa.alphabet.letters
    .flatMap((label, letter) => examplesOf(label, count).map((symbol) => ({ symbol, letter })))
    .sort((a, b) => Number(a.symbol <= " ") - Number(b.symbol <= " ") || (a.symbol < b.symbol ? -1 : 1))
    .reverse();
  const words: Word[] = [];
  for (let length = toGo.get(0) ?? Infinity; length < Infinity && words.length < count;) {
    let nextLength = Infinity;
    const pending: (Trail & { readonly state: number; readonly depth: number })[] = [{ state: 0, depth: 0 }];
    for (let at = pending.pop(); at !== undefined && words.length < count; at = pending.pop()) {
      if (at.depth === length) words.push(spell(at));
      spend(choices.length);
      for (const { symbol, letter } of choices) {
        const state = dfa.next(at.state, letter);
        const shortest = at.depth + 1 + (toGo.get(state) ?? Infinity);
        if (shortest <= length) pending.push({ state, depth: at.depth + 1, symbol, before: at });
        else nextLength = Math.min(nextLength, shortest);
      }
    }
    length = nextLength;
  }
  return words;
}

/** Nothing if there are infinitely many, which is when a loop lies on the way to a final state. */
export function countWords(dfa: Dfa): bigint | undefined {
  const live = distances(dfa);
  const before = dfa.predecessors();
  const { letters } = dfa;
  const waiting = dfa.tags.map((_, state) => letters.filter((letter) => live.has(dfa.next(state, letter))).length);
  const sizes = dfa.alphabet.letters.map((label) => BigInt(typeof label === "string" ? 1 : label.size));
  const counts = new Map<number, bigint>();
  const ready = [...live.keys()].filter((state) => waiting[state] === 0);
  for (const state of ready) {
    spend(letters.length);
    counts.set(
      state,
      sizes.reduce(
        (sum, size, letter) => sum + size * (counts.get(dfa.next(state, letter)) ?? 0n),
        dfa.isFinal(state) ? 1n : 0n,
      ),
    );
    for (const earlier of known(before[state]))
      if ((waiting[earlier] = known(waiting[earlier]) - 1) === 0) ready.push(earlier);
  }
  return live.has(0) ? counts.get(0) : 0n;
}

/** A shortest word that leads from a pair of states to one that `wanted` likes. Both automata have one alphabet. */
function searchPairs(
  a: Dfa,
  b: Dfa,
  from: readonly [number, number],
  wanted: (p: number, q: number) => boolean,
): Word | undefined {
  const symbols = a.alphabet.letters.map((label) => known(examplesOf(label, 1)[0]));
  const keyOf = (p: number, q: number): number => (p + 1) * (b.size + 1) + q + 1;
  const reached = new Map<number, Trail & { readonly p: number; readonly q: number }>([
    [keyOf(...from), { p: from[0], q: from[1] }],
  ]);
  for (const pair of reached.values()) {
    if (wanted(pair.p, pair.q)) return spell(pair);
    spend(symbols.length);
    checkStates(reached.size, "pairs of states");
    for (const [letter, symbol] of symbols.entries()) {
      const [p, q] = [a.next(pair.p, letter), b.next(pair.q, letter)];
      if ((p !== DEAD || q !== DEAD) && !reached.has(keyOf(p, q)))
        reached.set(keyOf(p, q), { p, q, symbol, before: pair });
    }
  }
  return undefined;
}

/** A shortest word that is accepted from just one of the two states. */
export function distinguishingWord(dfa: Dfa, p: number, q: number): Word | undefined {
  return searchPairs(dfa, dfa, [p, q], (x, y) => (dfa.tags[x] ?? 0) !== (dfa.tags[y] ?? 0));
}

export function commonAlphabet(a: FiniteAutomaton, b: FiniteAutomaton): Alphabet {
  return new Alphabet([...a.alphabet.letters, ...b.alphabet.letters]);
}

/** A shortest word of each language that the other lacks. With neither, the two are equal. */
export interface Comparison {
  readonly onlyFirst?: Word;
  readonly onlySecond?: Word;
}

export function compareLanguages(first: FiniteAutomaton, second: FiniteAutomaton): Comparison {
  const alphabet = commonAlphabet(first, second);
  const [a, b] = [minimise(determinise(first, alphabet)), minimise(determinise(second, alphabet))];
  return {
    onlyFirst: searchPairs(a, b, [0, 0], (p, q) => a.isFinal(p) && !b.isFinal(q)),
    onlySecond: searchPairs(a, b, [0, 0], (p, q) => b.isFinal(q) && !a.isFinal(p)),
  };
}
