import fc from "fast-check";
import { beforeAll, expect, it } from "vitest";
import { complete } from "../../../kernel/session/completion.js";
import { inspect } from "../../../kernel/session/inspection.js";
import { workbook } from "../../support/cells.js";
import { chapters } from "../../support/corpus.js";

const { run, runner } = workbook();
beforeAll(async () => {
  await run("%%lex words\n%%\na ;");
  await run("%%exercise odd --kind regex\nWrite it.\n---\na");
  await run("%%grammar expr\nE -> Term E'\nE' -> plus Term E' | ε\nTerm -> id");
});

/** The cursor is at ‸, or else at the end. */
const at = (text) => [text.replace("‸", ""), text.includes("‸") ? text.indexOf("‸") : text.length];

it.each([
  ["%%llt", ["%%lltable"]],
  ["%%lltable --ta", ["--table"]],
  ["%%compile -O", ["-O"]],
  ["%%lltable --show table,tra", ["trace"]],
  ["%%lr --method=la", ["lalr"]],
  ["%%lltable e", ["expr"]],
  ["%lr pa", ["pascal"]],
  ["%lr expr --lexer ", ["words"]],
  ["%grammar expr --compare ", ["expr"]],
  ["%transform expr --substitute T", ["Term"]],
  ["%lr --file spec/yacc/d", ["spec/yacc/digits.y"]],
  ["%lr --encoding windows", ["windows-1250", "windows-1252"]],
  ["%%answer o", ["odd"]],
  ["%%grammar\nS -> Sta‸ x\nStatement -> y", ["Statement"]],
  ["%%grammar\nStatement => Sta", ["Statement"]],
  ["%%lltable expr\n---\nid pl", ["plus"]],
  ["%%grammar\n%st", ["%start"]],
  ["%%grammar\n%pat", ["%pattern"]],
  ["%%compile\nvar counter: integer; begin cou", ["counter"]],
  ["%%grammar\nS -> \\epsilon", ["ε"]],
  ["%%grammar\nS -> \\eps", ["ε"]],
  ["%%grammar\nS \\to‸ a", ["→"]],
  ["%%types\n\\t", ["\\times", "\\to"]],
  ["expr.nont", ["nonterminals"]],
])("Tab in %j offers %j", (text, matches) => expect(complete(runner, ...at(text)).matches).toEqual(matches));

it("a sign replaces its whole name", () => {
  expect(complete(runner, ...at("%%grammar\nS \\to‸ a"))).toMatchObject({ start: 12, end: 15 });
});

it.each([
  ["%%ll‸table\nS -> a", /Builds the LL table[^]*--recover/],
  ["%%lr --me‸thod slr", /^--method lr0[^]*Default: lalr/],
  ["%lr ex‸pr", /Term +→ +id[^]*FOLLOW/],
  ["%%grammar\nS -> a‸Sb | ε", /S → a S b[^]*FIRST\(S\) = \{a, ε\}[^]*FOLLOW\(S\) = \{b, \$\}/],
  ["%%lltable\nE -> T E’‸\nE' -> + T E' | ε\nT -> id", /FIRST\(E'\) = \{\+, ε\}[^]*FOLLOW\(E'\) = \{\$\}/],
  ["%%translate\nE -> E‸1 + n { E.v := E1.v } | n { E.v := 1 }", /FOLLOW\(E\) = \{\+, \$\}/],
  ["%transform expr --substitute Te‸rm", /FOLLOW\(Term\) = \{plus, \$\}/],
  ["%%grammar\nS => ‸S", /Reads a grammar/],
])("Shift-Tab in %j shows %s", async (text, shown) => {
  expect((await inspect(runner, ...at(text)))["text/plain"]).toMatch(shown);
});

it("both answer anywhere in a cell of the course that is half typed", async () => {
  const halves = fc.tuple(fc.constantFrom(...chapters().flat()), fc.nat(), fc.nat());
  await fc.assert(
    fc.asyncProperty(halves, async ([cell, length, place]) => {
      const code = cell.slice(0, length % (cell.length + 1));
      const cursor = place % (code.length + 1);
      const { start, end } = complete(runner, code, cursor);
      await inspect(runner, code, cursor);
      expect([start >= 0 && start <= cursor, end]).toEqual([true, cursor]);
    }),
  );
});
