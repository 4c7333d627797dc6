/** What `%%automaton` does with an automaton that has a stack. */
import { compareGrammars, DEFAULT_LENGTH } from "../../lib/grammar/enumeration.js";
import type { Grammar } from "../../lib/grammar/grammar.js";
import { isEmptyLanguage } from "../../lib/grammar/marking.js";
import { formatGrammar } from "../../lib/grammar/notation/format-grammar.js";
import { shortestSentences } from "../../lib/grammar/sentences.js";
import { tokenise } from "../../lib/grammar/tokenise.js";
import type { Pushdown } from "../../lib/pushdown/automaton.js";
import { acceptingByEmptyStack, acceptingByFinalState, ordinary } from "../../lib/pushdown/conversions.js";
import { runPushdown } from "../../lib/pushdown/run.js";
import { pushdownGrammar } from "../../lib/pushdown/to-grammar.js";
import { splitWord } from "../../lib/regular/automaton.js";
import { formatAutomaton } from "../../lib/regular/notation/format-automaton.js";
import { lazy } from "../../lib/text/collections.js";
import { ReadError } from "../../lib/text/diagnostic.js";
import type { Source } from "../../lib/text/source.js";
import { diagram } from "../present/automaton.js";
import { runJson } from "../present/finite-run.js";
import { differenceView } from "../present/grammar-search.js";
import { rulesTable, sentencesView } from "../present/grammar.js";
import { Notation } from "../present/notation.js";
import {
  branchesView,
  clashesView,
  movesTable,
  pushdownKind,
  pushdownTrace,
  pushdownVerdict,
  type ShownRun,
} from "../present/pushdown.js";
import { code, columns, count, listed, listing, remark, section, strong, verdict } from "../view/build.js";
import type { Block } from "../view/document.js";
import { writeJflap } from "../view/jflap.js";
import { AUTOMATON, grammarFor, LANGUAGE_KINDS } from "./automaton-definition.js";
import type { Call } from "./call.js";
import { GRAMMAR, grammarJson } from "./grammar-definition.js";
import { OPERATION_OPTIONS } from "./language-operations.js";
import { MAX_ROWS, type Result } from "./magic.js";
import { COMPARE, EMIT, OUTPUTS, WORDS } from "./regular-language.js";

export const PUSHDOWN_FORMS = ["top-down", "bottom-up", "final", "empty", "ordinary"] as const;
export type PushdownForm = (typeof PUSHDOWN_FORMS)[number] | "grammar";

const METHODS: Record<PushdownForm, string> = {
  "top-down":
    "Each rule gives a move that expands its left side on top of the stack, and each terminal a move that matches it with the input.",
  "bottom-up":
    "Each terminal gives a move that shifts it onto the stack, and each rule a move that reduces its right side to its left side.",
  final:
    "A new symbol goes under the stack. When it comes to the top, the old stack is empty, and the automaton moves to a new final state.",
  empty:
    "From each old final state, a new state empties the stack. A new symbol underneath keeps the stack from becoming empty in any other way.",
  ordinary:
    "A move that pops a string becomes a chain of moves, and one that pops nothing becomes a move for each symbol on top.",
  grammar:
    "The nonterminal <p X q> derives what the automaton reads while it goes from p to q and removes X from the stack. Only the useful ones are listed.",
};

export interface PushdownSubject {
  readonly automaton: Pushdown;
  /** The grammar that it was made from, whose lexer then splits the inputs. */
  readonly grammar?: Grammar;
}

function runOn(call: Call, automaton: Pushdown, source: Source, grammar?: Grammar): ShownRun {
  const word = grammar
    ? tokenise(grammar, source).map(({ terminal, text }) =>
        terminal === undefined ? text : grammar.spelling(terminal),
      )
    : splitWord(automaton.alphabet, source.typed.trim(), false);
  const run = runPushdown(automaton, word, automaton.isTransducer ? call.get(OUTPUTS) : 1);
  return {
    ...run,
    word,
    outputs: automaton.isTransducer ? run.runs.map((moves) => moves.flatMap(({ output = [] }) => output)) : [],
    hasMoreOutputs: run.isCut,
  };
}

