/** The states of an LR automaton: their items, their drawing, and the working that finds them. */
import { addBits } from "../../../lib/grammar/terminal-set.js";
import { canonicalLookaheads } from "../../../lib/lr/canonical.js";
import { originsOf } from "../../../lib/lr/examples.js";
import { COMPLETE, formatItem } from "../../../lib/lr/items.js";
import { groupBy, known } from "../../../lib/text/collections.js";
import {
  code,
  count,
  joined,
  LINE_BREAK,
  listed,
  muted,
  paragraph,
  prose,
  remark,
  row,
  strong,
  table,
} from "../../view/build.js";
import type { Block, GraphEdge, GraphNode, Inline } from "../../view/document.js";
import { abridged, roleOf } from "../notation.js";
import type { LRNotation } from "./notation.js";

const MOST_LINES = 12;

function itemLines(write: LRNotation, state: number, shown: readonly number[]): Inline {
  const { lookaheads } = write.table.entries;
  const ahead = (item: number): Inline =>
    lookaheads
      ? [
          "  ",
          write.words(
            write.terminalsIn(lookaheads.of(state, item)).map((name) => [name]),
            write.most / 10,
          ),
        ]
      : "";
  return joined(
    abridged(shown, write.most / 5, (item) => [write.item(item), ahead(item)]),
    LINE_BREAK,
  );
}

export function itemsTable(write: LRNotation, states: readonly number[]): Block[] {
  const { automaton, entries } = write.table;
  const rowOf = (state: number) => {
    const { kernel, targets } = automaton.at(state);
    const moves = abridged([...targets], write.most / 5, (to) => [
      write.symbol(automaton.items.nameOf(automaton.at(to).symbol)),
      ` → ${write.state(to)}`,
    ]);
    return row(
      strong(write.state(state)),
      itemLines(write, state, kernel),
      itemLines(write, state, automaton.itemsOf(state).slice(kernel.length)),
      joined(moves, LINE_BREAK),
    );
  };
  return [
    table(
      "list",
      [{ title: "State", align: "right" }, prose("Kernel"), prose("Added by closure"), "Goto"],
      states,
      rowOf,
      automaton.states.length > write.most ? write.most / 10 : write.most,
    ),
    ...(entries.lookaheads ? [remark("The set after an item holds its lookaheads.")] : []),
  ];
}

export const isDrawable = (write: LRNotation, states = write.table.automaton.states.length): boolean =>
  states <= write.most / 6;

/** With `centre`, only that state is drawn in full, and only the moves that touch it. */
function automatonGraph(write: LRNotation, states: readonly number[], centre?: number): Block {
  const { automaton, entries, conflicts } = write.table;
  const { items } = automaton;
  const nodes = states.map((state): GraphNode => {
    const { kernel } = automaton.at(state);
    const shown = centre === undefined || state === centre ? automaton.itemsOf(state) : kernel;
    const lines = shown.slice(0, MOST_LINES).map((item, i) => {
      const isTold = entries.lookaheads && (write.table.method === "lr1" || items.next[item] === COMPLETE);
      const ahead = isTold ? write.terminalsIn(known(entries.lookaheads).of(state, item)) : [];
      const text =
        formatItem(items.itemAt(item)) +
        (isTold ? `  {${ahead.slice(0, 6).join(" ")}${ahead.length > 6 ? " …" : ""}}` : "");
      return { text: text.length > 60 ? `${text.slice(0, 59)}…` : text, muted: i >= kernel.length };
    });
    if (shown.length > MOST_LINES) lines.push({ text: `… ${shown.length - MOST_LINES} more`, muted: true });
    return {
      label: write.state(state),
      lines,
      start: state === 0,
      tone: conflicts.some((cell) => cell.state === state) ? "bad" : undefined,
    };
  });
  const edges = states.flatMap((state, from) =>
    [...automaton.at(state).targets].flatMap((target): GraphEdge[] => {
      const name = items.nameOf(automaton.at(target).symbol);
      return states.includes(target) && (centre === undefined || centre === state || centre === target)
        ? [{ from, to: states.indexOf(target), label: [name], role: roleOf(write.grammar, name) }]
        : [];
    }),
  );
  return { kind: "graph", nodes, edges, description: `LR automaton with ${count(states.length, "state")}` };
}

export function automatonView(write: LRNotation): Block[] {
  const { states } = write.table.automaton;
  if (!isDrawable(write))
    return [
      remark(
        `With ${count(states.length, "state")}, the automaton is too large to read. `,
        code("--state N"),
        " draws one state and its neighbours.",
      ),
    ];
  return [
    automatonGraph(write, [...states.keys()]),
    remark(
      "Items added by closure are in italics.",
      write.table.conflicts.length > 0 ? " ✗ marks a state with a conflict." : "",
    ),
  ];
}

