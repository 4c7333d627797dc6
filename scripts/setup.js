// @ts-check
/**
 * Installs the dependencies if they are missing or out of date, then builds. It is JavaScript because it runs before
 * there is a compiler, and it uses no shell, so it works alike on every system.
 */
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { chmodSync, existsSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

const RECEIPT = "node_modules/.parsebook-lock";
const COMPILER = "node_modules/typescript/bin/tsc";

/** @param {string[]} words The arguments of a Node program. */
function node(...words) {
  const { status } = spawnSync(process.execPath, words, { stdio: ["ignore", 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

/** @returns {string} */
function lockDigest() {
  return createHash("sha256")
    .update(existsSync("package-lock.json") ? readFileSync("package-lock.json") : "")
    .digest("hex");
}

if (Number.parseInt(process.versions.node) < 20) {
  console.error(`Parsebook needs Node 20 or later, and this is ${process.version}. See https://nodejs.org/`);
  process.exit(1);
}
process.chdir(fileURLToPath(new URL("..", import.meta.url)));

const { npm_execpath: npm, npm_lifecycle_event: event } = process.env;
const justInstalled = event === "prepare" && existsSync(COMPILER);
const upToDate = existsSync(COMPILER) && existsSync(RECEIPT) && readFileSync(RECEIPT, "utf8") === lockDigest();
if (!justInstalled && !upToDate) {
  if (npm === undefined) throw new Error("Run this through npm: npm run build");
  console.error("Installing dependencies");
  // No dependency needs its install script, and ours would only start this one again.
  // A global install from git hands its own settings down, so the place is stated.
  node(
    npm,
    "ci",
    "--global=false",
    `--prefix=${process.cwd()}`,
    "--include=dev",
    "--ignore-scripts",
    "--no-audit",
    "--no-fund",
  );
}
writeFileSync(RECEIPT, lockDigest());

if (!existsSync("dist")) console.error("Building");
node(COMPILER);
const [compiled, bundled] = ["dist/.tsbuildinfo", "dist/kernel/bundle/worker.js"].map(
  (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0,
);
if (!(bundled > compiled)) node("scripts/bundle.js");
chmodSync("dist/kernel/cli/main.js", 0o755);
