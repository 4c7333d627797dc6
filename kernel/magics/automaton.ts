import { notationOf } from "../../lib/exercise/languages.js";
import { chomskyType } from "../../lib/grammar/chomsky.js";
import { Pushdown } from "../../lib/pushdown/automaton.js";
import { bottomUpAutomaton, topDownAutomaton } from "../../lib/pushdown/from-grammar.js";
import { known } from "../../lib/text/collections.js";
import { ReadError } from "../../lib/text/diagnostic.js";
import { finiteDiagram, kindOf, nondeterminismView, transitionTable } from "../present/automaton.js";
import { runJson } from "../present/finite-run.js";
import { columns, count, strong, verdict } from "../view/build.js";
import { AUTOMATON, finiteAutomatonFor, grammarFor, REGEX } from "./automaton-definition.js";
import type { Call } from "./call.js";
import type { Definition } from "./definitions.js";
import { GRAMMAR } from "./grammar-definition.js";
import type { Magic, Result } from "./magic.js";
import { choice } from "./options.js";
import { PUSHDOWN_FORMS, pushdownResult } from "./pushdown.js";
import { type Form, FORMS, LANGUAGE_OPTIONS, languageSections, OUTPUTS, RegularLanguage } from "./regular-language.js";

const TO = choice(
  "to",
  [...FORMS, ...PUSHDOWN_FORMS],
  "Converts. A finite automaton becomes an NFA without ε-moves, a DFA, the minimal DFA, an expression or a grammar. A grammar becomes a top-down or bottom-up pushdown automaton. A pushdown automaton becomes a grammar, one that accepts by final state or by empty stack, or an ordinary one.",
);
const ACCEPT = choice("accept", ["final", "empty"], "How a pushdown automaton accepts, whatever its definition says.");

export const automatonMagic: Magic = {
  name: "automaton",
  operand: "[NAME]",
  summary: "Reads a finite or pushdown automaton or transducer, runs it, converts it, and combines it with others.",
  takesDefinition: true,
  options: [TO, ACCEPT, ...LANGUAGE_OPTIONS, OUTPUTS],
  sections: [
    { name: "diagram", help: "The diagram.", byDefault: "open" },
    { name: "table", help: "The moves.", byDefault: "open" },
    ...languageSections("hidden", "hidden"),
    { name: "clashes", help: "The moves that make a pushdown automaton nondeterministic.", byDefault: "open" },
    {
      name: "branches",
      help: "The tree of a pushdown automaton's configurations, for each input.",
      byDefault: "folded",
    },
  ],
  examples: [
    "%%automaton ones\nstart: p\nfinal: q\nδ(p, 0) = {p}\nδ(p, 1) = {p, q}\n---\n011",
    "%automaton ones --complement --to regex --steps",
    "%%automaton\nstart: p\nfinal: p\np 0 -> p / 1\np 1 -> p / 0\n---\n0010",
    "%%automaton\nstart: p\nstack: Z\naccept: empty\nδ(p, 0, Z) = {(p, Z Y), (p, Y)}\nδ(p, 1, Y) = {(p, ε)}\n---\n0011",
  ],

  run(call) {
    const form = call.get(TO);
    const isParser = form === "top-down" || form === "bottom-up";
    const definition =
      isParser || notationOf(known(call.cell.parts[0])) === "grammar"
        ? call.definition([GRAMMAR], [AUTOMATON, REGEX])
        : call.definition([AUTOMATON, REGEX], [GRAMMAR]);
    const [written, named] = [definition.as(AUTOMATON)?.written, definition.as(GRAMMAR)?.grammar];
    const refuse = (what: string, forms: readonly string[]): ReadError =>
      ReadError.of(
        `${what} cannot be converted to ${form ?? ""}`,
        `Its choices are ${forms.join(", ")}.`,
        call.occurrences(TO)[0]?.location,
      );
    if (isParser || (named && form === undefined && chomskyType(named).type < 3)) {
      const grammar = grammarFor(definition);
      return pushdownResult(
        call,
        { automaton: (form === "bottom-up" ? bottomUpAutomaton : topDownAutomaton)(grammar), grammar },
        form ?? "top-down",
      );
    }
    const isOfStack = form === "final" || form === "empty" || form === "ordinary";
    if (written?.stack) {
      if (!isOfStack && form !== "grammar" && form !== undefined)
        throw refuse("a pushdown automaton", ["grammar", ...PUSHDOWN_FORMS]);
      return pushdownResult(
        call,
        {
          automaton: Pushdown.of({
            ...written,
            stack: { ...written.stack, accept: call.get(ACCEPT) ?? written.stack.accept },
          }),
        },
        form,
      );
    }
    if (isOfStack && named) return pushdownResult(call, { automaton: topDownAutomaton(named), grammar: named }, form);
    if (isOfStack) throw refuse("a finite automaton", FORMS);
    return finiteResult(call, definition, form);
  },
};

export function finiteResult(call: Call, definition: Definition, form: Form | undefined): Result {
  const language = new RegularLanguage(call, finiteAutomatonFor(definition), form);
  const { automaton, result, most } = language;
  const { opening, closing, json } = language.deliver();
  const runs = language.runs(result, false);
  const isMain = form === undefined && opening.length === 0;
  // Whoever picks the diagram or the table of a conversion means its result.
  const pictured = call.picksSections ? result : automaton;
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
          result === pictured ? "Diagram" : "Diagram before the conversion",
          () => [finiteDiagram(pictured, most)],
          call.showingIf("diagram", isMain),
        ),
        ...call.section(
          "table",
          result === pictured ? "Table" : "Table before the conversion",
          () => transitionTable(pictured, most),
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
