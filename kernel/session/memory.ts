/** Keeps the thread that runs cells within its memory. */
import { getHeapStatistics, setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { LimitError } from "../../lib/text/budget.js";
import { lazy } from "../../lib/text/collections.js";
import { memoryRefusal } from "./messages.js";

/** V8 ends the thread at the limit itself, and with it the TypeScript bindings, so work is stopped short of that. */
const USABLE_SHARE = 0.75;

const collector = lazy(() => {
  setFlagsFromString("--expose-gc");
  return runInNewContext("gc") as () => void;
});

function megabytesInUse(): number {
  const { used_heap_size: heap, external_memory: buffers } = getHeapStatistics();
  return (heap + buffers) / 2 ** 20;
}

export function checkMemory(limit: number): void {
  if (megabytesInUse() < USABLE_SHARE * limit) return;
  collector()();
  if (megabytesInUse() < 0.9 * USABLE_SHARE * limit) return;
  const { message, hint } = memoryRefusal(limit);
  throw new LimitError("memory", message, undefined, hint);
}
