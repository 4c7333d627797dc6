import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Grammar, shortestSentences } from "../../../lib/index.js";
import { allWords, grammars, language } from "../../support/grammars.js";
import { compareGrammars } from "../../../lib/grammar/enumeration.js";
import { compareOnSamples } from "../../../lib/grammar/sampling.js";
import { coveringSentences } from "../../../lib/grammar/sentences.js";

describe("the shortest sentences", () => {
  it("are the first of the language, by length and then by the order of the terminals", () => {
    fc.assert(
      fc.property(grammars(), (grammar) => {
        const members = language(grammar, 4);
        const expected = allWords(grammar.terminals, 4).filter((word) => members.has(word));
        const { sentences, complete } = shortestSentences(grammar, 6);
        expect(sentences.map((word) => word.join("")).filter((word) => word.length <= 4)).toEqual(expected.slice(0, 6));
        if (expected.length > 6) expect(complete).toBe(false);
      }),
    );
  });

  it("are not built when the shortest has 2^40 symbols", () => {
    const doubling = Array.from({ length: 40 }, (_, i) => ({ lhs: `A${i}`, rhs: [`A${i + 1}`, `A${i + 1}`] }));
    const grammar = new Grammar({ rules: [...doubling, { lhs: "A40", rhs: ["a"] }] });
    expect(shortestSentences(grammar)).toEqual({ sentences: [], complete: false });
  });
});

it("covering sentences are sentences, and a difference found on samples is a real one", () => {
  fc.assert(
    fc.property(grammars(), grammars(), (first, second) => {
      const [own, other] = [first, second].map((grammar) => new Set(language(grammar, 5)));
      const short = [...coveringSentences(first)].map((word) => word.join("")).filter(({ length }) => length <= 5);
      expect(short.filter((word) => !own.has(word))).toEqual([]);
      for (const { onlyFirst, onlySecond } of [compareOnSamples(first, second, 0), compareGrammars(first, second, 1)]) {
        const word = (onlyFirst ?? onlySecond)?.join("");
        if (word?.length <= 5) expect([own.has(word), other.has(word)]).toEqual([!!onlyFirst, !onlyFirst]);
      }
    }),
    { numRuns: 100 },
  );
});
