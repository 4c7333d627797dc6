/** The plan of a recursive-descent parser, from which it is both run and written out. */
import { END, Grammar, type Rule } from "../grammar/grammar.js";
import { usefulRules } from "../grammar/marking.js";
import { leftCorners } from "../grammar/recursion.js";
import { grammarSets, predict } from "../grammar/sets.js";
import { TerminalSet } from "../grammar/terminal-set.js";
import { memoised } from "../text/collections.js";
import { ReadError } from "../text/diagnostic.js";

/**
 * What a symbol's context set adds to that of its rule, in Hartmann's scheme: FOLLOW of the symbol if it is a
 * nonterminal, FIRST of the rest of the rule, or FIRST of each symbol in the rest.
 */
export type ContextWay = "follow" | "first" | "all";

export interface Branch {
  readonly rule: Rule;
  /** The lookaheads that select it. At a conflict, the earliest rule has the lookahead to itself. */
  readonly on: TerminalSet;
}

export interface Procedure {
  readonly nonterminal: string;
  readonly branches: readonly Branch[];
  /** The lookaheads that select some branch. */
  readonly expected: TerminalSet;
  /** A procedure for one rule has nothing to choose, and tests nothing. */
  readonly tests: boolean;
}

export const proceduresOf = memoised((grammar: Grammar): ReadonlyMap<string, Procedure> => {
  const useful = usefulRules(grammar);
  const names = grammar.nonterminals.filter(
    (name) => name === grammar.start || grammar.rulesOf(name).some((rule) => useful.has(rule)),
  );
  return new Map(
    names.map((nonterminal) => {
      const rules = grammar.rulesOf(nonterminal).filter((rule) => useful.has(rule));
      let expected = TerminalSet.of(grammar);
      const branches = rules.map((rule) => {
        const on = TerminalSet.of(
          grammar,
          [...predict(rule, grammarSets(grammar))].filter((terminal) => !expected.has(terminal)),
        );
        expected = expected.union(on);
        return { rule, on };
      });
      return [
        nonterminal,
        { nonterminal, branches: branches.filter(({ on }) => on.size > 0), expected, tests: rules.length !== 1 },
      ];
    }),
  );
});

/** Throws if some procedure could call itself with nothing read. */
export function checkDescends(grammar: Grammar): void {
  const endless = leftCorners(new Grammar({ rules: [...usefulRules(grammar)], start: grammar.start })).loops[0]?.[0];
  if (endless !== undefined)
    throw ReadError.of(
      `${endless} is left-recursive, so its procedure would call itself for ever`,
      "Remove the recursion first, with %%transform --to no-left-recursion.",
    );
}

/** The keys that the symbol at a place in a rule adds to the context set. */
export function keysAt(grammar: Grammar, { rhs }: Rule, at: number, way: ContextWay): TerminalSet {
  const [sets, symbol = END, rest] = [grammarSets(grammar), rhs[at], rhs.slice(at + 1)];
  if (way === "follow") return grammar.isNonterminal(symbol) ? sets.follow(symbol) : TerminalSet.of(grammar);
  return way === "first"
    ? sets.firstOf(rest)
    : rest.reduce((keys, next) => keys.union(sets.first(next)), TerminalSet.of(grammar));
}
