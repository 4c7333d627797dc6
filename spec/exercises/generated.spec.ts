import fc from "fast-check";
import { expect, it } from "vitest";
import { checkAnswer, problemOf } from "../../lib/exercise/exercise.js";
import { GENERATED_KINDS, generateProblem } from "../../lib/exercise/generate.js";
import { plainText } from "../../lib/exercise/judgement.js";
import { seal, unseal } from "../../lib/exercise/seal.js";
import { Source } from "../../lib/text/source.js";

function generated(kind, seed, size = 3) {
  const { reference, tests } = generateProblem(kind, seed, size);
  return {
    kind,
    reference: new Source(reference),
    tests: tests.map((test) => new Source(test)),
    demands: kind === "automaton" ? ["deterministic"] : [],
  };
}

it.each([...GENERATED_KINDS.keys()])(
  "a generated %s problem of any size is passed by its solution, and not by that of another",
  (kind) => {
    for (let seed = 0; seed < 12; seed++) {
      const [exercise, other] = [generated(kind, seed, 2 + (seed % 6)), generated(kind, seed + 100, 4)];
      expect(checkAnswer(exercise, problemOf(exercise).solution()).status).toBe("correct");
      expect(checkAnswer(exercise, problemOf(other).solution()).status).not.toBe("correct");
    }
  },
);

it("an LR table passes with its states renamed and shuffled, and one spoilt cell is the one pointed at", () => {
  fc.assert(
    fc.property(fc.nat(1000), fc.nat(), fc.nat(), (seed, shift, pick) => {
      const exercise = generated("lrtable", seed);
      const [head, ...rows] = problemOf(exercise)
        .solution()
        .split("\n")
        .map((line) => line.split("|").map((cell) => cell.trim()));
      const rename = (cell) =>
        cell.replace(/^(s?)(\d+)$/, (_, s, state) => `${s}${(Number(state) + shift) % rows.length}`);
      const table = [rows[0], ...rows.slice(1).reverse()].map((row) => row.map(rename));
      const written = () => [head, ...table].map((row) => row.join(" | ")).join("\n");
      expect(checkAnswer(exercise, written()).status).toBe("correct");
      const [row, column] = [table[pick % table.length], 1 + (pick % (head.indexOf("$") - 1))];
      row[column] = "r99";
      expect(checkAnswer(exercise, written()).details.map(plainText)).toEqual([
        expect.stringContaining(`[${row[0]}, ${head[column]}]`),
      ]);
    }),
    { numRuns: 60 },
  );
});

it("what is sealed comes back whole, and a change to it is noticed", () => {
  fc.assert(
    fc.property(fc.string({ unit: "binary" }), (reference) => {
      const secrets = { reference, tests: [reference], hints: [] };
      expect(unseal(new Source(seal(secrets)))).toEqual(secrets);
      expect(() =>
        unseal(new Source(seal(secrets).replace(/\n./, (start) => (start === "\nA" ? "\nB" : "\nA")))),
      ).toThrow("has been changed");
    }),
  );
});

/** Students' notebooks hold these, so they must never change. */
it("version 1 of the seal opens, and each seed gives the problem that it always gave", () => {
  expect(
    unseal(
      new Source(
        "sealed v1\nJ8+7Y9JTsr/dFXcB+mC+pLORsz8qVkTVNmkNRzQJP2Oisjo0S0GbaAPzmF1rg9Znhh6a5lyrZuhXEOtB4Pq/FcSPPg==",
      ),
    ),
  ).toEqual({ reference: "0*1", tests: ["ε"], hints: ["Zeros first."] });
  expect([...GENERATED_KINDS.keys()].map((kind) => generateProblem(kind, 1))).toEqual([
    { reference: "S -> d A | b\nA -> d S A B | ε\nB -> f f S | ε", tests: [] },
    { reference: "S -> d A | b\nA -> d S A B | ε\nB -> f f S | ε", tests: [] },
    { reference: "S -> e S f A | f B A\nA -> a a c B | ε\nB -> e c B | ε", tests: [] },
    { reference: "S -> B A | B\nA -> d B | A d\nB -> f S B | f c c", tests: [] },
    { reference: "S -> B A | B\nA -> d B | A d\nB -> f S B | f c c", tests: [] },
    { reference: "S -> d A | b\nA -> d S A B | ε\nB -> f f S | ε", tests: ["d d b d b d b"] },
    { reference: "start: p\nfinal: r\np a -> p r\np b -> q\nq a -> r\nq b -> p\nr b -> r", tests: [] },
  ]);
});
