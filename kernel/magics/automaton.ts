import { finiteDiagram, kindOf, nondeterminismView, transitionTable } from "../present/automaton.js";
import { columns, count, strong, verdict } from "../view/build.js";
import { AUTOMATON, finiteAutomatonFor, REGEX } from "./automaton-definition.js";
import type { Call } from "./call.js";
import type { Definition } from "./definitions.js";
import { GRAMMAR } from "./grammar-definition.js";
import type { Magic, Result } from "./magic.js";
import { runJson } from "../present/finite-run.js";
import { type Form, LANGUAGE_OPTIONS, languageSections, OUTPUTS, RegularLanguage, TO } from "./regular-language.js";

export const automatonMagic: Magic = {
  name: "automaton",
  operand: "[NAME]",
  summary: "Reads an automaton or transducer, runs it, converts it, and combines it with others.",
  takesDefinition: true,
  options: [TO, ...LANGUAGE_OPTIONS, OUTPUTS],
  sections: [
    { name: "diagram", help: "The diagram.", byDefault: "open" },
    { name: "table", help: "The moves.", byDefault: "open" },
    ...languageSections("hidden", "hidden"),
  ],
  examples: [
    "%%automaton ones\nstart: p\nfinal: q\nδ(p, 0) = {p}\nδ(p, 1) = {p, q}\n---\n011",
    "%automaton ones --complement --to regex --steps",
    "%%automaton\nstart: p\nfinal: p\np 0 -> p / 1\np 1 -> p / 0\n---\n0010",
  ],

  run(call) {
    return finiteResult(call, call.definition([AUTOMATON, REGEX], [GRAMMAR]), call.get(TO));
  },
};

function finiteResult(call: Call, definition: Definition, form: Form | undefined): Result {
  const language = new RegularLanguage(call, finiteAutomatonFor(definition), form);
  const { automaton, result, most } = language;
  const { opening, closing, json } = language.deliver();
  const runs = language.runs(result, false);
  const isMain = form === undefined && opening.length === 0;
  const name = form === "minimal" ? "Minimal DFA" : kindOf(result);
  return {
    view: () => [
      ...opening,
      verdict(
        opening.length > 0 ? "info" : language.words === 0n ? "warning" : "good",
        strong(`${name} with ${count(result.states.length, "state")}.`),
        " ",
        language.facts,
      ),
      ...(form === undefined && language.applied.length === 0 ? nondeterminismView(automaton) : []),
      ...language.operationsView(),
      columns(
        ...call.section(
          "diagram",
          result === automaton ? "Diagram" : "Diagram before the conversion",
          () => [finiteDiagram(automaton, most)],
          call.showingIf("diagram", isMain),
        ),
        ...call.section(
          "table",
          result === automaton ? "Table" : "Table before the conversion",
          () => transitionTable(automaton, most),
          call.showingIf("table", isMain),
        ),
      ),
      ...language.formsView(),
      ...closing,
      ...language.runsView(runs, true),
    ],
    json: () => ({ kind: automaton.isTransducer ? "transducer" : "finite", ...json(), runs: runs.map(runJson) }),
  };
}
