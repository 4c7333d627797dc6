import { formatWord, type Grammar } from "../../lib/grammar/grammar.js";
import { lookaheadSets } from "../../lib/grammar/lookahead-sets.js";
import { isEmptyLanguage } from "../../lib/grammar/marking.js";
import { formatYacc } from "../../lib/grammar/yacc/format-yacc.js";
import { classesOf, whyNotTrivial } from "../../lib/lr/classes.js";
import { conflictName, explainLRConflict, type LRConflict } from "../../lib/lr/conflicts.js";
import { formatItem } from "../../lib/lr/items.js";
import { type Method, methodName, METHODS } from "../../lib/lr/methods.js";
import { type LRParse, lrParse } from "../../lib/lr/parser.js";
import { lrReport } from "../../lib/lr/report.js";
import { type LRCell, type LRTable, lrTable } from "../../lib/lr/table.js";
import { withinStates } from "../../lib/text/budget.js";
import { lazy } from "../../lib/text/collections.js";
import { type Diagnostic, ReadError } from "../../lib/text/diagnostic.js";
import { ruleNumbers } from "../present/forest.js";
import { rulesTable } from "../present/grammar.js";
import { lrConflictsView } from "../present/lr/conflicts.js";
import { LRNotation } from "../present/lr/notation.js";
import { forestView, lrOutcomeView, lrTraceView } from "../present/lr/parse.js";
import {
  automatonView,
  constructionWorking,
  itemsTable,
  lookaheadWorking,
  mergesView,
  stateView,
} from "../present/lr/states.js";
import {
  fitsGrid,
  lrTableView,
  lrVerdict,
  methodsTable,
  resolutionsView,
  tableJson,
  trivialVerdict,
} from "../present/lr/table.js";
import { derivationView } from "../present/parse-tree.js";
import { setsTable } from "../present/sets.js";
import { failureJson } from "../present/tokens.js";
import { columns, listing, paragraph, remark, section } from "../view/build.js";
import type { Block } from "../view/document.js";
import type { Call } from "./call.js";
import { CONFLICTS, grammarInputs, grammarJson, grammarSubject, K, LEXER } from "./grammar-definition.js";
import { SYMBOLS } from "./grammar-options.js";
import { EMIT_FILE, type Magic, MAX_STATES, STEPS } from "./magic.js";
import { choice, flag, text } from "./options.js";

const METHOD = choice(
  "method",
  [...METHODS, "trivial"],
  "How the table is built. trivial is LR(0) in the books' form, with the test for a trivial grammar. Default: lalr.",
);
const COMPARE = flag("compare", "Puts the methods side by side.");
const STATE = text("state", "N", "Shows one state, its conflicts and its neighbours.");
const NAMES = choice(
  "names",
  ["numbers", "symbols"],
  "symbols names each state after the symbol that leads to it, and parts the action and goto tables. Default: numbers.",
);
const EMIT = choice("emit", ["yacc"], "Writes the grammar out for Bison.");

/** An LR(1) automaton that is only wanted for a comparison is given up at this size, unless --max-states is given. */
const STATES_FOR_COMPARISON = 20_000;
/** A grammar with up to this many rules is also tried with two symbols of lookahead. */
const RULES_FOR_SLR2 = 40;

function methodOf(call: Call): Method {
  const method = call.get(METHOD) ?? (call.get(K) > 1 ? "slr" : "lalr");
  if (call.get(K) > 1 && method !== "slr")
    throw ReadError.of(
      `--method ${method} cannot look ${call.get(K)} symbols ahead`,
      "Use --method slr, or remove --k.",
      call.occurrences(K)[0]?.location,
    );
  return method === "trivial" ? "lr0" : method;
}

function chosenState(call: Call, { automaton: { states } }: LRTable): number | undefined {
  const given = call.get(STATE);
  if (given === undefined || (/^\d+$/.test(given.text) && Number(given.text) < states.length))
    return given && Number(given.text);
  throw ReadError.of(
    `there is no state ${given.text}`,
    `The states are numbered from 0 to ${states.length - 1}.`,
    given.location,
  );
}

function comparison(call: Call, grammar: Grammar): (readonly [string, LRTable | undefined, boolean])[] {
  const most = call.has(MAX_STATES) ? call.get(MAX_STATES) : STATES_FOR_COMPARISON;
  return METHODS.flatMap((method) =>
    [...new Set([1, method === "slr" ? call.get(K) : 1])].map((k) => {
      const table = withinStates(most, () => lrTable(grammar, method, k));
      return [methodName(method, k), table, table?.fits ?? classesOf(grammar)["LR(1)"]] as const;
    }),
  );
}

