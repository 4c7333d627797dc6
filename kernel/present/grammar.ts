/** A grammar as it was read: its rules, its symbols, its flaws and its shortest sentences. */
import type { Flaw } from "../../lib/grammar/flaws.js";
import { isEmptyLanguage } from "../../lib/grammar/marking.js";
import type { Guess } from "../../lib/grammar/notation/symbols.js";
import { LONGEST_EXAMPLE, type Sentences } from "../../lib/grammar/sentences.js";
import { groupBy } from "../../lib/text/collections.js";
import {
  code,
  joined,
  label,
  LINE_BREAK,
  listed,
  muted,
  paragraph,
  row,
  strong,
  table,
  unbroken,
} from "../view/build.js";
import type { Block, Inline } from "../view/document.js";
import { abridged, type Notation } from "./notation.js";

export function rulesTable(write: Notation): Block {
  const { rules } = write.grammar;
  return table(
    "plain",
    [{ align: "right" }, { align: "right" }, { align: "center" }, { prose: true }],
    rules,
    (rule, i) => {
      const continues = rules[i - 1]?.lhs === rule.lhs;
      const precedence =
        rule.precedence === undefined ? "" : [" ", muted(code("%prec")), " ", write.symbol(rule.precedence)];
      return row(label(`${rule.number}`), continues ? "" : write.symbol(rule.lhs), continues ? "|" : "→", [
        write.word(rule.rhs),
        precedence,
      ]);
    },
    write.most,
  );
}

/** The symbols as read, and each place where the reader had to guess. */
export function readingSummary(write: Notation, guesses: readonly Guess[], lead = ""): Block[] {
  const { grammar, most } = write;
  const list = (names: readonly string[], separator: string): Inline =>
    names.length === 0 ? "none" : joined(abridged(names, most, write.symbol), separator);
  const symbols = paragraph(
    muted(`${lead}Nonterminals: `),
    list(grammar.nonterminals, ", "),
    muted(" · Terminals: "),
    list(grammar.terminals, " "),
  );
  if (guesses.length === 0) return [symbols];
  const readings = guesses.map(({ text, symbols }) =>
    unbroken(code(text), muted(symbols.length === 1 ? " as the one symbol " : " as "), write.word(symbols)),
  );
  const settle = [
    muted(". To settle it, use "),
    code("--symbols words"),
    muted(" or "),
    code("--symbols chars"),
    muted("."),
  ];
  return [symbols, paragraph(muted("Had to guess where symbols end: read "), listed(readings, "and", 8), settle)];
}

export function guessMessage(guesses: readonly Guess[]): string {
  const readings = guesses
    .slice(0, 8)
    .map(({ text, symbols }) => `${text} as ${symbols.length === 1 ? "one symbol" : symbols.join(" ")}`);
  return `had to guess where symbols end: read ${readings.join(", ")}${guesses.length > 8 ? " and more" : ""}`;
}

export function describeFlaw(write: Notation, flaw: Flaw): { readonly message: Inline; readonly hint: string } {
  const names = write.symbols(flaw.nonterminals);
  const [is, it] = flaw.nonterminals.length === 1 ? [" is ", "it"] : [" are ", "them"];
  switch (flaw.kind) {
    case "empty-language":
      return {
        message: ["The language is empty: the start symbol ", names, is, strong("unproductive"), "."],
        hint: "No derivation ever ends in terminals alone. Add a rule that stops the recursion.",
      };
    case "unproductive":
      return {
        message: [names, is, strong("unproductive"), `: no string of terminals derives from ${it}.`],
        hint: `Add a rule that stops the recursion, or remove ${it}.`,
      };
    case "unreachable":
      return {
        message: [names, is, strong("unreachable"), " from ", write.symbol(write.grammar.start), "."],
        hint: "Unreachable rules still add to FOLLOW sets and tables. Use them or remove them.",
      };
    case "stranded":
      return {
        message: [
          names,
          is,
          strong("useless"),
          `: every way to ${it} goes through a rule with an unproductive symbol.`,
        ],
        hint: "Mend the unproductive symbols first.",
      };
    case "cyclic":
    case "left-recursive":
      return {
        message: [names, is, strong(flaw.kind), ": ", write.derivation(flaw.rule.lhs, flaw.derivation), "."],
        hint:
          flaw.kind === "cyclic"
            ? "A cycle is left recursion too, and gives a sentence that uses it infinitely many trees."
            : "A top-down parser cannot handle that; a bottom-up parser can.",
      };
  }
}

export function sentencesView(write: Notation, { sentences, complete }: Sentences, option = "--sentences N"): Block[] {
  if (isEmptyLanguage(write.grammar)) return [paragraph("There are none: the language is empty.")];
  if (sentences.length === 0)
    return [paragraph(`Even the shortest sentence has more than ${LONGEST_EXAMPLE} symbols.`)];
  const byLength = [...groupBy(sentences, (sentence) => sentence.length)];
  const list = table(
    "list",
    [
      { title: "Length", align: "right" },
      { title: "Sentences", prose: true },
    ],
    byLength,
    ([length, group]) => row(`${length}`, joined(group.map(write.word), LINE_BREAK)),
  );
  const ending = complete ? ["That is the whole language."] : ["There are more. ", code(option), " lists N of them."];
  return [list, paragraph(muted(ending))];
}
