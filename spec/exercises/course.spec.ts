import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { forStudents, markCells } from "../../kernel/notebook/handouts.js";
import { readMarkdown } from "../../kernel/notebook/markdown.js";
import { workbook } from "../support/cells.js";

/** For each exercise of the course: a plausible wrong answer, and a piece of what must be said about it. */
const WRONG = new Map(
  Array.from(
    readFileSync("spec/exercises/wrong-answers.txt", "utf8").matchAll(/^=== (.*)\n([^]*?)\n==> (.*)$/gm),
    ([, name, ...rest]) => [name, rest],
  ),
);

describe.each(readdirSync("notebooks/source").filter((name) => /^(?!00)\d/.test(name)))("%s", (file) => {
  const master = readMarkdown(readFileSync(`notebooks/source/${file}`, "utf8"), file);
  const [own, students] = [markCells(master), markCells(forStudents(master))];
  const sourceOf = (cells, role, name) => cells.find((cell) => cell.role === role && cell.name === name).cell.source;
  const names = own.filter(({ role }) => role === "exercise").map(({ name }) => name);

  it("has five exercises or more", () => expect(names.length).toBeGreaterThanOrEqual(5));

  it.each(names)(
    "in the students' copy of %s, the solution passes, the template does not, and a wrong answer is explained",
    async (name) => {
      const { run, json } = workbook();
      const [wrongAnswer, feedback] = WRONG.get(name);
      expect((await run(sourceOf(students, "exercise", name))).text).toBe(
        (await workbook().run(sourceOf(own, "exercise", name))).text,
      );
      expect((await json(sourceOf(own, "answer", name))).result).toMatchObject({ correct: true });
      expect(await json(sourceOf(students, "answer", name))).toMatchObject({
        ok: true,
        result: { correct: false, status: "blank" },
      });
      const { ok, text } = await run(`%%answer ${name}\n${wrongAnswer}`);
      expect([ok, text]).toEqual([true, expect.stringContaining("Not yet.")]);
      expect(text).toContain(feedback);
    },
  );
});
