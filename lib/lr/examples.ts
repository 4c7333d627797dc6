/**
 * Finds stacks, derivations and sentences in which an item's action is the right one, given a lookahead.
 *
 * The search goes backwards from the item: over the dot to earlier states, and from the beginning of a rule to an item
 * that called for it. What the callers have still to read is the rest of the input, and it must begin with the
 * lookahead. So a search node also counts the symbols of the lookahead that have been supplied so far.
 */
import { END } from "../grammar/grammar.js";
import type { Lookahead } from "../grammar/lookahead-sets.js";
import { EMPTY, flatten, join, progressThrough, type Rope } from "../grammar/progress.js";
import { shortestLength, shortestWord } from "../grammar/sentences.js";
import { spend } from "../text/budget.js";
import { entryOf, groupBy, known, memoised, PriorityQueue } from "../text/collections.js";
import type { LRAutomaton } from "./automaton.js";
import type { Item } from "./items.js";

/** The states on the stack, from the bottom. */
export type Path = readonly number[];

export interface Example {
  readonly path: Path;
  /** The symbols on the stack. */
  readonly prefix: readonly string[];
  /** The items that the derivation goes through, from the start symbol down to the item in question. */
  readonly spine: readonly Item[];
  /** What has been read, and what is still to come. They are missing if they are too long to write out. */
  readonly before?: readonly string[];
  readonly after?: readonly string[];
}

/** An item, and how much of the lookahead is supplied. Once all of it is, any way back will do. */
type Need = readonly [item: number, supplied: number] | undefined;

const graphOf = memoised((automaton: LRAutomaton) => {
  const { items, states } = automaton;
  const lengths = items.names.map((name) => Math.min(1e12, shortestLength(items.grammar, [name])));
  /** Each state's distance from the start, in terminals, and the state before it on that way. */
  const nearest = new Map<number, { readonly distance: number; readonly from?: number }>();
  const [queue, offered] = [new PriorityQueue<readonly [number, number, number?]>(), states.map(() => Infinity)];
  queue.push([0, 0], 0);
  for (let next = queue.pop(); next !== undefined; next = queue.pop()) {
    const [state, distance, from] = next;
    if (nearest.has(state)) continue;
    nearest.set(state, { distance, from });
    for (const to of automaton.at(state).targets) {
      const total = distance + known(lengths[automaton.at(to).symbol]);
      if (total < known(offered[to])) queue.push([to, (offered[to] = total), state], total);
    }
    spend(automaton.at(state).targets.length);
  }
  const waiting = new Map<readonly number[], ReadonlyMap<number | undefined, readonly number[]>>();
  /** The items of a state that have the left side of `item` after their dot. */
  const callersOf = (state: number, item: number): readonly number[] =>
    entryOf(waiting, automaton.at(state).kernel, () =>
      groupBy(
        automaton.itemsOf(state).filter((caller) => known(items.next[caller]) > items.end),
        (caller) => items.next[caller],
      ),
    ).get(items.headOf(item)) ?? [];
  return { lengths, nearest, callersOf };
});

export class ExampleFinder {
  readonly #supplies = new Map<number, readonly (readonly (Rope | undefined)[])[]>();

  constructor(
    private readonly automaton: LRAutomaton,
    private readonly lookahead: Lookahead,
  ) {}

