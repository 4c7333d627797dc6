import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { parsebook, scratch } from "../support/tools.js";
import { compare } from "./measure.js";

/** Each answer ends in a comment or spaces of its own, so that no two are checked as one. */
it("grading 500 submissions of 10 answers", async () => {
  const cells = ["05-context-free-grammars", "09-bottom-up-parsing"].flatMap(
    (name) => JSON.parse(readFileSync(`notebooks/${name}.ipynb`, "utf8")).cells,
  );
  const notebook = (n) =>
    JSON.stringify({
      nbformat: 4,
      metadata: {},
      cells: cells.map((cell) =>
        cell.source[0]?.startsWith("%%answer") ? { ...cell, source: [...cell.source, " ".repeat(n)] } : cell,
      ),
    });
  const cwd = scratch({
    "master.ipynb": notebook(0),
    ...Object.fromEntries(
      Array.from({ length: 550 }, (_, i) => [`${i < 500 ? "class" : "group"}/${i}.ipynb`, notebook(i)]),
    ),
  });
  const grade = (folder) => parsebook(["grade", "master.ipynb", folder, "--out", `${folder}-marks`], { cwd });
  await compare(
    "grade 500 submissions, against 50",
    () => grade("class"),
    () => grade("group"),
    1,
  );
  expect(readFileSync(`${cwd}/class-marks/grades.csv`, "utf8").match(/^\d+,10,10,/gm)).toHaveLength(500);
});
