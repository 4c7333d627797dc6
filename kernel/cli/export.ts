import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { groupBy } from "../../lib/text/collections.js";
import { hasOwnEdits } from "../notebook/edits.js";
import { exportBook, type ExportOptions } from "../notebook/export.js";
import { byName, filesIn, homeOf, isFolder, kindOf, type NotebookFile, stemOf } from "../notebook/load.js";
import { isParsebook } from "../notebook/notebook.js";
import { count } from "../view/build.js";
import { CommandError, reportFailure, tell, WRONG_CALL } from "./failure.js";
import { expandFolders, open } from "./inputs.js";
import { cellStatus, withProgress } from "./progress.js";
import { foldersOf, watchForever } from "./watch.js";

export interface ExportCommandOptions extends ExportOptions {
  readonly watch?: boolean;
  readonly encoding?: string;
}

/** Of a source and its notebook, the one with the latest edits; but only the notebook has saved outputs. */
async function pickTwin(paths: readonly string[], { execute, encoding }: ExportCommandOptions): Promise<NotebookFile> {
  const [first = "", second, third] = paths.toSorted((a, b) => kindOf(a).localeCompare(kindOf(b)));
  if (second === undefined) return open(first, encoding);
  if (
    third !== undefined ||
    kindOf(first) !== "ipynb" ||
    kindOf(second) !== "md" ||
    resolve(homeOf(first)) !== resolve(homeOf(second))
  ) {
    throw new CommandError(`${paths.join(" and ")} would be written to the same page. Rename one.`, WRONG_CALL);
  }
  const notebook = await open(first);
  const source = execute ? await open(second, encoding) : undefined;
  return source === undefined || !isParsebook(notebook.notebook) || hasOwnEdits(notebook, source) ? notebook : source;
}

export async function exportCommand(given: readonly string[], options: ExportCommandOptions): Promise<void> {
  if (
    existsSync(options.out) &&
    !isFolder(options.out) &&
    !(options.single === true && /\.html?$/i.test(options.out))
  ) {
    throw new CommandError(`${options.out} is a file, and --out needs a folder`, WRONG_CALL);
  }
  const executed = new Map<string, NotebookFile>();
  const list = (): string[] =>
    expandFolders(given, (folder) => [...filesIn(folder, "ipynb"), ...filesIn(folder, "md")].sort(byName), "notebooks");
  let sources: readonly string[] = [];

  const round = async (): Promise<void> => {
    const twins = [...groupBy(list(), (path) => stemOf(path).toLowerCase()).values()];
    const files = await Promise.all(twins.map((paths) => pickTwin(paths, options)));
    const exported = await withProgress((report) =>
      exportBook(files, options, {
        executed,
        onCell: (path, done, total) => report(cellStatus(path, done, total)),
        warn: ({ path }, message) => tell(`warning: ${path}: ${message}`),
      }),
    );
    sources = exported.sources;
    tell(`Exported ${count(files.length, "notebook")}. Open ${exported.front}`);
  };
  if (options.watch !== true) return round();

  list();
  tell("Watching for changes. Press Ctrl-C to stop.");
  await watchForever(
    () => foldersOf([...given, ...sources], options.out),
    async (changed) => {
      // Any other file may be one that a cell reads.
      if (changed.some((path) => kindOf(path) === "script")) executed.clear();
      await round().catch(reportFailure);
    },
  );
}
