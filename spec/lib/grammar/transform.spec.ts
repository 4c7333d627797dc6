import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { cykTable } from "../../../lib/grammar/cyk.js";
import { generalParse } from "../../../lib/grammar/earley.js";
import { compareGrammars, findAmbiguity } from "../../../lib/grammar/enumeration.js";
import { formatGrammar } from "../../../lib/grammar/notation/format-grammar.js";
import { parseGrammar } from "../../../lib/grammar/notation/read-grammar.js";
import { resultOf } from "../../../lib/grammar/transform/draft.js";
import { transform } from "../../../lib/grammar/transform/targets.js";
import { followReduction, substitution } from "../../../lib/grammar/transform/towards-ll1.js";
import { llTable } from "../../../lib/ll/table.js";
import { allWords, grammars, hasNoUselessSymbols, language } from "../../support/grammars.js";

const small = grammars({ terminals: ["a", "b"] });
const vanishes = (g, symbols) => symbols.every((symbol) => g.isNonterminal(symbol) && language(g, 0, symbol).size > 0);

/** Whether some nonterminal leads back to itself through the places in rules that `counts` allows. */
function loops(g, counts) {
  return g.nonterminals.some((start) => {
    const next = (name) =>
      g.rulesOf(name).flatMap(({ rhs }) => rhs.filter((_, i) => counts(rhs.slice(0, i), rhs.slice(i + 1))));
    const reached = new Set(next(start));
    for (const name of reached) next(name).forEach((symbol) => reached.add(symbol));
    return reached.has(start);
  });
}

const isReduced = (g) => g.rules.length === 0 || hasNoUselessSymbols(g);
const isEpsilonFree = (g) =>
  g.rules.every(
    ({ lhs, rhs }) => rhs.length > 0 || (lhs === g.start && g.rules.every((rule) => !rule.rhs.includes(lhs))),
  );
const isAcyclic = (g) => !loops(g, (before, after) => vanishes(g, [...before, ...after]));
const shapes = (g, pattern) =>
  isEpsilonFree(g) &&
  g.rules.every(({ rhs }) => pattern.test(rhs.map((symbol) => (g.isNonterminal(symbol) ? "N" : "t")).join("")));

const FORMS = {
  reduced: isReduced,
  "no-epsilon": isEpsilonFree,
  "no-unit": (g) => g.rules.every(({ rhs }) => rhs.length !== 1 || !g.isNonterminal(rhs[0])),
  "no-cycles": isAcyclic,
  proper: (g) => isReduced(g) && isEpsilonFree(g) && isAcyclic(g),
  cnf: (g) => shapes(g, /^(NN|t|)$/),
  gnf: (g) => shapes(g, /^(tN*|)$/),
  "no-left-recursion": (g) => !loops(g, (before) => vanishes(g, before)),
  "left-factored": (g) => new Set(g.rules.map(({ lhs, rhs }) => `${lhs} ${rhs[0]}`)).size === g.rules.length,
  ll1: (g, original) => llTable(original).conflicts.length > 0 || g === original,
};

describe("on random grammars", () => {
  it.each(Object.keys(FORMS))("%s reaches its form, keeps the sentences up to length 6, and reads back", (target) => {
    fc.assert(
      fc.property(small, (grammar) => {
        const result = transform(grammar, target);
        expect(FORMS[target](result, grammar)).toBe(true);
        expect(language(result, 6)).toEqual(language(grammar, 6));
        expect(parseGrammar(formatGrammar(result))).toMatchObject({ start: result.start, rules: result.rules });
      }),
      { numRuns: 120 },
    );
  });

  it.each([substitution, followReduction])("%o keeps the sentences", (transformation) => {
    fc.assert(
      fc.property(small, fc.nat(), (grammar, n) => {
        const stages = transformation(grammar.nonterminals[n % grammar.nonterminals.length])(grammar);
        expect(language(resultOf(grammar, stages), 6)).toEqual(language(grammar, 6));
      }),
    );
  });

  it("the search finds an ambiguous sentence as short as any that the general parser does", () => {
    fc.assert(
      fc.property(small, (grammar) => {
        const isAmbiguous = (word) => generalParse(grammar, word).forest?.isAmbiguous;
        const [expected, { sentence }] = [allWords(["a", "b"], 5).find(isAmbiguous), findAmbiguity(grammar, 5)];
        expect(sentence?.length <= 5 ? sentence.length : undefined).toBe(expected?.length);
        if (sentence) expect(isAmbiguous(sentence.join(""))).toBe(true);
      }),
    );
  });

  it("a comparison finds a shortest difference", () => {
    fc.assert(
      fc.property(small, small, (first, second) => {
        const [a, b] = [language(first, 5), language(second, 5)];
        const { onlyFirst, onlySecond } = compareGrammars(first, second, 5);
        expect((onlyFirst ?? onlySecond)?.length).toBe(
          allWords(["a", "b"], 5).find((word) => a.has(word) !== b.has(word))?.length,
        );
        if (onlyFirst) expect([a, b].map((words) => words.has(onlyFirst.join("")))).toEqual([true, false]);
      }),
    );
  });

  it("a CYK cell holds just the nonterminals that derive its stretch", () => {
    fc.assert(
      fc.property(small, fc.stringMatching(/^[ab]{1,4}$/), (given, word) => {
        const grammar = transform(given, "cnf");
        const languages = grammar.nonterminals.map((name) => language(grammar, 4, name));
        for (const [i, cells] of cykTable(grammar, [...word]).entries())
          for (const [at, cell] of cells.entries())
            expect(new Set(cell.keys())).toEqual(
              new Set(grammar.nonterminals.filter((_, n) => languages[n].has(word.slice(at, at + i + 1)))),
            );
      }),
      { numRuns: 40 },
    );
  });
});
