/** Cells that ask too much, in one session with little memory. A refusal that had to be forced counts as a fault. */
import { afterAll, afterEach, describe, expect, it, vi } from "vitest";
import { Session } from "../../../dist/kernel/session/session.js";
import { MAGICS } from "../../../kernel/magics/registry.js";

vi.stubEnv("PARSEBOOK_MAX_MEMORY", "400");
const session = new Session();
afterAll(() => session.close());

async function run(code, listener = {}) {
  const outputs = [];
  const output = (shown) => outputs.push(shown);
  const { error } = await session.execute({ code, format: "rich", directory: "." }, { output, ...listener });
  const text = outputs.map(({ data, text }) => text ?? data?.["text/plain"]).join("\n");
  const size = Math.max(0, ...outputs.flatMap(({ data = {} }) => Object.values(data).map((form) => form.length)));
  return { error, text, size, said: [text, ...(error?.traceback ?? [])].join("\n") };
}

await run("%%grammar kept\nS -> a S b | c");
await run("const binding = 42");
afterEach(async () => {
  expect((await run("[binding, ...grammarSets(kept).first('S')].join()")).text).toBe("'42,a,c'");
});

const times = (n, piece, between = " ") => Array.from({ length: n }, (_, i) => piece(i)).join(between);
const DEEP = (inner) => "(".repeat(100_000) + inner + ")".repeat(100_000);
const FEW = "--max-states 5000";
const BRIEF = "--max-time 0.3";

/** Ukkonen's family, whose LR(0) automata grow exponentially. */
const ukkonen = (n) =>
  [
    `S -> ${times(n, (i) => `A${i}`, " | ")}`,
    times(n, (i) => `A${i} -> ${times(n, (j) => (i === j ? `x${i} B${i}` : `x${j} A${i}`), " | ")} | y${i}`, "\n"),
    times(n, (i) => `B${i} -> ${times(n, (j) => `x${j} B${i}`, " | ")} | y${i}`, "\n"),
  ].join("\n");
const DOUBLING = `${times(40, (i) => `A${i} -> A${i + 1} A${i + 1}`, "\n")}\nA40 -> ε`;
const BOMB = "(a|b)*a(a|b){30}";

