import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join, resolve } from "node:path";
import { setTimeout as delay } from "node:timers/promises";
import { afterAll, describe, inject, it } from "vitest";

export const PARSEBOOK = resolve("dist/kernel/cli/main.js");

const ALIASES = { chromium: ["chromium", "chromium-browser", "google-chrome"] };

/** The path of a system tool. `python` is one that has JupyterLab and the Python peers. */
export function tool(name) {
  if (name === "python") return inject("python") ?? undefined;
  const folders = (process.env.PATH ?? "").split(delimiter);
  return (ALIASES[name] ?? [name]).flatMap((file) => folders.map((folder) => join(folder, file))).find(existsSync);
}

/** Specs that need system tools. Without one they are skipped with a message, and in CI they fail. */
export function describeWith(names, title, body) {
  const missing = names.filter((name) => tool(name) === undefined).join(", ");
  if (missing === "") return describe(title, body);
  return it(title, ({ skip }) => {
    if (process.env.CI === "true") throw new Error(`needs ${missing}`);
    console.warn(`Skipped "${title}": it needs ${missing}.`);
    skip(`needs ${missing}`);
  });
}

const folders = [];
afterAll(() => folders.forEach((folder) => rmSync(folder, { recursive: true, force: true, maxRetries: 5 })));

/** A folder with the given files, which goes when the spec file ends. */
export function scratch(files = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "parsebook-")));
  folders.push(folder);
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

export function execute(program, words, { env = {}, ...options } = {}) {
  const settings = { encoding: "utf8", maxBuffer: 1e9, env: { ...process.env, ...env }, ...options };
  const { status, stdout, stderr } = spawnSync(program, words, settings);
  return { status, stdout, stderr };
}

/** What a program prints. It must succeed. */
export function outputOf(program, words, options?) {
  const { status, stdout, stderr } = execute(program, words, options);
  if (status !== 0) throw new Error(`${program} ended with status ${status}\n${stdout}\n${stderr}`);
  return stdout;
}

export const parsebook = (words, options?) => execute(process.execPath, [PARSEBOOK, ...words], options);

/** Waits for a condition. Only the spec's own time-out ends the wait. */
export async function until(condition) {
  for (;;) {
    const value = await condition();
    if (value) return value;
    await delay(20);
  }
}