export function stateView(write: LRNotation, state: number): Block[] {
  const { table: lr } = write;
  const [sources, targets] = [known(lr.automaton.predecessors()[state]), [...lr.automaton.at(state).targets]];
  const near = [...new Set([...sources.slice(0, 4), state, ...targets.slice(0, 8)])];
  const cells = lr.entries.columns
    .map((column) => ({ column, actions: lr.actionsAt(state, column) }))
    .filter(({ actions }) => actions.length > 0);
  const groups = [...groupBy(cells, ({ actions }) => actions.map((action) => write.entry(action)).join()).values()];
  return [
    ...itemsTable(write, [state]),
    table(
      "list",
      [prose("On"), prose("Action")],
      groups,
      (group) => {
        const { actions } = known(group[0]);
        return {
          cells: [
            {
              content: joined(
                abridged(group, 30, ({ column }) => write.word(column)),
                group[0]?.column.length === 1 ? " " : ", ",
              ),
            },
            {
              content: listed(
                actions.map((action) => write.action(action)),
                "or",
              ),
              tone: actions.length > 1 ? "bad" : undefined,
            },
          ],
        };
      },
      write.most / 5,
    ),
    ...(sources.length === 0
      ? []
      : [
          paragraph(
            "It is entered from ",
            sources.length === 1 ? "state " : "states ",
            listed(sources.map((from) => write.state(from))),
            ".",
          ),
        ]),
    automatonGraph(write, near, state),
    ...(sources.length > 4 || targets.length > 8 ? [remark("Only some of the neighbours are drawn.")] : []),
  ];
}

/** Each goto in the order of the construction, with the closure of each state that is new. */
export function constructionWorking(write: LRNotation): Block[] {
  const { automaton, method } = write.table;
  const { items } = automaton;
  const moves: { from?: number; to: number }[] = [{ to: 0 }];
  for (const [from, { targets }] of automaton.states.entries())
    if (moves.length <= write.most) for (const to of targets) moves.push({ from, to });
  const seen = new Set<number>();
  const lines = (state: number, shown: readonly number[]): Inline =>
    method === "lr1"
      ? itemLines(write, state, shown)
      : joined(
          abridged(shown, write.most / 5, (item) => write.item(item)),
          LINE_BREAK,
        );
  const steps = table(
    "list",
    ["Step", prose("Kernel"), prose("Closure"), "State"],
    moves,
    ({ from, to }) => {
      const { kernel, symbol } = automaton.at(to);
      const isNew = seen.size < seen.add(to).size;
      const added = groupBy(isNew ? automaton.itemsOf(to).slice(kernel.length) : [], (item) => items.ruleOf(item).lhs);
      const closure = Array.from(added, ([name, own]) => [
        muted("a dot before ", write.symbol(name), " adds"),
        LINE_BREAK,
        lines(to, own),
      ]);
      const step =
        from === undefined ? "start" : [`goto(${write.state(from)}, `, write.symbol(items.nameOf(symbol)), ")"];
      return row(
        step,
        lines(to, kernel),
        !isNew ? "" : added.size === 0 ? muted("adds nothing") : joined(closure, LINE_BREAK),
        isNew ? strong(`${write.state(to)}, new`) : `${write.state(to)} again`,
      );
    },
    write.most,
  );
  return [
    remark(
      "Goto keeps the items with that symbol after the dot, and moves the dot over it. A kernel that has been seen before is the same state.",
    ),
    steps,
  ];
}

/** For each reduction, the item that each of its lookaheads comes from. */
export function lookaheadWorking(write: LRNotation): Block[] {
  const { automaton } = write.table;
  const { items } = automaton;
  const reductions = automaton.states.flatMap(({ complete }, state) =>
    complete.filter((item) => item !== 1).map((item) => ({ state, item })),
  );
  const rowOf = ({ state, item }: (typeof reductions)[number]) => {
    const told = known(items.emptySets(1)[0]);
    const reasons = originsOf(automaton, state, item).flatMap((origin): Inline[] => {
      const gives = origin.item === 0 ? items.follow(items.startRule.lhs) : items.firstAt(origin.item + 1);
      const fresh = write.terminalsIn(gives.map((word, i) => word & ~(told[i] ?? 0)));
      addBits(told, gives);
      return fresh.length === 0
        ? []
        : [
            [
              write.terminalSet(fresh),
              muted(" from "),
              write.item(origin.item),
              muted(` in state ${write.state(origin.state)}`),
            ],
          ];
    });
    return row(write.state(state), write.item(item), joined(reasons, LINE_BREAK));
  };
  return [
    remark(
      "Go back from the item to the state where its rule began. An item there that waits for the left side gives FIRST of what it has next. If that can vanish, go back from that item too. The start gives the end marker.",
    ),
    table(
      "list",
      [{ title: "State", align: "right" }, "Reduction", prose("Lookaheads")],
      reductions,
      rowOf,
      write.most,
    ),
  ];
}

export function mergesView(write: LRNotation): Block[] {
  const canonical = canonicalLookaheads(write.grammar);
  const merged = [...groupBy(canonical.cores.keys(), (state) => known(canonical.cores[state]))]
    .filter(([, group]) => group.length > 1)
    .sort(([a], [b]) => a - b);
  if (merged.length === 0) return [paragraph("No two LR(1) states have the same core, so nothing is merged.")];
  const lookaheadsIn = (state: number): Inline => [
    strong(`${state}`),
    ": ",
    joined(
      write.table.automaton
        .at(known(canonical.cores[state]))
        .kernel.map((item) => write.terminalSet(write.terminalsIn(canonical.of(state, item)))),
      ", ",
    ),
  ];
  return [
    remark(
      `The LR(1) automaton has ${count(canonical.cores.length, "state")}. Those that differ only in lookaheads become one, and their lookaheads are united.`,
    ),
    table(
      "list",
      [
        { title: "State", align: "right" },
        prose("Kernel"),
        prose("LR(1) states, with the lookaheads of each kernel item"),
      ],
      merged,
      ([core, group]) =>
        row(
          write.state(core),
          joined(
            write.table.automaton.at(core).kernel.map((item) => write.item(item)),
            LINE_BREAK,
          ),
          joined(abridged(group, 10, lookaheadsIn), LINE_BREAK),
        ),
      write.most,
    ),
  ];
}
