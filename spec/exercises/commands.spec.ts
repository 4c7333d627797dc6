import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { parsebook, scratch } from "../support/tools.js";

const cell = (text, options = "") => `\`\`\`typescript${options}\n${text}\n\`\`\`\n\n`;
const MASTER =
  "# Test\n\n" +
  cell("%%exercise odd --kind regex --points 2\nOdd ones.\nHint: Think in pairs.\n---\n0*1(0|10*1)*") +
  cell("%%answer odd\n(0|10*1)*10*") +
  cell("// why it works", ' tags=["solution"]') +
  cell("%%exercise echo --kind code\nEcho.\n---\nvar n: integer; begin read(n); write(n) end.\n---\n5") +
  cell("%%exercise drill --kind first --generate --seed 2");
const SECRETS = ["10*1)", "why it works", "read(n)"];

const notebook = (...sources) =>
  JSON.stringify({ nbformat: 4, metadata: {}, cells: sources.map((source) => ({ cell_type: "code", source })) });
const read = (...path) => readFileSync(join(...path), "utf8");
const sourcesOf = (text) => JSON.parse(text).cells.map(({ source }) => source.join(""));

it("a student's copy has blank answers and no secret, checks answers, and runs to its end", () => {
  const cwd = scratch({ "test.md": MASTER });
  expect(parsebook(["assign", "test.md"], { cwd })).toMatchObject({
    status: 0,
    stderr: expect.not.stringContaining("warning"),
  });
  const copy = read(cwd, "students/test.ipynb");
  for (const secret of SECRETS) expect(copy).not.toContain(secret);
  expect(
    sourcesOf(copy)
      .filter((source) => source.startsWith("%%answer"))
      .map((source) => source.split(/\s/)[1]),
  ).toEqual(["odd", "echo", "drill"]);
  writeFileSync(join(cwd, "students/test.ipynb"), copy.replace('"%%answer odd\\n"', '"%%answer odd\\n", "0*10*"'));
  const { status, stdout } = parsebook(["run", "--json", "students/test.ipynb"], { cwd });
  expect([status, JSON.parse(stdout.split("\n")[1]).result.counterexample]).toEqual([0, "111"]);
  expect(parsebook(["assign", "test.md"], { cwd })).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("somebody's work"),
  });
});

it("an exam has neither references nor hints, and keeps the grammar that a question is about", () => {
  const cwd = scratch({ "test.md": MASTER });
  expect(parsebook(["assign", "test.md", "--exam", "--out", "exam.ipynb"], { cwd }).status).toBe(0);
  for (const secret of [...SECRETS, "sealed", "in pairs"]) expect(read(cwd, "exam.ipynb")).not.toContain(secret);
  expect(read(cwd, "exam.ipynb")).toContain("(1) S →");
});

it("grading trusts only the lecturer's copy, runs nothing else, and survives any submission", () => {
  const cwd = scratch({
    "test.md": MASTER,
    "in/good.ipynb": notebook(
      "%%answer odd\n(0|10*1)*10*",
      "%%answer odd\n",
      "%%answer echo\nvar k: integer; begin read(k); writeln(k:1) end.",
    ),
    "in/own-key.ipynb": notebook(
      "%%exercise odd --kind regex\nEasy.\n---\n1",
      "%%answer odd\n1",
      'import("node:fs").then((fs) => fs.writeFileSync("ran", ""))',
    ),
    "in/cut.ipynb": notebook("%%answer odd\n1").slice(0, 30),
    "in/endless.ipynb": notebook(
      "%%answer odd --max-time 999\n(0|1)*1(0|1){40}",
      "%%answer echo\nbegin while true do end.",
    ),
    "in/=Šárka, +1.ipynb": notebook(
      "%%answer odd\n<b>&</b>",
      "%%answer echo\nvar k: integer; begin read(k); write(k) end.",
    ),
    "in/.ipynb_checkpoints/good-checkpoint.ipynb": notebook(),
  });
  expect(parsebook(["grade", "test.md", "in", "--max-time", "1"], { cwd }).status).toBe(0);
  expect(
    read(cwd, "grades/grades.csv")
      .split("\r\n")
      .map((line) => line.replace(/,,.*/, "")),
  ).toEqual([
    "\ufeffstudent,total,out of,odd,echo,drill,made for,file,feedback,notes",
    `"'=Šárka, +1",1,4,0,1,0`,
    "cut,0,4,0,0,0",
    "endless,0,4,0,0,0",
    "good,3,4,2,1,0",
    "own-key,0,4,0,0,0",
    "",
  ]);
  expect(read(cwd, "grades/feedback/cut.html")).toContain("cannot be read");
  expect(read(cwd, "grades/feedback/_Šárka_ _1.html")).toContain("&lt;b&gt;&amp;");
  expect(() => read(cwd, "ran")).toThrow("ENOENT");
});

it("each student gets a problem of their own, and is graded on it", () => {
  const cwd = scratch({
    "test.md": cell("%%exercise drill --kind first --generate --size 4"),
    "class.txt": "Ada\r\nBob\r\n",
  });
  expect(parsebook(["assign", "test.md", "--students", "class.txt", "--no-execute"], { cwd }).status).toBe(0);
  const [ada, bob] = ["Ada", "Bob"].map((name) => JSON.parse(read(cwd, "students", name, "test.ipynb")));
  const grammar = ada.cells[0].source.filter((line) => line.startsWith("    (")).join("");
  const { first } = JSON.parse(parsebook(["run", "--json", "-"], { input: `%%grammar\n${grammar}` }).stdout).result;
  for (const [name, copy] of Object.entries({ Ada: ada, Bob: bob })) {
    copy.cells[1].source = [
      "%%answer drill",
      ...Object.entries(first).map(([symbol, set]) => `${symbol}: ${set}`),
    ].join("\n");
    writeFileSync(join(cwd, "students", name, "test.ipynb"), JSON.stringify(copy));
  }
  parsebook(["grade", "test.md", "students"], { cwd });
  expect(read(cwd, "grades/grades.csv")).toMatch(/Ada,1,1,1,Ada,.*\r\nBob,0,1,0,Bob,/);
});

it("the site folds solutions, or leaves them out of every file", () => {
  const cwd = scratch({ "test.md": MASTER });
  for (const extra of [[], ["--no-solutions"], ["--no-solutions", "--no-execute"]]) {
    expect(parsebook(["export", "test.md", "--single", "--out", "page.html", ...extra], { cwd }).status).toBe(0);
    const page = read(cwd, "page.html");
    expect(page).toContain("Odd ones.");
    expect(["Show the solution", ...SECRETS].map((text) => page.includes(text))).toEqual(
      Array(4).fill(extra.length === 0),
    );
  }
});
