/** Makes an executed notebook from its Markdown source, or a source from a notebook. */
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { ReadError } from "../../lib/text/diagnostic.js";
import { hasContent, writeAtomically } from "../atomic.js";
import { LANGUAGE_INFO } from "../protocol/info.js";
import { fingerprint, hasOwnEdits, stampOf, withStamp } from "./edits.js";
import { executeNotebook } from "./execute.js";
import { writeIpynb } from "./ipynb.js";
import { homeOf, isFolder, kindOf, type NotebookFile, openNotebook, SOURCE_FOLDER, stemOf } from "./load.js";
import { writeMarkdown } from "./markdown.js";
import { canonicalJson, isParsebook, KERNELSPEC, type Notebook, without } from "./notebook.js";

export interface BuildOptions {
  readonly out?: string;
  readonly check?: boolean;
  readonly force?: boolean;
  readonly onCell?: (done: number, total: number) => void;
}

export interface Built {
  readonly target: string;
  readonly status: "written" | "current" | "stale";
}

export function targetOf(path: string, out?: string): string {
  if (kindOf(path) === "md") return join(out ?? homeOf(path), `${stemOf(path)}.ipynb`);
  const [beside, sources] = [dirname(path), join(dirname(path), SOURCE_FOLDER)];
  const name = `${stemOf(path)}.md`;
  return join(out ?? (isFolder(sources) && !existsSync(join(beside, name)) ? sources : beside), name);
}

async function asIpynb(source: NotebookFile, { onCell }: BuildOptions): Promise<string> {
  const stamp = fingerprint(source.notebook);
  if (!isParsebook(source.notebook)) return writeIpynb(withStamp(source.notebook, stamp));
  const { cells, metadata } = await executeNotebook(source, onCell);
  return writeIpynb(
    withStamp({ cells, metadata: { kernelspec: KERNELSPEC, language_info: LANGUAGE_INFO, ...metadata } }, stamp),
  );
}

/** A source gets a stamp only when its notebook's own is out of date, since then nothing else ties the two. */
function asMarkdown(notebook: Notebook): string {
  const print = fingerprint(notebook);
  const isOurs = canonicalJson(notebook.metadata.language_info) === canonicalJson(LANGUAGE_INFO);
  const metadata = isOurs ? without(notebook.metadata, "language_info") : notebook.metadata;
  return writeMarkdown(withStamp({ ...notebook, metadata }, stampOf(notebook) === print ? undefined : print));
}

export async function build(origin: NotebookFile, options: BuildOptions = {}): Promise<Built> {
  const target = targetOf(origin.path, options.out);
  const toNotebook = kindOf(origin.path) === "md";
  const guarded = existsSync(target) && (options.check === true ? !toNotebook : options.force !== true);
  const existing = guarded ? await openTarget(target) : undefined;
  // A source that says the same as its notebook keeps the layout that its author gave it.
  if (existing && !toNotebook && fingerprint(existing.notebook) === fingerprint(origin.notebook))
    return { target, status: "current" };
  if (existing && options.check !== true && hasOwnEdits(existing, origin)) {
    const keep = toNotebook ? `parsebook build --to md ${target}` : `parsebook build ${target}`;
    throw ReadError.of(
      `${target} has edits that ${origin.path} lacks, so it is left as it is`,
      `To keep them, run ${keep}. To discard them, add --force.`,
    );
  }
  const text = toNotebook ? await asIpynb(origin, options) : asMarkdown(origin.notebook);
  if (hasContent(target, text)) return { target, status: "current" };
  if (options.check === true) return { target, status: "stale" };
  writeAtomically(target, text);
  return { target, status: "written" };
}

async function openTarget(path: string): Promise<NotebookFile> {
  try {
    return await openNotebook(path);
  } catch (error) {
    if (!(error instanceof ReadError)) throw error;
    throw new ReadError([
      ...error.diagnostics,
      { severity: "note", message: `${path} is left as it is`, hint: "To replace it, add --force." },
    ]);
  }
}
