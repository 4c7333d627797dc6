import { formatExpression } from "../../lib/regular/format-expression.js";
import { thompsonConstruction } from "../../lib/regular/thompson.js";
import { known } from "../../lib/text/collections.js";
import { finiteDiagram, isDrawable, transitionTable } from "../present/automaton.js";
import { expressionView, syntaxTree, thompsonWorking } from "../present/constructions.js";
import { runJson } from "../present/finite-run.js";
import { code, count, row, strong, table, verdict } from "../view/build.js";
import type { Block } from "../view/document.js";
import { PLUS, REGEX } from "./automaton-definition.js";
import { type Magic, STEPS } from "./magic.js";
import { LANGUAGE_OPTIONS, languageSections, RegularLanguage, TO } from "./regular-language.js";

export const regexMagic: Magic = {
  name: "regex",
  operand: "[NAME]",
  summary: "Reads a regular expression or regular definitions, builds their automata, and matches inputs.",
  takesDefinition: true,
  options: [PLUS, TO, ...LANGUAGE_OPTIONS],
  sections: [
    { name: "tree", help: "The syntax tree.", byDefault: "folded" },
    { name: "nfa", help: "Thompson's NFA.", byDefault: "folded" },
    ...languageSections("open", "folded"),
  ],
  examples: [
    "%%regex ends\n(a|b)*abb\n---\nbabb\nabba",
    "%%regex --steps\ndigit -> [0-9]\nnumber -> digit+ (\\. digit+)?",
    "%%regex --plus union --compare ends\n(a+b)*bb",
  ],

  run(call) {
    const { expression, definitions } = known(call.definition([REGEX]).as(REGEX));
    const { automaton, fragments } = thompsonConstruction(expression);
    const language = new RegularLanguage(call, automaton, call.get(TO));
    const { most, applied, form } = language;
    const { opening, closing, json } = language.deliver();
    const tracesNfa = call.asksFor("nfa") && !call.asksFor("minimal") && !call.asksFor("dfa");
    const runs = language.runs(
      tracesNfa
        ? language.automaton
        : call.asksFor("dfa") && !call.asksFor("minimal")
          ? language.dfa()
          : language.minimalDfa(),
      true,
    );
    const subject = [...definitions].find(([, body]) => body === expression)?.[0];
    const nfaView = (): Block[] =>
      call.get(STEPS)
        ? thompsonWorking(automaton, fragments, most)
        : [
            finiteDiagram(automaton, most),
            ...(isDrawable(automaton.states.length, most) ? [] : transitionTable(automaton, most)),
          ];
    const named = (): Block[] =>
      definitions.size < 2
        ? []
        : [
            table(
              "plain",
              [{ align: "right" }, {}, { prose: true }],
              [...definitions],
              ([name, body]) => row(code(name), "→", expressionView(body)),
              most,
            ),
          ];
    return {
      view: () => [
        ...opening,
        verdict(
          opening.length > 0 ? "info" : language.words === 0n ? "warning" : "good",
          strong(applied.length > 0 ? "Made from " : "Regular expression "),
          subject ? code(subject) : expressionView(expression, 80),
          ". ",
          language.facts,
        ),
        ...call.section("tree", "Syntax tree", () => [...named(), syntaxTree(expression, most)]),
        ...call.section(
          "nfa",
          `Thompson's NFA, with ${count(automaton.states.length, "state")}`,
          nfaView,
          call.showingIf("nfa", call.get(STEPS) && form === undefined),
        ),
        ...language.operationsView(),
        ...language.formsView(),
        ...closing,
        ...language.runsView(runs, false),
      ],
      json: () => ({ expression: formatExpression(expression), ...json(), runs: runs.map(runJson) }),
    };
  },
};
