/** What was thrown in a cell, as diagnostics and as Jupyter's error. */
import { type Diagnostic, formatDiagnostic, ReadError } from "../../lib/text/diagnostic.js";
import type { Location } from "../../lib/text/source.js";
import type { CellError, Outcome } from "./messages.js";
import { ScriptError } from "./scope.js";

export type Success = Pick<Outcome, "diagnostics" | "result">;

/** The cell has shown what it had, and fails all the same. */
export class RunError extends ReadError {
  override readonly name = "RunError";

  constructor(
    readonly partial: Success,
    fault: Diagnostic,
  ) {
    super([...partial.diagnostics, fault]);
  }
}

/** An error that has no place of its own is put on the magic, since that line asked for what cannot be done. */
export function describeFailure(
  thrown: unknown,
  magic?: Location,
): { diagnostics: readonly Diagnostic[]; error: CellError } {
  if (thrown instanceof ReadError) {
    const { name } = thrown;
    const firstError = thrown.diagnostics.findIndex(({ severity }) => severity === "error");
    const diagnostics = thrown.diagnostics.map((found, i) =>
      i === firstError && !(thrown instanceof ScriptError) ? { ...found, location: found.location ?? magic } : found,
    );
    const message = diagnostics[firstError]?.message ?? "";
    const traceback = diagnostics.map(formatDiagnostic).join("\n\n").split("\n");
    const error =
      thrown instanceof ScriptError ? { name: thrown.thrownName, message: thrown.thrownMessage } : { name, message };
    return { diagnostics, error: { ...error, traceback } };
  }
  const message = `Parsebook itself failed on this cell: ${String(thrown)}`;
  const stack = thrown instanceof Error ? (thrown.stack ?? "").split("\n").slice(1) : [];
  return {
    diagnostics: [{ severity: "error", message }],
    error: { name: "InternalError", message, traceback: [message, ...stack] },
  };
}
