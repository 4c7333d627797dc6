/** The ways to keep the names of one block. Each tells a probe which entries it compares a name with. */
import { spend } from "../../text/budget.js";
import { known } from "../../text/collections.js";

export interface Entry {
  readonly name: string;
  readonly info: string;
  readonly level: number;
  /** In the single-level table: the declaration that this one hides. */
  readonly hides?: Entry;
}

export interface Branch {
  readonly entry: Entry;
  readonly left?: Branch;
  readonly right?: Branch;
  readonly height: number;
}

export type Picture =
  | { readonly kind: "array"; readonly entries: readonly Entry[] }
  | { readonly kind: "tree"; readonly root?: Branch; readonly isBalanced: boolean }
  | { readonly kind: "hash"; readonly chains: readonly (readonly Entry[])[] }
  /** `starts` is the stack of the indices at which the open blocks begin. */
  | {
      readonly kind: "stack";
      readonly entries: readonly Entry[];
      readonly starts: readonly number[];
      readonly chains?: readonly (readonly Entry[])[];
    }
  | { readonly kind: "levels"; readonly levels: readonly Picture[] };

/** Watches one operation. */
export class Probe {
  readonly compared: Entry[] = [];
  readonly remarks: string[] = [];

  compare(name: string, entry: Entry): number {
    spend();
    this.compared.push(entry);
    return name === entry.name ? 0 : name < entry.name ? -1 : 1;
  }

  search(name: string, entries: readonly Entry[]): Entry | undefined {
    return entries.find((entry) => this.compare(name, entry) === 0);
  }
}

export interface FlatTable {
  lookup(name: string, probe: Probe): Entry | undefined;
  /** Returns the entry that has the name already, and then adds nothing. */
  insert(entry: Entry, probe: Probe): Entry | undefined;
  picture(): Picture;
}

export function unsortedTable(): FlatTable {
  const entries: Entry[] = [];
  return {
    lookup: (name, probe) => probe.search(name, entries),
    insert: (entry, probe) => probe.search(entry.name, entries) ?? void entries.push(entry),
    picture: () => ({ kind: "array", entries: [...entries] }),
  };
}

export function sortedTable(): FlatTable {
  const entries: Entry[] = [];
  const search = (name: string, probe: Probe): readonly [at: number, found?: Entry] => {
    let [low, high] = [0, entries.length - 1];
    while (low <= high) {
      const middle = (low + high) >> 1;
      const order = probe.compare(name, known(entries[middle]));
      if (order === 0) return [middle, entries[middle]];
      [low, high] = order < 0 ? [low, middle - 1] : [middle + 1, high];
    }
    return [low];
  };
  return {
    lookup: (name, probe) => search(name, probe)[1],
    insert(entry, probe) {
      const [at, found] = search(entry.name, probe);
      if (!found && at < entries.length) probe.remarks.push(`moves ${entries.length - at} along`);
      return found ?? void entries.splice(at, 0, entry);
    },
    picture: () => ({ kind: "array", entries: [...entries] }),
  };
}

export const balanceOf = ({ left, right }: Branch): number => (right?.height ?? 0) - (left?.height ?? 0);

function branch(entry: Entry, left?: Branch, right?: Branch): Branch {
  return { entry, left, right, height: 1 + Math.max(left?.height ?? 0, right?.height ?? 0) };
}

/** Lifts the child on one side above its parent. */
function rotated({ entry, left, right }: Branch, side: number): Branch {
  const child = known(side < 0 ? left : right);
  return side < 0
    ? branch(child.entry, child.left, branch(entry, child.right, right))
    : branch(child.entry, branch(entry, left, child.left), child.right);
}

function rebalanced(node: Branch, probe: Probe): Branch {
  const side = balanceOf(node);
  if (Math.abs(side) < 2) return node;
  const child = known(side < 0 ? node.left : node.right);
  const isDouble = balanceOf(child) * side < 0;
  const heavy = isDouble ? rotated(child, -side) : child;
  probe.remarks.push(`${isDouble ? "double" : "single"} rotation at ${node.entry.name}`);
  return rotated(side < 0 ? branch(node.entry, heavy, node.right) : branch(node.entry, node.left, heavy), side);
}

/** A binary search tree. A balanced one is an AVL tree: the heights of two siblings differ by 1 at most. */
export function treeTable(isBalanced: boolean): FlatTable {
  let root: Branch | undefined;
  const descend = (name: string, probe: Probe, path: (readonly [Branch, number])[] = []): Entry | undefined => {
    for (let node = root; node;) {
      const order = probe.compare(name, node.entry);
      if (order === 0) return node.entry;
      path.push([node, order]);
      node = order < 0 ? node.left : node.right;
    }
    return undefined;
  };
  return {
    lookup: descend,
    insert(entry, probe) {
      const path: (readonly [Branch, number])[] = [];
      const found = descend(entry.name, probe, path);
      if (found) return found;
      root = path.reduceRight((child, [parent, order]) => {
        const node = order < 0 ? branch(parent.entry, child, parent.right) : branch(parent.entry, parent.left, child);
        return isBalanced ? rebalanced(node, probe) : node;
      }, branch(entry));
      return undefined;
    },
    picture: () => ({ kind: "tree", root, isBalanced }),
  };
}

/** Chains of synonyms, the newest first. The hash is the sum of the character codes, which is easy to check by hand. */
export class Chains {
  readonly #chains: Entry[][];

  constructor(buckets: number) {
    spend(buckets);
    this.#chains = Array.from({ length: buckets }, () => []);
  }

  of(name: string, probe?: Probe): Entry[] {
    const bucket = [...name].reduce((sum, letter) => sum + (letter.codePointAt(0) ?? 0), 0) % this.#chains.length;
    probe?.remarks.push(`bucket ${bucket}`);
    return known(this.#chains[bucket]);
  }

  copy(): Entry[][] {
    return this.#chains.map((chain) => [...chain]);
  }
}

export function hashedTable(buckets: number): FlatTable {
  const chains = new Chains(buckets);
  return {
    lookup: (name, probe) => probe.search(name, chains.of(name, probe)),
    insert: (entry, probe) =>
      probe.search(entry.name, chains.of(entry.name, probe)) ?? void chains.of(entry.name).unshift(entry),
    picture: () => ({ kind: "hash", chains: chains.copy() }),
  };
}