/** Bison warns when a count differs from the one that the file expects. */
function expectations(table: LRTable, settings: ReadonlyMap<string, string> | undefined): Diagnostic[] {
  if (!settings?.has("expect") && !settings?.has("expect-rr")) return [];
  return (
    [
      ["expect", "shift/reduce", table.shiftReduce],
      ["expect-rr", "reduce/reduce", table.reduceReduce],
    ] as const
  ).flatMap(([name, kind, found]): Diagnostic[] => {
    const expected = Number(settings.get(name) ?? 0);
    if (found === expected)
      return found === 0
        ? []
        : [{ severity: "note", message: `%${name} ${expected} allows for the ${kind} conflicts` }];
    return [
      {
        severity: "warning",
        message: `${kind} conflicts: ${found} found, but the file expects ${expected}`,
        hint: `Remove them, or write %${name} ${found}.`,
      },
    ];
  });
}

function working(write: LRNotation): Block[] {
  const { method, automaton, k } = write.table;
  const merges = (): Block[] =>
    withinStates(STATES_FOR_COMPARISON, () => mergesView(write)) ?? [
      remark("The LR(1) automaton is too large to build for this."),
    ];
  return [
    section("Building the states", constructionWorking(write)),
    ...(method === "slr"
      ? [
          section("Where the lookaheads come from", [
            remark("A reduction stands under FOLLOW of its left side, in whatever state."),
            setsTable(write, lookaheadSets(automaton.items.useful(), k), ["follow"]),
          ]),
        ]
      : []),
    ...(method === "lalr" || method === "lr1"
      ? [section("Where the lookaheads come from", lookaheadWorking(write))]
      : []),
    ...(method === "lalr" ? [section("The LR(1) states that are merged", merges())] : []),
  ];
}

export const lrMagic: Magic = {
  name: "lr",
  operand: "[NAME]",
  summary:
    "Builds the LR automaton and table of a grammar or yacc file, explains its conflicts, and parses inputs bottom-up.",
  takesDefinition: true,
  options: [METHOD, K, COMPARE, STATE, NAMES, CONFLICTS, EMIT, EMIT_FILE, LEXER, SYMBOLS],
  sections: [
    {
      name: "compare",
      help: "States, conflicts and the verdict of each method.",
      byDefault: "hidden",
      openedBy: COMPARE,
      alone: true,
    },
    { name: "state", help: "The state that --state names.", byDefault: "hidden", openedBy: STATE, alone: true },
    {
      name: "steps",
      help: "Each closure and goto, the origin of each lookahead, and the merges of LALR.",
      byDefault: "hidden",
      openedBy: STEPS,
    },
    { name: "rules", help: "The numbered rules.", byDefault: "open" },
    { name: "table", help: "The action and goto tables.", byDefault: "open" },
    { name: "conflicts", help: "Each conflict, with its items, an input and its derivations.", byDefault: "open" },
    { name: "precedence", help: "Each conflict that precedence settled.", byDefault: "folded" },
    { name: "items", help: "The item sets.", byDefault: "folded" },
    { name: "automaton", help: "The drawn automaton.", byDefault: "folded" },
    { name: "report", help: "A listing in the style of y.output.", byDefault: "hidden" },
    { name: "source", help: "What --emit generates.", byDefault: "hidden", openedBy: EMIT, alone: true },
    { name: "parse", help: "The right parse of each input.", byDefault: "open" },
    { name: "trace", help: "The configurations of each parse, with a stepper.", byDefault: "open" },
    { name: "tree", help: "The derivation tree of each input.", byDefault: "open" },
    { name: "derivation", help: "The rightmost derivation of each input.", byDefault: "folded" },
  ],
  examples: [
    "%%lr sums --method slr\nE -> E + T | T\nT -> id | ( E )\n---\nx + y\nx y",
    "%lr sums --compare --state 4",
    "%%lr\n%token NUM\n%left '+'\n%%\ne : e '+' e | '-' e | NUM ;",
  ],

  run(call) {
    const {
      grammar,
      yacc,
      write: plain,
      diagnostics,
      warnings,
      summary,
    } = grammarSubject(call, undefined, "bottom-up");
    const table = lrTable(grammar, methodOf(call), call.get(K));
    const isTrivial = call.get(METHOD) === "trivial";
    const write = new LRNotation(
      table,
      plain.most,
      (call.get(NAMES) ?? (isTrivial ? "symbols" : "numbers")) === "symbols",
    );
    const state = chosenState(call, table);
    const cells = table.conflicts.filter((cell) => state === undefined || cell.state === state);
    const explained = lazy(() => cells.slice(0, call.get(CONFLICTS)).map((cell) => explainLRConflict(table, cell)));
    const compared = lazy(() => comparison(call, grammar));
    const emitted = call.has(EMIT) ? formatYacc(grammar) : undefined;
    const report = lazy(() => lrReport(table, state === undefined ? undefined : [state]));
    const saved = call.save(emitted ?? (call.asksFor("report") ? report() : undefined));
    const parses = grammarInputs(call, grammar, yacc).map((input) => lrParse(table, input, yacc && { likeYacc: true }));
    if (table.method === "lalr") call.diagnostics.push(...expectations(table, yacc?.settings));
    const longerWorks = (): boolean =>
      table.k === 1 &&
      grammar.rules.length <= RULES_FOR_SLR2 &&
      explained().some(({ shared, trees }) => shared && !trees) &&
      lrTable(grammar, "slr", 2).conflicts.length === 0;
    const isSmall = fitsGrid(write);

    return {
      diagnostics,
      view: () => [
        ...(isTrivial ? trivialVerdict(write) : [lrVerdict(write)]),
        ...warnings(),
        ...call.section("compare", "The methods compared", () => [methodsTable(compared())]),
        ...(state === undefined ? [] : [section(`State ${write.state(state)}`, stateView(write, state))]),
        ...(call.asksFor("steps") ? working(write) : []),
        ...(call.asksFor("items")
          ? call.section("items", "Item sets", () => itemsTable(write, [...table.automaton.states.keys()]))
          : []),
        ...(call.asksFor("automaton") ? call.section("automaton", "Automaton", () => automatonView(write)) : []),
        columns(
          ...call.section("rules", "Rules", () => [rulesTable(write)], call.showingIf("rules", isSmall)),
          ...call.section("table", "Table", () => lrTableView(write)),
        ),
        ...call.section(
          "conflicts",
          "Conflicts",
          () => lrConflictsView(write, explained(), cells.length, longerWorks()),
          state === undefined ? undefined : "forced",
        ),
        ...call.section("precedence", "Settled by precedence", () => resolutionsView(write)),
        ...(call.asksFor("items") || !isSmall
          ? []
          : call.section("items", "Item sets", () => itemsTable(write, [...table.automaton.states.keys()]))),
        ...(call.asksFor("automaton") || !isSmall
          ? []
          : call.section("automaton", "Automaton", () => automatonView(write))),
        ...(call.has(EMIT_FILE) && emitted === undefined
          ? []
          : call.section("report", "Report", () => [listing(report())])),
        ...(emitted === undefined ? [] : [listing(emitted)]),
        ...saved,
        ...(isSmall ? summary() : []),
        ...parses.flatMap((parse, i) => runView(call, write, parse, i === 0)),
      ],
      json: () => ({
        ...grammarJson(grammar),
        empty: isEmptyLanguage(grammar),
        method: table.name,
        trivial: whyNotTrivial(grammar) === undefined && table.fits,
        states: table.automaton.states.length,
        shiftReduce: table.shiftReduce,
        reduceReduce: table.reduceReduce,
        conflicts: table.conflicts.map((cell) => conflictJson(write, cell, explained()[cells.indexOf(cell)])),
        resolutions: table.resolutions.map(({ state: at, lookahead, rule, outcome }) => ({
          state: at,
          lookahead: formatWord(lookahead),
          rule: rule.number,
          outcome,
        })),
        table: isSmall ? tableJson(write) : undefined,
        comparison: call.asksFor("compare")
          ? compared().map(([method, other, fits]) => ({
              method,
              states: other?.automaton.states.length ?? null,
              conflicts: other?.conflicts.length ?? null,
              fits,
            }))
          : undefined,
        report: call.asksFor("report") ? report() : undefined,
        emitted,
        runs: parses.map((parse) => ({
          input: parse.source.text.trim(),
          accepted: parse.accepted,
          outcome: parse.outcome,
          rules: parse.rules,
          error: failureJson(parse),
          errors: parse.errors.map((failure) => failureJson(parse, failure)),
        })),
      }),
    };
  },
};