  /** The ways in which an item's rest can carry on from `supplied`, each with a shortest word. Rule 0 ends with the end marker. */
  #onward(item: number, supplied: number, isStart = item <= 1): (readonly [supplied: number, word: Rope])[] {
    const { items } = this.automaton;
    const goals = [...Array(this.lookahead.length + 1).keys()];
    const columns = entryOf(this.#supplies, item, () => {
      const progress = progressThrough(items.useful(), this.lookahead);
      const symbols = [...items.restOf(item), ...(isStart ? [END] : [])];
      return goals.map((goal) =>
        symbols.reduceRight(
          (rest, symbol) => progress.prepend(symbol, rest),
          goals.map((i) => (i === goal ? EMPTY : undefined)) as readonly (Rope | undefined)[],
        ),
      );
    });
    return columns.flatMap((column, goal) => {
      const word = column[supplied];
      return word && (!isStart || goal === this.lookahead.length) ? [[goal, word] as const] : [];
    });
  }

  /** A stack, with a shortest input, that ends in `state` and on which each of the items is right. */
  pathFor(state: number, wanted: readonly number[]): Path | undefined {
    interface Node {
      readonly state: number;
      readonly needs: readonly Need[];
      readonly read: number;
      readonly later?: Node;
    }
    const { automaton } = this;
    const { lengths, nearest, callersOf } = graphOf(automaton);
    const [queue, seen] = [new PriorityQueue<Node>(), new Set<string>()];
    const offer = (node: Node): void => queue.push(node, node.read + known(nearest.get(node.state)).distance);
    const needsOf = (item: number, rest: number, supplied: number): Need[] =>
      this.#onward(rest, supplied).map(([now]) => (now === this.lookahead.length ? undefined : [item, now]));
    for (const needs of wanted.reduce<Need[][]>(
      (all, item) => all.flatMap((some) => needsOf(item, item, 0).map((need) => [...some, need])),
      [[]],
    ))
      offer({ state, needs, read: 0 });

    for (let node = queue.pop(); node !== undefined; node = queue.pop()) {
      const { needs, read } = node;
      spend(16);
      if (seen.size === seen.add(`${node.state} ${needs.join(" ")}`).size) continue;
      if (needs.every((need) => need === undefined)) {
        const path: number[] = [];
        for (let at: number | undefined = node.state; at !== undefined; at = known(nearest.get(at)).from) path.push(at);
        path.reverse();
        for (let later = node.later; later; later = later.later) path.push(later.state);
        return path;
      }
      const at = needs.findIndex((need) => need && automaton.items.dots[need[0]] === 0);
      const begun = needs[at];
      if (begun)
        for (const caller of callersOf(node.state, begun[0]))
          for (const need of needsOf(caller, caller + 1, begun[1])) offer({ ...node, needs: needs.with(at, need) });
      else {
        const back = needs.map((need): Need => need && [need[0] - 1, need[1]]);
        for (const from of known(automaton.predecessors()[node.state]))
          offer({
            state: from,
            needs: back,
            read: read + known(lengths[automaton.at(node.state).symbol]),
            later: node,
          });
      }
    }
    return undefined;
  }

  /** The derivation with the shortest rest of the input in which one of the items is right on that stack. */
  exampleOn(path: Path, candidates: readonly number[]): Example | undefined {
    interface Node {
      readonly place: number;
      readonly item: number;
      readonly supplied: number;
      readonly rest: Rope;
      readonly depth: number;
      readonly inner?: Node;
    }
    const { items } = this.automaton;
    const [queue, seen] = [new PriorityQueue<Node>(), new Set<string>()];
    const offer = (place: number, item: number, inner?: Node): void => {
      for (const [supplied, word] of this.#onward(inner ? item + 1 : item, inner?.supplied ?? 0)) {
        const node = {
          place,
          item,
          supplied,
          rest: join(inner?.rest ?? EMPTY, word),
          depth: (inner?.depth ?? 0) + 1,
          inner,
        };
        queue.push(node, node.rest.length + node.depth / 1e4);
      }
    };
    for (const item of candidates) offer(path.length - 1, item);
    for (let node = queue.pop(); node !== undefined; node = queue.pop()) {
      spend(16);
      if (seen.size === seen.add(`${node.place} ${node.item} ${node.supplied}`).size) continue;
      if (node.item > 1) {
        const place = node.place - items.itemAt(node.item).dot;
        for (const caller of graphOf(this.automaton).callersOf(known(path[place]), node.item))
          offer(place, caller, node);
        continue;
      }
      const spine: Item[] = [];
      for (let at: Node | undefined = node; at; at = at.inner) spine.push(items.itemAt(at.item));
      const prefix = path.slice(1).map((state) => items.nameOf(this.automaton.at(state).symbol));
      return {
        path,
        prefix,
        spine,
        before: shortestWord(items.grammar, prefix),
        after: flatten(node.rest)?.slice(0, -1),
      };
    }
    return undefined;
  }
}

/** An item whose rest can begin with some of the lookaheads of another. */
export interface Origin {
  readonly state: number;
  readonly item: number;
}

/** The items that an item gets its lookaheads from, the nearest first: its callers, and theirs where the rest can vanish. */
export function originsOf(automaton: LRAutomaton, state: number, item: number): Origin[] {
  const { items } = automaton;
  const [origins, reached] = [new Map<string, Origin>(), new Map([[`${state} ${item}`, { state, item }]])];
  const reach = (map: Map<string, Origin>, origin: Origin): Origin =>
    entryOf(map, `${origin.state} ${origin.item}`, () => origin);
  for (const at of reached.values()) {
    spend(8);
    if (items.dots[at.item] !== 0)
      for (const from of known(automaton.predecessors()[at.state])) reach(reached, { state: from, item: at.item - 1 });
    else
      for (const caller of graphOf(automaton).callersOf(at.state, at.item)) {
        reach(origins, { state: at.state, item: caller });
        if (items.restVanishes(caller + 1)) reach(reached, { state: at.state, item: caller });
      }
  }
  return [...origins.values()];
}
