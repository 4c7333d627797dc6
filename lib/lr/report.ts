/** A listing of the table in the style of yacc's y.output. */
import { formatRule, formatWord } from "../grammar/grammar.js";
import { usefulRules } from "../grammar/marking.js";
import { checkSize } from "../text/budget.js";
import { groupBy } from "../text/collections.js";
import { formatItem } from "./items.js";
import type { LRAction, LRTable } from "./table.js";

function formatAction(action: LRAction): string {
  return action.kind === "shift"
    ? `shift, and go to state ${action.state}`
    : action.kind === "reduce"
      ? `reduce using rule ${action.rule.number} (${action.rule.lhs})`
      : "accept";
}

function aligned(rows: readonly (readonly [string, string])[]): string[] {
  const width = rows.reduce((most, [left]) => Math.max(most, left.length), 0);
  return rows.length === 0 ? [] : [...rows.map(([left, right]) => `    ${left.padEnd(width)}  ${right}`), ""];
}

/** An action in brackets lost to the one before it. */
export function lrReport(table: LRTable, states: Iterable<number> = table.automaton.states.keys()): string {
  const { grammar, automaton, entries } = table;
  const { items } = automaton;
  const settled = groupBy(table.resolutions, ({ state }) => state);
  const numbered = (number: number, text: string): string => `${`${number}`.padStart(5)} ${text}`;
  const counts = Array.from(
    groupBy(table.conflicts, ({ state }) => state),
    ([state, cells]) => {
      const shifts = cells.filter(({ actions }) => actions[0]?.kind !== "reduce").length;
      const reduces = cells.reduce((sum, { actions }) => sum + actions.length - 1, -shifts);
      return `State ${state} conflicts: ${[...(shifts > 0 ? [`${shifts} shift/reduce`] : []), ...(reduces > 0 ? [`${reduces} reduce/reduce`] : [])].join(", ")}`;
    },
  );
  let text = [
    ...counts,
    "",
    "Grammar",
    "",
    ...[items.startRule, ...grammar.rules].map((rule) =>
      numbered(
        rule.number,
        formatRule(rule) + (rule.number === 0 || usefulRules(grammar).has(rule) ? "" : "  (useless)"),
      ),
    ),
    "",
  ].join("\n");
  for (const state of states) {
    const shown = automaton
      .itemsOf(state)
      .filter((item) => item === 0 || items.dots[item] !== 0 || items.ruleOf(item).rhs.length === 0);
    const actions = entries.columns.flatMap((column): [string, string][] =>
      table.forbids(state, column)
        ? [[formatWord(column), "error (nonassociative)"]]
        : table
            .actionsAt(state, column)
            .map((action, i) => [formatWord(column), i === 0 ? formatAction(action) : `[${formatAction(action)}]`]),
    );
    const gotos = [...automaton.at(state).targets]
      .filter((to) => automaton.at(to).symbol > items.end)
      .map((to) => [items.nameOf(automaton.at(to).symbol), `go to state ${to}`] as const);
    const notes = (settled.get(state) ?? []).map(
      ({ rule, lookahead, outcome }) =>
        `    Conflict between rule ${rule.number} and token ${formatWord(lookahead)} resolved as ${outcome}.`,
    );
    text += [
      "",
      `State ${state}`,
      "",
      ...shown.map((item) => numbered(items.ruleOf(item).number, formatItem(items.itemAt(item)))),
      "",
      ...aligned(actions),
      ...aligned(gotos),
      ...notes,
      ...(notes.length > 0 ? [""] : []),
    ].join("\n");
    checkSize(text.length, "the report");
  }
  return text.trim();
}
