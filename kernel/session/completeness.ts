import { normalise } from "../../lib/text/source.js";
import { parseCell } from "../magics/cell.js";
import { MAGIC_NAMES } from "../magics/names.js";
import type { Completeness } from "./messages.js";

/** Whether a console should wait for another line. A cell magic goes on until a blank line. */
export async function isComplete(code: string): Promise<Completeness> {
  const name = parseCell(code)?.name.text;
  if (name !== undefined) {
    if (!MAGIC_NAMES.includes(name)) return "invalid";
    const text = normalise(code);
    return !text.trimStart().startsWith("%%") || /\n[ \t]*$/.test(text) ? "complete" : "incomplete";
  }
  const { rewrite, CellSyntaxError } = await import("./rewrite.js");
  try {
    rewrite(code);
    return "complete";
  } catch (error) {
    return error instanceof CellSyntaxError && error.unfinished ? "incomplete" : "invalid";
  }
}
