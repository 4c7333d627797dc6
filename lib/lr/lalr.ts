/**
 * LALR(1) lookaheads, after DeRemer and Pennello. For a move (p, A) on a nonterminal, Follow(p, A) holds the terminals
 * that can come after that A. It is found by two closures:
 *
 * - Read(r) holds what state r shifts, and Read of each state that r moves to on a nullable nonterminal.
 * - Follow(p, A) holds Read of its target, and Follow(o, B) if B → β A γ, γ is nullable, and β leads from o to p.
 *
 * The lookaheads of an item A → α • β in state q are the union of Follow(p, A) over all p from which α leads to q.
 */
import { closeOver } from "../grammar/digraph.js";
import type { Grammar } from "../grammar/grammar.js";
import { addBits, areEqualBits, setBit } from "../grammar/terminal-set.js";
import { spend } from "../text/budget.js";
import { known, memoised } from "../text/collections.js";
import { lr0Automaton, type LRAutomaton } from "./automaton.js";
import { COMPLETE } from "./items.js";

/** An automaton whose items have lookaheads, as sets of bits. */
export interface Lookaheads {
  readonly automaton: LRAutomaton;
  of(state: number, item: number): Uint32Array;
}

function readSets({ items, states, symbols }: LRAutomaton): Uint32Array[] {
  const read = items.emptySets(states.length);
  const reads = states.map(({ targets, complete }, state) => {
    const [own, onward] = [known(read[state]), [] as number[]];
    if (complete[0] === 1) setBit(own, items.end);
    for (let i = 0; i < targets.length; i++) {
      const target = targets[i] ?? 0;
      const symbol = symbols[target] ?? 0;
      if (symbol < items.end) setBit(own, symbol);
      else if (items.vanishes[symbol] === true) onward.push(target);
    }
    return onward;
  });
  closeOver(reads, read);
  return read;
}

/** The moves on nonterminals, numbered state by state. */
class Moves {
  readonly targets: number[] = [];
  /** Those of a state run from its entry here to the next. */
  readonly first = [0];

  constructor(private readonly automaton: LRAutomaton) {
    const { states, symbols, items } = automaton;
    for (const { targets } of states) {
      for (let i = 0; i < targets.length; i++)
        if ((symbols[targets[i] ?? 0] ?? 0) > items.end) this.targets.push(targets[i] ?? 0);
      this.first.push(this.targets.length);
    }
  }

  from(state: number, symbol: number): number {
    let move = this.first[state] ?? 0;
    while (this.automaton.symbols[known(this.targets[move])] !== symbol) move++;
    return move;
  }
}

/**
 * Follows each rule of each move through the automaton. That finds the relation between Follow sets, and the state in
 * which each rule is complete: `ends` lists those, move by move and rule by rule.
 */
function walkRules(automaton: LRAutomaton, moves: Moves): { includes: number[][]; ends: Int32Array } {
  const { items, states, symbols } = automaton;
  const { next, starts } = items;
  const includes = moves.targets.map((): number[] => []);
  const ends = new Int32Array(
    moves.targets.reduce((sum, target) => sum + (starts[symbols[target] ?? 0]?.length ?? 0), 0),
  );
  const endsRule = Uint8Array.from(next, (symbol, item) => Number(symbol > items.end && items.restVanishes(item + 1)));
  const row = new Int32Array(starts.length);
  let walked = 0;
  for (const [origin, { targets }] of states.entries()) {
    const [from = 0, to = 0] = [moves.first[origin], moves.first[origin + 1]];
    for (let i = 0; i < targets.length && from < to; i++) row[symbols[targets[i] ?? 0] ?? 0] = targets[i] ?? 0;
    for (let move = from; move < to; move++) {
      for (let item of starts[symbols[moves.targets[move] ?? 0] ?? 0] ?? []) {
        let state = origin;
        for (let symbol = next[item] ?? COMPLETE; symbol !== COMPLETE; symbol = next[++item] ?? COMPLETE) {
          if (endsRule[item] === 1) known(includes[moves.from(state, symbol)]).push(move);
          state = (state === origin ? row[symbol] : automaton.goto(state, symbol)) ?? 0;
        }
        ends[walked++] = state;
      }
    }
    spend(targets.length);
  }
  return { includes, ends };
}

/** For each complete item of each state. */
function reductionSets(
  { items, states, symbols }: LRAutomaton,
  moves: Moves,
  ends: Int32Array,
  follow: readonly Uint32Array[],
): Uint32Array[][] {
  const pool = items.emptySets(states.reduce((sum, { complete }) => sum + complete.length, 0));
  const sets = states.map(({ complete }) => complete.map(() => known(pool.pop())));

  // Moves on one nonterminal often have the same set, and adding it to a state once is enough.
  const lastAdded = new Int32Array(states.length).fill(-1);
  const latest = new Int32Array(items.names.length).fill(-1);
  let walked = 0;
  for (const [move, bits] of follow.entries()) {
    const head = symbols[moves.targets[move] ?? 0] ?? 0;
    const before = follow[latest[head] ?? -1];
    if (!before || !areEqualBits(before, bits)) latest[head] = move;
    for (const start of items.starts[head] ?? []) {
      const state = ends[walked++] ?? 0;
      if (lastAdded[state] === latest[head]) continue;
      const own = known(sets[state]);
      if (own.length === 1) lastAdded[state] = latest[head] ?? 0;
      addBits(
        known(
          own[own.length === 1 ? 0 : known(states[state]).complete.indexOf(start + items.ruleOf(start).rhs.length)],
        ),
        bits,
      );
    }
    spend(bits.length);
  }
  return sets;
}

export const lalrLookaheads = memoised((grammar: Grammar): Lookaheads => {
  const automaton = lr0Automaton(grammar);
  const { items } = automaton;
  const [moves, read] = [new Moves(automaton), readSets(automaton)];
  const follow = items.emptySets(moves.targets.length);
  for (const [move, target] of moves.targets.entries()) known(follow[move]).set(known(read[target]));
  const { includes, ends } = walkRules(automaton, moves);
  closeOver(includes, follow);
  const reductions = reductionSets(automaton, moves, ends, follow);

  const byWalkingBack = (state: number, item: number): Uint32Array => {
    let origins = new Set([state]);
    for (let dot = items.itemAt(item).dot; dot > 0; dot--)
      origins = new Set([...origins].flatMap((at) => known(automaton.predecessors()[at])));
    const bits = known(items.emptySets(1)[0]);
    for (const origin of origins) addBits(bits, known(follow[moves.from(origin, items.headOf(item))]));
    return bits;
  };
  return {
    automaton,
    of: (state, item) =>
      item <= 1
        ? items.follow(items.startRule.lhs)
        : (reductions[state]?.[automaton.at(state).complete.indexOf(item)] ?? byWalkingBack(state, item)),
  };
});
