/** A script of cells: plain text in which each magic starts a new cell. */
import { normalise, splitLines } from "../../lib/text/source.js";
import { MAGIC_NAMES } from "../magics/names.js";
import type { Notebook, NotebookCell } from "./notebook.js";

const STARTS_CELL = new RegExp(`^(?:%%\\p{L}|%(?:${MAGIC_NAMES.join("|")})(?!\\S))`, "u");

export function readScript(text: string): Notebook {
  const lines = splitLines(text);
  const starts = [...lines.keys()].filter((i) => i === 0 || STARTS_CELL.test(normalise(lines[i] ?? "")));
  const cells = starts.map((start, i): NotebookCell => {
    const source = lines
      .slice(start, starts[i + 1])
      .join("\n")
      .replace(/\n+$/, "");
    return { type: "code", source, metadata: {}, line: start + 1 };
  });
  return { cells: cells.filter((cell) => cell.source.trim() !== ""), metadata: {} };
}
