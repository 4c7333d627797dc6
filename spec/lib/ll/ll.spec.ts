import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { explainConflict, isFullLL, llParse, llTable, parseGrammar } from "../../../lib/index.js";
import {
  allWords,
  grammars,
  hasNoUselessSymbols,
  language,
  naiveKSets,
  naiveSets,
  replay,
} from "../../support/grammars.js";

const reduced = grammars().filter(hasNoUselessSymbols);
const lookahead = fc.integer({ min: 1, max: 3 });

describe("the LL table", () => {
  it("holds each rule under its predict set and nowhere else", () => {
    fc.assert(
      fc.property(grammars(), (grammar) => {
        const [table, { predict }] = [llTable(grammar), naiveSets(grammar)];
        for (const name of grammar.nonterminals)
          for (const a of [...grammar.terminals, "$"])
            expect(table.rulesAt(name, a)).toEqual(grammar.rulesOf(name).filter((rule) => predict(rule).has(a)));
      }),
    );
  });

  it("decides full LL(k) as the test by local follow sets does", () => {
    fc.assert(
      fc.property(
        reduced,
        lookahead,
        (grammar, k) => void expect(isFullLL(llTable(grammar, k))).toBe(naiveKSets(grammar, k).isFull),
      ),
    );
  });
});

describe("a conflict", () => {
  it("has sentences of the language that go through its prefix and its lookahead", () => {
    fc.assert(
      fc.property(grammars(), fc.integer({ min: 1, max: 2 }), (grammar, k) => {
        const [table, members] = [llTable(grammar, k), language(grammar, 5)];
        for (const { witness, lookahead } of table.conflicts.map((cell) => explainConflict(table, cell))) {
          if (hasNoUselessSymbols(grammar)) expect(witness.sentences.length).toBeGreaterThan(k === 1 ? 1 : 0);
          for (const word of (witness?.sentences ?? []).map(({ sentence }) => sentence.join(""))) {
            expect(`${word}$`.startsWith([...witness.prefix, ...lookahead].join(""))).toBe(true);
            if (word.length <= 5) expect(members).toContain(word);
          }
        }
      }),
    );
  });

  it("is reached by no shorter input than its witness", () => {
    fc.assert(
      fc.property(reduced, (grammar) => {
        const [table, { first }] = [llTable(grammar), naiveSets(grammar)];
        const begins = ([symbol, ...rest], a) => {
          const set = first.get(symbol) ?? new Set([symbol]);
          return set.has(a) || (set.has("") && begins(rest, a));
        };
        const forms = new Set([`${grammar.start}$`]);
        for (const form of forms) {
          const [, read, name, rest] = /^([a-z]*)([A-Z])(.*)/.exec(form) ?? [];
          if (name === undefined || form.length > 5) continue;
          for (const { rhs } of grammar.rulesOf(name)) forms.add(read + rhs.join("") + rest);
          for (const cell of table.conflicts.filter(({ nonterminal }) => nonterminal === name)) {
            if (cell.rules.filter(({ rhs }) => begins([...rhs, ...rest], cell.lookahead[0])).length > 1)
              expect(explainConflict(table, cell).witness.prefix.length).toBeLessThanOrEqual(read.length);
          }
        }
      }),
      { numRuns: 100 },
    );
  });
});

describe("the predictive parser", () => {
  it("accepts only sentences, by a true left parse, and rejects only what is no sentence", () => {
    fc.assert(
      fc.property(grammars({ terminals: ["a", "b"] }), lookahead, (grammar, k) => {
        const [table, members] = [llTable(grammar, k), language(grammar, 4)];
        for (const word of allWords(["a", "b"], 4)) {
          const parse = llParse(table, word);
          if (parse.accepted) expect(replay(grammar, parse.rules).join("")).toBe(word);
          if (parse.outcome === "rejected") expect(members).not.toContain(word);
          if (hasNoUselessSymbols(grammar) && isFullLL(table)) expect(parse.outcome).not.toBe("undecided");
        }
      }),
    );
  });

  it("stops at the first symbol that no sentence has there, and expects exactly what could come", () => {
    const cases = fc.tuple(reduced, lookahead).filter(([grammar, k]) => isFullLL(llTable(grammar, k)));
    fc.assert(
      fc.property(cases, ([grammar, k]) => {
        const starts = [...naiveKSets(grammar, 4).first.get(grammar.start)].map((word) => `${word}$`);
        for (const word of allWords(grammar.terminals, 3)) {
          const { failure } = llParse(llTable(grammar, k), word);
          if (failure === undefined) continue;
          const read = word.slice(0, failure.position);
          const possible = new Set(starts.filter((start) => start.startsWith(read)).map((start) => start[read.length]));
          expect(new Set(failure.expected)).toEqual(possible);
          expect(possible).not.toContain(`${word}$`[failure.position]);
        }
      }),
    );
  });

  it("parses a list of 100,000 items", () => {
    const parse = llParse(llTable(parseGrammar("L -> a L | ε")), "a ".repeat(100_000));
    expect([...parse.tree.preorder()]).toHaveLength(200_001);
  });
});
