/** The LR methods differ only in the columns of the table in which a state shifts, and in which it reduces. */
import { END, formatWord, type Grammar } from "../grammar/grammar.js";
import { type Lookahead, lookaheadSets, sortLookaheads } from "../grammar/lookahead-sets.js";
import { setBit, TerminalSet } from "../grammar/terminal-set.js";
import { entryOf, known } from "../text/collections.js";
import { lr0Automaton, type LRAutomaton } from "./automaton.js";
import { canonicalLookaheads } from "./canonical.js";
import { COMPLETE } from "./items.js";
import { lalrLookaheads, type Lookaheads } from "./lalr.js";

export const METHODS = ["lr0", "slr", "lalr", "lr1"] as const;
export type Method = (typeof METHODS)[number];

export function methodName(method: Method, k = 1): string {
  return { lr0: "LR(0)", slr: `SLR(${k})`, lalr: "LALR(1)", lr1: "LR(1)" }[method];
}

/** Sets of columns are bits. Accepting counts as shifting the end marker. */
export interface Entries {
  readonly automaton: LRAutomaton;
  readonly columns: readonly Lookahead[];
  /** Of the methods whose items carry them. */
  readonly lookaheads?: Lookaheads;
  shifts(state: number): Uint32Array;
  reduces(state: number, item: number): Uint32Array;
}

function withOneSymbol(automaton: LRAutomaton, reduces: Entries["reduces"]): Entries {
  const { end, names } = automaton.items;
  const shifts = (state: number): Uint32Array => {
    const [bits, { targets, complete }] = [new Uint32Array((end >>> 5) + 1), automaton.at(state)];
    for (let i = 0; i < targets.length; i++) {
      const symbol = automaton.symbols[targets[i] ?? 0] ?? end;
      if (symbol < end) setBit(bits, symbol);
    }
    if (complete[0] === 1) setBit(bits, end);
    return bits;
  };
  return { automaton, columns: names.slice(0, end + 1).map((name) => [name]), shifts, reduces };
}

/** An item A → α • β of SLR(k) stands under FIRST_k(β FOLLOW_k(A)). */
export function itemStrings({ items }: LRAutomaton, item: number, k: number): Lookahead[] {
  return item === 1
    ? [[END]]
    : lookaheadSets(items.useful(), k).predict({ ...items.ruleOf(item), rhs: items.restOf(item) });
}

function withStrings(automaton: LRAutomaton, k: number): Entries {
  const { items } = automaton;
  const strings = Array.from(items.next, (symbol, item) => (symbol < items.end ? itemStrings(automaton, item, k) : []));
  const columns = sortLookaheads(items.grammar, strings.flat());
  const places = new Map(columns.map((column, i) => [formatWord(column), i]));
  const columnsOf = (chosen: readonly number[]): Uint32Array => {
    const bits = new Uint32Array((columns.length >>> 5) + 1);
    for (const item of chosen)
      for (const word of known(strings[item])) setBit(bits, known(places.get(formatWord(word))));
    return bits;
  };
  return {
    automaton,
    columns,
    shifts: (state) =>
      columnsOf(automaton.itemsOf(state).filter((item) => item === 1 || items.next[item] !== COMPLETE)),
    reduces: (_, item) => columnsOf([item]),
  };
}

export function entriesOf(grammar: Grammar, method: Method, k: number): Entries {
  if (!Number.isInteger(k) || k < 1 || (k > 1 && method !== "slr"))
    throw new RangeError("k must be 1, or more for SLR");
  if (method === "lalr" || method === "lr1") {
    const lookaheads = (method === "lalr" ? lalrLookaheads : canonicalLookaheads)(grammar);
    return { ...withOneSymbol(lookaheads.automaton, (state, item) => lookaheads.of(state, item)), lookaheads };
  }
  const automaton = lr0Automaton(grammar);
  if (k > 1) return withStrings(automaton, k);
  const [all, follows] = [TerminalSet.of(grammar, [...grammar.terminals, END]).bits, new Map<string, Uint32Array>()];
  const follow = (name: string): Uint32Array => entryOf(follows, name, () => automaton.items.follow(name));
  return withOneSymbol(automaton, (_, item) => (method === "lr0" ? all : follow(automaton.items.ruleOf(item).lhs)));
}
