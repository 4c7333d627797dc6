import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { KSets } from "../../../lib/grammar/lookahead-sets.js";
import { Grammar, grammarSets, lookaheadSets, predict } from "../../../lib/index.js";
import { grammars, hasNoUselessSymbols, naiveKSets, naiveSets } from "../../support/grammars.js";

const asSet = (words) => new Set(words.map((word) => word.join("")));

describe("FIRST and FOLLOW", () => {
  it("agree with the books' iteration on any grammar, by bit sets and by strings", () => {
    fc.assert(
      fc.property(grammars(), (grammar) => {
        const naive = naiveSets(grammar);
        for (const sets of [lookaheadSets(grammar, 1), new KSets(grammar, 1)]) {
          for (const name of grammar.nonterminals) {
            expect(asSet(sets.firstOf([name]))).toEqual(naive.first.get(name));
            expect(asSet(sets.follow(name))).toEqual(naive.follow.get(name));
          }
        }
        for (const rule of grammar.rules)
          expect(new Set(predict(rule, grammarSets(grammar)))).toEqual(naive.predict(rule));
      }),
    );
  });

  it("are what their steps add up to, with nothing added twice", () => {
    fc.assert(
      fc.property(grammars(), fc.constantFrom("first", "follow"), (grammar, which) => {
        const steps = grammarSets(grammar).steps(which);
        for (const [name, members] of naiveSets(grammar)[which]) {
          const added = steps.filter(({ target }) => target === name).flatMap((step) => step.added);
          expect(added.sort()).toEqual([...members].filter(Boolean).sort());
        }
      }),
    );
  });

  it("agree with concatenation cut to k symbols", () => {
    fc.assert(
      fc.property(grammars().filter(hasNoUselessSymbols), fc.integer({ min: 2, max: 3 }), (grammar, k) => {
        const [sets, naive] = [lookaheadSets(grammar, k), naiveKSets(grammar, k)];
        for (const name of grammar.nonterminals) {
          expect(asSet(sets.firstOf([name]))).toEqual(naive.first.get(name));
          expect(asSet(sets.follow(name))).toEqual(naive.follow.get(name));
        }
        for (const rule of grammar.rules) expect(asSet(sets.predict(rule))).toEqual(naive.predict(rule));
      }),
    );
  });

  it("pass along a chain of 50,000 nonterminals", () => {
    const chain = Array.from({ length: 50_000 }, (_, i) => ({ lhs: `A${i}`, rhs: [`A${i + 1}`] }));
    const sets = grammarSets(new Grammar({ rules: [...chain, { lhs: "A50000", rhs: ["a"] }] }));
    expect([...sets.first("A0"), ...sets.follow("A50000")]).toEqual(["a", "$"]);
  });

  it("hold more terminals than one machine word has bits", () => {
    const names = Array.from({ length: 100 }, (_, i) => `t${i}`);
    const sets = grammarSets(new Grammar({ rules: names.map((name) => ({ lhs: "S", rhs: [name] })) }));
    expect([...sets.first("S")]).toEqual(names);
  });
});
