/** The constructions that show regular languages to be closed under each operation. Output is dropped. */
import { checkStates, spend } from "../text/budget.js";
import { entryOf, known } from "../text/collections.js";
import { FiniteAutomaton, freshState, type Move } from "./automaton.js";
import { DEAD, Dfa } from "./dfa.js";
import { determinise } from "./subsets.js";
import { commonAlphabet } from "./words.js";

const DEAD_NAME = "dead";

export function withoutOutput(automaton: FiniteAutomaton): FiniteAutomaton {
  return automaton.isTransducer
    ? automaton.with({ moves: automaton.moves.map(({ from, to, on }) => ({ from, to, on })) })
    : automaton;
}

function distinct(names: readonly string[]): string[] {
  const taken = new Set<string>();
  for (const name of names) taken.add(freshState(name, taken));
  return [...taken];
}

/** Both automata as one, in which the states of the second are moved up by `shift`. */
function sideBySide(a: FiniteAutomaton, b: FiniteAutomaton): { both: FiniteAutomaton; shift: number } {
  const shift = a.states.length;
  const moves = [...a.moves, ...b.moves.map(({ from, to, on }) => ({ from: from + shift, to: to + shift, on }))];
  const finals = new Set([...b.finals].map((state) => state + shift));
  const both = a.with({
    states: distinct([...a.states, ...b.states]),
    moves,
    finals,
    declared: [...a.declared, ...b.declared],
  });
  return { both: withoutOutput(both), shift };
}

/** Adds a new start, with an ε-move to each of the given states. */
export function withNewStart(automaton: FiniteAutomaton, targets: Iterable<number>): FiniteAutomaton {
  const { states, moves } = automaton;
  const start = states.length;
  return automaton.with({
    states: [...states, freshState("s", states)],
    start,
    moves: [...moves, ...Array.from(targets, (to) => ({ from: start, to }))],
  });
}

const linksTo = (to: number, sources: Iterable<number>): Move[] => Array.from(sources, (from) => ({ from, to }));

export function union(a: FiniteAutomaton, b: FiniteAutomaton): FiniteAutomaton {
  const { both, shift } = sideBySide(a, b);
  return withNewStart(both.with({ finals: new Set([...a.finals, ...both.finals]) }), [a.start, b.start + shift]);
}

export function concatenation(a: FiniteAutomaton, b: FiniteAutomaton): FiniteAutomaton {
  const { both, shift } = sideBySide(a, b);
  return both.with({ moves: [...both.moves, ...linksTo(b.start + shift, a.finals)] });
}

export function iteration(automaton: FiniteAutomaton): FiniteAutomaton {
  const opened = withNewStart(withoutOutput(automaton), [automaton.start]);
  return opened.with({
    finals: new Set([opened.start]),
    moves: [...opened.moves, ...linksTo(opened.start, automaton.finals)],
  });
}

export function reversal(automaton: FiniteAutomaton): FiniteAutomaton {
  const { finals, start, moves } = automaton;
  const turned = automaton.with({
    finals: new Set([start]),
    moves: moves.map(({ from, to, on }) => ({ from: to, to: from, on })),
  });
  return finals.size === 1 ? turned.with({ start: known([...finals][0]) }) : withNewStart(turned, finals);
}

/** Over the automaton's own alphabet. The DFA is made total first, or words that get stuck would be in neither. */
export function complement(automaton: FiniteAutomaton): FiniteAutomaton {
  const dfa = determinise(automaton);
  const table = Array.from(dfa.table, (to) => (to === DEAD ? dfa.size : to));
  const tags = dfa.tags.map((tag) => Number(tag === 0));
  const names = distinct([...tags.map((_, state) => dfa.nameOf(state)), DEAD_NAME]);
  const nameOf = (state: number): string => known(names[state]);
  const isTotal = !table.includes(dfa.size);
  return new Dfa(
    dfa.alphabet,
    isTotal ? table : [...table, ...dfa.letters.map(() => dfa.size)],
    isTotal ? tags : [...tags, 1],
    nameOf,
  ).toAutomaton();
}

/** Runs both DFAs at once. A pair is dropped when the first is dead, or the second if it too must accept. */
function product(first: FiniteAutomaton, second: FiniteAutomaton, secondAccepts: boolean): FiniteAutomaton {
  const alphabet = commonAlphabet(first, second);
  const [a, b] = [determinise(first, alphabet), determinise(second, alphabet)];
  const pairs: (readonly [number, number])[] = [];
  const numbers = new Map<number, number>();
  const stateFor = (p: number, q: number): number =>
    p === DEAD || (q === DEAD && secondAccepts)
      ? DEAD
      : entryOf(numbers, p * (b.size + 1) + q + 1, () => pairs.push([p, q]) - 1);
  stateFor(0, 0);
  const table: number[] = [];
  for (const [p, q] of pairs) {
    for (const letter of alphabet.letters.keys()) table.push(stateFor(a.next(p, letter), b.next(q, letter)));
    spend(alphabet.letters.length);
    checkStates(pairs.length, "states");
  }
  const tags = pairs.map(([p, q]) => Number(a.isFinal(p) && b.isFinal(q) === secondAccepts));
  const names = distinct(pairs.map(([p, q]) => `${a.nameOf(p)}·${q === DEAD ? DEAD_NAME : b.nameOf(q)}`));
  return new Dfa(alphabet, table, tags, (state) => known(names[state])).toAutomaton();
}

export const intersection = (a: FiniteAutomaton, b: FiniteAutomaton): FiniteAutomaton => product(a, b, true);
export const difference = (a: FiniteAutomaton, b: FiniteAutomaton): FiniteAutomaton => product(a, b, false);

/** Each state takes over the moves and the finality of its ε-closure. States that are then out of reach are dropped. */
export function withoutEpsilonMoves(automaton: FiniteAutomaton): FiniteAutomaton {
  const numbers = new Map([[automaton.start, 0]]);
  const finals = new Set<number>();
  const moves: Move[] = [];
  for (const [state, from] of numbers) {
    for (const member of automaton.closure([state])) {
      if (automaton.finals.has(member)) finals.add(from);
      for (const { on, to } of automaton.movesFrom(member))
        if (on !== undefined) moves.push({ from, on, to: entryOf(numbers, to, () => numbers.size) });
    }
  }
  const states = Array.from(numbers.keys(), (state) => automaton.nameOf(state));
  return new FiniteAutomaton({ states, start: 0, finals, moves, declared: automaton.declared });
}
