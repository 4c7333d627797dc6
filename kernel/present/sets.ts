/** Nullable, FIRST and FOLLOW, and the working that finds them. */
import { END, type Grammar, type Rule } from "../../lib/grammar/grammar.js";
import {
  KSets,
  type Lookahead,
  type LookaheadSets,
  lookaheadSets,
  sortLookaheads,
} from "../../lib/grammar/lookahead-sets.js";
import { nullable } from "../../lib/grammar/marking.js";
import { grammarSets, type SetName, type SetStep } from "../../lib/grammar/sets.js";
import { entryOf } from "../../lib/text/collections.js";
import { muted, paragraph, row, section, table } from "../view/build.js";
import type { Block, Inline } from "../view/document.js";
import { DEFAULT_ROWS, EMPTY_WORD, Notation, setName } from "./notation.js";

export type SetColumn = "nullable" | SetName;

export function setsTable(
  write: Notation,
  sets: LookaheadSets,
  shown: readonly SetColumn[] = ["nullable", "first", "follow"],
): Block {
  const { grammar, k } = sets;
  const entry = (column: SetColumn, nonterminal: string): Inline => {
    if (column === "nullable") return nullable(grammar).has(nonterminal) ? "yes" : muted("no");
    return write.words(column === "first" ? sets.firstOf([nonterminal]) : sets.follow(nonterminal));
  };
  return table(
    "list",
    [
      "Symbol",
      ...shown.map((column) => (column === "nullable" ? "Nullable" : { title: setName(column, k), prose: true })),
    ],
    grammar.nonterminals,
    (nonterminal) => row(write.symbol(nonterminal), ...shown.map((column) => entry(column, nonterminal))),
    write.most,
  );
}

export function firstOfString(write: Notation, sets: LookaheadSets, symbols: readonly string[]): Block {
  return paragraph(write.setOf("first", symbols, sets.k), " = ", write.words(sets.firstOf(symbols)));
}

/** The rules of one nonterminal, and its sets. */
export function nonterminalView(grammar: Grammar, name: string): Block[] {
  const [write, sets] = [new Notation(grammar, DEFAULT_ROWS), lookaheadSets(grammar, 1)];
  return [
    table("plain", [{}], grammar.rulesOf(name), (rule) => row(write.numberedRule(rule)), write.most),
    firstOfString(write, sets, [name]),
    paragraph(write.setOf("follow", [name]), " = ", write.words(sets.follow(name))),
  ];
}

interface Addition {
  readonly round: number;
  readonly target: string;
  readonly rule?: Rule;
  readonly added: readonly Lookahead[];
  readonly reason: () => Inline;
}

export function setsWorking(write: Notation, sets: LookaheadSets): Block[] {
  return [
    section("Finding the nullable symbols", nullableWorking(write)),
    ...(["first", "follow"] as const).map((name) =>
      section(["Finding ", setName(name, sets.k)], roundsTable(write, sets, name)),
    ),
  ];
}

function nullableWorking(write: Notation): Block[] {
  const marks = [...nullable(write.grammar)];
  if (marks.length === 0) return [paragraph("No rule has an empty right side, so nothing is nullable.")];
  const rounds = table(
    "list",
    ["Round", "Rule", "Nullable", { title: "Why", prose: true }],
    marks,
    ([nonterminal, { rule, round }]) => {
      const parts = [...new Set(rule.rhs)];
      const reason = parts.length === 0 ? "the right side is empty" : [write.symbols(parts), " can vanish"];
      return row(`${round}`, write.numberedRule(rule), write.symbol(nonterminal), reason);
    },
    write.most,
  );
  return [rounds];
}

