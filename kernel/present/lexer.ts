/** A lex specification: its rules and its automaton. */
import type { Dfa } from "../../lib/regular/dfa.js";
import { type Lexer, minimalDfaOf, shadowedRules } from "../../lib/regular/lex/lexer.js";
import type { LexRule } from "../../lib/regular/lex/specification.js";
import { writtenFinite } from "../../lib/regular/notation/written-automaton.js";
import { known } from "../../lib/text/collections.js";
import type { Span } from "../../lib/text/source.js";
import { nodesIn } from "../../lib/translate/actions/syntax.js";
import {
  code,
  count,
  joined,
  label,
  muted,
  prose,
  remark,
  row,
  strong,
  table,
  unbroken,
  verdict,
} from "../view/build.js";
import type { Block, Inline } from "../view/document.js";
import { diagram, isDrawable, tooLargeToDraw, transitionTable } from "./automaton.js";

function excerpt({ specification }: Lexer, { start, end }: Span, most: number): string {
  const text = specification.source.text
    .slice(start, end)
    .trim()
    .replace(/\s*\n\s*|\t+/g, " ");
  return text.length > most ? `${text.slice(0, most)}…` : text;
}

export function ruleView(lexer: Lexer, rule: LexRule): Inline {
  return unbroken(label(`${rule.number}`), " ", code(excerpt(lexer, rule, 32)));
}

export function returnedBy({ action }: LexRule): Span[] {
  return [...nodesIn(action.body)].flatMap((node) => (node.kind === "return" && node.value ? [node.value] : []));
}

export function lexerVerdict(lexer: Lexer): Block {
  const { rules, conditions } = lexer.specification;
  const sizes = `${count(rules.length, "rule")}${conditions.length > 1 ? ` in ${conditions.length} start conditions` : ""}`;
  return verdict(
    shadowedRules(lexer).length > 0 ? "warning" : "good",
    strong("Lexer: "),
    `${sizes}, and a minimal DFA of ${count(minimalDfaOf(lexer).size, "state")}.`,
  );
}

export function lexRulesTable(lexer: Lexer, most: number): Block {
  const rowOf = (rule: LexRule) =>
    row(
      label(`${rule.number}`),
      code(excerpt(lexer, rule, 60)),
      excerpt(lexer, rule.action, 120) === "" ? muted("none") : code(excerpt(lexer, rule.action, 120)),
    );
  return table(
    "list",
    [{ title: "Rule", align: "right" }, "Pattern", prose("Action")],
    lexer.specification.rules,
    rowOf,
    most,
  );
}

function startsView(lexer: Lexer, starts: readonly number[]): Block[] {
  const named = lexer.specification.conditions.map(({ name }, i): Inline => {
    const [inLine, atStart] = starts.slice(2 * i);
    return `${name} starts in ${known(inLine)}${atStart === inLine ? "" : `, or in ${known(atStart)} at the beginning of a line`}`;
  });
  return new Set(starts).size > 1 ? [remark(joined(named, "; "), ".")] : [];
}

/** A final state bears the number of the rule that it accepts. */
function taggedDiagram(
  lexer: Lexer,
  automaton: Lexer["nfa"],
  starts: readonly number[],
  tagOf: (state: number) => number | undefined,
  most: number,
): Block[] {
  if (!isDrawable(automaton.states.length, most)) return [tooLargeToDraw(automaton.states.length)];
  const states = automaton.states.map((_, state) => {
    const tag = tagOf(state) ?? 0;
    const [returned, more] = tag === 0 ? [] : returnedBy(lexer.rule(tag));
    const name = returned && !more ? excerpt(lexer, returned, 14).replace(/^\((.*)\)$/, "$1") : "";
    return tag === 0 ? `${state}` : `${state}: ${/^(?:\w+|'.+')$/.test(name) ? name : `rule ${tag}`}`;
  });
  return [
    diagram(
      { ...writtenFinite(automaton.with({ states })), starts: starts.map((state) => known(states[state])) },
      most,
    ),
    ...startsView(lexer, starts),
  ];
}

export function lexerNfaView(lexer: Lexer, most: number): Block[] {
  return taggedDiagram(lexer, lexer.nfa, lexer.starts, (state) => lexer.finals.get(state), most);
}

export function lexerDiagram(lexer: Lexer, most: number): Block[] {
  const dfa = minimalDfaOf(lexer);
  return isDrawable(dfa.size, most)
    ? taggedDiagram(lexer, dfa.toAutomaton(), dfa.starts, (state) => dfa.tags[state], most)
    : [tooLargeToDraw(dfa.size), ...lexerTable(lexer, dfa, most)];
}

export function lexerTable(lexer: Lexer, dfa: Dfa, most: number): Block[] {
  const automaton = dfa.toAutomaton().with({ states: dfa.tags.map((_, state) => `${state}`) });
  const accepted = (state: number): Inline =>
    dfa.isFinal(state) ? ruleView(lexer, lexer.rule(known(dfa.tags[state]))) : "";
  return [
    ...transitionTable(automaton, most, { title: "Accepts", of: accepted }, [...dfa.starts]),
    ...startsView(lexer, dfa.starts),
  ];
}
