/**
 * All the derivation trees of one input, with their common parts shared. The first way in which a node or an item came
 * about uses only older ones, so always taking the first way gives a finite tree, even in a forest with cycles.
 */
import { checkSize, spend } from "../text/budget.js";
import { known } from "../text/collections.js";
import type { Rule } from "./grammar.js";
import type { Token } from "./tokenise.js";
import { ParseTree } from "./tree.js";

/** A nonterminal over one stretch of the input, with an item for each rule that derives it. */
export interface ForestNode {
  readonly symbol: string;
  readonly items: ForestItem[];
}

/** The beginning of a rule over one stretch. Each link is one way to part its last symbol from those before. */
export interface ForestItem {
  readonly rule: Rule;
  readonly links: { readonly before: ForestItem; readonly last: ForestNode | Token }[];
}

type Part = ForestNode | ForestItem | Token;

function waysOf(part: Part): (readonly Part[])[] {
  if ("items" in part) return part.items.map((item) => [item]);
  return "links" in part && part.links.length > 0 ? part.links.map(({ before, last }) => [before, last]) : [[]];
}

export class Forest {
  #count: bigint | "infinite" | undefined;

  constructor(readonly root: ForestNode) {}

  /** The number of trees. Every part has a tree, so any cycle can be gone round as often as one likes. */
  get count(): bigint | "infinite" {
    return (this.#count ??= this.#countTrees());
  }

  get isAmbiguous(): boolean {
    return this.count !== 1n;
  }

  /**
   * A tree is a sequence of choices, made wherever there are several ways. Each tree's successors keep its choices up
   * to some point beyond the last that it was told to make, and there take another way. So each comes exactly once.
   */
  *trees(): Generator<ParseTree> {
    const plans: Iterable<readonly number[]>[] = [[[]]];
    for (const group of plans) {
      for (const plan of group) {
        const { tree, options } = this.#build(plan);
        yield tree;
        plans.push(deviations(plan, options));
      }
    }
  }

  /** Up to `most` trees, the smallest of them first, then by their left parses. */
  someTrees(most: number): ParseTree[] {
    const found: { tree: ParseTree; parse: number[] }[] = [];
    for (const tree of this.trees()) if (found.push({ tree, parse: most > 1 ? tree.leftParse : [] }) >= most) break;
    const order = (a: readonly number[], b: readonly number[], at = a.findIndex((rule, i) => rule !== b[i])): number =>
      a.length - b.length || (a[at] ?? 0) - (b[at] ?? 0);
    return found.sort((a, b) => order(a.parse, b.parse)).map(({ tree }) => tree);
  }

  #build(plan: readonly number[]): { tree: ParseTree; options: number[] } {
    const options: number[] = [];
    const choose = <T>(ways: readonly T[]): T =>
      known(ways[ways.length === 1 ? 0 : (plan[options.push(ways.length) - 1] ?? 0)]);
    const tree = new ParseTree(this.root.symbol);
    const pending: [ParseTree, ForestNode][] = [[tree, this.root]];
    for (const [parent, node] of pending) {
      let item = choose(node.items);
      checkSize(pending.length, "the tree");
      for (const child of parent.expand(item.rule).toReversed()) {
        const { before, last } = choose(item.links);
        spend();
        if ("items" in last) pending.push([child, last]);
        else child.token = last;
        item = before;
      }
    }
    return { tree, options };
  }

  /** Whether any part came about in several ways. */
  #branches(): boolean {
    const pending: Part[] = [this.root];
    const seen = new Set<Part>();
    for (let part = pending.pop(); part !== undefined; part = pending.pop()) {
      spend();
      if (seen.has(part)) continue;
      if ("items" in part) seen.add(part);
      const [way = [], other] = waysOf(part);
      if (other) return true;
      pending.push(...way);
    }
    return false;
  }

  #countTrees(): bigint | "infinite" {
    if (!this.#branches()) return 1n;
    /** 0 while a part's own count is being found. */
    const counts = new Map<Part, bigint>();
    const pending: { readonly part: Part; ways?: (readonly Part[])[] }[] = [{ part: this.root }];
    for (let frame = pending.at(-1); frame !== undefined; frame = pending.at(-1)) {
      const { part, ways } = frame;
      spend(ways?.length);
      if (ways !== undefined)
        counts.set(
          part,
          ways.reduce((sum, way) => sum + way.reduce((product, inner) => product * (counts.get(inner) ?? 1n), 1n), 0n),
        );
      if (counts.has(part)) {
        pending.pop();
        continue;
      }
      counts.set(part, 0n);
      for (const inner of (frame.ways = waysOf(part)).flat()) {
        if (counts.get(inner) === 0n) return "infinite";
        if (!counts.has(inner) && !("text" in inner)) pending.push({ part: inner });
      }
    }
    return known(counts.get(this.root));
  }
}

function* deviations(plan: readonly number[], options: readonly number[]): Generator<number[]> {
  for (let at = plan.length; at < options.length; at++) {
    for (let way = 1; way < known(options[at]); way++) yield [...plan, ...Array<number>(at - plan.length).fill(0), way];
  }
}
