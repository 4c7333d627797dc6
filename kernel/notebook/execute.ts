/** Runs a notebook from top to bottom in a fresh session, with no Jupyter. */
import { formatDiagnostic, ReadError } from "../../lib/text/diagnostic.js";
import type { Execution, Outcome, Output } from "../session/messages.js";
import { type Listener, Session } from "../session/session.js";
import type { NotebookFile } from "./load.js";
import { hasTag, type Notebook, type NotebookCell, type SavedOutput } from "./notebook.js";

export interface CellRun {
  readonly cell: NotebookCell;
  /** Its place among all the cells, from 0. */
  readonly index: number;
  readonly outcome: Outcome;
  /** An error counts as none in a cell tagged `raises-exception`, as in nbconvert. */
  readonly failed: boolean;
}

function isRunnable(cell: NotebookCell): boolean {
  return cell.type === "code" && cell.source.trim() !== "" && !hasTag(cell, "skip-execution");
}

/**
 * Yields after each cell; the caller stops the run by leaving its loop. A warm session is much faster than a new one, so
 * one is taken from `spare`, and left there for the caller to close. TypeScript may change what `%reset` cannot undo,
 * so a session that has run any is never used again.
 */
export async function* runCells(
  file: NotebookFile,
  format: Execution["format"],
  listener: Listener,
  spare?: Session[],
): AsyncGenerator<CellRun> {
  if (!file.notebook.cells.some(isRunnable)) return;
  const session = spare?.pop() ?? new Session();
  let isClean = true;
  try {
    for (const [index, cell] of file.notebook.cells.entries()) {
      if (!isRunnable(cell)) continue;
      const outcome = await session.execute({ code: cell.source, format, directory: file.directory }, listener);
      isClean &&= outcome.magic !== "ts";
      yield { cell, index, outcome, failed: outcome.error !== undefined && !hasTag(cell, "raises-exception") };
    }
    if (spare && isClean) {
      await session.execute({ code: "%reset", format: "json", directory: file.directory }, listener);
      spare.push(session);
    }
  } finally {
    if (spare?.includes(session) !== true) session.close();
  }
}

/** Names the notebook, the cell and, in a text file, the line of the file. */
export function describeFailure(path: string, { cell, index, outcome }: CellRun): string {
  const location = outcome.diagnostics.find(({ severity }) => severity === "error")?.location;
  const line = location?.file === undefined ? (location?.line ?? 1) : 1;
  const place =
    cell.line === undefined
      ? `${path}: cell ${index + 1} failed at its line ${line}`
      : `${path}:${cell.line + line - 1}: cell ${index + 1} failed at its line ${line}`;
  return [place, ...outcome.diagnostics.map(formatDiagnostic)].join("\n");
}

class CellFailure extends ReadError {
  constructor(path: string, run: CellRun) {
    super([{ severity: "error", message: describeFailure(path, run) }]);
  }
}

function addOutput(outputs: SavedOutput[], output: Exclude<Output, { kind: "clear" }>, count: number): void {
  const last = outputs.at(-1);
  if (output.kind === "stream") {
    const earlier = last?.output_type === "stream" && last.name === output.name ? (outputs.pop(), last.text) : "";
    outputs.push({ output_type: "stream", name: output.name, text: earlier + output.text });
  } else if (output.kind === "result") {
    outputs.push({ output_type: "execute_result", data: output.data, metadata: {}, execution_count: count });
  } else {
    outputs.push({ output_type: "display_data", data: output.data, metadata: {} });
  }
}

/** The notebook with fresh outputs. Throws a {@link CellFailure} at the first cell that fails. */
export async function executeNotebook(
  file: NotebookFile,
  onCell?: (done: number, total: number) => void,
  spare?: Session[],
): Promise<Notebook> {
  const cells = file.notebook.cells.map((cell): NotebookCell => ({
    ...cell,
    outputs: undefined,
    executionCount: undefined,
  }));
  const total = cells.filter(isRunnable).length;
  let outputs: SavedOutput[] = [];
  let clearAtNext = false;
  let count = 1;
  const collect = (output: Output): void => {
    if (output.kind === "clear" ? !output.wait : clearAtNext) outputs = [];
    clearAtNext = output.kind === "clear" && output.wait;
    if (output.kind !== "clear") addOutput(outputs, output, count);
  };
  onCell?.(0, total);
  for await (const run of runCells(file, "rich", { output: collect }, spare)) {
    if (run.failed) throw new CellFailure(file.path, run);
    const { error } = run.outcome;
    if (error)
      outputs.push({ output_type: "error", ename: error.name, evalue: error.message, traceback: error.traceback });
    cells[run.index] = { ...run.cell, outputs, executionCount: count };
    outputs = [];
    onCell?.(count++, total);
  }
  return { ...file.notebook, cells };
}
