/** Deterministic automata as dense tables, the form that the constructions work on. */
import { known } from "../text/collections.js";
import type { Alphabet } from "./alphabet.js";
import { FiniteAutomaton, type Move } from "./automaton.js";

/** Where a missing move leads: the state from which nothing is accepted. */
export const DEAD = -1;

/** Every state can be reached from one of the starts. A plain automaton has one start, state 0. */
export class Dfa {
  readonly size: number;

  constructor(
    readonly alphabet: Alphabet,
    /** Row by row, with a column for each letter. */
    readonly table: ArrayLike<number>,
    /** 0 for a state that is not final. In a lexer, the number of the rule that the state accepts; otherwise 1. */
    readonly tags: readonly number[],
    readonly nameOf: (state: number) => string,
    readonly starts: readonly number[] = [0],
  ) {
    this.size = tags.length;
  }

  get letters(): number[] {
    return [...this.alphabet.letters.keys()];
  }

  next(state: number, letter: number): number {
    return state < 0 || letter < 0 ? DEAD : (this.table[state * this.alphabet.letters.length + letter] ?? DEAD);
  }

  isFinal(state: number): boolean {
    return (this.tags[state] ?? 0) !== 0;
  }

  accepts(symbols: Iterable<string>): boolean {
    let state = 0;
    for (const symbol of symbols) state = this.next(state, this.alphabet.letterOf(symbol));
    return this.isFinal(state);
  }

  /** For each state, the states that have a move to it. The dead state's come last. */
  predecessors(): number[][] {
    const before = Array.from({ length: this.size + 1 }, (): number[] => []);
    const width = this.alphabet.letters.length;
    for (let i = 0; i < this.size * width; i++) known(before.at(this.table[i] ?? DEAD)).push(Math.floor(i / width));
    return before;
  }

  toAutomaton(): FiniteAutomaton {
    const states = [...this.tags.keys()];
    const { letters } = this.alphabet;
    const moves = states.flatMap((from) =>
      letters.map((on, letter): Move => ({ from, on, to: this.next(from, letter) })),
    );
    return new FiniteAutomaton({
      states: states.map((state) => this.nameOf(state)),
      start: 0,
      finals: new Set(states.filter((state) => this.isFinal(state))),
      moves: moves.filter(({ to }) => to !== DEAD),
      declared: letters,
    });
  }
}

/** A, B, …, Z, then AA, AB and so on. */
export function letterName(index: number): string {
  return (index < 26 ? "" : letterName(Math.floor(index / 26) - 1)) + String.fromCharCode(65 + (index % 26));
}
