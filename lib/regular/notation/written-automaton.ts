/** An automaton, finite or pushdown, with its states as names. Every notation is read into this and written from it. */
import { entryOf } from "../../text/collections.js";
import type { Label } from "../alphabet.js";
import { FiniteAutomaton } from "../automaton.js";
import { withNewStart } from "../operations.js";

export interface WrittenMove {
  readonly from: string;
  readonly to: string;
  readonly on?: Label;
  /** Stack symbols, in the order written. */
  readonly pop?: readonly string[];
  readonly push?: readonly string[];
  readonly output?: readonly string[];
}

export interface WrittenStack {
  /** The symbol that the stack starts with. */
  readonly bottom: string;
  readonly accept: "final" | "empty";
  readonly top: "left" | "right";
}

export interface WrittenAutomaton {
  /** Those that are declared; the others need no mention here. */
  readonly states: readonly string[];
  readonly starts: readonly string[];
  readonly finals: readonly string[];
  readonly alphabet: readonly Label[];
  readonly moves: readonly WrittenMove[];
  /** Only a pushdown automaton has one. */
  readonly stack?: WrittenStack;
}

/** Declared states come first, then the starts, then the others as the moves name them. */
export function statesOf({ states, starts, moves, finals }: WrittenAutomaton): string[] {
  return [
    ...new Set([...states, ...starts, ...moves.map(({ from }) => from), ...moves.map(({ to }) => to), ...finals]),
  ];
}

/** Several starts become one, with ε-moves to them. */
export function finiteAutomatonOf(written: WrittenAutomaton): FiniteAutomaton {
  const states = statesOf(written);
  const numbers = new Map(states.map((name, i) => [name, i]));
  const numberOf = (name: string): number => entryOf(numbers, name, () => 0);
  const starts = written.starts.map(numberOf);
  const moves = written.moves.map(({ from, to, on, output }) => ({
    from: numberOf(from),
    to: numberOf(to),
    on,
    output,
  }));
  const automaton = new FiniteAutomaton({
    states,
    start: starts[0] ?? 0,
    finals: new Set(written.finals.map(numberOf)),
    moves,
    declared: written.alphabet,
  });
  return starts.length > 1 ? withNewStart(automaton, starts) : automaton;
}

export function writtenFinite(automaton: FiniteAutomaton): WrittenAutomaton {
  const { states, start, finals, declared, moves } = automaton;
  const name = (state: number): string => automaton.nameOf(state);
  return {
    states,
    starts: [name(start)],
    finals: [...finals].sort((a, b) => a - b).map(name),
    alphabet: declared,
    moves: moves.map((move) => ({ ...move, from: name(move.from), to: name(move.to) })),
  };
}
