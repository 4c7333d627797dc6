/** Pushdown automata and transducers, ordinary and extended. Strings of stack symbols are kept with the top first. */
import { Alphabet, type Label } from "../regular/alphabet.js";
import { readWrittenAutomaton } from "../regular/notation/read-automaton.js";
import { statesOf, type WrittenAutomaton, type WrittenStack } from "../regular/notation/written-automaton.js";
import { spend } from "../text/budget.js";
import { groupBy, known } from "../text/collections.js";
import { ReadError } from "../text/diagnostic.js";

export interface PushdownMove {
  readonly from: string;
  readonly to: string;
  readonly on?: Label;
  readonly pop: readonly string[];
  readonly push: readonly string[];
  readonly output?: readonly string[];
  /** The number of the grammar's rule that the move applies. */
  readonly rule?: number;
}

export interface PushdownParts extends WrittenStack {
  readonly start: string;
  readonly finals: readonly string[];
  readonly moves: readonly PushdownMove[];
}

export class Pushdown implements PushdownParts {
  readonly start: string;
  readonly finals: readonly string[];
  readonly moves: readonly PushdownMove[];
  readonly bottom: string;
  readonly accept: WrittenStack["accept"];
  readonly top: WrittenStack["top"];
  readonly states: readonly string[];
  readonly stackSymbols: readonly string[];
  readonly alphabet: Alphabet;
  readonly #leaving: ReadonlyMap<string, readonly PushdownMove[]>;

  constructor({ start, finals, moves, bottom, accept, top }: PushdownParts) {
    [this.start, this.finals, this.moves, this.bottom, this.accept, this.top] = [
      start,
      accept === "final" ? finals : [],
      moves,
      bottom,
      accept,
      top,
    ];
    this.states = statesOf({ states: [], starts: [start], finals: this.finals, moves, alphabet: [] });
    this.stackSymbols = [...new Set([bottom, ...moves.flatMap(({ pop, push }) => [...pop, ...push])])];
    this.alphabet = new Alphabet(moves.flatMap(({ on }) => on ?? []));
    this.#leaving = groupBy(moves, ({ from }) => from);
  }

  static of({ starts, finals, moves, stack }: WrittenAutomaton): Pushdown {
    if (stack === undefined) throw ReadError.of("this automaton has no stack", "Add a line such as stack: Z");
    const topFirst = (symbols: readonly string[] = []): readonly string[] =>
      stack.top === "right" ? symbols.toReversed() : symbols;
    return new Pushdown({
      ...stack,
      start: known(starts[0]),
      finals,
      moves: moves.map((move) => ({ ...move, pop: topFirst(move.pop), push: topFirst(move.push) })),
    });
  }

  /** An ordinary automaton pops exactly one symbol in each move. */
  get isExtended(): boolean {
    return this.moves.some(({ pop }) => pop.length !== 1);
  }

  get isTransducer(): boolean {
    return this.moves.some(({ output }) => output !== undefined);
  }

  get written(): WrittenAutomaton {
    const { start, finals, bottom, accept, top } = this;
    const moves = this.moves.map((move) => ({
      ...move,
      pop: this.asWritten(move.pop),
      push: this.asWritten(move.push),
    }));
    return { states: [], starts: [start], finals, alphabet: [], moves, stack: { bottom, accept, top } };
  }

  asWritten<T>(symbols: readonly T[]): readonly T[] {
    return this.top === "right" ? symbols.toReversed() : symbols;
  }

  movesFrom(state: string): readonly PushdownMove[] {
    return this.#leaving.get(state) ?? [];
  }

  with(changes: Partial<PushdownParts>): Pushdown {
    const { start, finals, moves, bottom, accept, top } = this;
    return new Pushdown({ start, finals, moves, bottom, accept, top, ...changes });
  }

  /** The pairs of moves that can apply in one configuration. There are none just if the automaton is deterministic. */
  clashes(most = Infinity): (readonly [PushdownMove, PushdownMove])[] {
    const lettersOf = ({ on }: PushdownMove): number[] | undefined =>
      on === undefined ? on : this.alphabet.lettersIn(on);
    const effect = ({ to, pop, push, output, on }: PushdownMove): string =>
      JSON.stringify([to, pop, push, output, on === undefined]);
    const found: [PushdownMove, PushdownMove][] = [];
    for (const moves of this.#leaving.values()) {
      for (const [i, a] of moves.entries()) {
        for (const b of moves.slice(i + 1)) {
          spend(4);
          if (!a.pop.every((symbol, at) => at >= b.pop.length || b.pop[at] === symbol)) continue;
          const [x, y] = [lettersOf(a), lettersOf(b)];
          if (
            (!x || !y || x.some((letter) => y.includes(letter))) &&
            effect(a) !== effect(b) &&
            found.push([a, b]) >= most
          )
            return found;
        }
      }
    }
    return found;
  }
}

export function parsePushdown(text: string): Pushdown {
  return Pushdown.of(readWrittenAutomaton(text).written);
}
