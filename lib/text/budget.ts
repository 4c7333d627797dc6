/**
 * The work budget that every algorithm draws on. The library is synchronous, so the budget in force is ambient:
 * algorithms call {@link spend} in their loops and need no extra parameter.
 */
import { ReadError } from "./diagnostic.js";
import type { Location } from "./source.js";

export interface Limits {
  /** Seconds of work. */
  readonly time: number;
  /** Megabytes of text in one definition. */
  readonly size: number;
  /** Depth of brackets in one definition. */
  readonly nesting: number;
  /** States of one automaton, or strings in one set of lookaheads. */
  readonly states: number;
}

export const DEFAULT_LIMITS: Limits = { time: 30, size: 5, nesting: 1000, states: 200_000 };

export class LimitError extends ReadError {
  override readonly name = "LimitError";

  constructor(
    readonly limit: keyof Limits,
    message: string,
    location?: Location,
  ) {
    super([{ severity: "error", message, hint: `Raise the limit with --max-${limit}.`, location }]);
  }
}

export class Interrupted extends Error {
  override readonly name = "Interrupted";
}

interface Budget {
  readonly limits: Limits;
  readonly deadline: number;
  readonly interrupted: () => boolean;
}

const UNTIMED: Budget = { limits: DEFAULT_LIMITS, deadline: Infinity, interrupted: () => false };
const WORK_BETWEEN_CHECKS = 20_000;

let budget = UNTIMED;
let credit = WORK_BETWEEN_CHECKS;

/** Runs `work` under the given limits. Outside such a call the default sizes hold, and time is unlimited. */
export function withLimits<T>(limits: Partial<Limits>, work: () => T, interrupted = budget.interrupted): T {
  const outer = budget;
  const merged = { ...DEFAULT_LIMITS, ...limits };
  budget = { limits: merged, deadline: Date.now() + merged.time * 1000, interrupted };
  try {
    return work();
  } finally {
    budget = outer;
  }
}

/** For a host that stopped `withLimits` by force, so that it could not clean up after itself. */
export function abandonBudget(): void {
  budget = UNTIMED;
}

/** Records some units of work, each about one turn of an inner loop. Throws when the work must stop. */
export function spend(units = 1): void {
  credit -= units;
  if (credit > 0) return;
  credit = WORK_BETWEEN_CHECKS;
  if (budget.interrupted()) throw new Interrupted("interrupted");
  if (Date.now() > budget.deadline) {
    throw new LimitError("time", `this takes longer than the limit of ${budget.limits.time} s`);
  }
}

export function checkSize(characters: number, what = "the text"): void {
  const { size } = budget.limits;
  if (characters > size * 1_000_000) throw new LimitError("size", `${what} is larger than the limit of ${size} MB`);
}

export function checkNesting(depth: number, locate: () => Location): void {
  const { nesting } = budget.limits;
  if (depth > nesting) throw new LimitError("nesting", `brackets nest deeper than the limit of ${nesting}`, locate());
}

export function checkStates(count: number, what: string): void {
  const { states } = budget.limits;
  if (count > states) {
    throw new LimitError("states", `this needs more ${what} than the limit of ${states.toLocaleString("en")}`);
  }
}

/** For work that is only nice to have. Gives nothing if it needs more than so many states. */
export function withinStates<T>(most: number, work: () => T): T | undefined {
  const outer = budget;
  budget = { ...outer, limits: { ...outer.limits, states: Math.min(most, outer.limits.states) } };
  try {
    return work();
  } catch (error) {
    if (error instanceof LimitError && error.limit === "states") return undefined;
    throw error;
  } finally {
    budget = outer;
  }
}
