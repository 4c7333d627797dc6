/** Basic blocks, and which variables can change or be read behind the code's back. */
import { spend } from "../../text/budget.js";
import { known } from "../../text/collections.js";
import { isScalar } from "../check/types.js";
import { fallsThrough, type Instruction, type Place, type Target, type Unit } from "../code/tac.js";

export interface BasicBlock {
  readonly code: readonly Instruction[];
  /** Numbers of blocks. The number after the last one is the way out. */
  readonly successors: readonly number[];
  readonly predecessors: number[];
}

export interface FlowGraph {
  readonly blocks: readonly BasicBlock[];
  readonly blockOf: (target: Target | undefined) => number;
}

const endsBlock = (instruction: Instruction): boolean => instruction.op === "if" || !fallsThrough(instruction);

/** A block starts at the first instruction, at each label, and after each jump. */
export function flowGraph(code: readonly Instruction[]): FlowGraph {
  const [pieces, numbers] = [[] as Instruction[][], new Map<Target | undefined, number>()];
  spend(code.length);
  for (const [i, instruction] of code.entries()) {
    const before = code[i - 1];
    if (!before || endsBlock(before) || (instruction.op === "label" && before.op !== "label")) pieces.push([]);
    known(pieces.at(-1)).push(instruction);
    if (instruction.op === "label") numbers.set(instruction.targets[0], pieces.length - 1);
  }
  const blockOf = (target: Target | undefined): number => numbers.get(target) ?? pieces.length;
  const blocks = pieces.map((piece, i): BasicBlock => {
    const last = known(piece.at(-1));
    const jumps = last.op === "return" ? [pieces.length] : endsBlock(last) ? last.targets.map(blockOf) : [];
    return {
      code: piece,
      successors: [...new Set([...jumps, ...(fallsThrough(last) ? [i + 1] : [])])],
      predecessors: [],
    };
  });
  for (const [i, { successors }] of blocks.entries()) for (const next of successors) blocks[next]?.predecessors.push(i);
  return { blocks, blockOf };
}

export function reachableBlocks({ blocks }: FlowGraph): Set<number> {
  const reached = new Set([0]);
  for (const at of reached) for (const next of blocks[at]?.successors ?? []) reached.add(next);
  return reached;
}

export interface Exposure {
  /** Its address is taken, so a load may read it and a store change it. */
  readonly hasAddress: (place: Place) => boolean;
  /** Nothing but its own routine's code, by name, can touch it. */
  readonly isPrivate: (place: Place) => boolean;
  /** How much is exposed. Optimisation only ever exposes less, so the same size means the same places. */
  readonly size: number;
}

export function exposureOf({ procedures }: Unit): Exposure {
  const [addressed, shared] = [new Set<Place>(), new Set<Place>()];
  for (const { routine, code } of procedures)
    for (const { variable, to, operands } of code) {
      if (variable) addressed.add(variable);
      for (const place of [to, ...operands])
        if (place?.kind === "variable" && place.owner !== routine) shared.add(place);
    }
  return {
    size: addressed.size + shared.size,
    hasAddress: (place) => addressed.has(place),
    isPrivate: (place) =>
      place.kind === "temporary" ||
      (!addressed.has(place) && !shared.has(place) && (place.holds !== "value" || isScalar(place.type))),
  };
}
