/**
 * FIRST and FOLLOW. Each rule of the grammar demands some inclusions between sets, and the answer is the least family
 * of sets that meets them all. The inclusions are stated once; they are solved by one closure, or replayed round by
 * round for a reader. As in the books, every rule takes part, even one that the start symbol cannot reach.
 */
import { spend } from "../text/budget.js";
import { groupBy, known, memoised } from "../text/collections.js";
import { closeOver } from "./digraph.js";
import { END, type Grammar, type Rule } from "./grammar.js";
import { nullable } from "./marking.js";
import { addBits, bitsOf, hasBit, setBit, TerminalSet } from "./terminal-set.js";

export type SetName = "first" | "follow";

/** The set of `target` includes FIRST or FOLLOW of `symbol`. FIRST of a terminal is that terminal. */
export interface Inclusion {
  readonly target: string;
  readonly from: SetName;
  readonly symbol: string;
  /** The rule that demands it. The end marker follows the start symbol by definition, with no rule. */
  readonly rule?: Rule;
}

/** An inclusion, at a moment when applying it added something. */
export interface SetStep extends Inclusion {
  readonly round: number;
  readonly added: readonly string[];
}

/** The symbols of a string that can come first: those up to and including the first that cannot vanish. */
export function leadingSymbols(grammar: Grammar, symbols: readonly string[], from = 0): readonly string[] {
  const vanishing = nullable(grammar);
  let end = from;
  while (end < symbols.length && vanishing.has(known(symbols[end]))) end++;
  spend(end - from + 1);
  return symbols.slice(from, end + 1);
}

function* firstInclusions(grammar: Grammar): Generator<Inclusion> {
  for (const rule of grammar.rules) {
    for (const symbol of leadingSymbols(grammar, rule.rhs)) yield { target: rule.lhs, from: "first", symbol, rule };
  }
}

function* followInclusions(grammar: Grammar): Generator<Inclusion> {
  yield { target: grammar.start, from: "first", symbol: END };
  for (const rule of grammar.rules) {
    for (const [at, target] of rule.rhs.entries()) {
      if (!grammar.isNonterminal(target)) continue;
      const next = leadingSymbols(grammar, rule.rhs, at + 1);
      for (const symbol of next) yield { target, from: "first", symbol, rule };
      if (next.every((symbol) => nullable(grammar).has(symbol)))
        yield { target, from: "follow", symbol: rule.lhs, rule };
    }
  }
}

export class GrammarSets {
  readonly #index: ReadonlyMap<string, number>;
  readonly #solved = new Map<SetName, readonly Uint32Array[]>();

  constructor(readonly grammar: Grammar) {
    this.#index = new Map(grammar.nonterminals.map((nonterminal, index) => [nonterminal, index]));
    this.#solved.set("first", this.#solve("first"));
    this.#solved.set("follow", this.#solve("follow"));
  }

  /** Whether a symbol, or a string of symbols, derives ε. */
  isNullable(symbols: string | readonly string[]): boolean {
    const vanishing = nullable(this.grammar);
    return typeof symbols === "string" ? vanishing.has(symbols) : symbols.every((symbol) => vanishing.has(symbol));
  }

  /** The terminals that can begin what a symbol derives. Whether ε belongs too is told by {@link isNullable}. */
  first(symbol: string): TerminalSet {
    return this.grammar.isNonterminal(symbol) ? this.#lookUp("first", symbol) : TerminalSet.of(this.grammar, [symbol]);
  }

  firstOf(symbols: readonly string[]): TerminalSet {
    const result = TerminalSet.of(this.grammar);
    for (const symbol of leadingSymbols(this.grammar, symbols)) addBits(result.bits, this.first(symbol).bits);
    return result;
  }

  follow(nonterminal: string): TerminalSet {
    if (!this.grammar.isNonterminal(nonterminal)) throw new RangeError(`${nonterminal} is not a nonterminal`);
    return this.#lookUp("follow", nonterminal);
  }

