import { END, formatWord } from "../../lib/grammar/grammar.js";
import { isEmptyLanguage } from "../../lib/grammar/marking.js";
import { type Conflict, conflictKind, explainConflict } from "../../lib/ll/conflicts.js";
import { type LLParse, llParse } from "../../lib/ll/parser.js";
import { Descent } from "../../lib/ll/recovery.js";
import { type LLCell, type LLTable, llTable, rulesThatAreNotSimple } from "../../lib/ll/table.js";
import { isFullLL } from "../../lib/ll/witness.js";
import { groupBy } from "../../lib/text/collections.js";
import { callsView, methodView } from "../present/descent.js";
import { rulesTable } from "../present/grammar.js";
import { conflictsView, describeCause } from "../present/ll-conflicts.js";
import { leftParseView, outcomeView, parseTreeView, traceView } from "../present/ll-parse.js";
import { llTableView, llVerdict, predictTable } from "../present/ll-table.js";
import type { Notation } from "../present/notation.js";
import { derivationView } from "../present/parse-tree.js";
import { setsTable, setsWorking } from "../present/sets.js";
import { failureJson } from "../present/tokens.js";
import { listing, note, paragraph } from "../view/build.js";
import type { Block } from "../view/document.js";
import { inlineText } from "../view/text.js";
import type { Call } from "./call.js";
import { DESCENT_OPTIONS, descentPlan, EMIT, recoveryJson, recoveryView } from "./descent.js";
import { byName, CONFLICTS, grammarInputs, grammarJson, grammarSubject, K, LEXER } from "./grammar-definition.js";
import { SYMBOLS } from "./grammar-options.js";
import { type Magic, STEPS } from "./magic.js";
import { choice } from "./options.js";

const TABLE = choice("table", ["compact", "full"], "full adds the books' rows for pop and accept. Default: compact.");

export const lltableMagic: Magic = {
  name: "lltable",
  operand: "[NAME]",
  summary: "Builds the LL table of a grammar, explains its conflicts, parses inputs top-down, and generates parsers.",
  takesDefinition: true,
  options: [K, TABLE, CONFLICTS, ...DESCENT_OPTIONS, LEXER, SYMBOLS],
  sections: [
    { name: "steps", help: "Each round of finding the sets.", byDefault: "hidden", openedBy: STEPS },
    { name: "table", help: "The parsing table.", byDefault: "open" },
    { name: "conflicts", help: "Each conflict, with its cause and an input that reaches it.", byDefault: "open" },
    { name: "predict", help: "The lookaheads that select each rule.", byDefault: "folded", openedBy: STEPS },
    { name: "sets", help: "Nullable, FIRST and FOLLOW.", byDefault: "folded" },
    { name: "rules", help: "The numbered rules.", byDefault: "folded" },
    { name: "parse", help: "The left parse of each input.", byDefault: "open" },
    { name: "trace", help: "The configurations of each parse, with a stepper.", byDefault: "open" },
    { name: "tree", help: "The derivation tree of each input.", byDefault: "open" },
    { name: "derivation", help: "The leftmost derivation of each input.", byDefault: "folded" },
    { name: "calls", help: "The procedure calls of a recursive-descent parser, for each input.", byDefault: "hidden" },
    { name: "source", help: "What --emit generates.", byDefault: "hidden", openedBy: EMIT, alone: true },
  ],
  examples: [
    "%%lltable sums\nE -> T R\nR -> + T R | ε\nT -> id | ( E )\n---\nx + (y + z)\nx +",
    "%%lltable --k 2 --show table\nS -> a b | a c",
    "%%lltable sums --recover hartmann --show trace,calls\n---\nx + + (y z)",
    "%lltable sums --emit pascal --simplify",
  ],

  run(call) {
    const { grammar, yacc, write, diagnostics, warnings, summary } = grammarSubject(call);
    const ll = llTable(grammar, call.get(K));
    const parses = grammarInputs(call, grammar, yacc).map((input) => llParse(ll, input));
    const { method, runs, emitted } = descentPlan(call, grammar);
    const descents = runs ? parses.map((parse) => new Descent(grammar, parse, method)) : [];
    const saved = call.save(emitted);
    const recovers = method.kind !== "none";
    const explained = () => ll.conflicts.slice(0, call.get(CONFLICTS)).map((cell) => explainConflict(ll, cell));
    /** What the table is made from. It leads up to the table when it was asked for, and is folded below it if not. */
    const background = (asked: boolean): Block[] =>
      [
        { name: "rules", title: "Rules", build: () => [rulesTable(write)] },
        { name: "sets", title: "Nullable, FIRST and FOLLOW", build: () => [setsTable(write, ll.sets)] },
        { name: "predict", title: "Predict sets", build: () => predictTable(write, ll) },
      ].flatMap(({ name, title, build }) => (call.asksFor(name) === asked ? call.section(name, title, build) : []));
    const conflictsAreShown = call.showing("conflicts") !== "hidden" && ll.conflicts.length > 0;

    return {
      diagnostics,
      view: () => [
        llVerdict(write, ll),
        ...warnings((flaw) => flaw.kind !== "left-recursive" || !conflictsAreShown),
        ...(call.asksFor("steps") ? setsWorking(write, ll.sets) : []),
        ...background(true),
        ...call.section(
          "table",
          ll.k === 1 ? "Table" : `Strong LL(${ll.k}) table`,
          () => llTableView(write, ll, call.get(TABLE) === "full"),
          call.showingIf("table", !recovers),
        ),
        ...call.section("conflicts", "Conflicts", () => conflictsView(write, ll, explained())),
        ...background(false),
        ...summary(),
        ...((runs || emitted !== undefined) && ll.conflicts.length > 0
          ? [
              note(
                "warning",
                paragraph("At a conflict, recursive descent takes the earliest rule, so it may reject a sentence."),
              ),
            ]
          : []),
        ...methodView(write, method),
        ...(emitted === undefined ? [] : [listing(emitted)]),
        ...saved,
        ...parses.flatMap((parse, i) => {
          const descent = descents[i];
          if (descent && recovers) return recoveryView(call, write, descent, i === 0);
          return [
            ...runView(call, write, parse, i === 0),
            ...call.section("calls", "Calls", () =>
              descent ? callsView(write, descent) : [paragraph("Recursive descent here looks only one symbol ahead.")],
            ),
          ];
        }),
      ],
      json: () => ({
        ...grammarJson(grammar),
        ...tableJson(write, ll, explained()),
        emitted,
        runs: parses.map((parse, i) => ({ ...runJson(parse), ...(descents[i] && recoveryJson(descents[i])) })),
      }),
    };
  },
};

