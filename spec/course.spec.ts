import { readdirSync, readFileSync } from "node:fs";
import { expect, it } from "vitest";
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
