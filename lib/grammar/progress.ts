/**
 * Shortest words that make progress through a lookahead u. Read u as an automaton whose state is the number of its
 * symbols matched so far, and whose last state stays put on anything. For each symbol X and states i ≤ j, we keep a
 * shortest word of X that leads from i to j, and improve these until no rule gives a shorter one.
 */
import { spend } from "../text/budget.js";
import { entryOf, known, memoised } from "../text/collections.js";
import type { Grammar, Rule } from "./grammar.js";
import type { Lookahead } from "./lookahead-sets.js";
import { LONGEST_EXAMPLE } from "./sentences.js";

/** A word kept as a tree of concatenations, since a shortest word can be exponentially long. */
export interface Rope {
  readonly length: number;
  readonly parts: string | readonly Rope[];
}

export const EMPTY: Rope = { length: 0, parts: [] };

export function join(left: Rope, right: Rope): Rope {
  if (left.length === 0 || right.length === 0) return left.length === 0 ? right : left;
  return { length: left.length + right.length, parts: [left, right] };
}

export function flatten(rope: Rope): string[] | undefined {
  if (rope.length > LONGEST_EXAMPLE) return undefined;
  const word: string[] = [];
  const pending = [rope];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    if (typeof next.parts === "string") word.push(next.parts);
    else pending.push(...next.parts.toReversed());
  }
  return word;
}

/** At index i, a shortest word that leads from state i to some goal. */
type Column = readonly (Rope | undefined)[];

export interface Progress {
  /** The column of `symbol γ`, given the column of γ. */
  prepend(symbol: string, rest: Column): Column;
  /** A shortest word of the symbol, if it has any. */
  shortest(symbol: string): Rope | undefined;
}

const computed = memoised<Grammar, Map<string, Progress>>(() => new Map());

export function progressThrough(grammar: Grammar, lookahead: Lookahead): Progress {
  return entryOf(computed(grammar), lookahead.join("\n"), () => findProgress(grammar, lookahead));
}

function findProgress(grammar: Grammar, lookahead: Lookahead): Progress {
  const done = lookahead.length;
  const states = [...Array(done + 1).keys()];
  /** `columns[j][i]` leads from i to j. */
  const tables = new Map<string, (Rope | undefined)[][]>();

  const tableOf = (symbol: string): (Rope | undefined)[][] =>
    entryOf(tables, symbol, () => {
      const word = grammar.isNonterminal(symbol) ? undefined : { length: 1, parts: symbol };
      const moves = (i: number, j: number): boolean =>
        i === done ? j === done : j === i + 1 && lookahead[i] === symbol;
      return states.map((j) => states.map((i) => (moves(i, j) ? word : undefined)));
    });

  const prepend = (symbol: string, rest: Column): Column => {
    const table = tableOf(symbol);
    spend(states.length ** 2);
    return states.map((i) => {
      let best: Rope | undefined;
      for (let j = i; j <= done; j++) {
        const [left, right] = [table[j]?.[i], rest[j]];
        if (left && right && (best === undefined || left.length + right.length < best.length)) best = join(left, right);
      }
      return best;
    });
  };

  const usedIn = new Map<string, Rule[]>();
  for (const rule of grammar.rules) for (const symbol of rule.rhs) entryOf(usedIn, symbol, () => []).push(rule);
  const pending = new Set(grammar.rules);
  for (const rule of pending) {
    pending.delete(rule);
    for (const j of states) {
      const column = known(tableOf(rule.lhs)[j]);
      const goal: Column = states.map((i) => (i === j ? EMPTY : undefined));
      for (const [i, word] of rule.rhs.reduceRight((rest, symbol) => prepend(symbol, rest), goal).entries()) {
        const before = column[i];
        if (word === undefined || (before !== undefined && before.length <= word.length)) continue;
        column[i] = word;
        for (const user of usedIn.get(rule.lhs) ?? []) pending.add(user);
      }
    }
  }
  return { prepend, shortest: (symbol) => tableOf(symbol)[done]?.[done] };
}
