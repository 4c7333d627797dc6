/** Exercises on a given grammar: its sets, its LL(1) table, and a derivation in it. */
import { generalParse } from "../grammar/earley.js";
import { END, EPSILON, formatRule, formatWord, Grammar } from "../grammar/grammar.js";
import { lookaheadSets } from "../grammar/lookahead-sets.js";
import { readGrammar, readSymbols } from "../grammar/notation/read-grammar.js";
import { sentenceInput } from "../grammar/tokenise.js";
import { derivationOf } from "../grammar/tree.js";
import { llTable } from "../ll/table.js";
import { known } from "../text/collections.js";
import { ReadError, Report } from "../text/diagnostic.js";
import { Source } from "../text/source.js";
import { formatGrid, readGrid, symbolOf } from "./grid.js";
import {
  byCells,
  correct,
  counted,
  demanded,
  type Judgement,
  linesOf,
  type Message,
  needsTests,
  type Problem,
  say,
  type Terms,
  wrong,
} from "./judgement.js";

export function givenGrammar({ reference, symbols }: Terms): { readonly grammar: Grammar; readonly given: string } {
  const { grammar } = readGrammar(reference, { symbols });
  return { grammar, given: grammar.rules.map((rule) => `(${rule.number}) ${formatRule(rule)}`).join("\n") };
}

/** Members are parted by commas or spaces. A comma that stands alone is a member, if the grammar has one. */
function membersOf(grammar: Grammar, written: string): string[] {
  const pieces = written.replace(/^\{(.*)\}$|^∅$/, "$1").match(/\S+/g) ?? [];
  return pieces.flatMap((piece) =>
    symbolOf(grammar, piece)
      ? [piece]
      : symbolOf(grammar, piece.slice(0, -1)) && piece.endsWith(",")
        ? [piece.slice(0, -1)]
        : piece.split(",").filter(Boolean),
  );
}

export function setsProblem(terms: Terms, title: "FIRST" | "FOLLOW"): Problem {
  const { grammar, given } = givenGrammar(terms);
  const sets = lookaheadSets(grammar, 1);
  const rightFor = (name: string): string[] =>
    (title === "FIRST" ? sets.firstOf([name]) : sets.follow(name)).map(([symbol = EPSILON]) => symbol);
  const written = (members: (name: string) => string): string =>
    grammar.nonterminals.map((name) => `${title}(${name}) = { ${members(name)}}`).join("\n");
  demanded(terms, {});
  return {
    given,
    instructions:
      title === "FIRST"
        ? say`Fill in the sets. The empty word is ${EPSILON}, or ${"eps"}.`
        : say`Fill in the sets. The end marker is ${END}.`,
    template: written(() => ""),
    solution: () =>
      written((name) =>
        rightFor(name)
          .map((symbol, i, all) => `${symbol}${i < all.length - 1 ? "," : ""} `)
          .join(""),
      ),
    judge(answer: Source): Judgement {
      const [report, found] = [new Report(answer), new Map<string, Set<string>>()];
      for (const line of linesOf(answer)) {
        const [, inner, bare, members = ""] =
          /^(?:(?:first|follow)1?\s*\((.+?)\)|(.+?))\s*[=:]\s*(.*)$/i.exec(line.text) ?? [];
        const name = (inner ?? bare ?? "").trim();
        if (!grammar.isNonterminal(name))
          report.error(
            line,
            "this line does not begin with a nonterminal of the grammar",
            `Write ${title}(${grammar.start}) = { … }.`,
          );
        // Some books end FOLLOW with the empty word, where we have the end marker.
        else
          found.set(
            name,
            new Set(
              membersOf(grammar, members)
                .map((typed) => symbolOf(grammar, typed) ?? typed)
                .map((symbol) => (title === "FOLLOW" && symbol === EPSILON ? END : symbol)),
            ),
          );
      }
      report.finish();
      const faults = grammar.nonterminals.flatMap((name): Message[] => {
        const [right, own] = [rightFor(name), found.get(name) ?? new Set<string>()];
        const [extra, missing] = [
          [...own].filter((symbol) => !right.includes(symbol)),
          right.filter((symbol) => !own.has(symbol)).length,
        ];
        const parts = [
          ...(extra.length > 0 ? [say`should not have ${extra.join(", ")}`] : []),
          ...(missing > 0 ? [say`lacks ${counted(missing, "member")}`] : []),
        ];
        return parts.length === 0
          ? []
          : [say`${`${title}(${name})`} ${parts.flatMap((part, i) => (i > 0 ? [", and ", ...part] : part))}.`];
      });
      return byCells(faults, "set");
    },
  };
}

