/** An LL table: its verdict, the predict sets and the table itself. */
import { END, formatWord, type Rule } from "../../lib/grammar/grammar.js";
import type { Lookahead } from "../../lib/grammar/lookahead-sets.js";
import { sortLookaheads } from "../../lib/grammar/lookahead-sets.js";
import { isEmptyLanguage } from "../../lib/grammar/marking.js";
import { type LLTable, rulesThatAreNotSimple } from "../../lib/ll/table.js";
import { isFullLL } from "../../lib/ll/witness.js";
import {
  count,
  joined,
  label,
  LINE_BREAK,
  muted,
  paragraph,
  row,
  strong,
  symbol,
  table,
  unbroken,
  verdict,
} from "../view/build.js";
import type { Block, Cell, Column, Inline, Row } from "../view/document.js";
import { type Notation, setName } from "./notation.js";

/** Past these widths, cells hold only rule numbers, and then the grid gives way to a list. */
const MOST_COLUMNS_WITH_RULES = 10;
const MOST_COLUMNS = 60;

export function llVerdict(write: Notation, ll: LLTable): Block {
  const { grammar, k, conflicts } = ll;
  const empty = isEmptyLanguage(grammar) ? " The language is empty, so every input is rejected." : "";
  if (conflicts.length > 0) {
    const many = count(conflicts.length, "conflict");
    if (!isFullLL(ll)) return verdict("bad", strong(`Not LL(${k}): ${many}`));
    if (k === 1 || empty !== "") {
      return verdict(
        "bad",
        strong(`Not LL(${k}): ${many}`),
        ", due only to useless rules.",
        empty || " Without them it is LL(1).",
      );
    }
    return verdict("warning", strong(`LL(${k}), but not strong LL(${k}): ${many}`), " in the strong table.");
  }
  const tone = empty === "" ? "good" : "warning";
  if (k > 1) return verdict(tone, strong(`Strong LL(${k}), and so LL(${k}): no conflicts.`), empty);
  const [rule, twin] = rulesThatAreNotSimple(grammar);
  if (rule === undefined) return verdict(tone, strong("Simple LL(1), and so LL(1): no conflicts."), empty);
  const reason = twin
    ? [" and ", write.numberedRule(twin), " begin with the same terminal."]
    : " does not begin with a terminal.";
  return verdict(
    tone,
    strong("LL(1): no conflicts."),
    " Not simple LL(1), as ",
    write.numberedRule(rule),
    reason,
    empty,
  );
}

export function predictTable(write: Notation, ll: LLTable): Block[] {
  const { sets, k } = ll;
  const heads: (Column | string)[] = [
    "Rule",
    { title: [setName("first", k), " of the right side"], prose: true },
    { title: [setName("follow", k), " of the left side"], prose: true },
    { title: "Predict set", prose: true },
  ];
  const rowOf = ([rule, predicted]: readonly [Rule, readonly Lookahead[]]): Row => {
    const first = sets.firstOf(rule.rhs);
    const follow = first.some((word) => word.length < k) ? write.words(sets.follow(rule.lhs)) : muted("not needed");
    return row(write.numberedRule(rule), write.words(first), follow, write.words(predicted));
  };
  const method =
    k === 1
      ? "FOLLOW counts only when the right side can vanish."
      : `A string shorter than ${k} is continued by each string of FOLLOW, and cut to ${k} symbols.`;
  return [
    table("list", heads, [...ll.predicts], rowOf, write.most),
    paragraph(muted(method, " Each rule goes into the table under its predict set.")),
  ];
}

/** The books mark the bottom of the stack with #. If that is a terminal, the end marker serves. */
export function stackBottom({ grammar }: Notation): Inline {
  return symbol("marker", grammar.isTerminal("#") ? END : "#");
}

export interface GridOptions {
  /** With the books' rows for popping terminals and accepting. */
  readonly full?: boolean;
  readonly numbersOnly?: boolean;
  readonly bodyOf?: (rule: Rule) => Inline;
  /** The steps at which a stepper consults the cell. */
  readonly stepsAt?: (top: string, lookahead: Lookahead) => readonly number[] | undefined;
}

function columnsOf({ grammar, k, lookaheads }: LLTable): readonly Lookahead[] {
  return k === 1 ? [...grammar.terminals, END].map((terminal) => [terminal]) : lookaheads;
}

/** With k > 1, a terminal may be popped under a lookahead that selects no rule. */
function columnsWithPops(ll: LLTable): readonly Lookahead[] {
  const { grammar, k, sets } = ll;
  if (k === 1) return columnsOf(ll);
  const popped = grammar.rules.flatMap(({ lhs, rhs }) =>
    rhs.flatMap((name, at) =>
      grammar.isNonterminal(name)
        ? []
        : sets.follow(lhs).flatMap((after) => sets.firstOf([...rhs.slice(at), ...after])),
    ),
  );
  const distinct = new Map([...ll.lookaheads, ...popped, [END]].map((word) => [formatWord(word), word]));
  return sortLookaheads(grammar, [...distinct.values()]);
}

export function fitsGrid(ll: LLTable): boolean {
  return columnsOf(ll).length <= MOST_COLUMNS;
}

export function llGrid(
  write: Notation,
  ll: LLTable,
  { full = false, numbersOnly = false, stepsAt, bodyOf = (rule) => write.word(rule.rhs) }: GridOptions = {},
): Block {
  const { grammar } = ll;
  const lookaheads = full ? columnsWithPops(ll) : columnsOf(ll);
  const withRules = !numbersOnly && lookaheads.length <= MOST_COLUMNS_WITH_RULES;
  const align = withRules ? "left" : "center";
  const entry = (rule: Rule): Inline =>
    withRules ? unbroken(label(`${rule.number}`), " ", bodyOf(rule)) : label(`${rule.number}`);
  const cell = (nonterminal: string, lookahead: Lookahead): Cell => {
    const rules = ll.rulesAt(nonterminal, lookahead);
    const content = joined(rules.map(entry), withRules ? LINE_BREAK : " ");
    return { content, tone: rules.length > 1 ? "bad" : undefined, steps: stepsAt?.(nonterminal, lookahead) };
  };
  const rowOf = (top: string, i: number): Row => {
    if (grammar.isNonterminal(top))
      return { cells: [{ content: write.symbol(top) }, ...lookaheads.map((word) => cell(top, word))] };
    const [heading, action] = top === END ? [stackBottom(write), "accept"] : [write.symbol(top), "pop"];
    return {
      cells: [
        { content: heading },
        ...lookaheads.map((word) => ({ content: word[0] === top ? action : "", steps: stepsAt?.(top, word) })),
      ],
      startsGroup: i === grammar.nonterminals.length,
    };
  };
  const heads = [{ title: "" }, ...lookaheads.map((word): Column => ({ title: write.word(word), align }))];
  return table(
    "grid",
    heads,
    full ? [...grammar.nonterminals, ...grammar.terminals, END] : grammar.nonterminals,
    rowOf,
    write.most,
  );
}

export function llTableView(write: Notation, ll: LLTable, full: boolean): Block[] {
  if (!fitsGrid(ll)) {
    const heads = ["Rule", { title: "Stands in its row under", prose: true }];
    const list = table(
      "list",
      heads,
      [...ll.predicts],
      ([rule, words]) => row(write.numberedRule(rule), write.words(words)),
      write.most,
    );
    return [
      paragraph(`A grid would have ${count(columnsOf(ll).length, "column")}, so the table is listed by rule.`),
      list,
    ];
  }
  return [llGrid(write, ll, { full })];
}
