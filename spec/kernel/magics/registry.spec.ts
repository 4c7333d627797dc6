import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { MAGIC_NAMES } from "../../../kernel/magics/names.js";
import { referencePage } from "../../../kernel/magics/reference.js";
import { MAGICS } from "../../../kernel/magics/registry.js";
import { workbook } from "../../support/cells.js";

it("the list of names is that of the registry", () => {
  expect(MAGIC_NAMES).toEqual([...MAGICS.map(({ name }) => name), "ts"]);
});

it.each(MAGICS)("the examples in the help of $name run, and give the same bytes twice", async ({ examples }) => {
  const [first, second] = [workbook(), workbook()];
  for (const example of examples) {
    const shown = await first.run(example);
    expect(shown.error).toBeUndefined();
    expect(shown.outputs.map(({ data }) => Object.keys(data))).toEqual([["text/html", "text/plain"]]);
    expect((await second.run(example)).outputs).toEqual(shown.outputs);
  }
});

it("the reference page is what the declarations give; if not, run npm run notebooks", () => {
  expect(readFileSync("docs/magics.md", "utf8")).toBe(referencePage(MAGICS));
});