/** Unless they were asked for by name, the trace and tree are open only for the first input. */
function runView(call: Call, write: Notation, parse: LLParse, isFirst: boolean): Block[] {
  const showing = (name: string): "open" | "folded" => call.showingIf(name, isFirst);
  const withTree = call.showing("tree") !== "hidden";
  return [
    ...outcomeView(write, parse),
    ...(call.showing("parse") === "hidden" ? [] : leftParseView(write, parse)),
    ...(call.showing("trace") === "hidden"
      ? call.section("tree", "Tree", () => [parseTreeView(write, parse)], showing("tree"))
      : call.section(
          "trace",
          withTree ? "Trace and tree" : "Trace",
          () => traceView(write, parse, withTree),
          showing("trace"),
        )),
    ...call.section(
      "derivation",
      parse.accepted ? "Leftmost derivation" : "Leftmost derivation, as far as it got",
      () => [derivationView(write, parse.tree)],
    ),
  ];
}

function tableJson(write: Notation, ll: LLTable, explained: readonly Conflict[]): object {
  const { grammar, k } = ll;
  const rows = groupBy(ll.cells, (cell) => cell.nonterminal);
  const numbers = ({ rules }: LLCell): number[] => rules.map((rule) => rule.number);
  const explanation = (conflict: Conflict): object => {
    const prefix = conflict.witness?.prefix;
    return {
      cause: conflict.cause.kind,
      explanation: inlineText(describeCause(write, conflict, conflict.cause)),
      input: prefix ? [...prefix, ...conflict.lookahead.filter((symbol) => symbol !== END)] : null,
      sentences:
        conflict.witness?.sentences.map(({ rule, sentence }) => ({ rule: rule.number, sentence: sentence ?? null })) ??
        [],
    };
  };
  return {
    k,
    empty: isEmptyLanguage(grammar),
    simple: rulesThatAreNotSimple(grammar).length === 0,
    strong: ll.conflicts.length === 0,
    ll: k === 1 ? ll.conflicts.length === 0 : isFullLL(ll),
    predict: Array.from(ll.predicts.values(), (lookaheads) => lookaheads.map(formatWord)),
    table: byName(grammar.nonterminals, (name) =>
      Object.fromEntries((rows.get(name) ?? []).map((cell) => [formatWord(cell.lookahead), numbers(cell)])),
    ),
    conflicts: ll.conflicts.map((cell, i) => ({
      nonterminal: cell.nonterminal,
      lookahead: formatWord(cell.lookahead),
      rules: numbers(cell),
      kind: conflictKind(ll, cell),
      ...(explained[i] && explanation(explained[i])),
    })),
  };
}

function runJson(parse: LLParse): object {
  const { accepted, outcome, rules, source } = parse;
  return { input: source.text.trim(), accepted, outcome, rules, error: failureJson(parse) };
}
