/**
 * An LR parser that repairs its input, after Burke and Fisher. At an error it tries every change of one token, there
 * and just before, and keeps the one after which it gets furthest. If none helps, it skips tokens and pops states.
 */
import { END } from "../grammar/grammar.js";
import type { Token } from "../grammar/tokenise.js";
import type { ParseTree } from "../grammar/tree.js";
import { spend } from "../text/budget.js";
import { known } from "../text/collections.js";
import { type LRStack, reduceOn, shiftOn } from "./parser.js";
import type { LRTable } from "./table.js";

export interface Repair {
  readonly kind: "insert" | "delete" | "replace" | "skip";
  /** The token that is deleted or replaced, or before which one is inserted. */
  readonly position: number;
  readonly terminal?: string;
  readonly expected: readonly string[];
}

export interface RepairOptions {
  /** Among repairs that work equally well, the cheapest is taken. One that costs Infinity is never tried. */
  readonly costOf: (repair: Repair) => number;
  readonly most: number;
}

/** A repair must let the parser read this many tokens past the error, and is judged on at most `HORIZON`. */
const ENOUGH = 3;
const HORIZON = 25;
/** An error this soon after a skip is taken for an echo of it. */
const QUIET = 6;

/** The stack after the terminal has been read; for the end marker, the one that accepts. The table must have no loops. */
export function feed(table: LRTable, from: LRStack, terminal: string, token?: Token): LRStack | undefined {
  for (let stack = from; ; spend(4)) {
    const [action] = table.actionsAt(stack.state, terminal);
    if (action?.kind !== "reduce")
      return action && (action.kind === "accept" ? stack : shiftOn(stack, action.state, terminal, token));
    stack = reduceOn(table, stack, action);
  }
}

const terminalAt = (tokens: readonly Token[], position: number): string =>
  position < tokens.length ? (tokens[position]?.terminal ?? "") : END;

/** The position of the first token that cannot be read, or Infinity if the parser accepts or reaches `limit`. */
export function reachOf(
  table: LRTable,
  tokens: readonly Token[],
  stack: LRStack | undefined,
  from = 0,
  limit = Infinity,
): number {
  for (let position = from; position <= Math.min(limit, tokens.length); position++) {
    stack &&= feed(table, stack, terminalAt(tokens, position));
    if (stack === undefined) return position;
  }
  return Infinity;
}

/** The tree is given only if nothing had to be repaired. */
export function parseWithRepairs(
  table: LRTable,
  tokens: readonly Token[],
  { costOf, most }: RepairOptions,
): { readonly tree?: ParseTree; readonly repairs: readonly Repair[] } {
  const repairs: Repair[] = [];
  let [stack, earlier, quietUntil] = [{ state: 0 } as LRStack, undefined as LRStack | undefined, -1];
  const expectedOn = (on: LRStack): string[] =>
    [...table.grammar.terminals, END].filter((terminal) => feed(table, on, terminal));

  const bestRepair = (error: number) => {
    const options = [[stack, error] as const, ...(earlier ? [[earlier, error - 1] as const] : [])].flatMap(
      ([on, position]) => {
        const expected = expectedOn(on);
        const changes = [
          { kind: "delete" } as const,
          ...expected
            .filter((terminal) => terminal !== END)
            .flatMap((terminal) => (["insert", "replace"] as const).map((kind) => ({ kind, terminal }))),
        ];
        return changes.flatMap((change) => {
          const repair = { ...change, position, expected };
          const [cost, next] = [
            costOf(repair) + (position < error ? 0.5 : 0),
            position + Number(change.kind !== "insert"),
          ];
          const after =
            cost === Infinity || next > tokens.length
              ? undefined
              : "terminal" in change
                ? feed(table, on, change.terminal)
                : on;
          return after
            ? [
                {
                  repair,
                  cost,
                  next,
                  after,
                  reach: Math.min(error + HORIZON, reachOf(table, tokens, after, next, error + HORIZON)),
                },
              ]
            : [];
        });
      },
    );
    return options
      .filter(({ reach }) => reach >= error + ENOUGH)
      .sort((a, b) => b.reach - a.reach || a.cost - b.cost)[0];
  };
  const resumption = (error: number) => {
    for (let next = error; next < tokens.length; next++) {
      let after: LRStack | undefined = stack;
      for (let depth = 0; after && depth < 40; after = after.below, depth++)
        if (reachOf(table, tokens, after, next, next + ENOUGH + 1) === Infinity) return { after, next };
    }
    return undefined;
  };

  for (let position = 0; repairs.length < most;) {
    const after = feed(table, stack, terminalAt(tokens, position), tokens[position]);
    if (after && position === tokens.length)
      return { tree: repairs.length === 0 ? known(after.tree) : undefined, repairs };
    if (after) {
      [earlier, stack] = [stack, after];
      position++;
      continue;
    }
    const best = bestRepair(position);
    if (position >= quietUntil) repairs.push(best?.repair ?? { kind: "skip", position, expected: expectedOn(stack) });
    const resumed = best ?? resumption(position);
    if (resumed === undefined) break;
    [stack, earlier, position] = [resumed.after, undefined, resumed.next];
    if (best === undefined) quietUntil = position + QUIET;
  }
  return { repairs };
}
