import { resolve } from "node:path";
import fc from "fast-check";
import { expect, it } from "vitest";
import { parseGrammar } from "../../../lib/grammar/notation/read-grammar.js";
import { TerminalSet } from "../../../lib/grammar/terminal-set.js";
import { inputOf } from "../../../lib/grammar/tokenise.js";
import { emitParser } from "../../../lib/ll/emit/parser.js";
import { llParse } from "../../../lib/ll/parser.js";
import { defaultKeys, Descent, openersOf } from "../../../lib/ll/recovery.js";
import { llTable } from "../../../lib/ll/table.js";
import { allWords, grammars, hasNoUselessSymbols, language } from "../../support/grammars.js";
import { describeWith, execute, outputOf, scratch } from "../../support/tools.js";

const ll1 = grammars().filter((grammar) => hasNoUselessSymbols(grammar) && llTable(grammar).conflicts.length === 0);

it("every recovery ends, and its first error is that of the table", () => {
  fc.assert(
    fc.property(ll1, fc.stringMatching(/^[abc?]{0,8}$/), fc.subarray(["a", "b", "c"]), (grammar, word, chosen) => {
      const keys = TerminalSet.of(
        grammar,
        chosen.filter((key) => grammar.isTerminal(key)),
      );
      const methods = [
        { kind: "none" },
        { kind: "panic", keys: defaultKeys(grammar), openers: new Map() },
        { kind: "panic", keys, openers: openersOf(grammar, keys, grammar.terminals) },
        ...["follow", "first", "all"].map((way) => ({ kind: "hartmann", way })),
      ];
      for (const text of [word, ...language(grammar, 3)])
        for (const method of methods)
          expect(new Descent(grammar, inputOf(grammar, text), method).errors[0]?.position).toBe(
            llParse(llTable(grammar), text).failure?.position,
          );
    }),
    { numRuns: 300 },
  );
});

const SUBJECTS = [
  [
    parseGrammar("E -> T E'\nE' -> + T E' | ε\nT -> id | num | ( E )"),
    ["x", "(x1 + 2.5e3) + y", "x +", "x y", "", "( + x ) ) 1", "x ? y"],
  ],
  [
    parseGrammar(String.raw`<a b> -> '"' <a b> "'" | '*/' A | '}' a | 'é' | ε` + "\nA -> '\\\\' | end | END\na -> '$'"),
    ["\"*/end'", "*/ END", "}$", "é", '"', "*/\\"],
  ],
  ...fc
    .sample(
      ll1.filter(({ rules }) => rules.length > 3),
      2,
    )
    .map((grammar) => [
      grammar,
      [...allWords(["a", "b", "c"], 2), ...language(grammar, 5)].slice(0, 24).map((word) => [...word].join(" ")),
    ]),
];
const CASES = SUBJECTS.flatMap(([grammar, inputs]) =>
  [{}, { simplify: true }, { context: "all" }, { simplify: true, context: "follow" }].map((options) => ({
    grammar,
    inputs,
    options,
  })),
);

function expected({ grammar, options: { context } }, text) {
  const { errors, tokens } = new Descent(
    grammar,
    inputOf(grammar, text),
    context ? { kind: "hartmann", way: context } : { kind: "none" },
  );
  const lines = errors.map(
    ({ position }) => `syntax error at character ${(tokens[position]?.start ?? text.length) + 1}\n`,
  );
  return `${lines.join("")}${llParse(llTable(grammar), text).accepted ? "accepted" : "rejected"}\n`;
}

for (const [name, file, compiler, words] of [
  ["c", "p.c", "gcc", ["-Wall", "-Werror", "-o", "p"]],
  ["pascal", "p.pas", "fpc", []],
]) {
  describeWith([compiler], `parsers generated in ${name}`, () => {
    it("accept what the table accepts, and report the errors of the trace", () => {
      for (const subject of CASES) {
        const cwd = scratch({ [file]: emitParser(subject.grammar, name, subject.options) });
        outputOf(compiler, [...words, file], { cwd });
        for (const input of subject.inputs)
          expect(execute(`${cwd}/p`, [], { input }).stdout).toBe(expected(subject, input));
      }
    });
  });
}

it("parsers generated in TypeScript pass the strict checks, and do the same", () => {
  const calls = ({ inputs }) => `\n${JSON.stringify(inputs)}.forEach((text) => parse(text));`;
  const files = Object.fromEntries(
    CASES.map((subject, i) => [`p${i}.ts`, emitParser(subject.grammar, "ts", subject.options) + calls(subject)]),
  );
  const cwd = scratch(files);
  outputOf(
    process.execPath,
    [
      resolve("node_modules/typescript/bin/tsc"),
      "--strict",
      "--target",
      "es2022",
      "--module",
      "commonjs",
      ...Object.keys(files),
    ],
    { cwd },
  );
  for (const [i, subject] of CASES.entries())
    expect(outputOf(process.execPath, [`p${i}.js`], { cwd })).toBe(
      subject.inputs.map((text) => expected(subject, text)).join(""),
    );
});
