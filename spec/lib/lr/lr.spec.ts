import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { generalParse } from "../../../lib/grammar/earley.js";
import { TerminalSet } from "../../../lib/grammar/terminal-set.js";
import { canonicalLookaheads } from "../../../lib/lr/canonical.js";
import { classesOf } from "../../../lib/lr/classes.js";
import { explainLRConflict } from "../../../lib/lr/conflicts.js";
import { lalrLookaheads } from "../../../lib/lr/lalr.js";
import { lrParse } from "../../../lib/lr/parser.js";
import { lrTable } from "../../../lib/lr/table.js";
import { allWords, grammars, language, replay } from "../../support/grammars.js";

const METHODS = [
  ["lr0", 1],
  ["slr", 1],
  ["slr", 2],
  ["lalr", 1],
  ["lr1", 1],
];
const leaves = (tree) => [...tree.preorder()].flatMap(({ rule, symbol }) => (rule ? [] : symbol)).join("");

describe("on random grammars", () => {
  it("LALR lookaheads are those of the LR(1) states with one core, united", () => {
    fc.assert(
      fc.property(grammars(), (grammar) => {
        const [lalr, canonical] = [lalrLookaheads(grammar), canonicalLookaheads(grammar)];
        for (const state of lalr.automaton.states.keys())
          for (const item of lalr.automaton.itemsOf(state)) {
            const united = canonical.cores.flatMap((core, i) =>
              core === state ? [...new TerminalSet(grammar, canonical.of(i, item))] : [],
            );
            expect(new Set(new TerminalSet(grammar, lalr.of(state, item)))).toEqual(new Set(united));
          }
      }),
      { numRuns: 300 },
    );
  });

  it.each(METHODS)(
    "%s with k = %i always ends, gives true right parses, and with no conflict agrees with the general parser",
    (method, k) => {
      fc.assert(
        fc.property(grammars({ terminals: ["a", "b"] }), (grammar) => {
          const [table, sentences] = [lrTable(grammar, method, k), language(grammar, 4)];
          for (const word of allWords(["a", "b"], 4)) {
            const parse = lrParse(table, word);
            if (parse.accepted) expect(replay(grammar, parse.rules.reverse(), "rightmost").join("")).toBe(word);
            if (parse.outcome === "rejected") expect(sentences.has(word)).toBe(false);
            if (table.fits) expect(parse.accepted).toBe(sentences.has(word));
            if (table.fits && k === 1) expect(parse.failure).toEqual(generalParse(grammar, word).failure);
          }
        }),
        { numRuns: 150 },
      );
    },
  );

  it.each(METHODS)("the explanations of %s with k = %i are true", (method, k) => {
    fc.assert(
      fc.property(grammars(), (grammar) => {
        const table = lrTable(grammar, method, k);
        const { cores } = canonicalLookaheads(grammar);
        const remains = (other, { state, lookahead }) =>
          lrTable(grammar, other).conflicts.some(
            (cell) =>
              (other === "lr1" && method !== "lr1" ? cores[cell.state] : cell.state) === state &&
              cell.lookahead[0] === lookahead[0],
          );
        for (const cell of table.conflicts.slice(0, 4)) {
          const { claims, removedBy, trees } = explainLRConflict(table, cell);
          if (k === 1)
            expect(removedBy).toBe(
              method === "lr1"
                ? undefined
                : ["slr", "lalr", "lr1"]
                    .slice(["lr0", "slr", "lalr"].indexOf(method))
                    .find((other) => !remains(other, cell)),
            );
          for (const { before, after, prefix } of claims.flatMap(({ example }) => example ?? [])) {
            expect(generalParse(grammar, [...before, ...after].join("")).accepted).toBe(true);
            expect([...after, "$"].slice(0, k)).toEqual(cell.lookahead);
            expect(prefix.reduce((state, symbol) => table.goto(state, symbol), 0)).toBe(cell.state);
          }
          if (!trees) continue;
          expect(trees[0].leftParse).not.toEqual(trees[1].leftParse);
          for (const tree of trees) expect(replay(grammar, tree.leftParse).join("")).toBe(leaves(trees[0]));
        }
      }),
      { numRuns: 120 },
    );
  });

  it("the verdict on LR(1) is that of the canonical table", () => {
    fc.assert(
      fc.property(grammars(), (grammar) => classesOf(grammar)["LR(1)"] === lrTable(grammar, "lr1").fits),
      { numRuns: 500 },
    );
  });
});
