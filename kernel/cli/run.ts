import { buffer } from "node:stream/consumers";
import { decodeFile } from "../magics/files.js";
import { type CellRun, describeFailure, runCells } from "../notebook/execute.js";
import { isFolder, type NotebookFile, parseNotebook } from "../notebook/load.js";
import { isParsebook } from "../notebook/notebook.js";
import type { Output } from "../session/messages.js";
import { CommandError, FAILED, reportFailure, tell, WRONG_CALL } from "./failure.js";
import { announce, open, requireExisting } from "./inputs.js";
import { statusLine } from "./progress.js";

export interface RunOptions {
  readonly json?: boolean;
  readonly encoding?: string;
}

export async function run(paths: readonly string[], { json, encoding }: RunOptions): Promise<void> {
  requireExisting(paths.filter((path) => path !== "-"));
  const folder = paths.find(isFolder);
  if (folder !== undefined) throw new CommandError(`${folder} is a folder: name the files in it`, WRONG_CALL);
  for (const path of paths) {
    try {
      const file = path === "-" ? await readStandardInput(encoding) : await open(path, encoding);
      if (!isParsebook(file.notebook)) throw new CommandError(`${path} is a notebook of another kernel`);
      await (json === true ? printJson(file) : printText(file));
    } catch (error) {
      reportFailure(error);
    }
  }
}

async function readStandardInput(encoding: string | undefined): Promise<NotebookFile> {
  return announce(
    await parseNotebook("stdin", decodeFile(await buffer(process.stdin), "standard input", { encoding })),
  );
}

async function printText(file: NotebookFile): Promise<void> {
  const line = statusLine();
  const print = (output: Output): void => {
    if (output.kind === "stream") process[output.name].write(output.text);
    else if (output.kind !== "clear") process.stdout.write(`${output.data["text/plain"] ?? ""}\n\n`);
  };
  for await (const cell of runCells(file, "text", {
    output: (output) => (line.clear(), print(output)),
    progress: line.show,
  })) {
    line.clear();
    if (cell.failed) throw new CommandError(describeFailure(file.path, cell));
    if (cell.outcome.error) tell(cell.outcome.error.traceback.join("\n"));
  }
}

async function printJson(file: NotebookFile): Promise<void> {
  const line = statusLine();
  let printed = { stdout: "", stderr: "" };
  const collect = (output: Output): void => {
    if (output.kind === "stream") printed[output.name] += output.text;
  };
  for await (const cell of runCells(file, "json", { output: collect, progress: line.show })) {
    line.clear();
    process.stdout.write(`${JSON.stringify(cellJson(cell, printed))}\n`);
    printed = { stdout: "", stderr: "" };
    if (cell.failed) process.exitCode = FAILED;
  }
}

function cellJson({ outcome: { magic, diagnostics, result, error } }: CellRun, printed: object): object {
  return {
    magic,
    ok: error === undefined,
    diagnostics: diagnostics.map(({ severity, message, hint, location }) => {
      return {
        severity,
        message,
        line: location?.line ?? 1,
        column: location?.column ?? 1,
        hint,
        file: location?.file,
      };
    }),
    result: { ...result, ...(magic === "ts" && printed) },
  };
}
