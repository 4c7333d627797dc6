/** Between the two ways to accept, and from extended automata to ordinary ones. */
import { claimName, freshState } from "../regular/automaton.js";
import type { Pushdown, PushdownMove } from "./automaton.js";

/** A move of a converted automaton remembers the move that it begins, so that a run can be told in the old terms. */
export interface DerivedMove extends PushdownMove {
  readonly origin?: PushdownMove;
}

/** Puts a new symbol under the stack. The old moves never pop it, so it is on top just when the old stack is empty. */
function withFloor(automaton: Pushdown): Pushdown {
  const { start, bottom, moves, states, stackSymbols } = automaton;
  const [first, floor] = [freshState("start", states), freshState("⊥", stackSymbols)];
  return automaton.with({
    start: first,
    bottom: floor,
    moves: [{ from: first, to: start, pop: [floor], push: [bottom, floor] }, ...moves],
  });
}

export function acceptingByFinalState(automaton: Pushdown): Pushdown {
  if (automaton.accept === "final") return automaton;
  const floored = withFloor(automaton);
  const end = freshState("end", floored.states);
  return floored.with({
    accept: "final",
    finals: [end],
    moves: [...floored.moves, ...automaton.states.map((from) => ({ from, to: end, pop: [floored.bottom], push: [] }))],
  });
}

/** The floor keeps the automaton from accepting by accident, where the old one empties its stack in a state that is not final. */
export function acceptingByEmptyStack(automaton: Pushdown): Pushdown {
  if (automaton.accept === "empty") return automaton;
  const floored = withFloor(automaton);
  const drain = freshState("drain", floored.states);
  const drains = [...automaton.finals, drain].flatMap((from) =>
    floored.stackSymbols.map((symbol) => ({ from, to: drain, pop: [symbol], push: [] })),
  );
  return floored.with({ accept: "empty", moves: [...floored.moves, ...drains] });
}

function stateMaker({ states }: Pushdown): (base: string) => string {
  const taken = new Set(states);
  return (base) => claimName(`${base}.${taken.size - states.length + 1}`, taken);
}

/** A move that pops a string becomes a chain of moves, and one that pops nothing a move for each symbol on top. */
export function ordinary(extended: Pushdown): Pushdown {
  if (!extended.isExtended) return extended;
  const automaton =
    extended.accept === "empty"
      ? acceptingByFinalState(extended)
      : extended.moves.some(({ pop }) => pop.length === 0)
        ? withFloor(extended)
        : extended;
  const fresh = stateMaker(automaton);
  const moves = automaton.moves.flatMap((move): PushdownMove[] => {
    const { from, to, pop, push } = move;
    if (pop.length === 0)
      return automaton.stackSymbols.map((symbol) => ({ ...move, pop: [symbol], push: [...push, symbol] }));
    const path = [from, ...pop.slice(1).map(() => fresh(from)), to];
    return pop.map((symbol, i) => ({
      ...(i === 0 && move),
      from: path[i] ?? from,
      to: path[i + 1] ?? to,
      pop: [symbol],
      push: i === pop.length - 1 ? push : [],
    }));
  });
  return automaton.with({ moves });
}

/** For an ordinary automaton. A long string is pushed from its far end, a symbol at a time. */
export function pushingAtMostTwo(automaton: Pushdown): Pushdown {
  const fresh = stateMaker(automaton);
  const moves = automaton.moves.flatMap((move): PushdownMove[] => {
    const { from, to, pop, push } = move;
    if (push.length <= 2) return [move];
    const path = [from, ...push.slice(2).map(() => fresh(from)), to];
    return push.slice(1).map((_, i) => {
      const pair = push.slice(push.length - 2 - i, push.length - i);
      return {
        ...(i === 0 && move),
        from: path[i] ?? from,
        to: path[i + 1] ?? to,
        pop: i === 0 ? pop : pair.slice(1),
        push: pair,
      };
    });
  });
  return automaton.with({ moves });
}
