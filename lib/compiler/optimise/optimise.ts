/** Runs passes in turn until none of them changes anything, since each makes work for the others. */
import { entryOf } from "../../text/collections.js";
import type { Instruction, Procedure, Unit } from "../code/tac.js";
import { dead, jumps } from "./clean-up.js";
import { exposureOf } from "./flow.js";
import type { Pass, PassContext } from "./pass.js";
import { algebra, coalesce, constants, copies, fold, subexpressions } from "./values.js";

export const PASSES = ["fold", "constants", "algebra", "subexpressions", "copies", "dead", "jumps"] as const;
export type PassName = (typeof PASSES)[number];

const BY_NAME: Record<PassName, Pass> = { fold, constants, algebra, subexpressions, copies, dead, jumps };
const MOST_ROUNDS = 10;

export interface Change {
  readonly after?: Instruction;
  readonly reason: string;
}

export interface PassRecord {
  readonly name: PassName;
  readonly before: Unit;
  readonly after: Unit;
  /** By the instruction as it was before the pass. */
  readonly changes: ReadonlyMap<Instruction, Change>;
}

export function optimise(unit: Unit, names: readonly PassName[] = PASSES, record?: (pass: PassRecord) => void): Unit {
  let [now, exposure] = [unit, exposureOf(unit)];
  /** The procedures in which each pass has found nothing, and will again while as much is exposed. */
  const settled = new Map<Pass, Set<Procedure>>();
  const run = (name: PassName, pass = BY_NAME[name]): boolean => {
    const [changes, originals, before] = [new Map<Instruction, Change>(), new Map<Instruction, Instruction>(), now];
    const change: PassContext["change"] = (from, after, reason) => {
      const original = originals.get(from) ?? from;
      const earlier = changes.get(original);
      changes.set(original, { after, reason: earlier ? `${earlier.reason}; then ${reason}` : reason });
      if (after) originals.set(after, original);
      return after;
    };
    const context = { unit: now, exposure, folds: names.includes("fold"), change };
    const done = entryOf(settled, pass, () => new Set());
    const procedures = now.procedures.map((procedure) => {
      if (done.has(procedure)) return procedure;
      const [changed, code] = [changes.size, pass(procedure, context)];
      if (changes.size > changed) return { ...procedure, code };
      done.add(procedure);
      return procedure;
    });
    if (changes.size === 0) return false;
    now = { ...now, procedures };
    exposure = exposureOf(now);
    if (exposure.size !== context.exposure.size) settled.clear();
    record?.({ name, before, after: now, changes });
    return true;
  };
  // Coalescing gives values to variables that may soon change, so it waits until no other pass wants the temporaries.
  for (let round = 1; round <= MOST_ROUNDS; round++) {
    const changed = names.filter((name) => run(name)).length > 0;
    if ((!changed || round === MOST_ROUNDS) && !(names.includes("copies") && run("copies", coalesce))) break;
  }
  return now;
}
