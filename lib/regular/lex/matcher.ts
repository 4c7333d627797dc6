/**
 * Finds the longest match. A lexer that reads far ahead and backs up each time would take quadratic time, so, after
 * Reps, every pair of a state and a position that led to no match is remembered and never tried again.
 */
import { spend } from "../../text/budget.js";
import { known } from "../../text/collections.js";
import { DEAD } from "../dfa.js";
import type { Lexer } from "./lexer.js";
import type { LexRule } from "./specification.js";

/** `end` takes in any trailing context. */
export interface Match {
  readonly rule: LexRule;
  readonly end: number;
}

export class Matcher {
  readonly #hopeless = new Set<number>();

  constructor(
    private readonly lexer: Lexer,
    private readonly codes: readonly number[],
  ) {}

  /** For when the input has been changed. */
  forget(): void {
    this.#hopeless.clear();
  }

  /** `entry` is the index of a start of the lexer's automaton. */
  longest(entry: number, start: number): Match | undefined {
    const { dfa } = this.lexer.subsets;
    let [tag, end] = [0, start];
    const trail: number[] = [];
    for (let [state, at] = [known(dfa.starts[entry]), start]; at < this.codes.length;) {
      state = dfa.next(state, dfa.alphabet.letterOfCode(this.codes[at++] ?? 0));
      spend();
      if (state === DEAD || this.#hopeless.has(at * dfa.size + state)) break;
      if (dfa.isFinal(state)) [tag, end, trail.length] = [dfa.tags[state] ?? 0, at, 0];
      else trail.push(at * dfa.size + state);
    }
    for (const pair of trail) this.#hopeless.add(pair);
    return tag === 0 ? undefined : { rule: this.lexer.rule(tag), end };
  }

  /** Every match, in the order of lex's preference, and how many characters the automaton got through. */
  all(entry: number, start: number): { readonly matches: Match[]; readonly reached: number } {
    const { dfa } = this.lexer.subsets;
    const matches: Match[] = [];
    let reached = start;
    for (let state = known(dfa.starts[entry]); reached < this.codes.length; reached++) {
      state = dfa.next(state, dfa.alphabet.letterOfCode(this.codes[reached] ?? 0));
      spend(4);
      if (state === DEAD) break;
      if (dfa.isFinal(state))
        for (const rule of this.lexer.rulesAt(state).toReversed()) matches.push({ rule, end: reached + 1 });
    }
    return { matches: matches.reverse(), reached };
  }
}
