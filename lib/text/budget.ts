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
  /** Depth of brackets, operators or statements in one definition. */
  readonly nesting: number;
  /** States of one automaton, or strings in one set of lookaheads. */
  readonly states: number;
}

export const DEFAULT_LIMITS: Limits = { time: 30, size: 5, nesting: 1000, states: 200_000 };

export class LimitError extends ReadError {
  override readonly name = "LimitError";

  constructor(
    readonly limit: keyof Limits | "memory",
    message: string,
    location?: Location,
    hint = `Raise the limit with --max-${limit}.`,
  ) {
    super([{ severity: "error", message, hint, location }]);
  }
}

/** JavaScript's own limits, on the stack and on the length of strings and collections, as ours. Others pass as they are. */
export function asRefusal(error: unknown): unknown {
  if (!(error instanceof RangeError)) return error;
  const hint = "No option raises this limit.";
  if (/call stack/.test(error.message))
    return new LimitError("nesting", "this nests too deeply for the stack", undefined, hint);
  return /string length|maximum size exceeded|allocation failed/.test(error.message)
    ? new LimitError("memory", "this needs a larger value than JavaScript allows", undefined, hint)
    : error;
}

export class Interrupted extends Error {
  override readonly name = "Interrupted";
}

/** How many of something an algorithm has made so far. */
export interface Tally {
  readonly count: number;
  readonly what: string;
}

/** Called many times a second while work goes on. It may show progress, or throw to stop the work. */
export type Watcher = (tally: Tally | undefined) => void;

interface Budget {
  readonly limits: Limits;
  readonly deadline: number;
  readonly watch?: Watcher;
}

const UNTIMED: Budget = { limits: DEFAULT_LIMITS, deadline: Infinity };
const WORK_BETWEEN_CHECKS = 20_000;

let budget = UNTIMED;
let credit = WORK_BETWEEN_CHECKS;
const tally = { count: 0, what: "" };

/** Runs `work` under the given limits. Outside such a call the default sizes hold, and time is unlimited. */
export function withLimits<T>(limits: Partial<Limits>, work: () => T, watch = budget.watch): T {
  const outer = budget;
  const merged = { ...DEFAULT_LIMITS, ...limits };
  budget = { limits: merged, deadline: Date.now() + merged.time * 1000, watch };
  try {
    return work();
  } catch (error) {
    throw asRefusal(error);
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
  budget.watch?.(tally.count > 0 ? tally : undefined);
  tally.count = 0;
  if (Date.now() > budget.deadline) {
    throw new LimitError("time", `this takes longer than the limit of ${budget.limits.time} s`);
  }
}

export function checkSize(characters: number, what = "the text"): void {
  const { size } = budget.limits;
  if (characters > size * 1_000_000) throw new LimitError("size", `${what} is larger than the limit of ${size} MB`);
}

export function checkNesting(depth: number, locate?: () => Location): void {
  const { nesting } = budget.limits;
  if (depth > nesting) throw new LimitError("nesting", `this nests deeper than the limit of ${nesting}`, locate?.());
}

export function checkStates(count: number, what: string): void {
  const { states } = budget.limits;
  tally.count = count;
  tally.what = what;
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