function runView(call: Call, write: LRNotation, parse: LRParse, isFirst: boolean): Block[] {
  const [{ tree }, withTree] = [parse, call.showing("tree") !== "hidden"];
  return [
    ...lrOutcomeView(write, parse),
    ...(tree && call.showing("parse") !== "hidden"
      ? [paragraph("Right parse: ", ruleNumbers(write, parse.rules))]
      : []),
    ...(call.showing("trace") === "hidden"
      ? call.section("tree", "Tree", () => [forestView(write, parse)], call.showingIf("tree", isFirst))
      : call.section(
          "trace",
          withTree ? "Trace and tree" : "Trace",
          () => lrTraceView(write, parse, withTree),
          call.showingIf("trace", isFirst),
        )),
    ...(tree
      ? call.section("derivation", "Rightmost derivation", () => [derivationView(write, tree, "rightmost")])
      : []),
  ];
}

function conflictJson(write: LRNotation, cell: LRCell, explained: LRConflict | undefined): object {
  const { items } = write.table.automaton;
  return {
    state: cell.state,
    lookahead: formatWord(cell.lookahead),
    kind: conflictName(cell),
    actions: cell.actions.map((action) => (action.kind === "shift" ? `s${action.state}` : write.entry(action))),
    ...(explained && {
      items: explained.claims.flatMap((claim) => claim.items.map((item) => formatItem(items.itemAt(item)))),
      examples: explained.claims.map(({ example }) =>
        example ? { stack: example.prefix, before: example.before, after: example.after } : null,
      ),
      ambiguous: explained.trees !== undefined,
      removedBy: explained.removedBy ?? null,
    }),
  };
}
