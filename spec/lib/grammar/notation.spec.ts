import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { parseGrammar, ReadError, readGrammar } from "../../../lib/index.js";
import { grammars, textOf } from "../../support/grammars.js";

describe("the grammar reader", () => {
  it("reads back a grammar written with spaces", () => {
    const wordy = grammars({
      nonterminals: ["E", "E'", "<a b>", "Stmt"],
      terminals: ["id", ":=", "(", "if", ";", "-"],
    });
    fc.assert(
      fc.property(
        fc.oneof(grammars(), wordy),
        (grammar) => void expect(parseGrammar(textOf(grammar)).rules).toEqual(grammar.rules),
      ),
    );
  });

  it("reads back a grammar of the books' letters written without spaces", () => {
    fc.assert(
      fc.property(fc.oneof(grammars(), grammars({ terminals: ["0", "1"] })), (grammar) => {
        expect(parseGrammar(textOf(grammar).replaceAll(" ", "")).rules).toEqual(grammar.rules);
      }),
    );
  });

  it("answers any text with a grammar or with errors that have a place", () => {
    const pieces = "S A -> : ; | ' \" < > ( ) [ { * %ebnf %prec %start %pattern %left ε a 1. \\ // /* */ $ 😀".split(
      " ",
    );
    fc.assert(
      fc.property(
        fc.array(fc.constantFrom(...pieces, " ", "\n", "\nS -> "), { maxLength: 20, size: "max" }),
        (parts) => {
          try {
            expect(readGrammar(parts.join("")).grammar.nonterminals.length).toBeGreaterThan(0);
          } catch (error) {
            expect(error).toBeInstanceOf(ReadError);
            for (const { location } of error.diagnostics) expect(location.column).toBeGreaterThan(0);
          }
        },
      ),
      { numRuns: 3000 },
    );
  });
});
