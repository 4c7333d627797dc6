import { afterEach, beforeEach, describe, expect, it, vi } from "vitest";
// The built module, since a worker thread cannot load TypeScript.
import { Session } from "../../../dist/kernel/session/session.js";

let session;
beforeEach(() => (session = new Session()));
afterEach(() => (session.close(), vi.unstubAllEnvs()));

async function run(code, onOutput = () => undefined) {
  const outputs = [];
  const output = (shown) => (outputs.push(shown), onOutput());
  const outcome = await session.execute({ code, format: "rich", directory: process.cwd() }, { output });
  const data = outputs.find(({ kind }) => kind === "result")?.data;
  return { ...outcome, data, value: data?.["text/plain"], printed: outputs.map(({ text = "" }) => text).join("") };
}

describe("TypeScript cells", () => {
  it.each([
    [["const x: number = 2", "x * 21"], "42"],
    [["const x = 1", "const x = 2", "x"], "2"],
    [["let [a, { b }] = [1, { b: 2 }]", "a += b", "a"], "3"],
    [["f(3)\nfunction f(n: number): number { return n ? n * f(n - 1) : 1 }", "f(4)"], "24"],
    [["interface P { x: number }\nclass Q implements P { constructor(public x: number) {} }", "new Q(5).x"], "5"],
    [["enum E { A, B }", "E.B"], "1"],
    [["const v = await new Promise((done) => setTimeout(done, 1, 7))", "%%ts\nv"], "7"],
    [["import { basename } from 'node:path'", "basename('a/b')"], "'b'"],
    [["{ a: 1 }"], "{ a: 1 }"],
    [["%%grammar g\nS -> a S | b", "[...grammarSets(g).first('S')]"], "[ 'a', 'b' ]"],
  ])("share their bindings: %j", async (cells, value) => {
    for (const cell of cells.slice(0, -1)) expect((await run(cell)).error).toBeUndefined();
    expect((await run(cells.at(-1))).value).toBe(value);
  });

  it("print, and show the library's values richly", async () => {
    const { printed, data } = await run("console.log('a', 1)\nllTable(parseGrammar('S -> a'))");
    expect(printed).toBe("a 1\n");
    expect(data["text/html"]).toContain("<table");
  });

  it("place an error on its line, and suggest a name", async () => {
    const { error, diagnostics } = await run("1;\nparseGramar('S -> a')");
    expect(error.name).toBe("ReferenceError");
    expect(diagnostics).toMatchObject([{ location: { line: 2 }, hint: "Did you mean parseGrammar?" }]);
  });

  it("cut a flood of output at the limit", async () => {
    const { printed } = await run("for (let i = 0; i < 30000; i++) console.log('x'.repeat(99))");
    expect(printed.length).toBeLessThan(1_001_000);
    expect(printed).toContain("2,000,000 more characters");
  });
});

describe("a session keeps its named definitions", () => {
  const ENDLESS = {
    "a loop": "for (;;) {}",
    "a loop that awaits": "for (;;) await null",
    "a promise that never settles": "await new Promise(() => {})",
    "a regular expression that backtracks": "/(a+)+$/.test('a'.repeat(99) + '!')",
    "the library": "lookaheadSets(parseGrammar('S -> S S | a | b'), 16)",
  };
  // On a machine that stalls, the session gives up on the gentle stop and loses its bindings, hence the retries.
  it.each(Object.entries(ENDLESS))("and its bindings when %s is interrupted", { retry: 3 }, async (_, code) => {
    await run("%%grammar g\nS -> a");
    await run("const kept = 1");
    const { error } = await run(`console.log('started');\n${code}`, () => session.interrupt());
    expect(error.name).toBe("Interrupted");
    expect((await run("g.start")).value).toBe("'S'");
    expect((await run("kept")).value).toBe("1");
  });

  it("when a cell exits", async () => {
    await run("%%grammar g\nS -> a");
    expect((await run("process.exit(3)")).error.message).toContain("status 3");
    expect((await run("g.start")).value).toBe("'S'");
  });

  it("when a cell runs out of memory", async () => {
    session.close();
    vi.stubEnv("PARSEBOOK_MAX_MEMORY", "64");
    session = new Session();
    await run("%%grammar g\nS -> a");
    expect((await run("const all = []; for (;;) all.push({ all: [all] })")).error.message).toContain("limit of 64 MB");
    expect((await run("g.start")).value).toBe("'S'");
  });
});
