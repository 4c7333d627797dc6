/** What passes between a session and the thread that runs its cells. All of it is plain data. */
import type { Diagnostic } from "../../lib/text/diagnostic.js";
import type { StoredDefinition } from "../magics/definitions.js";
import type { Format, MimeBundle } from "../view/render.js";

export type Output =
  | { readonly kind: "stream"; readonly name: "stdout" | "stderr"; readonly text: string }
  /** A result is the value of a TypeScript cell's last expression. */
  | { readonly kind: "display" | "result"; readonly data: MimeBundle }
  | { readonly kind: "clear"; readonly wait: boolean };

export interface CellError {
  readonly name: string;
  readonly message: string;
  readonly traceback: readonly string[];
}

export interface Outcome {
  readonly magic: string;
  readonly diagnostics: readonly Diagnostic[];
  /** Only in the `json` format. */
  readonly result?: object;
  /** Present when the cell failed. */
  readonly error?: CellError;
}

export interface Execution {
  readonly code: string;
  readonly format: Format | "json";
  /** Where relative paths start. */
  readonly directory: string;
  /** Whether the cell may ask the user for a line. */
  readonly interactive: boolean;
}

/** Offsets are in UTF-16 units, as JavaScript counts. */
export interface Completion {
  readonly matches: readonly string[];
  readonly start: number;
  readonly end: number;
}

export type Completeness = "complete" | "incomplete" | "invalid";

export interface Requests {
  execute: [Execution, Outcome];
  complete: [{ readonly code: string; readonly cursor: number }, Completion];
  inspect: [{ readonly code: string; readonly cursor: number }, MimeBundle | undefined];
  isComplete: [{ readonly code: string }, Completeness];
}

export type Request = {
  [K in keyof Requests]: { readonly type: K; readonly id: number; readonly body: Requests[K][0] };
}[keyof Requests];

export type ToWorker = Request | { readonly type: "interrupt" } | { readonly type: "input"; readonly value: string };

export type FromWorker =
  | { readonly type: "reply"; readonly id: number; readonly body: unknown }
  | { readonly type: "failed"; readonly id: number; readonly error: CellError }
  | { readonly type: "output"; readonly output: Output }
  | { readonly type: "ask"; readonly prompt: string }
  | { readonly type: "stored"; readonly definition: StoredDefinition }
  | { readonly type: "cleared" }
  | { readonly type: "timed"; readonly seconds: number }
  | { readonly type: "activity"; readonly text: string };

export interface WorkerSetup {
  /** One Int32, which is not zero while an interrupt is pending. */
  readonly interruptFlag: SharedArrayBuffer;
  readonly definitions: readonly StoredDefinition[];
  readonly megabytes: number;
}

export function cellError(name: string, message: string): CellError {
  return { name, message, traceback: [`${name}: ${message}`] };
}

export const INTERRUPTED = cellError("Interrupted", "the cell was stopped");

export function memoryRefusal(megabytes: number): { message: string; hint: string } {
  return {
    message: `this needs more memory than the limit of ${megabytes} MB`,
    hint: "Raise the limit with the environment variable PARSEBOOK_MAX_MEMORY.",
  };
}
