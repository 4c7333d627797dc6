/** Runs notebooks, several at a time, and writes them as a book. */
import { availableParallelism } from "node:os";
import { basename, dirname, join } from "node:path";
import type { Session } from "../session/session.js";
import { executeNotebook } from "./execute.js";
import { type NotebookFile, stemOf } from "./load.js";
import { isParsebook } from "./notebook.js";

export interface ExportOptions {
  readonly out: string;
  readonly execute: boolean;
  readonly trust?: boolean;
  readonly single?: boolean;
  readonly solutions?: boolean;
  readonly title?: string;
  readonly lang?: string;
}

export interface ExportHost {
  readonly onCell: (path: string, done: number, total: number) => void;
  readonly warn: (file: NotebookFile, message: string) => void;
  /** Notebooks that have been run, by their path and content. A watch keeps it from one round to the next. */
  readonly executed: Map<string, NotebookFile>;
}

export interface Exported {
  /** The page to open. */
  readonly front: string;
  /** The pictures and other files that were taken in. */
  readonly sources: readonly string[];
}

/** After a failure nothing new is started, and the failure of the earliest item is the one thrown. */
async function inParallel<T, U>(items: readonly T[], work: (item: T) => Promise<U>): Promise<U[]> {
  const started: Promise<U>[] = [];
  const waiting = items.toReversed();
  const lane = async (): Promise<void> => {
    for (let item = waiting.pop(); item !== undefined; item = waiting.pop()) {
      const result = work(item);
      started.push(result);
      await result.catch(() => (waiting.length = 0));
    }
  };
  await Promise.all(Array.from({ length: Math.min(4, availableParallelism()) }, lane));
  return Promise.all(started);
}

export async function exportBook(
  files: readonly NotebookFile[],
  options: ExportOptions,
  host: ExportHost,
): Promise<Exported> {
  const isRun = (file: NotebookFile): boolean => options.execute && isParsebook(file.notebook);
  const keyOf = ({ path, notebook }: NotebookFile): string => JSON.stringify([path, notebook]);
  const wanted = new Set(files.map(keyOf));
  for (const key of host.executed.keys()) if (!wanted.has(key)) host.executed.delete(key);
  const spare: Session[] = [];
  const run = async (file: NotebookFile): Promise<NotebookFile> => {
    if (!isRun(file)) return file;
    const onCell = (done: number, total: number): void => host.onCell(file.path, done, total);
    const result = host.executed.get(keyOf(file)) ?? { ...file, notebook: await executeNotebook(file, onCell, spare) };
    host.executed.set(keyOf(file), result);
    return result;
  };
  // The writers load while the cells run.
  const [executed, { makeBook }, { forReaders }] = await Promise.all([
    inParallel(files, run).finally(() => spare.forEach((session) => session.close())),
    import("./book.js"),
    import("./handouts.js"),
  ]);
  const notebooks = executed.map((file) => ({
    ...file,
    notebook: forReaders(file.notebook, options.solutions !== false),
  }));

  const namesFile = options.single === true && /\.html?$/i.test(options.out);
  const [only, second] = files;
  const front = namesFile
    ? basename(options.out)
    : options.single === true && only && !second
      ? `${stemOf(only.path)}.html`
      : "index.html";
  const site = makeBook(notebooks, {
    title: options.title,
    language: options.lang,
    single: options.single === true ? front : undefined,
    // A notebook that was run could already do anything, so there is nothing to gain by sanitising it.
    isTrusted: (file) => options.trust === true || isRun(file),
    warn: host.warn,
  });
  const folder = namesFile ? dirname(options.out) : options.out;
  site.write(folder);
  return { front: join(folder, front), sources: [...site.sources] };
}
