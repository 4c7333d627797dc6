import { expect, it } from "vitest";
import { MAGICS } from "../../../kernel/magics/registry.js";
import { loadGraphviz } from "../../../kernel/view/graph-layout.js";
import { drawGraph } from "../../../kernel/view/graph-svg.js";
import { writeLatex } from "../../../kernel/view/latex.js";
import { writeText } from "../../../kernel/view/text.js";
import { runCell, workbook } from "../../support/cells.js";
import { typeset } from "../../support/latex.js";
import { describeWith } from "../../support/tools.js";

const SIGNS = ["<script>", '"', "&", "\\", "%", "#", "_", "{", "]", "~", "^", "--"];
const GRAPH = {
  kind: "graph",
  description: "",
  nodes: [
    { label: "<script>", start: true },
    { label: "%", final: true },
    { label: "&", lines: [{ text: "A → • \\" }] },
  ],
  edges: SIGNS.map((sign, i) => ({ from: i % 3, to: (i >> 1) % 3, label: [sign] })),
};

it("a graph keeps users' text as text, drawn and listed", async () => {
  await loadGraphviz();
  const labels = Array.from(drawGraph(GRAPH).svg.matchAll(/<text[^>]*>([^<]*)</g), ([, label]) => label);
  expect(labels).toEqual(expect.arrayContaining(["&lt;script&gt;", "&quot;", "&amp;", "\\", "%"]));
  expect(writeText([GRAPH])).toContain("<script> (start)\n  ─ <script> → <script>");
});

describeWith(["pdflatex", "pdftotext"], "the LaTeX writer", () => {
  it.each(["article", "beamer"])("keeps users' text as text, in tables, trees and graphs of a %s", async (kind) => {
    await loadGraphviz();
    const rule = SIGNS.map((sign) => JSON.stringify(sign)).join(" ");
    const { text } = await runCell(`%%lltable --latex --show table,tree\nVýraz' -> ${rule}\n---\n${SIGNS.join(" ")}`);
    expect(text).toMatch(/\\begin\{tabular\}[^]*\\begin\{forest\}/);
    // In LaTeX's default encoding an underscore is a drawn line, which leaves no text.
    expect(typeset([text, writeLatex([GRAPH])], kind).replace(/[\s_]/g, "")).toContain(
      `Accepted:${SIGNS.join("").replace("_", "")}`,
    );
  });

  it("compiles every section of every magic's examples", async () => {
    const sources = [];
    for (const { examples, sections } of MAGICS) {
      const { run } = workbook();
      for (const example of examples) {
        // The accumulator machine takes only straight-line arithmetic.
        const names = sections.map(({ name }) => name).filter((name) => name !== "acc" || !example.includes("begin"));
        sources.push(await run(example.replace(/$/m, ` --latex ${names.length === 0 ? "" : `--show ${names}`}`)));
      }
    }
    expect(sources.flatMap(({ error }) => error ?? [])).toEqual([]);
    expect(typeset(sources.map(({ text }) => text))).toContain("LL(1): no conflicts");
  });
});
