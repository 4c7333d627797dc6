/** Notices saved files. Folders are watched and not files, since many editors save by replacing the file. */
import { type FSWatcher, readdirSync, watch } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { homeOf, isFolder } from "../notebook/load.js";

const SETTLE_MS = 120;
/** Editors' own files, and what an export writes. */
const IGNORED = /^[.#]|~$|\.html?$|^(?:assets|files|node_modules)$/;

/** The folders that hold the paths and those straight beneath them, apart from the one that is written to. */
export function foldersOf(paths: readonly string[], written: string): string[] {
  const homes = paths.flatMap((path) => (isFolder(path) ? [path] : [dirname(path), homeOf(path)])).filter(isFolder);
  const beneath = homes.flatMap((home) =>
    readdirSync(home).flatMap((name) => (IGNORED.test(name) ? [] : [resolve(home, name)])),
  );
  return [
    ...homes.map((home) => resolve(home)),
    ...beneath.filter((path) => path !== resolve(written) && isFolder(path)),
  ];
}

/** Runs `work` at once, and again after each burst of changes. A change made while it runs is not missed. */
export async function watchForever(
  folders: () => readonly string[],
  work: (changed: readonly string[]) => Promise<void>,
): Promise<never> {
  const watchers = new Map<string, FSWatcher>();
  const changed: string[] = [];
  const refresh = (): void => {
    for (const folder of folders()) {
      if (watchers.has(folder)) continue;
      const watcher = watch(
        folder,
        (_, name) => name === null || IGNORED.test(name) || changed.push(join(folder, name)),
      );
      watchers.set(
        folder,
        watcher.on("error", () => watchers.delete(folder)),
      );
    }
  };
  for (;;) {
    refresh();
    await work(changed.splice(0));
    refresh();
    for (let seen = -1; changed.length === 0 || seen < changed.length; await delay(SETTLE_MS)) seen = changed.length;
  }
}
