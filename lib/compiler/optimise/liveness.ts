/** Live variables: in(B) = use(B) ∪ (out(B) − def(B)), where out(B) is the union of in over B's successors. */
import { spend } from "../../text/budget.js";
import { known } from "../../text/collections.js";
import { type Instruction, type Place, placesIn, type Procedure, type Unit } from "../code/tac.js";
import { type BasicBlock, flowGraph } from "./flow.js";

export interface LiveBlock extends BasicBlock {
  readonly use: ReadonlySet<Place>;
  readonly def: ReadonlySet<Place>;
  readonly liveIn: Set<Place>;
  readonly liveOut: Set<Place>;
}

/** What is still wanted when the code ends: the variables of a fragment, and the value of a bare expression. */
export function wantedAtEnd({ program, result }: Unit, { routine, code }: Procedure): Place[] {
  if (!program.isFragment || routine.level > 0) return [];
  const last = routine.body?.kind === "evaluate" ? (result ?? code.findLast(({ to }) => to)?.to) : undefined;
  return [...routine.variables, ...(last ? [last] : [])];
}

/** Follows each use of a tracked place backwards, until it meets an assignment to it. */
export function liveness(unit: Unit, procedure: Procedure, isTracked: (place: Place) => boolean): LiveBlock[] {
  const blocks = flowGraph(procedure.code).blocks.map((block): LiveBlock => {
    const [use, def] = [new Set<Place>(), new Set<Place>()];
    for (const instruction of block.code) {
      for (const place of placesIn(instruction)) if (isTracked(place) && !def.has(place)) use.add(place);
      if (instruction.to && isTracked(instruction.to)) def.add(instruction.to);
    }
    return { ...block, use, def, liveIn: new Set(use), liveOut: new Set() };
  });
  const pending = blocks.flatMap(({ use, predecessors }) =>
    [...use].flatMap((place) => predecessors.map((at) => [at, place] as const)),
  );
  const wanted = wantedAtEnd(unit, procedure).filter(isTracked);
  for (const [at, { successors }] of blocks.entries())
    if (successors.includes(blocks.length)) for (const place of wanted) pending.push([at, place]);
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [{ def, liveIn, liveOut, predecessors }, place] = [known(blocks[next[0]]), next[1]];
    spend();
    liveOut.add(place);
    if (def.has(place) || liveIn.has(place)) continue;
    liveIn.add(place);
    for (const at of predecessors) pending.push([at, place]);
  }
  return blocks;
}

/**
 * Visits a block from its end, with the places that are live after each instruction. If the visitor returns false, the
 * instruction counts as removed.
 */
export function walkBackwards(
  { code, liveOut }: LiveBlock,
  isTracked: (place: Place) => boolean,
  visit: (instruction: Instruction, live: ReadonlySet<Place>) => unknown,
): void {
  const live = new Set(liveOut);
  spend(live.size + code.length);
  for (const instruction of code.toReversed()) {
    if (visit(instruction, live) === false) continue;
    if (instruction.to) live.delete(instruction.to);
    for (const place of placesIn(instruction)) if (isTracked(place)) live.add(place);
  }
}

/** Why a place is live where a block starts: a shortest path to a block that uses it, or if it is wanted there, to the way out. */
export function pathToUse(blocks: readonly LiveBlock[], start: number, place: Place, isWantedAtEnd: boolean): number[] {
  const cameFrom = new Map<number, number | undefined>([[start, undefined]]);
  let last = start;
  for (last of cameFrom.keys()) {
    const block = blocks[last];
    spend();
    if (block === undefined || block.use.has(place)) break;
    for (const next of block.successors)
      if (!cameFrom.has(next) && (blocks[next]?.liveIn.has(place) ?? isWantedAtEnd)) cameFrom.set(next, last);
  }
  const path: number[] = [];
  for (let at: number | undefined = last; at !== undefined; at = cameFrom.get(at)) path.push(at);
  return path.reverse();
}
