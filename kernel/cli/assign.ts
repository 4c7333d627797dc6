import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import { known } from "../../lib/text/collections.js";
import { splitLines } from "../../lib/text/source.js";
import { writeAtomically } from "../atomic.js";
import { readTextFile } from "../magics/files.js";
import { executeNotebook } from "../notebook/execute.js";
import { forStudents, markCells, unsoundExercises } from "../notebook/handouts.js";
import { writeIpynb } from "../notebook/ipynb.js";
import { filesIn, kindOf, stemOf } from "../notebook/load.js";
import { KERNELSPEC, type Notebook } from "../notebook/notebook.js";
import { count } from "../view/build.js";
import { CommandError, tell, WRONG_CALL } from "./failure.js";
import { expandFolders, fileNames, open } from "./inputs.js";
import { withProgress } from "./progress.js";

export interface AssignOptions {
  readonly out: string;
  readonly exam?: boolean;
  readonly students?: string;
  readonly execute: boolean;
  readonly force?: boolean;
  readonly encoding?: string;
}

/** A copy that this command made can be made again. Any other notebook may be somebody's work. */
function isUntouchedCopy(notebook: Notebook): boolean {
  const cells = markCells(notebook).filter(({ role }) => role);
  const fresh = markCells(forStudents(notebook)).filter(({ role }) => role);
  return cells.length > 0 && cells.every(({ cell }, i) => cell.source.trim() === fresh[i]?.cell.source.trim());
}

export async function assign(
  given: readonly string[],
  { out, exam, students, execute, force, encoding }: AssignOptions,
): Promise<void> {
  const paths = expandFolders(
    given,
    (folder) => [filesIn(folder, "ipynb"), filesIn(folder, "md")].find(({ length }) => length > 0) ?? [],
    "notebooks",
  );
  const roster =
    students === undefined
      ? [undefined]
      : [
          ...new Set(
            splitLines(readTextFile(students, { encoding }).text)
              .map((line) => line.trim().normalize())
              .filter(Boolean),
          ),
        ];
  const folders = fileNames(roster.map((name) => name ?? ""));
  const namesFile = kindOf(out) === "ipynb";
  if (roster.length === 0) throw new CommandError(`${students ?? ""} names no student`, WRONG_CALL);
  if (namesFile && paths.length * roster.length > 1)
    throw new CommandError("there are several copies to write, so --out needs a folder", WRONG_CALL);
  if (new Set(paths.map(stemOf)).size < paths.length)
    throw new CommandError("two of these notebooks have the same name. Rename one.", WRONG_CALL);
  await withProgress(async (report) => {
    for (const path of paths) {
      const master = await open(path, encoding);
      for (const warning of unsoundExercises(master.notebook)) tell(`warning: ${path}: ${warning}`);
      for (const [i, student] of roster.entries()) {
        const target = namesFile
          ? out
          : join(out, student === undefined ? "" : known(folders[i]), `${stemOf(path)}.ipynb`);
        if (resolve(target) === resolve(path))
          throw new CommandError(`the copy would replace ${path} itself. Choose another --out.`, WRONG_CALL);
        const { cells, metadata } = forStudents(master.notebook, { exam, student });
        const copy = { cells, metadata: { kernelspec: KERNELSPEC, ...metadata } };
        const existing = existsSync(target) && force !== true ? (await open(target)).notebook : undefined;
        if (
          existing &&
          !isUntouchedCopy(existing) &&
          existing.cells.map(({ source }) => source).join() !== cells.map(({ source }) => source).join()
        )
          throw new CommandError(
            `${target} may hold somebody's work, so it is left as it is. To replace it, add --force.`,
          );
        report(`Writing ${target}`);
        writeAtomically(target, writeIpynb(execute ? await executeNotebook({ ...master, notebook: copy }) : copy));
      }
    }
  });
  tell(`Wrote ${count(paths.length * roster.length, "copy", "copies")} to ${out}`);
}
