import { formatWord } from "../../lib/grammar/grammar.js";
import { lookaheadSets } from "../../lib/grammar/lookahead-sets.js";
import { isEmptyLanguage, nullable } from "../../lib/grammar/marking.js";
import { readSymbols } from "../../lib/grammar/notation/read-grammar.js";
import { shortestSentences } from "../../lib/grammar/sentences.js";
import { grammarVerdict, rulesTable, sentencesView } from "../present/grammar.js";
import { firstOfString, type SetColumn, setsTable, setsWorking } from "../present/sets.js";
import { columns, section } from "../view/build.js";
import { byName, grammarJson, grammarSubject, K, SYMBOLS } from "./grammar-definition.js";
import { type Magic, STEPS } from "./magic.js";
import { number, texts } from "./options.js";

const FIRST = texts("first", "STRING", "Gives FIRST of a string of symbols. May be repeated.");
const SENTENCES = number("sentences", "N", "How many of the shortest sentences to list.", 10);
const SET_COLUMNS: readonly SetColumn[] = ["nullable", "first", "follow"];

export const grammarMagic: Magic = {
  name: "grammar",
  operand: "[NAME]",
  summary: "Reads a grammar, and shows its rules, nullable symbols, FIRST and FOLLOW sets and shortest sentences.",
  takesDefinition: true,
  options: [FIRST, K, SENTENCES, SYMBOLS],
  sections: [
    { name: "rules", help: "The numbered rules.", byDefault: "open" },
    { name: "sets", help: "Nullable, FIRST and FOLLOW.", byDefault: "open" },
    { name: "nullable", help: "Only that column of the sets.", byDefault: "hidden" },
    { name: "first", help: "Only that column of the sets.", byDefault: "hidden" },
    { name: "follow", help: "Only that column of the sets.", byDefault: "hidden" },
    { name: "steps", help: "Each round of finding the sets.", byDefault: "hidden", openedBy: STEPS },
    { name: "sentences", help: "The shortest sentences.", byDefault: "folded", openedBy: SENTENCES },
  ],
  examples: [
    `%%grammar sums --first "R T"\nE -> T R\nR -> + T R | ε\nT -> id | ( E )`,
    "%grammar sums --k 2 --show first --steps",
  ],

  run(call) {
    const { grammar, write, diagnostics, warnings, summary } = grammarSubject(call);
    const sets = lookaheadSets(grammar, call.get(K));
    const strings = call.get(FIRST).map((argument) => call.reading(argument, (text) => readSymbols(grammar, text)));
    const sentences = () => shortestSentences(grammar, call.get(SENTENCES));
    const setColumns = SET_COLUMNS.filter((name) => call.showing("sets") !== "hidden" || call.asksFor(name));
    const [input] = call.inputLines();
    if (input !== undefined) {
      const location = input.locate({ start: 0, end: input.text.length });
      call.diagnostics.push({
        severity: "warning",
        message: "%%grammar does not parse inputs",
        hint: "Use %%lltable.",
        location,
      });
    }

    return {
      diagnostics,
      view: () => [
        grammarVerdict(write),
        ...warnings(),
        ...strings.map((symbols) => firstOfString(write, sets, symbols)),
        columns(
          ...call.section("rules", "Rules", () => [rulesTable(write)]),
          ...(setColumns.length === 0 ? [] : [section("Sets", [setsTable(write, sets, setColumns)])]),
        ),
        ...(call.asksFor("steps") ? setsWorking(write, sets) : []),
        ...call.section("sentences", "Shortest sentences", () => sentencesView(write, sentences())),
        ...summary(),
      ],
      json: () => ({
        ...grammarJson(grammar),
        k: sets.k,
        empty: isEmptyLanguage(grammar),
        nullable: grammar.nonterminals.filter((name) => nullable(grammar).has(name)),
        first: byName(grammar.nonterminals, (name) => sets.firstOf([name]).map(formatWord)),
        follow: byName(grammar.nonterminals, (name) => sets.follow(name).map(formatWord)),
        firstOf: strings.map((symbols) => ({ symbols, first: sets.firstOf(symbols).map(formatWord) })),
        sentences: sentences().sentences,
        runs: [],
      }),
    };
  },
};
