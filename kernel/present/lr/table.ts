/** An LR table: its verdict, its grid, what precedence settled, and how the methods compare. */
import { END, formatWord, type Grammar } from "../../../lib/grammar/grammar.js";
import type { Lookahead } from "../../../lib/grammar/lookahead-sets.js";
import { isEmptyLanguage } from "../../../lib/grammar/marking.js";
import { classesAtAGlance, whyNotTrivial } from "../../../lib/lr/classes.js";
import type { LRTable, Resolution } from "../../../lib/lr/table.js";
import { groupBy, known } from "../../../lib/text/collections.js";
import {
  code,
  columns,
  count,
  joined,
  label,
  LINE_BREAK,
  listed,
  muted,
  paragraph,
  prose,
  remark,
  row,
  strong,
  table,
  unbroken,
  verdict,
} from "../../view/build.js";
import type { Block, Cell, Column, Inline } from "../../view/document.js";
import { abridged } from "../notation.js";
import type { LRNotation } from "./notation.js";

const MOST_COLUMNS = 60;

export function conflictCounts({ shiftReduce, reduceReduce }: LRTable): string {
  return [
    ...(shiftReduce > 0 ? [`${shiftReduce.toLocaleString("en")} shift/reduce`] : []),
    ...(reduceReduce > 0 ? [`${reduceReduce.toLocaleString("en")} reduce/reduce`] : []),
  ].join(" and ");
}

export function lrVerdict({ table: lr }: LRNotation): Block {
  const { name, conflicts, resolutions, automaton, grammar } = lr;
  const size = ` ${count(automaton.states.length, "state")}.`;
  if (isEmptyLanguage(grammar))
    return verdict("warning", strong("The language is empty,"), ` so the ${name} table rejects every input.`);
  if (conflicts.length > 0)
    return verdict(
      "bad",
      strong(`Not ${name}: ${count(conflicts.length, "conflict")}`),
      ` (${conflictCounts(lr)}).`,
      resolutions.length > 0 ? ` Precedence settles ${resolutions.length.toLocaleString("en")} more.` : "",
      size,
    );
  if (resolutions.length > 0)
    return verdict(
      "good",
      strong("No conflict is left:"),
      ` the grammar is not ${name}, but precedence settles ${resolutions.length === 1 ? "its one conflict" : `all ${count(resolutions.length, "conflict")}`}.`,
      size,
    );
  const strict =
    lr.method === "lr0" && automaton.at(1).targets.length > 0
      ? " The stricter definition, with no end marker, fails: the accepting state also shifts."
      : "";
  return verdict("good", strong(`${name}: no conflicts.`), size, strict);
}

export function trivialVerdict(write: LRNotation): Block[] {
  const fault = whyNotTrivial(write.grammar);
  if (fault === undefined)
    return write.table.fits
      ? [
          verdict(
            "good",
            strong("Trivial LR(0):"),
            " the start symbol is on no right side, and every other symbol is there once.",
          ),
        ]
      : [
          lrVerdict(write),
          remark("Each symbol occurs once, as in a trivial LR(0) grammar, but an ε-rule leaves a choice."),
        ];
  const where =
    fault.rules.length === 0
      ? " is on no right side"
      : [
          fault.symbol === write.grammar.start
            ? " is the start symbol, and occurs in "
            : ` occurs ${fault.rules.length} times, in `,
          listed([...new Set(fault.rules)].map(({ number }) => label(`${number}`))),
        ];
  return [
    verdict(
      "warning",
      strong("Not trivial LR(0): "),
      write.symbol(fault.symbol),
      where,
      ". Indices tell the states of one symbol apart.",
    ),
    lrVerdict(write),
  ];
}

export function fitsGrid({ table: lr, most }: LRNotation): boolean {
  return (
    lr.automaton.states.length <= most &&
    lr.entries.columns.length + lr.grammar.nonterminals.length <= Math.max(MOST_COLUMNS, most * 0.3)
  );
}

/** The steps of a stepper at which a cell is consulted. */
export type Consulted = (state: number, symbols: Lookahead) => readonly number[] | undefined;

const heading = (write: LRNotation, symbols: Lookahead): Column => ({ title: write.word(symbols), align: "center" });

function actionCell(write: LRNotation, state: number, column: Lookahead): Cell {
  const { table: lr } = write;
  const actions = lr.actionsAt(state, column);
  const isSettled = lr.resolutions.some((settled) => settled.state === state && settled.lookahead === column);
  return {
    content: [actions.map((action) => write.entry(action)).join(" "), isSettled ? muted("†") : ""],
    tone: actions.length > 1 ? "bad" : undefined,
  };
}

function gotoCell(write: LRNotation, state: number, symbol: string): Cell {
  const to = write.table.goto(state, symbol);
  return { content: to === undefined ? "" : write.state(to) };
}

export function lrGrid(write: LRNotation, stepsAt?: Consulted): Block {
  const { automaton, entries, grammar } = write.table;
  return table(
    "grid",
    [
      { title: "State", align: "right" },
      ...[...entries.columns, ...grammar.nonterminals.map((name) => [name])].map((column) => heading(write, column)),
    ],
    [...automaton.states.keys()],
    (state) => ({
      cells: [
        { content: write.state(state) },
        ...entries.columns.map((column) => ({ ...actionCell(write, state, column), steps: stepsAt?.(state, column) })),
        ...grammar.nonterminals.map((name) => ({ ...gotoCell(write, state, name), steps: stepsAt?.(state, [name]) })),
      ],
    }),
  );
}