describe("a refusal names its limit", () => {
  it.each([
    ["subsets", `%%regex --show minimal\n${BOMB}`, /limit of 200,000[^]*--max-states/],
    ["subsets for a lexer", `%%lex ${FEW} --show table\n%%\n${BOMB} ;`, /with --max-states/],
    ["LR(0) states", `%%lr --method lr0 ${FEW}\n${ukkonen(20)}`, /with --max-states/],
    ["LR(1) states", `%%lr --method lr1 ${FEW}\n${ukkonen(20)}`, /with --max-states/],
    ["lookaheads", `%%lltable --k 9 ${FEW}\nS -> ${times(9, (i) => `t${i} S`, " | ")} | ε`, /with --max-states/],
    [
      "40 nullable symbols",
      `%%transform --to no-epsilon\nS -> ${times(40, (i) => `A${i}`)}\n${times(40, (i) => `A${i} -> a${i} | ε`, "\n")}`,
      /more rules[^]*with --max-states/,
    ],
    ["nested repetition", "%%regex\na{1000}{1000}", /with --max-states/],
    ["nested repetition in lex", "%%lex\n%%\n(a{1000}){1000} ;", /with --max-states/],
    ["a loop in an action", `%%translate ${BRIEF}\nS -> a { while (1) x = 1; }\n---\na`, /with --max-time/],
    ["a loop in lex", `%%lex ${BRIEF}\n%%\na { for (;;) ; }\n---\na`, /with --max-time/],
    ["a loop in yacc", `%%translate ${BRIEF}\n%%\ns: 'a' { for (;;) ; } ;\n---\na`, /with --max-time/],
    ["endless printing", `%%translate ${BRIEF}\nS -> a { while (1) printf("x"); }\n---\na`, /with --max-(time|output)/],
    ["a doubling string", `%%translate\nS -> a { s = "x"; while (1) s = s || s; }\n---\na`, /limit|larger/],
    ...["", "--target reg", "--target wasm"].flatMap((target) => [
      [
        `a program's loop ${target}`,
        `%%compile ${BRIEF} ${target}\nprogram p; begin while true do end.`,
        /with --max-/,
      ],
      [
        `a program's printing ${target}`,
        `%%compile ${target}\nprogram p; begin while true do write(1) end.`,
        /with --max-/,
      ],
      [`recursion ${target}`, `%%compile ${target}\nprogram p; procedure q; begin q end; begin q end.`, /stack/],
    ]),
    ["memory", `%%grammar\n${DOUBLING}\n---\nε`, /PARSEBOOK_MAX_MEMORY|too large/],
    [
      "a type that doubles",
      `%%types\nunify ${times(40, (i) => `'a${i}`, " × ")} with ${times(40, (i) => `('a${i + 1} → 'a${i + 1})`, " × ")}`,
      /limit/,
    ],
  ])("%s", async (_, code, refusal) => {
    const { said, size } = await run(code);
    expect(said.slice(-3000)).toMatch(refusal);
    expect(said).not.toMatch(/itself failed|bindings are lost/);
    expect(size).toBeLessThan(1.1e6);
  });

  it.each(
    [
      `%%grammar\n%ebnf\nS -> ${DEEP("a")}`,
      `%%regex\n${DEEP("a")}`,
      `%%lex\n%%\n${DEEP("a")} ;`,
      `%%lex\n%%\na { x = ${DEEP("1")}; }`,
      `%%translate\nS -> a { S.v := ${DEEP("1")} }`,
      `%%translate\n%%\ns: 'a' { $$ = ${DEEP("1")}; } ;`,
      `%%types\ntype t = ${DEEP("integer")}`,
      `%%compile\nprogram p; begin write${DEEP("1")} end.`,
      `%%compile\nprogram p; ${"begin ".repeat(100_000)}${"end ".repeat(100_000)}.`,
      `%%exercise e --kind regex\nWrite it.\n---\n${DEEP("a")}`,
    ].map((code) => [code.slice(0, 36), code]),
  )("100,000 brackets in %j", async (_, code) => {
    expect((await run(code)).said.slice(-3000)).toMatch(/limit of 1000[^]*--max-nesting/);
  });

  it.each(MAGICS.filter(({ takesDefinition }) => takesDefinition))("6 MB in $name", async ({ name }) => {
    const { said } = await run(`%%${name}\n${"a ".repeat(3e6)}`);
    expect(said.slice(-3000)).toMatch(/limit of 5 MB[^]*--max-size/);
  });
});

describe("what is only large gets an answer", () => {
  const NESTED = "S -> ( S ) | a";
  it.each([
    ...["grammar", "lltable", "lr"].map((magic) => [
      `deep input to ${magic}`,
      `%%${magic}\n${NESTED}\n---\n${DEEP("a")}`,
      /ccepted/,
    ]),
    [
      "deep input to translate",
      `%%translate\nS -> ( S1 ) { S.d := S1.d + 1 } | a { S.d := 0 }\n---\n${DEEP("a")}`,
      /100,?000/,
    ],
    ["a graph of 4,096 states", "%%regex --show minimal\n(a|b)*a(a|b){11}", /too large|too many/],
    ["an LR automaton of thousands of states", `%%lr --show automaton\n${ukkonen(7)}`, /too large|too many|near/],
    ["a million blank lines", `%%grammar\nS -> a${"\n".repeat(1e6)}| b`, /2 rules/],
    ["50,000 quotes that are not closed", `%%grammar --expect-error\nS -> ${'< " '.repeat(50_001)}`, /./],
  ])("%s", async (_, code, answer) => {
    const { error, text, size } = await run(code);
    expect(error?.traceback.join("\n").slice(0, 500)).toBeUndefined();
    expect(text.slice(0, 3000)).toMatch(answer);
    expect(size).toBeLessThan(1.1e6);
  });
});

it("a long cell reports its progress", async () => {
  const statuses = [];
  const progress = (status) => (statuses.push(status), session.interrupt());
  await run("%%translate\nS -> a { while (1) x = 1; }\n---\na", { progress });
  expect(statuses[0]).toMatch(/^Running for \d+ s of at most 30/);
});
