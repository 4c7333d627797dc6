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

/** Names of people as names of files that every system allows, and that differ even where capitals do not count. */
export function fileNames(names: readonly string[]): string[] {
  const taken = new Set<string>();
  return names.map((name) => {
    const stem = name
      .slice(0, 80)
      .replace(/[^\p{L}\p{N} _-]/gu, "_")
      .trim()
      .replace(/^(?:con|prn|aux|nul|com\d|lpt\d|)$/i, "$&_");
    let free = stem;
    for (let n = 2; taken.has(free.toLowerCase()); n++) free = `${stem}-${n}`;
    return (taken.add(free.toLowerCase()), free);
  });
}
