import { join } from "node:path";
import { build, targetOf } from "../notebook/build.js";
import { filesIn, isFolder, kindOf, SOURCE_FOLDER } from "../notebook/load.js";
import { CommandError, reportFailure, tell, WRONG_CALL } from "./failure.js";
import { expandFolders, open } from "./inputs.js";
import { cellStatus, withProgress } from "./progress.js";

export interface BuildCommandOptions {
  readonly to?: "ipynb" | "md";
  readonly out?: string;
  readonly check?: boolean;
  readonly force?: boolean;
  readonly encoding?: string;
}

export async function buildCommand(given: readonly string[], options: BuildCommandOptions): Promise<void> {
  const [from, what] = options.to === "md" ? (["ipynb", "notebooks"] as const) : (["md", "Markdown sources"] as const);
  const defaultFolder = isFolder(join("notebooks", SOURCE_FOLDER)) ? "notebooks" : ".";
  const paths = expandFolders(given.length > 0 ? given : [defaultFolder], (folder) => filesIn(folder, from), what);
  const targets = new Map<string, string>();
  for (const path of paths) {
    if (kindOf(path) !== from) {
      const hint = kindOf(path) === "ipynb" ? " To make a source from it, add --to md." : "";
      throw new CommandError(`${path} is not one of the ${what} that this call builds from.${hint}`, WRONG_CALL);
    }
    const target = targetOf(path, options.out);
    if (targets.has(target))
      throw new CommandError(`${targets.get(target) ?? ""} and ${path} would both be written to ${target}`, WRONG_CALL);
    targets.set(target, path);
  }

  for (const path of paths) {
    try {
      const file = await open(path, options.encoding);
      const { target, status } = await withProgress((report) =>
        build(file, { ...options, onCell: (done, total) => report(cellStatus(path, done, total)) }),
      );
      if (status === "stale") throw new CommandError(`${target} is out of date. Build it again from ${path}.`);
      tell(status === "written" ? `Wrote ${target}` : `${target} is up to date`);
    } catch (error) {
      reportFailure(error);
    }
  }
}
