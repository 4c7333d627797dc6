/**
 * Knuth's canonical LR(1) automaton. Each state is an LR(0) state, its core, with a set of lookaheads on each kernel
 * item. Within a core, closure always spreads lookaheads in the same way, so that is worked out once for each core.
 */
import { closeOver } from "../grammar/digraph.js";
import type { Grammar } from "../grammar/grammar.js";
import { addBits, bitsOf, setBit } from "../grammar/terminal-set.js";
import { checkStates, spend } from "../text/budget.js";
import { entryOf, known, memoised } from "../text/collections.js";
import { lr0Automaton, LRAutomaton, type State } from "./automaton.js";
import { COMPLETE } from "./items.js";
import type { Lookaheads } from "./lalr.js";

export interface CanonicalLookaheads extends Lookaheads {
  /** The LR(0) state of each state. Those with one core are the ones that LALR merges. */
  readonly cores: readonly number[];
}

/** Sets of lookaheads, each kept once and known by its number. */
class SetPool {
  readonly sets: Uint32Array[] = [];
  readonly #numbers = new Map<string, number>();
  readonly #unions: Map<number, number>[] = [];

  numberOf(bits: Uint32Array): number {
    return entryOf(this.#numbers, bits.join(), () => this.sets.push(bits) - 1);
  }

  union(a: number, b: number): number {
    return entryOf((this.#unions[a] ??= new Map<number, number>()), b, () => {
      const bits = known(this.sets[a]).slice();
      addBits(bits, known(this.sets[b]));
      return this.numberOf(bits);
    });
  }
}

/** The items of a core have their lookaheads in slots: one for each kernel item, then one for each nonterminal. */
interface Flow {
  readonly slotOf: (item: number) => number;
  /** For each nonterminal: what FIRST gives it, and the kernel items that pass theirs on to it. */
  readonly spread: readonly { readonly own: number; readonly passed: readonly number[] }[];
  /** For each move, the slot that each item of the new kernel comes from. */
  readonly moves: readonly (readonly number[])[];
}

function flowIn(cores: LRAutomaton, core: number, pool: SetPool): Flow {
  const { items } = cores;
  const { kernel, targets } = cores.at(core);
  const heads = [...targets].map((target) => cores.at(target).symbol).filter((symbol) => symbol > items.end);
  const slotOf = (item: number): number =>
    kernel.includes(item) ? kernel.indexOf(item) : kernel.length + heads.indexOf(items.headOf(item));
  const [own, passed] = [items.emptySets(heads.length), heads.map(() => new Uint32Array((kernel.length >>> 5) + 1))];
  const relation = heads.map((): number[] => []);
  for (const item of cores.itemsOf(core)) {
    const at = heads.indexOf(items.next[item] ?? COMPLETE);
    if (at < 0) continue;
    addBits(known(own[at]), items.firstAt(item + 1));
    if (!items.restVanishes(item + 1)) continue;
    if (slotOf(item) < kernel.length) setBit(known(passed[at]), slotOf(item));
    else known(relation[at]).push(slotOf(item) - kernel.length);
  }
  closeOver(relation, own);
  closeOver(relation, passed);
  return {
    slotOf,
    spread: own.map((bits, at) => ({ own: pool.numberOf(bits), passed: [...bitsOf(known(passed[at]))] })),
    moves: Array.from(targets, (target) => cores.at(target).kernel.map((item) => slotOf(item - 1))),
  };
}

export const canonicalLookaheads = memoised((grammar: Grammar): CanonicalLookaheads => {
  const cores = lr0Automaton(grammar);
  const pool = new SetPool();
  const flows = new Map<number, Flow>();
  const flowOf = (core: number): Flow => entryOf(flows, core, () => flowIn(cores, core, pool));
  const found = [{ core: 0, sets: [pool.numberOf(cores.items.follow(cores.items.startRule.lhs))] }];
  const numbers = cores.states.map(() => new Map<string | number, number>());
  const slotsOf = ({ core, sets }: (typeof found)[number]): number[] => [
    ...sets,
    ...flowOf(core).spread.map(({ own, passed }) =>
      passed.reduce((set, from) => pool.union(set, known(sets[from])), own),
    ),
  ];

  const states: State[] = [];
  let moves = 0;
  for (const state of found) {
    const [slots, flow, shape] = [slotsOf(state), flowOf(state.core), cores.at(state.core)];
    const targets = shape.targets.map((core, i) => {
      const sets = known(flow.moves[i]).map((slot) => slots[slot] ?? 0);
      return entryOf(
        known(numbers[core]),
        sets.length === 1 ? (sets[0] ?? 0) : sets.join(),
        () => found.push({ core, sets }) - 1,
      );
    });
    states.push({ ...shape, targets });
    spend(4 * targets.length);
    // States with hundreds of moves would use up the memory before they reached the limit.
    checkStates(Math.max(found.length, (moves += targets.length) / 100), "states");
  }
  return {
    automaton: new LRAutomaton(cores.items, states),
    cores: found.map(({ core }) => core),
    of: (state, item) =>
      known(pool.sets[known(slotsOf(known(found[state]))[flowOf(known(found[state]).core).slotOf(item)])]),
  };
});