function roundsTable(write: Notation, sets: LookaheadSets, name: SetName): Block[] {
  const { grammar, k } = sets;
  const additions = sets instanceof KSets ? longAdditions(write, sets, name) : singleAdditions(write, name);
  const seeded = k === 1 && name === "first" ? [...nullable(grammar).keys()] : [];
  const soFar = new Map<string, Lookahead[]>(seeded.map((nonterminal) => [nonterminal, [[]]]));
  const rounds = table(
    "list",
    [
      "Round",
      "Rule",
      { title: "Adds", prose: true },
      { title: "Why", prose: true },
      { title: "The set so far", prose: true },
    ],
    additions,
    ({ round, rule, target, added, reason }, i) => {
      const members = entryOf(soFar, target, () => []);
      for (const word of added) members.push(word);
      const startsGroup = additions[i - 1]?.round !== round;
      const result = [write.setOf(name, [target], k), " = ", write.words(sortLookaheads(grammar, members))];
      const cells = row(
        startsGroup ? `${round}` : "",
        rule ? write.numberedRule(rule) : "",
        write.words(added),
        reason(),
        result,
      );
      return { ...cells, startsGroup: startsGroup && i > 0 };
    },
    write.most,
  );
  const opening = seeded.length === 0 ? "" : ["The set of each nullable symbol starts with ", EMPTY_WORD, ". "];
  return [
    paragraph(opening, "Each round goes through the rules in order. Rules that add nothing are not listed."),
    ...(additions.length === 0 ? [] : [rounds]),
    paragraph(
      k === 1 ? `Round ${(additions.at(-1)?.round ?? 0) + 1} adds nothing` : "Further rounds add nothing",
      ", so the sets are complete.",
    ),
  ];
}

function singleAdditions(write: Notation, name: SetName): Addition[] {
  return grammarSets(write.grammar)
    .steps(name)
    .map((step) => ({
      ...step,
      added: step.added.map((terminal) => [terminal]),
      reason: () => (name === "first" ? firstReason(write, step) : followReason(write, step)),
    }));
}

function firstReason(write: Notation, { rule, symbol }: SetStep): Inline {
  const vanishing = rule?.rhs.slice(0, rule.rhs.indexOf(symbol)) ?? [];
  return [
    write.symbol(symbol),
    " comes first",
    vanishing.length === 0 ? "" : [" when ", write.word(vanishing), " vanishes"],
  ];
}

export function followReason(
  write: Notation,
  { rule, symbol, target, from }: Omit<SetStep, "round" | "added">,
): Inline {
  if (rule === undefined) return [write.symbol(END), " follows the start symbol"];
  // The shortest stretch of the rule that has to vanish: up to the next symbol, or up to the end.
  const sets = grammarSets(write.grammar);
  const stretches = rule.rhs.flatMap((name, at) => {
    const end = name !== target ? -1 : from === "follow" ? rule.rhs.length : rule.rhs.indexOf(symbol, at + 1);
    return end >= 0 && sets.isNullable(rule.rhs.slice(at + 1, end)) ? [rule.rhs.slice(at + 1, end)] : [];
  });
  const [between = []] = stretches.sort((a, b) => a.length - b.length);
  const when = between.length === 0 ? "" : [" when ", write.word(between), " vanishes"];
  if (from === "follow")
    return [write.symbol(target), " comes last", when, ", so it gets ", write.setOf("follow", [symbol])];
  const gets = write.grammar.isNonterminal(symbol)
    ? [", so ", write.symbol(target), " gets ", write.setOf("first", [symbol])]
    : "";
  return [write.symbol(symbol), " comes after ", write.symbol(target), when, gets];
}

function longAdditions(write: Notation, sets: KSets, name: SetName): Addition[] {
  return sets.steps[name].map((step) => {
    const { rule, symbols, target } = step;
    const reason = (): Inline => {
      if (rule === undefined) return followReason(write, { target, from: "first", symbol: END });
      if (name === "first") return ["from ", write.setOf("first", symbols, sets.k)];
      const rest = symbols.length === 0 ? "" : [write.setOf("first", symbols, sets.k), " followed by "];
      return ["from ", rest, write.setOf("follow", [rule.lhs], sets.k)];
    };
    return { ...step, reason };
  });
}
