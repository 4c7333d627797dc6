import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, it } from "vitest";
import { inputOf } from "../../../lib/grammar/tokenise.js";
import { readTranslation } from "../../../lib/translate/read-translation.js";
import { runYacc } from "../../../lib/translate/yacc.js";
import { describeWith, execute, outputOf, scratch } from "../../support/tools.js";

const textOf = (name) => readFileSync(`spec/yacc/${name}`, "utf8");

function run(name, input) {
  const { program, grammar } = readTranslation(textOf(name));
  return runYacc(program, inputOf(grammar, input));
}

it("the calculators give the results of the slides", () => {
  expect(run("digits.y", "2+3*5").printed).toBe("17\n");
  expect(run("reals.y", "1-2-3\n-2*3+1/4").printed).toBe("-4\n-5.75\n");
});

const digit = fc.nat(9).map(String);
const sum = fc.letrec((tie) => ({
  e: fc.oneof(
    { maxDepth: 3 },
    digit,
    fc.tuple(tie("e"), fc.constantFrom(..."++-*/"), tie("e")).map((parts) => parts.join(" ")),
    tie("e").map((inner) => `( ${inner} )`),
  ),
})).e;
const noise = fc.array(fc.constantFrom(..."12+-*()"), { minLength: 1, maxLength: 5 }).map((signs) => signs.join(" "));
const lines = fc.array(
  fc.oneof(
    sum,
    sum.map((inner) => `( ${inner} )`),
    noise,
  ),
  { minLength: 1, maxLength: 4 },
);

describeWith(["bison", "gcc"], "yacc files, beside Bison and gcc", () => {
  it.each(["digits.y", "reals.y", "union.y"])("%s prints the same, on right and wrong inputs", (name) => {
    const cwd = scratch({ "g.y": textOf(name) });
    outputOf("bison", ["-Wnone", "g.y"], { cwd });
    outputOf("gcc", ["g.tab.c"], { cwd });
    for (const input of fc.sample(lines, 120).map((some) => `${some.join("\n")}\n`)) {
      const [{ stdout, status }, { printed, parse }] = [execute(`${cwd}/a.out`, [], { input }), run(name, input)];
      expect([printed, /accepted|recovered/.test(parse.outcome)], input).toEqual([stdout, status === 0]);
    }
  });
});
