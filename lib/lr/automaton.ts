/**
 * The LR(0) automaton. A state is a set of items, and is known by its kernel: those that goto made, before closure.
 * States are numbered as by hand: each is finished in turn, and its symbols are taken in the order of its items.
 */
import type { Grammar } from "../grammar/grammar.js";
import { checkStates, spend } from "../text/budget.js";
import { known, lazy, memoised } from "../text/collections.js";
import { COMPLETE, type ItemGrammar, itemGrammarOf } from "./items.js";

export interface State {
  /** The symbol on every move into it. The first state has the end marker. */
  readonly symbol: number;
  readonly kernel: readonly number[];
  /** The states that it moves to. Those that its kernel leads to come first. */
  readonly targets: Int32Array;
  /** Its complete items, in the order of their rules. */
  readonly complete: readonly number[];
}

export class LRAutomaton {
  /** The symbol of each state, for loops that follow many moves. */
  readonly symbols: Int32Array;
  /** For each state, those that move to it. The first of them is on a shortest way from the start. */
  readonly predecessors = lazy((): readonly (readonly number[])[] => {
    const sources = this.states.map((): number[] => []);
    for (const [from, { targets }] of this.states.entries()) for (const to of targets) known(sources[to]).push(from);
    return sources;
  });

  constructor(
    readonly items: ItemGrammar,
    readonly states: readonly State[],
  ) {
    this.symbols = Int32Array.from(states, ({ symbol }) => symbol);
  }

  at(state: number): State {
    return known(this.states[state]);
  }

  goto(state: number, symbol: number): number | undefined {
    const { targets } = this.at(state);
    for (let i = 0; i < targets.length; i++) if (this.symbols[targets[i] ?? 0] === symbol) return targets[i];
    return undefined;
  }

  /** The kernel, then what closure adds. */
  itemsOf(state: number): number[] {
    return [...closure(this.items, this.at(state).kernel)];
  }
}

/** Room for one closure. `expanded` has the current stamp at the nonterminals whose rules have been added. */
const scratchOf = memoised(({ next, starts }: ItemGrammar) => ({
  items: new Int32Array(next.length),
  expanded: new Int32Array(starts.length),
  stamp: 0,
}));

/** The result is valid until the next call. */
function closure(grammar: ItemGrammar, kernel: readonly number[]): Int32Array {
  const [{ next, starts, end }, scratch] = [grammar, scratchOf(grammar)];
  const [{ items, expanded }, stamp] = [scratch, ++scratch.stamp];
  items.set(kernel);
  let size = kernel.length;
  for (let i = 0; i < size; i++) {
    const symbol = next[items[i] ?? 0] ?? COMPLETE;
    if (symbol <= end || expanded[symbol] === stamp) continue;
    expanded[symbol] = stamp;
    for (const start of starts[symbol] ?? []) items[size++] = start;
  }
  spend(size);
  return items.subarray(0, size);
}

export const lr0Automaton = memoised((grammar: Grammar): LRAutomaton => {
  const items = itemGrammarOf(grammar);
  const { next, names } = items;
  const found: Pick<State, "symbol" | "kernel">[] = [{ symbol: items.end, kernel: [0] }];
  // Most kernels are one item, and are looked up without building a key.
  const [byItem, byKey] = [new Int32Array(next.length), new Map<string, number>()];
  const met = new Int32Array(names.length);
  /** The kernel of goto on each symbol, as a list: its first item, its last, and each item's successor. */
  const [first, last, after] = [
    new Int32Array(names.length),
    new Int32Array(names.length),
    new Int32Array(next.length),
  ];
  const order = new Int32Array(names.length);

  const stateFor = (symbol: number): number => {
    const item = first[symbol] ?? 0;
    return item === last[symbol]
      ? (byItem[item] ||= found.push({ symbol, kernel: [item] }) - 1)
      : stateForSeveral(symbol, item);
  };
  const stateForSeveral = (symbol: number, item: number): number => {
    const kernel = [item];
    while (item !== last[symbol]) kernel.push((item = after[item] ?? 0));
    const key = kernel.toSorted((a, b) => a - b).join();
    if (!byKey.has(key)) byKey.set(key, found.push({ symbol, kernel }) - 1);
    return known(byKey.get(key));
  };

  const states: State[] = [];
  for (const { symbol, kernel } of found) {
    const stamp = states.length + 1;
    const complete: number[] = [];
    let moves = 0;
    const closed = closure(items, kernel);
    for (let i = 0; i < closed.length; i++) {
      const item = closed[i] ?? 0;
      const on = next[item] ?? COMPLETE;
      if (on === COMPLETE) complete.push(item);
      else if (met[on] === stamp) last[on] = after[last[on] ?? 0] = item + 1;
      else {
        met[on] = stamp;
        order[moves++] = on;
        first[on] = last[on] = item + 1;
      }
    }
    const targets = new Int32Array(moves);
    for (let i = 0; i < moves; i++) targets[i] = stateFor(order[i] ?? 0);
    states.push({ symbol, kernel, targets, complete: complete.sort((a, b) => a - b) });
    checkStates(found.length, "states");
  }
  return new LRAutomaton(items, states);
});
