import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { readMarkdown, writeMarkdown } from "../../../kernel/notebook/markdown.js";
import { describeWith, outputOf, parsebook, scratch, tool } from "../../support/tools.js";

const SOURCE = '# Title\n\n```typescript tags=["hide-input"]\n%%grammar\nS -> a\n```\n\nThe end.\n';

function folder() {
  const cwd = scratch({ "a.md": SOURCE });
  const read = (name) => readFileSync(join(cwd, name), "utf8");
  const edit = (name, from, to) => writeFileSync(join(cwd, name), read(name).replace(from, to));
  const build = (...words) => parsebook(["build", ...words], { cwd });
  expect(build("a.md").status).toBe(0);
  return { cwd, read, edit, build };
}

describe("parsebook build", () => {
  it("gives the same bytes again, and keeps the ids of cells that did not change", () => {
    const { read, edit, build } = folder();
    const ids = () => JSON.parse(read("a.ipynb")).cells.map(({ id }) => id);
    const [bytes, before] = [read("a.ipynb"), ids()];
    build("a.md", "--out", "again");
    expect(read("again/a.ipynb")).toBe(bytes);
    edit("a.md", "# Title", "New.\n\n\n# Title");
    expect(build("a.md", "--check").status).toBe(1);
    expect(read("a.ipynb")).toBe(bytes);
    build("a.md");
    expect(ids().slice(1)).toEqual(before);
  });

  it("keeps a notebook that was edited, until the edits are carried back", () => {
    const { read, edit, build } = folder();
    edit("a.ipynb", "The end.", "My edit.");
    expect(build("a.md")).toMatchObject({ status: 1, stderr: expect.stringContaining("--force") });
    expect(build("a.ipynb", "--to", "md").status).toBe(0);
    expect(read("a.md")).toContain("My edit.");
    edit("a.md", "Title", "Heading");
    expect(build("a.md").status).toBe(0);
    expect(read("a.ipynb")).toMatch(/Heading[^]*My edit/);
  });

  it("overwrites neither file when both were edited, unless forced", () => {
    const { read, edit, build } = folder();
    edit("a.ipynb", "The end.", "One.");
    edit("a.md", "The end.", "Two.");
    expect([build("a.md").status, build("a.ipynb", "--to", "md").status, build("a.md", "--force").status]).toEqual([
      1, 1, 0,
    ]);
    expect(read("a.ipynb")).toContain("Two.");
  });

  it("leaves the old notebook whole when a cell fails", () => {
    const { cwd, read, edit, build } = folder();
    const bytes = read("a.ipynb");
    edit("a.md", "S -> a", "S => a");
    expect(build("a.md")).toMatchObject({ status: 1, stderr: expect.stringContaining("a.md:5: cell 2") });
    expect([read("a.ipynb"), readdirSync(cwd)]).toEqual([bytes, ["a.ipynb", "a.md"]]);
  });
});

it("any cells, tags and metadata come back from Markdown as they went in", () => {
  const line = fc.constantFrom(
    "",
    "text",
    "# h",
    "```",
    "```typescript",
    "````",
    "~~~",
    "---",
    "a: b",
    "    code",
    " ",
    "<!-- #region -->",
    "<!-- #endregion -->",
  );
  const metadata = fc.dictionary(
    fc.constantFrom("tags", "a b", "slideshow"),
    fc.constantFrom(["x", "y z"], { k: "`-->'" }, null, true, 1),
    { noNullPrototype: true },
  );
  const cell = fc.record({
    type: fc.constantFrom("code", "markdown", "raw"),
    source: fc.array(line, { maxLength: 5 }).map((lines) => lines.join("\n")),
    metadata,
  });
  fc.assert(
    fc.property(fc.array(cell, { maxLength: 4 }), metadata, (cells, metadata) => {
      const back = readMarkdown(writeMarkdown({ cells, metadata }), "a.md");
      expect(back.cells.map(({ type, source, metadata }) => ({ type, source, metadata }))).toEqual(cells);
      expect(back.metadata).toEqual(metadata);
    }),
    { numRuns: 2000 },
  );
});

describeWith(["python"], "the course's notebooks", () => {
  it("are valid nbformat 4.5, and have the cells that Jupytext reads in their sources", () => {
    const check = `
import glob, jupytext, nbformat, warnings
warnings.simplefilter("error", nbformat.warnings.MissingIDFieldWarning)
cells = lambda notebook: [(c.cell_type, c.source, c.metadata.get("tags")) for c in notebook.cells]
for path in sorted(glob.glob("notebooks/*.ipynb")):
    ours = nbformat.read(path, nbformat.NO_CONVERT)
    nbformat.validate(ours, version=4, version_minor=5)
    theirs = jupytext.read(path.replace("notebooks", "notebooks/source").replace(".ipynb", ".md"))
    if cells(ours) != cells(theirs): print(path, next(pair for pair in zip(cells(ours), cells(theirs)) if pair[0] != pair[1]))
print("checked")`;
    expect(outputOf(tool("python"), ["-c", check])).toBe("checked\n");
  });
});
