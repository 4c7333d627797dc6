import fc from "fast-check";
import { expect, it } from "vitest";
import { generalParse, parseGrammar } from "../../../lib/index.js";
import { allWords, grammars, language, replay } from "../../support/grammars.js";

/** The number of trees of at most a given height. It stops growing with the height unless there are infinitely many. */
function countTrees(grammar, word, height) {
  const memo = new Map();
  const ways = (symbols, text, room) => {
    if (symbols.length === 0) return Number(text === "");
    const key = `${symbols} ${text} ${room}`;
    const [first, ...rest] = symbols;
    const one = (part) =>
      grammar.isTerminal(first)
        ? Number(part === first)
        : room === 0
          ? 0
          : grammar.rulesOf(first).reduce((sum, { rhs }) => sum + ways(rhs, part, room - 1), 0);
    if (!memo.has(key))
      memo.set(
        key,
        Math.min(
          1e9,
          [...Array(text.length + 1).keys()].reduce(
            (sum, i) => sum + one(text.slice(0, i)) * ways(rest, text.slice(i), room),
            0,
          ),
        ),
      );
    return memo.get(key);
  };
  return ways([grammar.start], word, height);
}

it("accepts just the language, counts the trees, and gives distinct ones that derive the input", () => {
  fc.assert(
    fc.property(grammars({ terminals: ["a", "b"] }), (grammar) => {
      const sentences = language(grammar, 4);
      for (const word of allWords(["a", "b"], 4)) {
        const { accepted, forest } = generalParse(grammar, [...word].join(" "));
        expect(accepted).toBe(sentences.has(word));
        if (!accepted || word.length > 3) continue;
        const [low, high] = [17, 24].map((height) => countTrees(grammar, word, height));
        expect(forest.count).toBe(low === high && high < 1e9 ? BigInt(low) : "infinite");
        const trees = forest.someTrees(6);
        expect(new Set(trees.map(({ leftParse }) => `${leftParse}`)).size).toBe(Math.min(6, high));
        for (const { leftParse, rightParse } of trees)
          expect([
            replay(grammar, leftParse).join(""),
            replay(grammar, rightParse.toReversed(), "rightmost").join(""),
          ]).toEqual([word, word]);
      }
    }),
  );
});

it("a sum of n + 1 terms has the nth Catalan number of trees", () => {
  expect(generalParse(parseGrammar("E -> E + E | a"), `a${"+a".repeat(20)}`).forest.count).toBe(6564120420n);
});

it.each(["L -> L a | a", "L -> a L | ε"])("%s parses a list of 100,000 items", (text) => {
  const { forest } = generalParse(parseGrammar(text), "a".repeat(100_000));
  expect(forest.count).toBe(1n);
  expect(forest.someTrees(1)[0].leftParse.filter((rule) => rule === 1).length).toBeGreaterThanOrEqual(99_999);
});
