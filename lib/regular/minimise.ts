/**
 * Minimisation by Moore's rounds: after round r, two states share a block if no word of up to r symbols tells them
 * apart. Missing moves lead to an added dead state, which takes part like any other.
 *
 * Hopcroft's idea makes the rounds cheap. When a block splits, its largest part keeps its number, and the next round
 * looks only at states with a move into a renumbered one. No state is renumbered more than log n times.
 */
import { spend } from "../text/budget.js";
import { entryOf, known } from "../text/collections.js";
import { DEAD, Dfa } from "./dfa.js";

export interface Minimisation {
  readonly dfa: Dfa;
  /** What each old state became. Those from which nothing is accepted become {@link DEAD}. */
  readonly imageOf: (state: number) => number;
  /** The number of states, the dead one not counted. */
  readonly size: number;
  /** If they were asked for: after each round that changed anything, the block of each state, the dead one last. */
  readonly rounds: readonly (readonly number[])[];
}

class Partition {
  readonly blockOf: Int32Array;
  /** A block's list may still hold states that have left it. */
  readonly #members: number[][];
  readonly #sizes: number[];

  constructor(size: number) {
    this.blockOf = new Int32Array(size);
    this.#members = [[...this.blockOf.keys()]];
    this.#sizes = [size];
  }

  /** Parts each group from the rest of its block. Returns the states that were renumbered. */
  split(groups: Iterable<number[]>): number[] {
    const byBlock = new Map<number, number[][]>();
    for (const group of groups) entryOf(byBlock, known(this.blockOf[known(group[0])]), () => []).push(group);
    const renumbered: number[] = [];
    const separate = (block: number, part: number[]): void => {
      if (part.length === 0) return;
      for (const state of part) this.blockOf[(renumbered[renumbered.length] = state)] = this.#members.length;
      this.#sizes[block] = known(this.#sizes[block]) - part.length;
      this.#members.push(part);
      this.#sizes.push(part.length);
    };
    for (const [block, parts] of byBlock) {
      const rest = parts.reduce((left, part) => left - part.length, known(this.#sizes[block]));
      const largest = parts.reduce((a, b) => (b.length > a.length ? b : a));
      for (const part of parts) if (part !== largest || rest >= largest.length) separate(block, part);
      if (rest === 0 || rest >= largest.length) continue;
      const staying = new Set(largest);
      separate(
        block,
        known(this.#members[block]).filter((state) => this.blockOf[state] === block && !staying.has(state)),
      );
      this.#members[block] = largest;
    }
    return renumbered;
  }
}

/** Splits each group by a small whole number. `slots` is scratch space, all −1 before and after. */
function refine(groups: readonly number[][], keyOf: (state: number) => number, slots: Int32Array): number[][] {
  const finer: number[][] = [];
  for (const group of groups) {
    const before = finer.length;
    for (const state of group) {
      const key = keyOf(state);
      if (slots[key] === -1) slots[key] = finer.push([state]) - 1;
      else finer[slots[key] ?? 0]?.push(state);
    }
    for (let i = before; i < finer.length; i++) slots[keyOf(finer[i]?.[0] ?? 0)] = -1;
    spend(group.length);
  }
  return finer;
}

export function minimisation(dfa: Dfa, withRounds = false): Minimisation {
  const { size, letters } = dfa;
  const partition = new Partition(size + 1);
  const { blockOf } = partition;
  const blockAfter = (state: number, letter: number): number => {
    const next = state === size ? DEAD : dfa.next(state, letter);
    return blockOf[next === DEAD ? size : next] ?? 0;
  };
  const predecessors = dfa.predecessors();
  predecessors.at(-1)?.push(size);
  const slots = new Int32Array(dfa.tags.reduce((most, tag) => Math.max(most, tag), size) + 1).fill(-1);
  const lastSeen = new Int32Array(size + 1);
  const rounds: number[][] = [];

  let changed = partition.split(refine([[...blockOf.keys()]], (state) => dfa.tags[state] ?? 0, slots));
  for (let round = 1; round === 1 || changed.length > 0; round++) {
    if (withRounds) rounds.push([...blockOf]);
    const touched: number[] = [];
    for (const state of changed)
      for (const before of predecessors[state] ?? [])
        if (lastSeen[before] !== round) lastSeen[(touched[touched.length] = before)] = round;
    let groups = refine([touched], (state) => blockOf[state] ?? 0, slots);
    for (const letter of letters) groups = refine(groups, (state) => blockAfter(state, letter), slots);
    changed = partition.split(groups);
  }

  // A start is kept even if it is dead, since an automaton must have one.
  const dead = known(blockOf[size]);
  const numbers = new Int32Array(size + 1).fill(DEAD);
  const firsts: number[] = [];
  for (const [state, block] of blockOf.entries()) {
    if (numbers[block] === DEAD && (block !== dead || dfa.starts.includes(state)))
      numbers[block] = firsts.push(state) - 1;
  }
  const numberOf = (block: number): number => (block === dead ? DEAD : (numbers[block] ?? DEAD));
  const table: number[] = [];
  for (const state of firsts) for (const letter of letters) table.push(numberOf(blockAfter(state, letter)));
  const tags = firsts.map((state) => known(dfa.tags[state]));
  const starts = dfa.starts.map((state) => known(numbers[known(blockOf[state])]));
  return {
    dfa: new Dfa(dfa.alphabet, table, tags, (state) => dfa.nameOf(known(firsts[state])), starts),
    imageOf: (state) => numberOf(blockOf[state] ?? dead),
    size: firsts.length - Number(numbers[dead] !== DEAD),
    rounds,
  };
}

export function minimise(dfa: Dfa): Dfa {
  return minimisation(dfa).dfa;
}