/** The books' two tables: one that says what to do, and one that says what to push, for terminals too. */
function separateTables(write: LRNotation): Block {
  const { automaton, entries, grammar, method } = write.table;
  const states = [...automaton.states.keys()];
  const symbols = [...grammar.terminals, ...grammar.nonterminals];
  const onlyAction = (state: number): Cell => {
    const kinds = new Set(
      entries.columns
        .flatMap((column) => write.table.actionsAt(state, column))
        .map((action) => (action.kind === "reduce" ? `reduce ${action.rule.number}` : action.kind)),
    );
    return {
      content: [...kinds].join(", "),
      tone: write.table.conflicts.some((cell) => cell.state === state) ? "bad" : undefined,
    };
  };
  const top: Column = { title: "Top", align: "right" };
  return columns(
    table(
      "grid",
      [top, ...(method === "lr0" ? ["Action"] : entries.columns.map((column) => heading(write, column)))],
      states,
      (state) => ({
        cells: [
          { content: write.state(state) },
          ...(method === "lr0"
            ? [onlyAction(state)]
            : entries.columns.map((column) => actionCell(write, state, column))),
        ],
      }),
    ),
    table("grid", [top, ...symbols.map((name) => heading(write, [name]))], states, (state) => ({
      cells: [{ content: write.state(state) }, ...symbols.map((name) => gotoCell(write, state, name))],
    })),
  );
}

export function lrTableView(write: LRNotation): Block[] {
  const { automaton, resolutions, grammar } = write.table;
  if (!fitsGrid(write))
    return [
      remark(
        `${count(grammar.rules.length, "rule")}, ${count(grammar.terminals.length, "terminal")} and ${count(automaton.states.length, "state")} make a table too large to read. `,
        code("--state N"),
        " shows one state, and ",
        code("--show report"),
        " lists them all.",
      ),
    ];
  const settled = resolutions.length > 0 ? " † marks a cell that precedence settled." : "";
  return write.namesBySymbol
    ? [
        separateTables(write),
        remark("The first table gives the action, and the second what to push for a symbol.", settled),
      ]
    : [
        lrGrid(write),
        remark(
          "s shifts, and goes to the state of that number; r reduces by the rule of that number.",
          LINE_BREAK,
          "The columns after ",
          write.symbol(END),
          " are the goto table. An empty cell is an error.",
          settled && [LINE_BREAK, settled],
        ),
      ];
}

export function resolutionsView(write: LRNotation): Block[] {
  const groups = [
    ...groupBy(write.table.resolutions, ({ state, rule, reason }) => `${state} ${rule.number} ${reason}`).values(),
  ];
  const why = ({ reason, terminal }: Resolution): Inline =>
    reason === "higher"
      ? ["the lookahead binds tighter than ", write.symbol(terminal)]
      : reason === "lower"
        ? [write.symbol(terminal), " binds tighter than the lookahead"]
        : ["same level as ", write.symbol(terminal), ", which is ", code(`%${reason}`)];
  if (groups.length === 0) return [];
  return [
    table(
      "list",
      [{ title: "State", align: "right" }, prose("Rule"), prose("Lookahead"), "Choice", prose("Because")],
      groups,
      (group) => {
        const first = known(group[0]);
        return row(
          write.state(first.state),
          write.numberedRule(first.rule),
          joined(
            abridged(group, 20, ({ lookahead }) => write.word(lookahead)),
            " ",
          ),
          strong(first.outcome),
          why(first),
        );
      },
      write.most,
    ),
  ];
}

export function classesView(grammar: Grammar): Block {
  const classes = classesAtAGlance(grammar);
  if (classes === undefined) return remark("Its LR automaton is too large to build in passing. %%lr builds it.");
  const verdicts = Object.entries(classes).map(([name, fits]) =>
    unbroken(fits ? strong(`✓ ${name}`) : muted(`✗ not ${name}`)),
  );
  return paragraph(
    joined(verdicts, muted("  ·  ")),
    grammar.precedence.length > 0 ? muted("  (without precedence)") : "",
  );
}

/** A method whose automaton is too large has no table. */
export function methodsTable(
  tables: readonly (readonly [name: string, table: LRTable | undefined, fits: boolean])[],
): Block {
  const hasSettled = tables.some(([, lr]) => lr && lr.resolutions.length > 0);
  const numbers = ["States", "Conflicts", ...(hasSettled ? ["Settled by precedence"] : [])];
  return table(
    "list",
    ["Method", ...numbers.map((title): Column => ({ title, align: "right" })), "Verdict"],
    tables,
    ([name, lr, fits]) => {
      const figures = lr
        ? [lr.automaton.states.length, lr.conflicts.length, lr.resolutions.length].map((n) => n.toLocaleString("en"))
        : ["too many", "", ""];
      const outcome: Cell = fits
        ? { content: name, tone: "good" }
        : lr?.conflicts.length === 0
          ? { content: "only with precedence", tone: "warning" }
          : { content: `not ${name}${lr ? `: ${conflictCounts(lr)}` : ""}`, tone: "bad" };
      return { cells: [...row(name, ...figures.slice(0, numbers.length)).cells, outcome] };
    },
  );
}

export function tableJson(write: LRNotation): object[] {
  const { automaton, entries, grammar } = write.table;
  return automaton.states.map(
    (_, state) =>
      Object.fromEntries([
        ...entries.columns
          .map(
            (column) =>
              [
                formatWord(column),
                write.table
                  .actionsAt(state, column)
                  .map((action) => (action.kind === "shift" ? `s${action.state}` : write.entry(action))),
              ] as const,
          )
          .filter(([, actions]) => actions.length > 0),
        ...grammar.nonterminals.flatMap((name) =>
          write.table.goto(state, name) === undefined ? [] : [[name, write.table.goto(state, name)] as const],
        ),
      ]) as object,
  );
}
