/** What the three machines have in common: how a run is asked for, and how it ends. */
import { LimitError } from "../../text/budget.js";
import type { Diagnostic } from "../../text/diagnostic.js";
import type { Source } from "../../text/source.js";
import type { Routine } from "../check/program.js";
import { layoutOf, type Unit } from "../code/tac.js";
import { Fault } from "./arithmetic.js";
import { DATA_START, Halted, Runtime } from "./runtime.js";

export const DEFAULT_STEPS = 100_000_000;

export interface RunOptions {
  readonly input?: string;
  /** How many instructions may be executed. */
  readonly mostSteps?: number;
}

/** A routine that is running, and the offset in the source that it has reached. */
export interface Activation {
  readonly routine: Routine;
  readonly at: number;
  readonly frame: number;
}

export interface Run {
  readonly runtime: Runtime;
  readonly stdout: string;
  /** The instructions executed, if the machine counts them. */
  readonly steps?: number;
  /** The innermost activation comes first. */
  readonly fault?: { readonly message: string; readonly hint?: string; readonly stack: readonly Activation[] };
}

export function runtimeFor(unit: Unit, input = "", buffer = new ArrayBuffer(layoutOf(unit).size)): Runtime {
  const runtime = new Runtime(buffer, input);
  runtime.bytes.set(
    Array.from(unit.data, (byte) => byte.charCodeAt(0)),
    DATA_START,
  );
  return runtime;
}

export function endlessLoop(steps: number): Fault {
  return new Fault(
    `the program is still running after ${steps.toLocaleString("en")} instructions`,
    "It may be in an endless loop. If it only needs longer, raise --max-steps, or use --target wasm.",
  );
}

/** Runs the work, and turns a fault or a broken limit into the outcome of the run. */
export function outcomeOf(
  runtime: Runtime,
  work: () => void,
  stackOf: () => readonly Activation[],
  steps?: () => number,
): Run {
  let fault: Run["fault"];
  try {
    work();
  } catch (error) {
    if (error instanceof Fault) fault = { message: error.message, hint: error.hint, stack: stackOf() };
    else if (error instanceof LimitError)
      fault = {
        message: error.diagnostics[0]?.message ?? "",
        hint: `The program may be in an endless loop. ${error.diagnostics[0]?.hint ?? ""}`,
        stack: stackOf(),
      };
    else if (error instanceof RangeError)
      fault = { message: "an address lies outside the memory", hint: "Run it with its checks on.", stack: stackOf() };
    else if (!(error instanceof Halted)) throw error;
  }
  return { runtime, stdout: runtime.stdout, steps: steps?.(), fault };
}

/** The fault, with its line and the calls that led there. A run of equal calls is told once. */
export function faultDiagnostic({ message, hint, stack }: NonNullable<Run["fault"]>, source: Source): Diagnostic {
  const calls: [text: string, times: number][] = [];
  for (const { routine, at } of stack) {
    const [text, last] = [`${routine.name} at line ${source.lineAt(at)}`, calls.at(-1)];
    if (last?.[0] === text) last[1]++;
    else calls.push([text, 1]);
  }
  const told = calls.map(([text, times]) => (times > 1 ? `${text} (${times.toLocaleString("en")} times)` : text));
  if (told.length > 8) told.splice(5, told.length - 7, `${told.length - 7} more`);
  const start = stack[0]?.at ?? 0;
  const length = /^\w+/.exec(source.text.slice(start, start + 40))?.[0].length ?? 1;
  return {
    severity: "error",
    message,
    hint: `${hint ?? ""} Call stack: ${told.join(", called from ")}.`.trim(),
    location: source.locate({ start, end: start + length }),
  };
}
