/** Finite automata as people write them: named states, ε-moves, any number of choices, and perhaps output. */
import { Lexicon } from "../grammar/notation/lexicon.js";
import { EMPTY_WORDS } from "../grammar/notation/names.js";
import { spend } from "../text/budget.js";
import { known, memoised } from "../text/collections.js";
import { normalise } from "../text/source.js";
import { Alphabet, type Label } from "./alphabet.js";

export interface Move {
  readonly from: number;
  readonly to: number;
  /** Missing on an ε-move. */
  readonly on?: Label;
  readonly output?: readonly string[];
}

export interface AutomatonParts {
  /** A state is its index here. */
  readonly states: readonly string[];
  readonly start: number;
  readonly finals: ReadonlySet<number>;
  readonly moves: readonly Move[];
  /** Symbols of the alphabet that need not be on any move. */
  readonly declared?: readonly Label[];
}

export class FiniteAutomaton implements AutomatonParts {
  readonly states: readonly string[];
  readonly start: number;
  readonly finals: ReadonlySet<number>;
  readonly moves: readonly Move[];
  readonly declared: readonly Label[];
  readonly alphabet: Alphabet;
  readonly isTransducer: boolean;
  readonly #leaving: readonly Move[][];

  constructor({ states, start, finals, moves, declared = [] }: AutomatonParts) {
    [this.states, this.start, this.finals, this.moves, this.declared] = [states, start, finals, moves, declared];
    this.alphabet = new Alphabet([...new Set([...moves.flatMap(({ on }) => on ?? []), ...declared])]);
    this.isTransducer = moves.some(({ output }) => output !== undefined);
    this.#leaving = states.map(() => []);
    for (const move of moves) known(this.#leaving[move.from]).push(move);
  }

  movesFrom(state: number): readonly Move[] {
    return this.#leaving[state] ?? [];
  }

  nameOf(state: number): string {
    return known(this.states[state]);
  }

  /** The states that ε-moves lead to, the given ones included. */
  closure(states: Iterable<number>): Set<number> {
    const reached = new Set(states);
    for (const state of reached) for (const { on, to } of this.movesFrom(state)) if (on === undefined) reached.add(to);
    spend(reached.size);
    return reached;
  }

  with(changes: Partial<AutomatonParts>): FiniteAutomaton {
    const { states, start, finals, moves, declared } = this;
    return new FiniteAutomaton({ states, start, finals, moves, declared, ...changes });
  }
}

/**
 * The first ε-move, or the first two moves that compete, if there are any. As in the books, a transducer may have an
 * ε-move and be deterministic, if its state has no other move.
 */
export const nondeterminismOf = memoised((automaton: FiniteAutomaton): readonly Move[] => {
  for (const state of automaton.states.keys()) {
    const moves = automaton.movesFrom(state);
    const taken = new Map<number, Move>();
    for (const move of moves) {
      if (move.on === undefined && !automaton.isTransducer) return [move];
      if (move.on === undefined && moves.length > 1)
        return moves.slice(0, 2).includes(move) ? moves.slice(0, 2) : [known(moves[0]), move];
      for (const letter of move.on === undefined ? [] : automaton.alphabet.lettersIn(move.on)) {
        const rival = taken.get(letter) ?? move;
        if (rival.to !== move.to || String(rival.output) !== String(move.output)) return [rival, move];
        taken.set(letter, move);
      }
    }
  }
  return [];
});

/** Splits an input by longest match. Spaces part symbols, unless they are symbols themselves or `exact` is set. */
export function splitWord(alphabet: Alphabet, typed: string, exact = false): string[] {
  const text = typed.normalize("NFC");
  const has = (symbol: string): boolean => alphabet.letterOf(symbol) >= 0;
  const whole = normalise(text).trim();
  // A spelling of the empty word is a word itself if the automaton can read it; ε never is.
  if (whole === "ε" || (EMPTY_WORDS.has(whole) && !exact && !has(whole) && ![...whole].every(has))) return [];
  const named = new Lexicon(alphabet.letters.filter((letter) => typeof letter === "string"));
  const symbols: string[] = [];
  for (let at = 0; at < text.length;) {
    const symbol = named.longestAt(text, at) ?? String.fromCodePoint(text.codePointAt(at) ?? 0);
    at += symbol.length;
    spend();
    const plain = has(symbol) ? symbol : normalise(symbol);
    if (has(plain)) symbols.push(plain);
    else if (plain.length > 1 && [...plain].every(has)) symbols.push(...plain);
    else if ((exact ? plain : plain.trim()) !== "") symbols.push(symbol);
  }
  return symbols;
}

/** `name`, with primes until no state has it. */
export function freshState(name: string, taken: readonly string[] | ReadonlySet<string>): string {
  const isTaken = (candidate: string): boolean => ("has" in taken ? taken.has(candidate) : taken.includes(candidate));
  while (isTaken(name)) name += "'";
  return name;
}

/** A fresh name, which is taken from then on. */
export function claimName(wanted: string, taken: Set<string>): string {
  const name = freshState(wanted, taken);
  taken.add(name);
  return name;
}
