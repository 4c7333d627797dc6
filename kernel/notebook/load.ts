/** Finds and opens notebooks, Markdown sources and scripts of cells. */
import { existsSync, readdirSync, statSync } from "node:fs";
import { basename, dirname, extname, join, resolve } from "node:path";
import type { Diagnostic } from "../../lib/text/diagnostic.js";
import { readTextFile, type TextFile } from "../magics/files.js";
import { readIpynb } from "./ipynb.js";
import type { Notebook } from "./notebook.js";
import { readScript } from "./script.js";

/** Markdown sources may be kept in a folder of this name, beneath their notebooks. */
export const SOURCE_FOLDER = "source";

export type FileKind = "ipynb" | "md" | "script";

export interface NotebookFile {
  readonly path: string;
  readonly notebook: Notebook;
  /** Where its relative paths start: the folder of the notebook, also when this is its source. */
  readonly directory: string;
  readonly diagnostics: readonly Diagnostic[];
}

export function kindOf(path: string): FileKind {
  const extension = extname(path).toLowerCase();
  return extension === ".ipynb" ? "ipynb" : extension === ".md" || extension === ".markdown" ? "md" : "script";
}

export function stemOf(path: string): string {
  return basename(path, extname(path));
}

export function homeOf(path: string): string {
  const folder = dirname(path);
  return kindOf(path) === "md" && basename(resolve(folder)) === SOURCE_FOLDER ? join(folder, "..") : folder;
}

export async function openNotebook(path: string, encoding?: string): Promise<NotebookFile> {
  return parseNotebook(path, readTextFile(resolve(path), { shownAs: path, encoding }));
}

export async function parseNotebook(path: string, { text, diagnostics }: TextFile): Promise<NotebookFile> {
  const kind = kindOf(path);
  const notebook =
    kind === "md"
      ? (await import("./markdown.js")).readMarkdown(text, path)
      : kind === "ipynb"
        ? readIpynb(text, path)
        : readScript(text);
  return { path, notebook, directory: resolve(homeOf(path)), diagnostics };
}

export function isFolder(path: string): boolean {
  return existsSync(path) && statSync(path).isDirectory();
}

/** The files of one kind in a folder, with 2 before 10. Markdown sources are sought in its `source` folder too. */
export function filesIn(folder: string, kind: FileKind): string[] {
  const folders = kind === "md" ? [folder, join(folder, SOURCE_FOLDER)].filter(isFolder) : [folder];
  return folders
    .flatMap((place) => readdirSync(place).map((name) => join(place, name)))
    .filter((path) => kindOf(path) === kind && !/^(?:\.|readme\.md$)/i.test(basename(path)) && !isFolder(path))
    .sort(byName);
}

export function byName(a: string, b: string): number {
  return stemOf(a).localeCompare(stemOf(b), "en", { numeric: true });
}
