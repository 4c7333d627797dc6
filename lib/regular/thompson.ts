/**
 * Thompson's construction, and matching by following every branch at once. Each subexpression is given its entry
 * state and returns its exit state; no move leads into an entry or out of an exit from inside the subexpression.
 */
import { checkStates, spend } from "../text/budget.js";
import { known } from "../text/collections.js";
import type { CharSet } from "./charset.js";
import type { Expression } from "./expression.js";

/** A move without characters is an ε-move. */
interface Move {
  readonly on?: CharSet;
  readonly to: number;
}

/** State 0 is the start. */
export interface ThompsonNfa {
  readonly moves: readonly (readonly Move[])[];
  readonly final: number;
}

export function thompson(expression: Expression): ThompsonNfa {
  const moves: Move[][] = [[]];
  const link = (from: number, to: number, on?: CharSet): number => (known(moves[from]).push({ on, to }), to);
  const fresh = (): number => (checkStates(moves.length + 1, "states"), moves.push([]) - 1);

  function build(node: Expression, entry: number): number {
    spend();
    switch (node.kind) {
      case "nothing":
        return fresh();
      case "epsilon":
        return link(entry, fresh());
      case "characters":
        return link(entry, fresh(), node.set);
      case "sequence":
        return node.items.reduce((at, item) => build(item, at), entry);
      case "union": {
        const exits = node.items.map((item) => build(item, link(entry, fresh())));
        const exit = fresh();
        for (const from of exits) link(from, exit);
        return exit;
      }
      case "repeat": {
        let at = entry;
        const copies = node.max === Infinity ? Math.max(1, node.min) : node.max;
        for (let copy = 1; copy <= copies; copy++) {
          const inner = link(at, fresh());
          const innerExit = build(node.item, inner);
          if (copy === copies && node.max === Infinity) link(innerExit, inner);
          const exit = link(innerExit, fresh());
          if (copy > node.min) link(at, exit);
          at = exit;
        }
        return at;
      }
    }
  }

  return { moves, final: build(expression, 0) };
}

/** The end of the longest match that starts at `start`, or `start` if no character matches. */
export function longestMatch(nfa: ThompsonNfa, text: string, start: number): number {
  let longest = start;
  let states = new Set([0]);
  for (let at = start; states.size > 0;) {
    const code = text.codePointAt(at) ?? -1;
    const next = new Set<number>();
    for (const state of states) {
      for (const { on, to } of known(nfa.moves[state])) {
        if (on === undefined) states.add(to);
        else if (on.has(code)) next.add(to);
      }
    }
    spend(states.size);
    if (states.has(nfa.final)) longest = at;
    at += code > 0xffff ? 2 : 1;
    states = next;
  }
  return longest;
}