export function llTableProblem(terms: Terms): Problem {
  const { grammar, given } = givenGrammar(terms);
  const [table, columns] = [llTable(grammar), [...grammar.terminals, END]];
  const rightAt = (name: string, terminal: string): number[] =>
    table.rulesAt(name, terminal).map(({ number }) => number);
  const written = (cell: (name: string, terminal: string) => string): string =>
    formatGrid([
      ["M", ...columns],
      ...grammar.nonterminals.map((name) => [name, ...columns.map((terminal) => cell(name, terminal))]),
    ]);
  demanded(terms, {});
  return {
    given,
    instructions: say`Fill in the numbers of the rules. A cell with a conflict has several, as in ${"4, 7"}.`,
    template: written(() => ""),
    solution: () => written((name, terminal) => rightAt(name, terminal).join(", ")),
    judge(answer: Source): Judgement {
      const report = new Report(answer);
      const rows = readGrid(grammar, report);
      for (const { name, line, cells } of rows) {
        if (!grammar.isNonterminal(name))
          report.error(line, `${name} is not a nonterminal of the grammar`, "Begin each row with one, and then a bar.");
        for (const cell of cells.values())
          if (!/^[\d\s,/]+$/.test(cell))
            report.error(line, `${cell} is not the number of a rule`, "The rules are numbered in the exercise.");
      }
      report.finish();
      const faults = grammar.nonterminals.flatMap((name) =>
        columns.flatMap((terminal): Message[] => {
          const [right, own] = [
            rightAt(name, terminal),
            (
              rows
                .findLast((row) => row.name === name)
                ?.cells.get(terminal)
                ?.match(/\d+/g) ?? []
            ).map(Number),
          ];
          const [extra, cell] = [own.find((number) => !right.includes(number)), `M[${name}, ${terminal}]`];
          return extra !== undefined
            ? [say`${cell} should not have rule ${extra}.`]
            : right.some((number) => !own.includes(number))
              ? [say`${cell} lacks a rule.`]
              : [];
        }),
      );
      return byCells(faults, "cell");
    },
  };
}

export function derivationProblem(terms: Terms): Problem {
  needsTests(terms, "the sentence to derive");
  demanded(terms, { leftmost: ["", () => false], rightmost: ["", () => false] });
  const [{ grammar, given }, side] = [
    givenGrammar(terms),
    (["leftmost", "rightmost"] as const).find((own) => terms.demands.includes(own)),
  ];
  const parse = generalParse(grammar, known(terms.tests[0]));
  const [tree, sentence] = [parse.forest?.someTrees(1)[0], parse.tokens.map(({ terminal = "" }) => terminal)];
  if (!tree)
    throw ReadError.of(
      "the grammar does not generate this sentence",
      undefined,
      parse.source.locate({ start: 0, end: parse.source.text.length }),
    );
  const isSame = (a: readonly string[], b: readonly string[]): boolean =>
    a.length === b.length && a.every((symbol, i) => symbol === b[i]);
  const rewrites = (form: readonly string[], at: number, next: readonly string[]): boolean =>
    grammar.rulesOf(known(form[at])).some(({ rhs }) => isSame(form.toSpliced(at, 1, ...rhs), next));
  const leadsThere = (rhs: readonly string[]): boolean => {
    const from = new Grammar({
      rules: [{ lhs: " ", rhs }, ...grammar.rules],
      nonterminals: [" ", ...grammar.nonterminals],
      terminals: grammar.terminals,
      spellings: grammar.spellings,
    });
    return generalParse(from, sentenceInput(from, sentence)).accepted;
  };
  return {
    given,
    instructions: say`Write a ${side ? [`${side} `] : []}derivation of ${formatWord(sentence)}, one rule a step, with ${"=>"} between the forms.`,
    template: `${grammar.start} =>`,
    solution: () => Array.from(derivationOf(tree, side), ({ form }) => formatWord(form)).join("\n=> "),
    judge(answer: Source): Judgement {
      const forms = linesOf(answer).flatMap(({ text, start }) => {
        const firstLine = answer.lineAt(start);
        // Each form keeps its columns, so that an error in it is placed well.
        return Array.from(
          text.replace(/=+>|⇒/g, (arrow) => "\n".repeat(arrow.length)).matchAll(/\S(?:.*\S)?/g),
          ({ 0: form, index }) => readSymbols(grammar, new Source(" ".repeat(index) + form, { firstLine })),
        );
      });
      if (!isSame(forms[0] ?? [], [grammar.start]))
        return wrong(say`A derivation begins with the start symbol, ${grammar.start}.`);
      for (const [step, next] of forms.slice(1).entries()) {
        const form = known(forms[step]);
        const places = [...form.keys()].filter((at) => grammar.isNonterminal(known(form[at])));
        const fault = (message: Message): Judgement =>
          wrong(say`Step ${step + 1}, from ${formatWord(form)} to ${formatWord(next)}, ${message}.`, formatWord(next));
        if (!places.some((at) => rewrites(form, at, next))) return fault(say`is not one use of one rule`);
        if (side && !rewrites(form, known(places.at(side === "leftmost" ? 0 : -1)), next))
          return fault(say`does not rewrite the ${[side]} nonterminal`);
        if (!leadsThere(next)) return fault(say`is allowed, but the sentence cannot be derived from there`);
      }
      return isSame(known(forms.at(-1)), sentence)
        ? correct(say`Every step is right, and there are ${forms.length - 1}.`)
        : wrong(say`Every step so far is right, but the sentence is not reached yet.`);
    },
  };
}
