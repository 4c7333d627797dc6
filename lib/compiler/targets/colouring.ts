/**
 * Register allocation by colouring, after Chaitin and Briggs. Two places interfere if one is set while the other is
 * live. A node with fewer neighbours than there are colours can be put aside, since it will always find one.
 */
import { spend } from "../../text/budget.js";
import { entryOf, known } from "../../text/collections.js";
import { type Instruction, type Place, placesIn, type Procedure, type Temporary, type Unit } from "../code/tac.js";
import { liveness, walkBackwards } from "../optimise/liveness.js";

export const DEFAULT_REGISTERS = 8;

export interface Interference {
  /** In the order in which they first appear. */
  readonly neighbours: ReadonlyMap<Place, ReadonlySet<Place>>;
  /** The uses and assignments of each, those in a loop counting ten times. */
  readonly costs: ReadonlyMap<Place, number>;
  readonly liveAtEntry: ReadonlySet<Place>;
  readonly liveAcross: ReadonlyMap<Instruction, readonly Place[]>;
}

export function interferenceOf(unit: Unit, procedure: Procedure, isCandidate: (place: Place) => boolean): Interference {
  const [neighbours, costs, liveAcross] = [
    new Map<Place, Set<Place>>(),
    new Map<Place, number>(),
    new Map<Instruction, Place[]>(),
  ];
  const blocks = liveness(unit, procedure, isCandidate);
  const join = (a: Place, others: Iterable<Place>, except?: unknown): void => {
    for (const b of others) {
      if (b === a || b === except) continue;
      entryOf(neighbours, a, () => new Set()).add(b);
      entryOf(neighbours, b, () => new Set()).add(a);
      spend();
    }
  };
  // A jump backwards closes a loop round the blocks between.
  const loopEnds = blocks.map(({ predecessors }) => predecessors.reduce((a, b) => Math.max(a, b), -1));
  let open: number[] = [];
  for (const [at, { code }] of blocks.entries()) {
    open = [...open, loopEnds[at] ?? -1].filter((end) => end >= at);
    for (const instruction of code)
      for (const place of [...placesIn(instruction), ...(instruction.to ? [instruction.to] : [])].filter(isCandidate)) {
        entryOf(neighbours, place, () => new Set());
        costs.set(place, (costs.get(place) ?? 0) + 10 ** Math.min(open.length, 5));
      }
  }
  for (const block of blocks)
    walkBackwards(block, isCandidate, (instruction, live) => {
      const { op, to, operands } = instruction;
      if (to && isCandidate(to)) join(to, live, op === "copy" ? operands[0] : undefined);
      if (op === "call")
        liveAcross.set(
          instruction,
          [...live].filter((place) => place !== to),
        );
    });
  const liveAtEntry = blocks[0]?.liveIn ?? new Set();
  for (const place of liveAtEntry) join(place, liveAtEntry);
  return { neighbours, costs, liveAtEntry, liveAcross };
}

/** Colours count from 1. A place with none is spilled: it stays in memory. */
export function colour({ neighbours, costs }: Interference, colours: number): Map<Place, number> {
  const degrees = new Map(Array.from(neighbours, ([place, own]) => [place, own.size]));
  const [easy, aside] = [[...degrees.keys()].filter((place) => known(degrees.get(place)) < colours), [] as Place[]];
  const worth = (place: Place): number => (costs.get(place) ?? 0) / known(neighbours.get(place)).size;
  const spills = [...degrees.keys()]
    .filter((place) => known(degrees.get(place)) >= colours)
    .sort((a, b) => worth(b) - worth(a));
  for (let place; (place = easy.pop() ?? spills.pop());) {
    if (!degrees.delete(place)) continue;
    aside.push(place);
    for (const other of known(neighbours.get(place))) {
      const degree = degrees.get(other);
      if (degree !== undefined) degrees.set(other, degree - 1);
      if (degree === colours) easy.push(other);
    }
  }
  const given = new Map<Place, number>();
  for (const place of aside.reverse()) {
    const taken = new Set(Array.from(known(neighbours.get(place)), (other) => given.get(other)));
    let free = 1;
    while (taken.has(free)) free++;
    if (free <= colours) given.set(place, free);
    spend(taken.size);
  }
  return given;
}

/** Temporaries that are never live together share a name. A name holds either integers or reals. */
export function withTemporariesReused(unit: Unit): Unit {
  const procedures = unit.procedures.map((procedure) => {
    const colours = colour(
      interferenceOf(unit, procedure, ({ kind }) => kind === "temporary"),
      Infinity,
    );
    const shared = new Map<string, Temporary>();
    const renamed = <P extends Instruction["operands"][number]>(own: P): P | Temporary =>
      own.kind === "temporary"
        ? entryOf(shared, `${colours.get(own) ?? 0} ${own.isReal}`, () => ({
            kind: "temporary",
            name: `t${shared.size + 1}`,
            isReal: own.isReal,
          }))
        : own;
    return {
      ...procedure,
      code: procedure.code.map((own) => ({
        ...own,
        operands: own.operands.map(renamed),
        to: own.to && renamed(own.to),
      })),
    };
  });
  return { ...unit, procedures };
}
