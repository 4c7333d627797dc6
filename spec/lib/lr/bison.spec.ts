import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename } from "node:path";
import fc from "fast-check";
import { expect, it } from "vitest";
import { Grammar } from "../../../lib/grammar/grammar.js";
import { isEmptyLanguage, usefulRules } from "../../../lib/grammar/marking.js";
import { parseGrammar, readGrammar } from "../../../lib/grammar/notation/read-grammar.js";
import { formatYacc } from "../../../lib/grammar/yacc/format-yacc.js";
import { lrParse } from "../../../lib/lr/parser.js";
import { lrTable } from "../../../lib/lr/table.js";
import { bisonCounts, countsOf } from "../../support/bison.js";
import { grammars } from "../../support/grammars.js";
import { describeWith, outputOf, scratch } from "../../support/tools.js";

const EXAMPLES = "/usr/share/doc/bison/examples";

const ranked = fc
  .tuple(
    grammars().filter((grammar) => !isEmptyLanguage(grammar)),
    fc.shuffledSubarray(["a", "b", "c"]),
    fc.infiniteStream(fc.nat()),
  )
  .map(([{ rules }, order, random]) => {
    const pick = (options) => options[random.next().value % options.length];
    return new Grammar({
      rules: rules.map((rule) => ({ ...rule, precedence: pick([undefined, undefined, order[0]]) })),
      precedence: order.map((terminal) => ({
        associativity: pick(["left", "right", "nonassoc", "precedence"]),
        terminals: [terminal],
      })),
    });
  });

describeWith(["bison"], "states and conflicts, beside Bison", () => {
  it.each([
    ["lalr", "lalr"],
    ["lr1", "canonical-lr"],
  ])("%s agrees on random grammars, with and without precedence", (method, type) => {
    for (const grammar of fc.sample(ranked, Number(process.env.GRAMMARS ?? 60))) {
      const text = formatYacc(grammar);
      // The canonical automaton of Bison 3.8 can change when a useless rule is moved, so it is given none.
      expect(countsOf(lrTable(grammar, method)), text).toEqual(
        bisonCounts(
          method === "lr1"
            ? formatYacc(new Grammar({ ...grammar, rules: [...usefulRules(grammar)], nonterminals: [] }))
            : text,
          type,
        ),
      );
      expect(countsOf(lrTable(parseGrammar(text), method)), text).toEqual(countsOf(lrTable(grammar, method)));
    }
  });

  it("agrees on a file with every kind of declaration", () => {
    const text = readFileSync("spec/yacc/features.y", "utf8");
    expect(readGrammar(text).diagnostics).toEqual([]);
    expect(countsOf(lrTable(parseGrammar(text)))).toEqual(bisonCounts(text));
  });

  it("reads what is written for a grammar with awkward symbols", () => {
    const grammar = parseGrammar(
      String.raw`<a b> -> <a b> := E' | '"' | "'" | '\\' | é | error | '$' | YYEOF` +
        "\nE' -> e | 'E' | if | IF | '<a b>' | 12\ne -> E' | ε",
    );
    expect(bisonCounts(formatYacc(grammar))).toEqual(countsOf(lrTable(grammar)));
  });

  // Images of Debian that are kept small leave the documentation out.
  it.skipIf(!existsSync(EXAMPLES))("agrees on the examples that come with it", () => {
    const names = readdirSync(EXAMPLES, { recursive: true }).filter((name) => /\.yy?$/.test(name));
    expect(names.length).toBeGreaterThan(10);
    for (const name of names) {
      const text = readFileSync(`${EXAMPLES}/${name}`, "utf8");
      expect(countsOf(lrTable(parseGrammar(text))), name).toEqual(bisonCounts(text, "lalr", basename(name)));
    }
  });
});

describeWith(["bison", "gcc"], "recovery, beside Bison", () => {
  it("makes the same reductions, and reports the same errors", () => {
    const rules = [
      "p : %empty",
      "p : p s",
      "s : e ';'",
      "s : error ';'",
      "s : '[' p ']'",
      "e : e '<' e",
      "e : e '+' e",
      "e : 'x'",
      "e : '(' e ')'",
      "e : '(' error ')'",
    ];
    const text = `%{
#include <stdio.h>
static int read;
int yylex(void) { int c = getchar(); read++; return c == '\\n' ? 0 : c; }
void yyerror(const char *s) { printf("!%d ", read - 1); }
%}
%nonassoc '<'
%left '+'
%%
${rules.map((rule, i) => `${rule} { printf("${i + 1} "); } ;`).join("\n")}
%%
int main(void) { printf("=%d", yyparse()); }`;
    const cwd = scratch({ "g.y": text });
    outputOf("bison", ["g.y"], { cwd });
    outputOf("gcc", ["g.tab.c"], { cwd });
    const table = lrTable(parseGrammar(text));
    for (const word of fc.sample(fc.stringMatching(/^(x;|[x+<;()[\]?]){1,12}$/), 150)) {
      let log = "";
      const listener = {
        reduced: ({ rule }) => ((log += `${rule.number} `), []),
        failed: ({ position }) => (log += `!${position} `),
      };
      const { tree } = lrParse(table, word, { listener });
      expect(`${log}=${tree ? 0 : 1}`, word).toBe(outputOf(`${cwd}/a.out`, [], { input: `${word}\n` }));
    }
  });
});
