/**
 * Turns jumps into WebAssembly's nested blocks and loops. A jump forwards leaves a block that ends at its target, and a
 * jump backwards restarts a loop that begins at its target.
 */
import { spend } from "../../text/budget.js";
import { known, PriorityQueue } from "../../text/collections.js";
import type { BasicBlock } from "../optimise/flow.js";

/** Covers the places of the order from `start` to just before `end`. */
export interface Region {
  readonly kind: "block" | "loop";
  readonly start: number;
  readonly end: number;
}

export interface Structure {
  /** The blocks that can be reached, then the way out. */
  readonly order: readonly number[];
  /** Inner ones first. Missing if a jump enters a loop in the middle, so that they cannot nest. */
  readonly regions?: readonly Region[];
}

/** Keeps the order of the source as far as it can, with each block after those that lead forwards to it. */
function orderOf(blocks: readonly BasicBlock[]): number[] {
  const [forwards, waiting, onPath] = [new Map<number, number[]>([[0, []]]), new Map<number, number>(), new Set([0])];
  for (const path = [[0, 0] as [block: number, tried: number]]; path.length > 0; spend()) {
    const top = known(path.at(-1));
    const next = blocks[top[0]]?.successors[top[1]++];
    if (next === undefined) onPath.delete(known(path.pop())[0]);
    else if (!onPath.has(next) && next < blocks.length) {
      known(forwards.get(top[0])).push(next);
      waiting.set(next, (waiting.get(next) ?? 0) + 1);
      if (forwards.has(next)) continue;
      forwards.set(next, []);
      onPath.add(next);
      path.push([next, 0]);
    }
  }
  const [ready, order] = [new PriorityQueue<number>(), [] as number[]];
  for (let at = blocks.length > 0 ? 0 : undefined; at !== undefined; at = ready.pop()) {
    order.push(at);
    for (const next of known(forwards.get(at)))
      if (waiting.set(next, known(waiting.get(next)) - 1).get(next) === 0) ready.push(next, next);
  }
  return [...order, blocks.length];
}

export function structureOf(blocks: readonly BasicBlock[]): Structure {
  const order = orderOf(blocks);
  const places = new Map(order.map((block, at) => [block, at]));
  const [earliest, latest] = [new Map<number, number>(), new Map<number, number>()];
  for (const [at, block] of order.entries()) {
    const { successors = [], code = [] } = blocks[block] ?? {};
    const isMultiway = ["select", "table"].includes(code.at(-1)?.op ?? "");
    for (const to of successors.map((next) => known(places.get(next))))
      if (to <= at) latest.set(to, at);
      else if (!earliest.has(to) && (to > at + 1 || isMultiway) && code.at(-1)?.op !== "return") earliest.set(to, at);
  }
  const wanted = [
    ...Array.from(latest, ([start, last]): Region => ({ kind: "loop", start, end: last + 1 })).sort(
      (a, b) => b.start - a.start,
    ),
    ...Array.from(earliest, ([end, start]): Region => ({ kind: "block", start, end })),
  ].sort((a, b) => a.end - b.end);
  const [regions, outermost] = [[] as Region[], [] as Region[]];
  for (const region of wanted) {
    let { start } = region;
    while ((outermost.at(-1)?.end ?? 0) > start) start = Math.min(start, known(outermost.pop()).start);
    if (region.kind === "loop" && start < region.start) return { order };
    regions.push({ ...region, start });
    outermost.push({ ...region, start });
  }
  return { order, regions };
}
