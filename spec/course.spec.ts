import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, it } from "vitest";
import * as library from "../lib/index.js";
import { parsebook } from "./support/tools.js";

it("every committed notebook is what its source builds; if not, run npm run notebooks", () => {
  const { status, stderr } = parsebook(["build", "--check", "notebooks"]);
  expect(stderr).not.toContain("out of date");
  expect(status).toBe(0);
});

const pages = [
  "README.md",
  ...readdirSync("docs")
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];

it.each(pages.filter((page) => readFileSync(page, "utf8").includes("```typescript")))("the cells in %s run", (page) => {
  const { status, stderr } = parsebook(["run", page]);
  expect([status, stderr.replace(/^Running for .*\n/gm, "")]).toEqual([0, ""]);
});

it.each(pages)("every link in %s arrives", (page) => {
  const prose = readFileSync(page, "utf8").replace(/^```[^]*?^```|`[^`\n]*`/gm, "x");
  const broken = Array.from(prose.matchAll(/\]\((?!https:)([^)#]*)#?([^)]*)\)/g)).filter(([, path, anchor]) => {
    const target = path === "" ? page : join(dirname(page), path);
    const heading = new RegExp(`^#+ ${anchor.replaceAll("-", "[ -]")}$`, "im");
    return !existsSync(target) || (anchor !== "" && !heading.test(readFileSync(target, "utf8").replaceAll("'", "")));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});

it("the library exports just what its page lists", () => {
  const listed = (column) =>
    Array.from(readFileSync("docs/library.md", "utf8").matchAll(/^\|.*\|(.*)\|(.*)\|$/gm))
      .flatMap((cells) => cells[column].match(/(?<=`)\w+/g) ?? [])
      .sort();
  const types = readFileSync("lib/index.ts", "utf8").match(/(?<=type )\w+/g);
  expect([Object.keys(library).sort(), types.sort()]).toEqual([listed(1), listed(2)]);
});
