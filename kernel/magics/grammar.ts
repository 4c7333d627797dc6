import { type GeneralParse, generalParse } from "../../lib/grammar/earley.js";
import { formatWord } from "../../lib/grammar/grammar.js";
import { lookaheadSets } from "../../lib/grammar/lookahead-sets.js";
import { isEmptyLanguage, nullable } from "../../lib/grammar/marking.js";
import { readSymbols } from "../../lib/grammar/notation/read-grammar.js";
import { shortestSentences } from "../../lib/grammar/sentences.js";
import { classesAtAGlance } from "../../lib/lr/classes.js";
import { plainValue } from "../../lib/translate/actions/values.js";
import { typeJson, typeReason, typeVerdict } from "../present/chomsky.js";
import { derivationsView, parsesView, parseVerdict, treesView } from "../present/forest.js";
import { rulesTable, sentencesView } from "../present/grammar.js";
import { classesView } from "../present/lr/table.js";
import type { Notation } from "../present/notation.js";
import { firstOfString, type SetColumn, setsTable, setsWorking } from "../present/sets.js";
import { failureJson } from "../present/tokens.js";
import { columns, section } from "../view/build.js";
import type { Block } from "../view/document.js";
import type { Call } from "./call.js";
import { byName, GRAMMAR, grammarInputs, grammarJson, grammarSubject, K, LEXER } from "./grammar-definition.js";
import { SYMBOLS } from "./grammar-options.js";
import { cykBlocks, cykJson, SEARCH_OPTIONS, searchesOf } from "./grammar-search.js";
import { type Magic, STEPS } from "./magic.js";
import { number, texts } from "./options.js";
import { MAX_STEPS, PHRASE_GRAMMAR, phraseGrammarResult, SENTENCES } from "./phrase-grammar.js";
import { TRANSLATION } from "./translation-definition.js";

const FIRST = texts("first", "STRING", "Gives FIRST of a string of symbols. May be repeated.");
const TREES = number("trees", "N", "How many trees of an ambiguous input to show.", 4);
const SET_COLUMNS: readonly SetColumn[] = ["nullable", "first", "follow"];

