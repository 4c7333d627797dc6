/** The files that a command is given. */
import { existsSync } from "node:fs";
import { formatDiagnostic } from "../../lib/text/diagnostic.js";
import { isFolder, type NotebookFile, openNotebook } from "../notebook/load.js";
import { CommandError, tell, WRONG_CALL } from "./failure.js";

export function requireExisting(paths: readonly string[]): void {
  const missing = paths.find((path) => !existsSync(path));
  if (missing !== undefined) throw new CommandError(`cannot read ${missing}: there is no such file`, WRONG_CALL);
}

/** The paths, with each folder replaced by the files in it. */
export function expandFolders(paths: readonly string[], filesOf: (folder: string) => string[], what: string): string[] {
  requireExisting(paths);
  const files = paths.flatMap((path) => (isFolder(path) ? filesOf(path) : [path]));
  if (files.length === 0) throw new CommandError(`there are no ${what} in ${paths.join(", ")}`, WRONG_CALL);
  return [...new Set(files)];
}

export function announce(file: NotebookFile): NotebookFile {
  for (const diagnostic of file.diagnostics) tell(formatDiagnostic(diagnostic));
  return file;
}

export async function open(path: string, encoding?: string): Promise<NotebookFile> {
  return announce(await openNotebook(path, encoding));
}
