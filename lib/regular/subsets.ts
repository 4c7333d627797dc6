/**
 * The subset construction. A state of the DFA is the set of states that the NFA can be in, closed under ε-moves.
 * Sets are numbered in the order in which a student finds them: row by row, and letter by letter. A set is looked up
 * by a sum over its members, which needs no sorting.
 */
import { checkStates, spend } from "../text/budget.js";
import type { Alphabet } from "./alphabet.js";
import { type FiniteAutomaton, nondeterminismOf } from "./automaton.js";
import { DEAD, Dfa, letterName } from "./dfa.js";

export interface SubsetOptions {
  /** One that tells apart at least what the automaton's own does. */
  readonly alphabet?: Alphabet;
  readonly starts?: readonly number[];
  /** The tag of each final state. A set takes the lowest of its members' tags. */
  readonly tags?: ReadonlyMap<number, number>;
}

export interface Subsets {
  readonly dfa: Dfa;
  /** The states of the NFA that a state stands for, in ascending order. */
  readonly membersOf: (state: number) => number[];
}

function scramble(state: number): number {
  const mixed = Math.imul(state + 1, 0x9e3779b1);
  return Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) >>> 3;
}

export function subsetConstruction(nfa: FiniteAutomaton, options: SubsetOptions = {}): Subsets {
  const { alphabet = nfa.alphabet, starts = [nfa.start] } = options;
  const silent = nfa.states.map((_, state) =>
    nfa.movesFrom(state).flatMap(({ on, to }) => (on === undefined ? [to] : [])),
  );
  const reading = nfa.states.map((_, state) =>
    nfa
      .movesFrom(state)
      .flatMap(({ on, to }) => (on === undefined ? [] : alphabet.lettersIn(on).map((letter) => ({ letter, to })))),
  );
  const ownTags = nfa.states.map((_, state) => options.tags?.get(state) ?? Number(nfa.finals.has(state)));
  const sets: number[][] = [];
  const tags: number[] = [];
  const latestWithSum = new Map<number, number>();
  const earlierWithSum: (number | undefined)[] = [];
  /** A state is in the set at hand if it bears the current stamp. */
  const stamps = new Int32Array(nfa.states.length);
  let stamp = 0;

  const stateFor = (seeds: readonly number[]): number => {
    const members: number[] = [];
    let [sum, tag] = [0, 0];
    const include = (states: readonly number[]): void => {
      for (const state of states) if (stamps[state] !== stamp) stamps[(members[members.length] = state)] = stamp;
    };
    stamp++;
    include(seeds);
    for (const state of members) {
      include(silent[state] ?? []);
      sum = (sum + scramble(state)) & 0x3fffffff;
      const own = ownTags[state] ?? 0;
      if (own !== 0 && (tag === 0 || own < tag)) tag = own;
    }
    spend(members.length);
    const latest = latestWithSum.get(sum);
    for (let old = latest; old !== undefined; old = earlierWithSum[old]) {
      if (sets[old]?.length === members.length && sets[old]?.every((state) => stamps[state] === stamp) === true)
        return old;
    }
    checkStates(sets.push(members), "states");
    tags.push(tag);
    earlierWithSum.push(latest);
    latestWithSum.set(sum, sets.length - 1);
    return sets.length - 1;
  };

  const first = starts.map((start) => stateFor([start]));
  const table: number[] = [];
  for (const members of sets) {
    const targets = alphabet.letters.map((): number[] => []);
    for (const state of members) for (const { letter, to } of reading[state] ?? []) targets[letter]?.push(to);
    for (const seeds of targets) table.push(seeds.length === 0 ? DEAD : stateFor(seeds));
    spend(targets.length);
  }
  const keepsNames = nondeterminismOf(nfa).length === 0 && !nfa.isTransducer && options.tags === undefined;
  const nameOf = keepsNames ? (state: number): string => nfa.nameOf(sets[state]?.[0] ?? 0) : letterName;
  return {
    dfa: new Dfa(alphabet, table, tags, nameOf, first),
    membersOf: (state) => (sets[state] ?? []).toSorted((a, b) => a - b),
  };
}

export function determinise(nfa: FiniteAutomaton, alphabet?: Alphabet): Dfa {
  return subsetConstruction(nfa, { alphabet }).dfa;
}