export function pushdownResult(
  call: Call,
  { automaton: given, grammar: origin }: PushdownSubject,
  form: PushdownForm | undefined,
): Result {
  for (const option of OPERATION_OPTIONS) {
    const [used] = call.occurrences(option);
    if (used)
      throw ReadError.of(
        `--${option.name} needs a finite automaton, and this one has a stack`,
        "Remove the option.",
        used.location,
      );
  }
  const automaton =
    form === "final"
      ? acceptingByFinalState(given)
      : form === "empty"
        ? acceptingByEmptyStack(given)
        : form === "ordinary"
          ? ordinary(given)
          : given;
  const most = call.get(MAX_ROWS);
  const write = lazy(() => new Notation(pushdownGrammar(automaton), most));
  const text = lazy(() => (form === "grammar" ? formatGrammar(write().grammar) : formatAutomaton(automaton.written)));
  const emitted = call.has(EMIT) ? (call.get(EMIT) === "jff" ? writeJflap(automaton.written) : text()) : undefined;
  const closing = [
    ...(emitted === undefined ? [] : [listing(emitted)]),
    ...call.keep(form === "grammar" ? GRAMMAR : AUTOMATON, text),
    ...call.save(emitted),
  ];
  const other = call.get(COMPARE);
  const difference = other && compareGrammars(write().grammar, grammarFor(call.lookUp(other, LANGUAGE_KINDS)));
  const runs = call.inputLines().map((source) => runOn(call, automaton, source, origin));
  const isUnchanged = automaton === given && (form === "final" || form === "empty" || form === "ordinary");
  const isMain = form !== "grammar" && !difference;
  const isDeterministic = automaton.clashes(1).length === 0;

  const opening = (): Block[] => {
    if (form === "grammar")
      return [
        isEmptyLanguage(write().grammar)
          ? verdict("warning", strong("The language is empty: "), "no run accepts, so the grammar has no rules.")
          : verdict("good", strong(`Grammar with ${count(write().grammar.rules.length, "rule")}.`)),
      ];
    const way =
      automaton.accept === "empty"
        ? "empty stack"
        : automaton.finals.length === 0
          ? "final state, but has none"
          : [
              "final state: ",
              listed(
                automaton.finals.map((name) => code(name)),
                "or",
              ),
            ];
    const empty = origin && isEmptyLanguage(origin) ? " The language is empty." : "";
    return [
      verdict(
        difference ? "info" : "good",
        strong(
          `${pushdownKind(automaton)} with ${count(automaton.states.length, "state")} and ${count(automaton.moves.length, "move")}.`,
        ),
        " It accepts by ",
        way,
        ".",
        empty,
      ),
    ];
  };
  return {
    view: () => [
      ...(difference
        ? differenceView(
            difference,
            call.operand ? code(call.operand.text) : "this automaton",
            code(other.text),
            DEFAULT_LENGTH,
          )
        : []),
      ...opening(),
      ...(form ? [remark(isUnchanged ? "It had this form already." : METHODS[form])] : []),
      ...(form === "grammar" ? [rulesTable(write())] : []),
      columns(
        ...call.section("table", "Moves", () => movesTable(automaton, most), call.showingIf("table", isMain)),
        ...call.section(
          "diagram",
          "Diagram",
          () => [diagram(automaton.written, most)],
          call.showingIf("diagram", isMain && !origin),
        ),
      ),
      ...call.section(
        "clashes",
        "Why it is not deterministic",
        () => clashesView(automaton),
        call.showingIf("clashes", form === undefined && isMain),
      ),
      ...(call.asksFor("grammar") && form !== "grammar"
        ? [section("Grammar", [remark(METHODS.grammar), rulesTable(write())])]
        : []),
      ...(call.asksFor("words")
        ? [
            section(
              "Shortest words",
              sentencesView(write(), shortestSentences(write().grammar, call.get(WORDS)), "--words N"),
            ),
          ]
        : []),
      ...closing,
      ...runs.flatMap((run, i) => [
        ...pushdownVerdict(automaton, run),
        ...call.section(
          "trace",
          run.accepted && !isDeterministic ? "An accepting run" : "Trace",
          () => pushdownTrace(automaton, run, most),
          call.showingIf("trace", i === 0),
        ),
        ...(isDeterministic
          ? []
          : call.section(
              "branches",
              "All branches",
              () => branchesView(automaton, run.word, most),
              call.showingIf("branches", i === 0 && !run.accepted),
            )),
      ]),
    ],
    json: () => ({
      kind: automaton.isTransducer ? "pushdown-transducer" : "pushdown",
      states: automaton.states.length,
      moves: automaton.moves.length,
      accept: automaton.accept,
      extended: automaton.isExtended,
      deterministic: isDeterministic,
      clashes: automaton.clashes(100).map((pair) => pair.map((move) => automaton.moves.indexOf(move) + 1)),
      ...(form === "grammar" && grammarJson(write().grammar)),
      text: form && text(),
      emitted,
      comparison: difference && {
        onlyFirst: difference.onlyFirst ?? null,
        onlySecond: difference.onlySecond ?? null,
        searched: difference.searched,
      },
      runs: runs.map((run) => ({
        ...runJson(run),
        moves: run.runs[0]?.map((move) => automaton.moves.indexOf(move) + 1),
      })),
    }),
  };
}
