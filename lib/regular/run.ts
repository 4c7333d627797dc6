/** Runs a finite automaton or transducer on a word, following every branch at once. */
import { checkStates, spend } from "../text/budget.js";
import { entryOf, known, PriorityQueue } from "../text/collections.js";
import { reads } from "./alphabet.js";
import type { FiniteAutomaton, Move } from "./automaton.js";
import type { Word } from "./words.js";

export function advance(automaton: FiniteAutomaton, states: Iterable<number>, symbol: string): Set<number> {
  const targets: number[] = [];
  for (const state of states)
    for (const { on, to } of automaton.movesFrom(state)) if (on !== undefined && reads(on, symbol)) targets.push(to);
  return automaton.closure(targets);
}

/** The states that the automaton can be in after each prefix of the word, until there are none. */
export function* stateSets(automaton: FiniteAutomaton, word: Iterable<string>): Generator<ReadonlySet<number>> {
  let states = automaton.closure([automaton.start]);
  yield states;
  for (const symbol of word) {
    if ((states = advance(automaton, states, symbol)).size === 0) return;
    yield states;
  }
}

export interface Verdict {
  readonly accepted: boolean;
  /** How many symbols the longest branch read. */
  readonly read: number;
}

/** Takes time linear in the length of the word. */
export function runAutomaton(automaton: FiniteAutomaton, word: Word): Verdict {
  let [read, last] = [-1, new Set<number>() as ReadonlySet<number>];
  for (last of stateSets(automaton, word)) read++;
  return { read, accepted: read === word.length && [...last].some((state) => automaton.finals.has(state)) };
}

/** The length of the longest match that starts at `start`; 0 if there is none. */
export function longestMatch(automaton: FiniteAutomaton, text: string, start: number): number {
  let [longest, states] = [0, automaton.closure([automaton.start])];
  for (let at = start; states.size > 0 && at < text.length;) {
    const character = String.fromCodePoint(text.codePointAt(at) ?? 0);
    states = advance(automaton, states, character);
    at += character.length;
    if ([...states].some((state) => automaton.finals.has(state))) longest = at - start;
  }
  return longest;
}

/** A configuration, with the move that led to it. */
export interface Configuration {
  readonly state: number;
  readonly position: number;
  readonly move?: Move;
  readonly before?: Configuration;
}

export function successors(automaton: FiniteAutomaton, word: Word, before: Configuration): Configuration[] {
  const symbol = word[before.position];
  return automaton.movesFrom(before.state).flatMap((move) => {
    if (move.on !== undefined && (symbol === undefined || !reads(move.on, symbol))) return [];
    return [{ state: move.to, position: before.position + Number(move.on !== undefined), move, before }];
  });
}

export function pathTo<C extends { readonly before?: C }>(last: C): C[] {
  const path: C[] = [];
  for (let at: C | undefined = last; at !== undefined; at = at.before) path.push(at);
  return path.reverse();
}

export function outputOf(last: Configuration): string[] {
  return pathTo(last).flatMap(({ move }) => move?.output ?? []);
}

/** For each pair of a state and a position from which the word is accepted, the least output still to be written. */
function outputToGo(automaton: FiniteAutomaton, word: Word, keyOf: (at: Configuration) => number): Map<number, number> {
  const first = { state: automaton.start, position: 0 };
  const reached = new Map<number, Configuration>([[keyOf(first), first]]);
  const arrivals = new Map<number, Configuration[]>();
  const queue = new PriorityQueue<readonly [key: number, cost: number]>();
  for (const [key, at] of reached) {
    if (at.position === word.length && automaton.finals.has(at.state)) queue.push([key, 0], 0);
    for (const next of successors(automaton, word, at)) {
      spend(4);
      entryOf(arrivals, keyOf(next), () => []).push(next);
      entryOf(reached, keyOf(next), () => next);
    }
  }
  const toGo = new Map<number, number>();
  for (let next = queue.pop(); next !== undefined; next = queue.pop()) {
    const [key, cost] = next;
    if (toGo.has(key)) continue;
    toGo.set(key, cost);
    for (const { before, move } of arrivals.get(key) ?? []) {
      const total = cost + (move?.output?.length ?? 0);
      queue.push([keyOf(known(before)), total], total);
    }
  }
  return toGo;
}

/**
 * The last configurations of accepting runs, one for each different output, the shortest first. There may be
 * infinitely many. Since the search knows how much each branch has still to write, it follows none in vain.
 */
export function acceptingRuns(automaton: FiniteAutomaton, word: Word, most: number): Configuration[] {
  const keyOf = ({ state, position }: Configuration): number => position * automaton.states.length + state;
  const toGo = outputToGo(automaton, word, keyOf);
  /** Equal outputs get equal numbers. */
  const outputs = new Map<string, number>();
  const extended = (output: number, symbol: string): number =>
    entryOf(outputs, `${output} ${symbol}`, () => outputs.size + 1);
  const queue = new PriorityQueue<{ readonly at: Configuration; readonly output: number; readonly written: number }>();
  const seen = new Set<string>();
  const found = new Map<number, Configuration>();
  const offer = (at: Configuration, output: number, written: number): void => {
    const rest = toGo.get(keyOf(at));
    if (rest === undefined || seen.has(`${keyOf(at)} ${output}`)) return;
    checkStates(seen.add(`${keyOf(at)} ${output}`).size - toGo.size * most, "configurations");
    queue.push({ at, output, written }, (written + rest) * (word.length + 1) - at.position);
  };
  offer({ state: automaton.start, position: 0 }, 0, 0);
  for (let next = queue.pop(); next !== undefined && found.size < most; next = queue.pop()) {
    const { at, output, written } = next;
    if (at.position === word.length && automaton.finals.has(at.state) && !found.has(output)) found.set(output, at);
    for (const after of successors(automaton, word, at)) {
      const symbols = after.move?.output ?? [];
      spend(8);
      offer(after, symbols.reduce(extended, output), written + symbols.length);
    }
  }
  return [...found.values()];
}
