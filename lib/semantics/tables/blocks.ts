/** Tables for nested blocks. An insertion looks only at the innermost block, and a lookup from there outwards. */
import { known } from "../../text/collections.js";
import { Chains, type Entry, type FlatTable, hashedTable, sortedTable, treeTable, unsortedTable } from "./flat.js";

export const ORGANISATIONS = [
  "unsorted",
  "sorted",
  "tree",
  "avl",
  "hashed",
  "stack",
  "stack-of-trees",
  "stack-hash",
  "single-level",
] as const;
export type Organisation = (typeof ORGANISATIONS)[number];

export interface BlockTable extends FlatTable {
  open(): void;
  close(): void;
}

function tablePerBlock(create: () => FlatTable, isAlwaysStack = false): BlockTable {
  const tables = [create()];
  return {
    open: () => void tables.push(create()),
    close: () => void tables.pop(),
    insert: (entry, probe) => known(tables.at(-1)).insert(entry, probe),
    lookup(name, probe) {
      let found: Entry | undefined;
      tables.findLast((table) => (found = table.lookup(name, probe)));
      return found;
    },
    picture: () =>
      tables.length > 1 || isAlwaysStack
        ? { kind: "levels", levels: tables.map((table) => table.picture()) }
        : known(tables[0]).picture(),
  };
}

/** Entries lie on one stack. With chains, they are found by hashing; if it `hides`, a chain has each name once. */
function stackTable(chains?: Chains, hides = false): BlockTable {
  const [entries, starts] = [[] as Entry[], [0]];
  return {
    open: () => void starts.push(entries.length),
    close() {
      for (const entry of entries.splice(known(starts.pop())).reverse()) {
        const chain = chains?.of(entry.name);
        chain?.splice(chain.indexOf(entry), 1, ...(entry.hides ? [entry.hides] : []));
      }
    },
    lookup: (name, probe) =>
      chains
        ? probe.search(name, chains.of(name, probe))
        : entries.findLast((entry) => probe.compare(name, entry) === 0),
    insert(entry, probe) {
      const chain = chains?.of(entry.name, probe);
      const found = probe.search(
        entry.name,
        (chain ?? entries.slice(starts.at(-1)).reverse()).filter(({ level }) => hides || level === entry.level),
      );
      if (found?.level === entry.level) return found;
      const added = { ...entry, hides: found };
      if (found) chain?.splice(chain.indexOf(found), 1, added);
      else chain?.unshift(added);
      return void entries.push(added);
    },
    picture: () => ({ kind: "stack", entries: [...entries], starts: [...starts], chains: chains?.copy() }),
  };
}

/** The first five know nothing of blocks, so each block gets a table of its own. */
export function blockTable(organisation: Organisation, buckets: number): BlockTable {
  switch (organisation) {
    case "unsorted":
      return tablePerBlock(unsortedTable);
    case "sorted":
      return tablePerBlock(sortedTable);
    case "tree":
    case "avl":
    case "stack-of-trees":
      return tablePerBlock(() => treeTable(organisation === "avl"), organisation === "stack-of-trees");
    case "hashed":
      return tablePerBlock(() => hashedTable(buckets));
    case "stack":
      return stackTable();
    case "stack-hash":
    case "single-level":
      return stackTable(new Chains(buckets), organisation === "single-level");
  }
}
