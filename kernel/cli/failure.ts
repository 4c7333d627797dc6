import { ReadError } from "../../lib/text/diagnostic.js";
import { errorCode } from "../magics/files.js";

export const FAILED = 1;
export const WRONG_CALL = 2;

/** Ends a command with a message and no stack trace. */
export class CommandError extends Error {
  constructor(
    message: string,
    readonly status = FAILED,
  ) {
    super(message);
  }
}

export function tell(text: string): void {
  process.stderr.write(`${text}\n`);
}

/** Reports a failure that the user can mend, and sets the exit status. Anything else is a fault, and is thrown on. */
export function reportFailure(error: unknown): void {
  const fromSystem = error instanceof Error && /^E[A-Z]+$/.test(errorCode(error));
  if (!(error instanceof CommandError || error instanceof ReadError || fromSystem)) throw error;
  tell(error.message);
  process.exitCode = Math.max(Number(process.exitCode ?? 0), error instanceof CommandError ? error.status : FAILED);
}
