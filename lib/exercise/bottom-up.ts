/** Exercises on a given grammar's LR(0) item sets and LR table. States may have any names, and come in any order. */
import { END } from "../grammar/grammar.js";
import { lr0Automaton } from "../lr/automaton.js";
import { formatItem } from "../lr/items.js";
import { lrTable } from "../lr/table.js";
import { spend } from "../text/budget.js";
import { known } from "../text/collections.js";
import { Report } from "../text/diagnostic.js";
import type { Source } from "../text/source.js";
import { formatGrid, type GridRow, readGrid } from "./grid.js";
import {
  byCells,
  counted,
  demanded,
  type Judgement,
  linesOf,
  type Message,
  type Problem,
  say,
  type Terms,
} from "./judgement.js";
import { givenGrammar } from "./top-down.js";

function best<T>(candidates: Iterable<T>, scoreOf: (candidate: T) => number): T | undefined {
  const scored = Array.from(candidates, (candidate) => [candidate, scoreOf(candidate)] as const);
  spend(8 * scored.length);
  return scored.reduce<readonly [T | undefined, number]>((a, b) => (b[1] > a[1] ? b : a), [undefined, 0])[0];
}

export function itemsProblem(terms: Terms): Problem {
  const { grammar, given } = givenGrammar(terms);
  const automaton = lr0Automaton(grammar);
  const textOf = (item: number): string => formatItem(automaton.items.itemAt(item));
  const keyOf = (text: string): string =>
    text
      .replace(/->|::=/, "→")
      .replace(/[\sε]/g, "")
      .replace(/^\[(.+→.*)\]$/, "$1");
  const states = automaton.states.map((_, state) => new Set(automaton.itemsOf(state).map(textOf)));
  const dot = /[·•]/;
  const items = new Map(
    [...automaton.items.next.keys()]
      .map(textOf)
      .flatMap((text) => [".", "·", "•"].map((sign) => [keyOf(text.replace(dot, sign)), text] as const)),
  );
  const first = known([...known(states[0])][0]);
  demanded(terms, {});
  return {
    given,
    instructions: say`Write every set of LR(0) items, with its closure. Begin each with a name and a colon, and give each item a line. The dot may be a full stop.`,
    template: `I0:\n  ${first}\n\nI1:`,
    solution: () => states.map((own, i) => [`I${i}:`, ...own].join("\n  ")).join("\n"),
    judge(answer: Source): Judgement {
      const [report, written] = [new Report(answer), [] as (readonly [name: string, items: Set<string>])[]];
      for (const line of linesOf(answer)) {
        const [, name, rest = line.text] = /^(#?[\p{L}\p{N}_]+(?: \d+)?)\s*:(?!:)\s*(.*)$/u.exec(line.text) ?? [];
        if (name !== undefined) written.push([name, new Set()]);
        const item = items.get(keyOf(rest));
        if (item && written.length > 0) written.at(-1)?.[1].add(item);
        else if (rest !== "")
          report.error(
            line,
            item ? "this item is in no set" : "this is not an item of the grammar",
            item ? "Put a line such as I0: before it." : `An item is a rule with one dot, as in ${first}.`,
          );
      }
      report.finish();
      const shared = (a: ReadonlySet<string>, b: ReadonlySet<string>): number =>
        [...a].filter((item) => b.has(item)).length;
      const free = new Set(states);
      const inexact = written.filter(
        ([, own]) =>
          own.size > 0 &&
          ![...free].some((state) => state.size === own.size && shared(own, state) === own.size && free.delete(state)),
      );
      const faults = inexact.map(([name, own]): Message => {
        const state = best(free, (right) => shared(own, right) / (own.size + right.size));
        if (!state) return say`${name} is not needed: it is no set of this automaton, or repeats one.`;
        const extra = [...own].find((item) => !state.has(item));
        free.delete(state);
        return extra
          ? say`${name} should not have ${extra}.`
          : say`${name} lacks ${counted(state.size - own.size, "item")}.`;
      });
      const judgement = byCells(
        [
          ...faults,
          ...(free.size > 0
            ? [say`There should be ${counted(free.size, "more set")}. Move the dot over each symbol that follows one.`]
            : []),
        ],
        "set",
      );
      return free.size > 0 ? { ...judgement, message: say`The automaton is not complete.` } : judgement;
    },
  };
}

/** A shift and a goto are alike: each has a target. */
interface Entry {
  readonly target?: string;
  readonly others: string;
}

export function lrTableProblem(terms: Terms): Problem {
  const { grammar, given } = givenGrammar(terms);
  const [table, columns] = [
    lrTable(grammar, terms.method ?? "slr"),
    [...grammar.terminals, END, ...grammar.nonterminals],
  ];
  const cellText = (state: number, symbol: string): string =>
    grammar.isNonterminal(symbol)
      ? `${table.goto(state, symbol) ?? ""}`
      : table
          .actionsAt(state, symbol)
          .map((action) =>
            action.kind === "shift" ? `s${action.state}` : action.kind === "reduce" ? `r${action.rule.number}` : "acc",
          )
          .join("/");
  const ACTION = /^(?:acc(?:ept)?|r(\d+)|s?([\p{L}\p{N}_]+))$/iu;
  const piecesOf = (cell = ""): string[] =>
    cell
      .replace(/\b([sr])(?:hift|educe)? +/gi, "$1")
      .split(/[\s,/]+/)
      .filter(Boolean);
  const entryOf = (cell?: string): Entry => {
    const actions = piecesOf(cell).map((piece) => ACTION.exec(piece) ?? []);
    return {
      target: actions.flatMap(([, , target]) => target ?? []).join() || undefined,
      others: actions
        .flatMap(([, rule, target]) => (target ? [] : Number(rule ?? 0)))
        .sort()
        .join(),
    };
  };
  const rows = table.automaton.states.map((_, state) => [
    `${state}`,
    ...columns.map((symbol) => cellText(state, symbol)),
  ]);
  const right = rows.map((row) => row.slice(1).map((cell) => entryOf(cell)));
  demanded(terms, {});
  return {
    given,
    instructions: say`Fill in the ${[table.name]} table, with ${"s3"}, ${"r2"} and ${"acc"}, and plain numbers for goto. The first row is the start. Number the other states as you like.`,
    template: formatGrid([
      ["state", ...columns],
      ["0", ...columns.map(() => "")],
    ]),
    solution: () => formatGrid([["state", ...columns], ...rows]),
    judge(answer: Source): Judgement {
      const report = new Report(answer);
      const written = readGrid(grammar, report);
      for (const [i, { line, name, cells }] of written.entries()) {
        if (written.findIndex((row) => row.name === name) < i)
          report.error(line, `the state ${name} has two rows`, "Keep one.");
        for (const piece of [...cells.values()].flatMap((cell) => piecesOf(cell)))
          if (!ACTION.test(piece)) report.error(line, `${piece} is not an action`, "Write s3, r2 or acc.");
        spend(written.length);
      }
      report.finish();
      const entries = new Map(written.map((row) => [row, columns.map((symbol) => entryOf(row.cells.get(symbol)))]));
      const looksAlike = (a: Entry, b: Entry | undefined): boolean => a.others === b?.others && !a.target === !b.target;
      const [matched, free] = [new Map(written.slice(0, 1).map((row) => [0, row])), new Set(written.slice(1))];
      const scoreOf = ([state, row]: readonly [number, GridRow]): number => {
        const [own, theirs] = [known(right[state]), known(entries.get(row))];
        const votes = [...matched].flatMap(([from, other]) =>
          known(right[from]).filter(
            ({ target }, i) => target === `${state}` && entries.get(other)?.[i]?.target === row.name,
          ),
        ).length;
        const agreeing = own.filter(
          (entry, i) =>
            looksAlike(entry, theirs[i]) &&
            (entry.target
              ? matched.get(Number(entry.target))?.name === theirs[i]?.target || !matched.has(Number(entry.target))
              : entry.others),
        ).length;
        spend(matched.size * columns.length);
        return (own.every((entry, i) => looksAlike(entry, theirs[i])) ? 1000 : 10) * votes + agreeing;
      };
      // The surest pair is matched first: a row that matched rows point to, and that looks like the state.
      for (
        let pair;
        (pair = best(
          [...right.keys()].flatMap((state) =>
            matched.has(state) ? [] : Array.from(free, (row) => [state, row] as const),
          ),
          scoreOf,
        ));
        free.delete(pair[1])
      )
        matched.set(...pair);
      const faults = [...matched]
        .sort(([, a], [, b]) => a.line.start - b.line.start)
        .flatMap(([state, row]) =>
          known(right[state]).flatMap((entry, i): Message[] => {
            const [own, cell] = [known(entries.get(row)?.[i]), `[${row.name}, ${known(columns[i])}]`];
            if (!looksAlike(entry, own))
              return [
                say`${cell} ${[(own.target ?? own.others) ? ((entry.target ?? entry.others) ? "has the wrong action" : "should be empty") : "should not be empty"]}.`,
              ];
            const target = entry.target === undefined ? undefined : matched.get(Number(entry.target));
            return target && target.name !== own.target ? [say`${cell} leads to the wrong state.`] : [];
          }),
        );
      const missing = right.length - matched.size;
      const judgement = byCells(
        [
          ...faults,
          ...Array.from(free, ({ name }) => say`The state ${name} is not needed.`),
          ...(missing > 0 ? [say`There should be ${counted(missing, "more state")}.`] : []),
        ],
        "cell",
      );
      return missing + free.size > 0
        ? { ...judgement, message: say`The table does not have the right states.` }
        : judgement;
    },
  };
}
