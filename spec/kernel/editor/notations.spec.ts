import fc from "fast-check";
import { expect, it } from "vitest";
import { coloursOf, hasOwnNotation } from "../../../kernel/editor/notations.js";
import { MAGICS } from "../../../kernel/magics/registry.js";
import { chance, mutate } from "../../fuzz/mutation.js";
import { chapters } from "../../support/corpus.js";

const coloured = (cell) => coloursOf(cell).map(({ start, end, colour }) => `${colour} ${cell.slice(start, end)}`);

it.each([
  [
    "%%lr g --k 2\nE' -> '+' E' | ε // c",
    "option --k, name E', operator ->, string '+', name E', operator |, constant ε, comment // c",
  ],
  ["%%grammar\nS -> aSb { if }\n---\nS", "name S, operator ->, name S, comment ---"],
  [
    "%%translate\nE -> E1 { if E1.v then 2 }",
    "name E, operator ->, name E1, keyword if, option v, keyword then, number 2",
  ],
  [
    "%%lr\n%token N\n%%\ne : N { $$ = 1; } ;",
    "keyword %token, keyword %%, name e, operator :, option $$, number 1, operator ;",
  ],
  ["%%regex\nd -> [0-9]\n{d}+\\.", "name d, operator ->, constant [0-9], name {d}, operator +, string \\."],
  [
    '%%lex\nD [0-9]\n%%\nif|" " { return\n1; }',
    'name D, constant [0-9], keyword %%, operator |, string " ", keyword return, number 1',
  ],
  ["%%automaton\nstart: p\np ε -> p", "keyword start:, constant ε, operator ->"],
  ["%%compile\nBEGIN {if} ending := 'it' end.", "keyword BEGIN, comment {if}, operator :=, string 'it', keyword end"],
])("%j is coloured by its own notation", (cell, colours) => expect(coloured(cell).slice(1).join(", ")).toBe(colours));

it("every magic but %%ts has a notation", () => {
  expect(MAGICS.filter(({ name }) => !hasOwnNotation(`\n%%${name} x`))).toEqual([]);
  expect(["%%ts\nlet a", "let a", "%%time"].filter(hasOwnNotation)).toEqual([]);
});

it("the stretches of any text are in order, and none is empty", () => {
  fc.assert(
    fc.property(fc.constantFrom(...chapters().flat()), fc.nat(), (valid, seed) => {
      const cell = mutate(valid, chance(seed));
      const spans = coloursOf(cell);
      expect(
        spans.filter(({ start, end }, i) => start >= end || start < (spans[i - 1]?.end ?? 0) || end > cell.length),
      ).toEqual([]);
    }),
  );
});