export const grammarMagic: Magic = {
  name: "grammar",
  operand: "[NAME]",
  summary: "Reads a grammar of any type, shows its rules, sets and shortest sentences, and derives inputs.",
  takesDefinition: true,
  options: [FIRST, K, SENTENCES, TREES, ...SEARCH_OPTIONS, MAX_STEPS, LEXER, SYMBOLS],
  sections: [
    { name: "type", help: "The rule that rules out the next Chomsky type.", byDefault: "open" },
    { name: "classes", help: "Whether it is LL(1), LR(0), SLR(1), LALR(1) and LR(1).", byDefault: "open" },
    { name: "rules", help: "The numbered rules.", byDefault: "open" },
    { name: "sets", help: "Nullable, FIRST and FOLLOW.", byDefault: "open" },
    { name: "nullable", help: "Only that column of the sets.", byDefault: "hidden" },
    { name: "first", help: "Only that column of the sets.", byDefault: "hidden" },
    { name: "follow", help: "Only that column of the sets.", byDefault: "hidden" },
    { name: "steps", help: "Each round of finding the sets.", byDefault: "hidden", openedBy: STEPS },
    { name: "sentences", help: "The shortest sentences.", byDefault: "folded", openedBy: SENTENCES },
    { name: "tree", help: "The derivation trees of each input.", byDefault: "open" },
    { name: "parse", help: "The left and right parse of each tree.", byDefault: "open" },
    { name: "derivation", help: "The leftmost and rightmost derivation of each tree.", byDefault: "open" },
    { name: "cyk", help: "The CYK table of each input.", byDefault: "hidden" },
    { name: "leftmost", help: "Only the leftmost derivation.", byDefault: "hidden" },
    { name: "rightmost", help: "Only the rightmost derivation.", byDefault: "hidden" },
  ],
  examples: [
    `%%grammar sums --first "R T"\nE -> T R\nR -> + T R | ε\nT -> id | ( E )`,
    "%%grammar\nE -> E + E | a\n---\na + a + a",
    "%%grammar\nS -> a S B c | a b c\nc B -> B c\nb B -> b b\n---\naabbcc",
    "%grammar sums --ambiguity --compare sums",
    "%grammar sums --k 2 --show first --steps",
  ],

  run(call) {
    const definition = call.definition([GRAMMAR, PHRASE_GRAMMAR], [TRANSLATION]);
    const phrase = definition.as(PHRASE_GRAMMAR);
    if (phrase) return phraseGrammarResult(call, phrase.grammar);
    const { grammar, yacc, write, diagnostics, warnings, summary } = grammarSubject(call, definition);
    const sets = lookaheadSets(grammar, call.get(K));
    const strings = call.get(FIRST).map((argument) => call.reading(argument, (text) => readSymbols(grammar, text)));
    const sentences = () => shortestSentences(grammar, call.get(SENTENCES));
    const setColumns = SET_COLUMNS.filter((name) => call.showing("sets") !== "hidden" || call.asksFor(name));
    const parses = grammarInputs(call, grammar, yacc).map((input) => generalParse(grammar, input));

    const searches = searchesOf(call, write);
    const isAside =
      (parses.length > 0 || searches.any) && call.showing("sentences") === "folded" && !call.asksFor("steps");

    return {
      diagnostics,
      view: () => [
        ...(searches.any
          ? searches.view()
          : [typeVerdict(write, grammar), ...(call.showing("type") === "hidden" ? [] : typeReason(write, grammar))]),
        ...(call.showing("classes") === "hidden" || searches.any || isEmptyLanguage(grammar)
          ? []
          : [classesView(grammar)]),
        ...warnings(({ kind }) => kind !== "left-recursive" || !(searches.any || call.picksSections)),
        ...strings.map((symbols) => firstOfString(write, sets, symbols)),
        columns(
          ...call.section("rules", "Rules", () => [rulesTable(write)]),
          ...(setColumns.length === 0 ? [] : [section("Sets", [setsTable(write, sets, setColumns)], isAside)]),
        ),
        ...(call.asksFor("steps") && !call.asksFor("cyk") ? setsWorking(write, sets) : []),
        ...call.section("sentences", "Shortest sentences", () => sentencesView(write, sentences())),
        ...summary(),
        ...parses.flatMap((parse, i) => [
          ...runView(call, write, parse, i === 0),
          ...call.section("cyk", "CYK table", () => cykBlocks(call, write, parse)),
        ]),
      ],
      json: () => ({
        ...grammarJson(grammar),
        ...typeJson(grammar),
        classes: classesAtAGlance(grammar) ?? null,
        k: sets.k,
        empty: isEmptyLanguage(grammar),
        nullable: grammar.nonterminals.filter((name) => nullable(grammar).has(name)),
        first: byName(grammar.nonterminals, (name) => sets.firstOf([name]).map(formatWord)),
        follow: byName(grammar.nonterminals, (name) => sets.follow(name).map(formatWord)),
        firstOf: strings.map((symbols) => ({ symbols, first: sets.firstOf(symbols).map(formatWord) })),
        sentences: sentences().sentences,
        ...searches.json,
        runs: parses.map((parse) => ({
          ...runJson(parse, call.get(TREES)),
          cyk: call.asksFor("cyk") ? cykJson(grammar, parse) : undefined,
        })),
      }),
    };
  },
};

function runView(call: Call, write: Notation, parse: GeneralParse, isFirst: boolean): Block[] {
  const trees = parse.forest?.someTrees(call.get(TREES)) ?? [];
  const sides = (["leftmost", "rightmost"] as const).filter(
    (side) => call.showing("derivation") !== "hidden" || call.asksFor(side),
  );
  const isFolded = !(isFirst && trees.length === 1) && !["derivation", ...sides].some((name) => call.asksFor(name));
  const withParses = call.showing("parse") !== "hidden";
  if (trees.length === 0) return parseVerdict(write, parse, 0);
  return [
    ...parseVerdict(write, parse, trees.length),
    ...(withParses && call.showing("tree") === "hidden" ? trees.map((tree) => parsesView(write, tree)) : []),
    ...call.section(
      "tree",
      trees.length === 1 ? "Tree" : "Trees",
      () => [treesView(write, trees, withParses)],
      call.showingIf("tree", isFirst),
    ),
    ...(sides.length === 0 ? [] : [section("Derivations", derivationsView(write, trees, sides), isFolded)]),
  ];
}

function runJson(parse: GeneralParse, most: number): object {
  const { accepted, forest, source } = parse;
  const count = forest?.count ?? 0n;
  return {
    input: source.text.trim(),
    accepted,
    ambiguous: forest?.isAmbiguous ?? false,
    trees: count === "infinite" ? count : plainValue(count),
    parses: forest?.someTrees(most).map((tree) => ({ left: tree.leftParse, right: tree.rightParse })) ?? [],
    error: failureJson(parse),
  };
}
