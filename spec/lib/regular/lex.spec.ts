import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, it } from "vitest";
import { emitScanner, parseLexer, scan } from "../../../lib/index.js";
import { bufferStates } from "../../../lib/regular/lex/buffer.js";
import { shadowedRules } from "../../../lib/regular/lex/lexer.js";
import { patterns } from "../../support/expressions.js";
import { describeWith, execute, outputOf, scratch } from "../../support/tools.js";

const PIECES = {
  pascal: [
    "if",
    "IF",
    "then",
    "iffy",
    " ",
    "\n",
    "x1",
    "12",
    "3.5",
    "1.",
    "6.02E23",
    "2E",
    "<",
    "=",
    ">",
    "{",
    "}",
    "+",
    ";",
    "?",
  ],
  conditions: ["/*", "*/", '"', "\\n", '\\"', "abc", " ", "\n", "!", "*", "X"],
  context: ["#", " ", "\n", "if", "(", "12", "..", ".", "a", "b", "c", "end", "\t"],
  pushback: ["=-", "x", "mega-kilo", "kilo", "(* x)", "@", "AB", "C", " ", "\n"],
  reject: ["she", "he", "s", " ", "\n"],
};
const MAIN = '\nint main(void) { int t; while ((t = yylex()) > 0) printf("\\001%d %s\\002", t, yytext); return 0; }\n';
const withMain = (text) => (text.split(/^%%/m).length > 2 ? text : `${text}%%`) + MAIN;
const samples = (arbitrary, numRuns) => fc.sample(arbitrary, { numRuns });

function compiled(source, folder = scratch({ "scanner.c": source })) {
  outputOf("gcc", ["-O0", "-Werror=implicit-function-declaration", "scanner.c", "-o", "scanner"], { cwd: folder });
  return (input) => outputOf(join(folder, "scanner"), [], { input });
}

function flexed(text) {
  const folder = scratch({ "scanner.l": withMain(text) });
  const { stderr } = execute("flex", ["--noyywrap", "-o", "scanner.c", "scanner.l"], { cwd: folder });
  return { run: compiled("", folder), warnings: stderr };
}

function asFlexPrints(lexer, input) {
  const { tokens, interpreter, error } = scan(lexer, input);
  const numberOf = (kind) => interpreter.globals.get(kind)?.get() ?? kind.codePointAt(0);
  return { error, tokens: tokens.map(({ kind, text }) => `${numberOf(kind)} ${text}`), output: interpreter.output };
}

function split(printed) {
  const parts = printed.split("\u0001").map((part) => part.split("\u0002"));
  return { tokens: parts.slice(1).map(([token]) => token), output: parts.map((part) => part.at(-1)).join("") };
}

describeWith(["flex", "gcc"], "beside flex", () => {
  it.each(Object.entries(PIECES))("%s.l gives flex's tokens and output, here and as generated C", (name, pieces) => {
    const text = readFileSync(`spec/lex/${name}.l`, "utf8");
    const { run } = flexed(text);
    const generated =
      name === "reject"
        ? []
        : ["direct", "table"].map((style) => compiled(emitScanner(parseLexer(withMain(text)), style)));
    const lexer = parseLexer(text);
    for (const input of samples(
      fc.array(fc.constantFrom(...pieces), { minLength: 6, maxLength: 25 }).map((parts) => parts.join("")),
      40,
    )) {
      const expected = run(input);
      expect(asFlexPrints(lexer, input), input).toEqual(split(expected));
      for (const scanner of generated) expect(scanner(input), input).toBe(expected);
    }
  });

  it("random rules win where they do in flex, and the same ones can never match", () => {
    const rules = fc.array(fc.tuple(fc.constantFrom("", "", "^"), patterns(["a", "b", "c", "[ab]", "[^a]", "."], 2)), {
      minLength: 2,
      maxLength: 6,
    });
    for (const sample of samples(rules, 12)) {
      const text = `%%\n${sample.map(([anchor, pattern], i) => `${anchor}${pattern} printf("<${i}:%s>", yytext);\n`).join("")}`;
      const { run, warnings } = flexed(text);
      const lexer = parseLexer(text);
      for (const input of samples(fc.string({ unit: fc.constantFrom(..."aabbc\n"), minLength: 10, maxLength: 30 }), 8))
        expect(scan(lexer, input).interpreter.output, text + input).toBe(run(input));
      const never = Array.from(warnings.matchAll(/:(\d+): warning, rule cannot be matched/g), ([, line]) => line - 1);
      // Flex counts a match of the empty word, which never wins over the default rule.
      expect(
        shadowedRules(lexer)
          .map(({ rule }) => rule.number)
          .filter((number) => never.includes(number) || !/[*?]/.test(sample[number - 1][1])),
      ).toEqual(never);
    }
  });

  it("a specification with no C of its own gives a scanner that compiles and reads UTF-8", () => {
    const lexer = parseLexer("%%\n[a-zč]+ { words++; yylval = LT; return ID; }\n. ;");
    for (const style of ["direct", "table"])
      expect(compiled(emitScanner(lexer, style))("čaj€x")).toBe("259\tčaj\n259\tx\n");
  });
});

it("takes steps in proportion to the input, where backing up would take their square", () => {
  const lexer = parseLexer("%%\na ;\na*b ;");
  const { dfa } = lexer.subsets;
  const next = dfa.next.bind(dfa);
  let steps = 0;
  dfa.next = (state, letter) => (steps++, next(state, letter));
  expect(scan(lexer, "a".repeat(5000)).lexemes).toHaveLength(5000);
  expect(steps).toBeLessThan(5 * 5000);
});

it("the buffer is refilled half by half, and loses the start of a lexeme that is too long", () => {
  const states = [...bufferStates(scan(parseLexer('%%\n[a-z]+ ;\n" " ;'), "ab cd abcdefghi"), 4)];
  expect(states.map(({ begin, forward, filled, overflow }) => [begin, forward, filled, overflow])).toEqual([
    [0, 2, [0], false],
    [2, 3, [], false],
    [3, 5, [1], false],
    [5, 6, [], false],
    [6, 7, [0, 1], true],
  ]);
});
