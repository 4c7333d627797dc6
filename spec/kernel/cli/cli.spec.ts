import { existsSync, readFileSync } from "node:fs";
import { isAbsolute, join } from "node:path";
import { describe, expect, it } from "vitest";
import { copyCourse } from "../../../dist/kernel/cli/course.js";
import { outputOf, parsebook, scratch } from "../../support/tools.js";

const SCRIPT = "%%grammar g\nS -> a\n%%grammar\nS => b\n%lltable g --input a\n";

describe("parsebook run", () => {
  it("stops at a failed cell, naming its line in the file", () => {
    const { status, stdout, stderr } = parsebook(["run", "a.txt"], { cwd: scratch({ "a.txt": SCRIPT }) });
    expect(status).toBe(1);
    expect(stdout).toContain("Regular grammar");
    expect(stdout).not.toContain("Accepted");
    expect(stderr).toContain("a.txt:4: cell 2 failed");
  });

  it("with --json runs every cell and prints a line for each", () => {
    const { status, stdout } = parsebook(["run", "-", "--json"], { input: SCRIPT });
    expect(status).toBe(1);
    expect(
      stdout
        .trim()
        .split("\n")
        .map((line) => JSON.parse(line)),
    ).toMatchObject([
      { magic: "grammar", ok: true, diagnostics: [], result: { first: { S: ["a"] } } },
      { magic: "grammar", ok: false, diagnostics: [{ severity: "error", line: 2, column: 3 }] },
      { magic: "lltable", ok: true, result: { runs: [{ accepted: true, rules: [1] }] } },
    ]);
  });

  it("reads --file beside the script, in UTF-16 with Windows line ends", () => {
    const cwd = scratch({
      "in/a.txt": "%grammar --file g.txt",
      "in/g.txt": Buffer.from("\ufeffS → č\r\n | b\r\n", "utf16le"),
    });
    const { status, stdout } = parsebook(["run", "in/a.txt", "--json"], { cwd });
    expect([status, JSON.parse(stdout).result.terminals]).toEqual([0, ["č", "b"]]);
  });

  it.each([[["run"]], [["run", "nowhere.txt"]], [["run", "--jsno", "-"]], [["rnu"]]])(
    "exits with 2 for the wrong call %j",
    (words) => {
      expect(parsebook(words).status).toBe(2);
    },
  );
});

it("install writes a kernel spec with absolute paths, and uninstall removes it", () => {
  const prefix = scratch();
  const file = join(prefix, "share/jupyter/kernels/parsebook/kernel.json");
  parsebook(["install", "--prefix", prefix]);
  const { argv } = JSON.parse(readFileSync(file, "utf8"));
  expect(argv.slice(0, 2).every((path) => isAbsolute(path) && existsSync(path))).toBe(true);
  expect(argv.slice(2)).toEqual(["kernel", "{connection_file}"]);
  parsebook(["uninstall", "--prefix", prefix]);
  expect(existsSync(file)).toBe(false);
});

describe("parsebook lab", () => {
  it("never copies over a student's file", () => {
    const [from, to] = [
      scratch({ "a.ipynb": "ours", "b.ipynb": "ours", "source/a.md": "" }),
      scratch({ "a.ipynb": "theirs" }),
    ];
    expect(copyCourse(to, from)).toEqual(["b.ipynb"]);
    expect(readFileSync(join(to, "a.ipynb"), "utf8")).toBe("theirs");
  });

  it("says what to do when there is no Python", () => {
    const { status, stderr } = parsebook(["lab"], {
      cwd: scratch(),
      env: { PATH: scratch(), PARSEBOOK_HOME: scratch() },
    });
    expect([status, stderr]).toEqual([1, expect.stringContaining("Python 3.9 or later is needed")]);
  });
});

it("the package exports the library", () => {
  const program = "import { parseGrammar } from 'parsebook/lib'; console.log(parseGrammar('S -> a').start)";
  expect(outputOf(process.execPath, ["--input-type=module", "-e", program])).toBe("S\n");
});