  /** The working by hand: go through the rules in order, with the sets as they stand, until a round adds nothing. */
  steps(name: SetName): SetStep[] {
    const sets = this.#emptySets();
    const inclusions = [...this.#inclusions(name)];
    const steps: SetStep[] = [];
    for (let round = 1; round === 1 || steps.at(-1)?.round === round - 1; round++) {
      for (const inclusion of inclusions) {
        const target = known(sets[this.#indexOf(inclusion.target)]);
        const source = this.#isOpen(inclusion, name)
          ? known(sets[this.#indexOf(inclusion.symbol)])
          : this.first(inclusion.symbol).bits;
        const added = [...bitsOf(source)].filter((bit) => !hasBit(target, bit));
        spend(source.length * 32);
        addBits(target, source);
        if (added.length === 0) continue;
        steps.push({ ...inclusion, round, added: added.map((bit) => this.grammar.terminals[bit] ?? END) });
      }
    }
    return steps;
  }

  #solve(name: SetName): Uint32Array[] {
    const sets = this.#emptySets();
    const relation = sets.map((): number[] => []);
    for (const inclusion of this.#inclusions(name)) {
      const { symbol } = inclusion;
      const target = this.#indexOf(inclusion.target);
      if (this.#isOpen(inclusion, name)) known(relation[target]).push(this.#indexOf(symbol));
      else if (this.grammar.isNonterminal(symbol)) addBits(known(sets[target]), this.first(symbol).bits);
      else setBit(known(sets[target]), this.grammar.terminalIndex(symbol));
    }
    closeOver(relation, sets);
    return sets;
  }

  #inclusions(name: SetName): Iterable<Inclusion> {
    return name === "first" ? firstInclusions(this.grammar) : followInclusions(this.grammar);
  }

  /** Whether the inclusion draws on one of the sets that are being solved, rather than on a finished one. */
  #isOpen(inclusion: Inclusion, solving: SetName): boolean {
    return inclusion.from === solving && this.grammar.isNonterminal(inclusion.symbol);
  }

  #emptySets(): Uint32Array[] {
    return this.grammar.nonterminals.map(() => TerminalSet.of(this.grammar).bits);
  }

  #indexOf(nonterminal: string): number {
    return known(this.#index.get(nonterminal));
  }

  #lookUp(name: SetName, nonterminal: string): TerminalSet {
    return new TerminalSet(this.grammar, known(this.#solved.get(name)?.[this.#indexOf(nonterminal)]));
  }
}

/** Nullable, FIRST and FOLLOW of a grammar. */
export const grammarSets = memoised((grammar: Grammar) => new GrammarSets(grammar));

/** The lookaheads that select a rule: FIRST of its body, plus FOLLOW of its head when the body can vanish. */
export function predict(rule: Rule, sets: GrammarSets): TerminalSet {
  const first = sets.firstOf(rule.rhs);
  return sets.isNullable(rule.rhs) ? first.union(sets.follow(rule.lhs)) : first;
}

const inclusionsInto = memoised((grammar: Grammar) => groupBy(followInclusions(grammar), ({ target }) => target));

/** A shortest chain of inclusions that brings the terminal into FOLLOW of the nonterminal, from its origin on. */
export function followChain(grammar: Grammar, nonterminal: string, terminal: string): Inclusion[] {
  const sets = grammarSets(grammar);
  const onward = new Map<string, Inclusion | undefined>([[nonterminal, undefined]]);
  for (const target of onward.keys()) {
    for (const inclusion of inclusionsInto(grammar).get(target) ?? []) {
      if (inclusion.from === "follow") {
        if (!onward.has(inclusion.symbol)) onward.set(inclusion.symbol, inclusion);
      } else if (sets.first(inclusion.symbol).has(terminal)) {
        const chain = [inclusion];
        for (let link = onward.get(target); link !== undefined; link = onward.get(link.target)) chain.push(link);
        return chain;
      }
    }
  }
  return [];
}
