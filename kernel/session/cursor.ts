/** What stands at the cursor of a cell that is being typed. */
import type { CellRunner } from "./cell-runner.js";

const REACH = 200;
export const PATH_BEFORE = /(?:[\p{L}_$][\p{L}\p{N}_$]*\.)*[\p{L}\p{N}_$]*$/u;

/** The text of the first line up to the cursor, if the cursor is on the line of a magic. */
export function headerBefore(code: string, cursor: number): string | undefined {
  return /^\s*(%[^\r\n]*)$/.exec(code.slice(0, cursor))?.[1];
}

export function lineBefore(code: string, cursor: number): string {
  return code.slice(Math.max(cursor - REACH, code.lastIndexOf("\n", cursor - 1) + 1), cursor);
}

/** The value of a dotted path of names. Nothing is called, so completing has no side effects beyond getters. */
export function valueAt(runner: CellRunner, [head = "", ...rest]: readonly string[]): unknown {
  const { names } = runner.scope;
  let value: unknown = head in names ? names[head] : Reflect.get(globalThis, head);
  for (const name of rest)
    value = value === undefined || value === null ? undefined : Reflect.get(Object(value) as object, name);
  return value;
}

export function lineAfter(code: string, cursor: number): string {
  return /^.*/.exec(code.slice(cursor, cursor + REACH))?.[0] ?? "";
}
