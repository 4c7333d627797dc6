/** The working of the constructions on regular languages. */
import { examplesOf, reads } from "../../lib/regular/alphabet.js";
import type { FiniteAutomaton } from "../../lib/regular/automaton.js";
import { DEAD, type Dfa } from "../../lib/regular/dfa.js";
import type { Elimination } from "../../lib/regular/eliminate.js";
import { type Expression, partsOf } from "../../lib/regular/expression.js";
import { formatExpression, repeatSign } from "../../lib/regular/format-expression.js";
import { minimisation } from "../../lib/regular/minimise.js";
import type { Subsets } from "../../lib/regular/subsets.js";
import type { Fragment } from "../../lib/regular/thompson.js";
import { distinguishingWord } from "../../lib/regular/words.js";
import { groupBy, known } from "../../lib/text/collections.js";
import {
  code,
  count,
  joined,
  LINE_BREAK,
  muted,
  paragraph,
  prose,
  remark,
  row,
  stepper,
  strong,
  table,
} from "../view/build.js";
import type { Block, Inline, Row, TreeNode } from "../view/document.js";
import { finiteDiagram, labelView, stateSet, statesView, wordView } from "./automaton.js";
import { abridged } from "./notation.js";

export function expressionView(expression: Expression, most = 2000): Inline {
  const text = formatExpression(expression);
  return code(text.length > most ? `${text.slice(0, most)} …` : text);
}

export function syntaxTree(expression: Expression, most: number): Block {
  let nodes = 0;
  const nodeOf = (node: Expression): TreeNode => {
    const label =
      node.kind === "sequence"
        ? "·"
        : node.kind === "union"
          ? "|"
          : node.kind === "repeat"
            ? repeatSign(node)
            : node.kind === "named"
              ? node.name
              : formatExpression(node);
    return {
      label,
      role: node.kind === "characters" ? "terminal" : node.kind === "named" ? "nonterminal" : "marker",
      children: ++nodes > most ? [] : partsOf(node).map(nodeOf),
    };
  };
  const root = nodeOf(expression);
  return nodes > most
    ? remark("The tree is too large to draw. Raise --max-rows to see it.")
    : { kind: "tree", root, description: `Syntax tree of ${formatExpression(expression)}` };
}

function thompsonReason(node: Expression): string {
  if (node.kind === "repeat")
    return node.max !== Infinity && node.max > 1
      ? "copies of the part, in a row"
      : [
          node.min > 1 && "copies of the part",
          node.max === Infinity && "an ε-move back, to repeat",
          node.min === 0 && "an ε-move past, to skip",
        ]
          .filter(Boolean)
          .join("; ") || "the part itself";
  return {
    nothing: "two states and no move",
    epsilon: "one ε-move",
    characters: "one move",
    named: "a copy of the definition",
    sequence: "each part starts where the last one ends",
    union: "ε-moves into each part and out of each",
  }[node.kind];
}

export function thompsonWorking(automaton: FiniteAutomaton, fragments: readonly Fragment[], most: number): Block[] {
  const rowOf = ({ expression, entry, exit }: Fragment, i: number): Row => ({
    ...row(expressionView(expression, 60), code(`${entry}`), code(`${exit}`), thompsonReason(expression)),
    steps: [i],
  });
  const states = (state: number): number[] =>
    fragments.slice(0, most).flatMap(({ entry, exit }, i) => (state === entry || state === exit ? [i] : []));
  const caption = ({ expression, entry, exit }: Fragment): Inline => [
    expressionView(expression, 60),
    ` leads from ${entry} to ${exit}: ${thompsonReason(expression)}.`,
  ];
  return stepper(fragments, most, caption, [
    finiteDiagram(automaton, most, { states }),
    table("list", ["Part", "From", "To", prose("Built as")], fragments, rowOf, most),
  ]);
}

export function subsetWorking(nfa: FiniteAutomaton, { dfa, membersOf }: Subsets, most: number): Block[] {
  const hasEpsilon = nfa.moves.some(({ on }) => on === undefined);
  const width = dfa.letters.length;
  let found = 0;
  const steps = Array.from({ length: Math.min(most, dfa.size * width) }, (_, i) => {
    const [from, label] = [Math.floor(i / width), known(dfa.alphabet.letters[i % width])];
    const targets = membersOf(from).flatMap((state) =>
      nfa
        .movesFrom(state)
        .filter(({ on }) => on !== undefined && reads(on, known(examplesOf(label, 1)[0])))
        .map(({ to }) => to),
    );
    const to = dfa.next(from, i % width);
    return { from, label, targets: new Set(targets), to, isNew: to > found && (found = to) > 0 };
  });
  type Step = (typeof steps)[number];
  const result = ({ to, isNew }: Step): Inline =>
    to === DEAD ? muted("no move") : [code(dfa.nameOf(to)), isNew ? strong(" (new)") : ""];
  const rowOf = (step: Step, i: number): Row => ({
    ...row(
      i % width === 0 ? code(dfa.nameOf(step.from)) : "",
      labelView(step.label),
      statesView(nfa, step.targets),
      ...(hasEpsilon ? [statesView(nfa, membersOf(step.to))] : []),
      result(step),
    ),
    startsGroup: i > 0 && i % width === 0,
    steps: [i],
  });
  const rows = table(
    "list",
    ["From", "On", prose("Moves lead to"), ...(hasEpsilon ? [prose("ε-closure")] : []), "State"],
    steps,
    rowOf,
  );
  const caption = (step: Step): Inline => [
    "From ",
    statesView(nfa, membersOf(step.from)),
    " on ",
    labelView(step.label),
    " the NFA can get to ",
    statesView(nfa, membersOf(step.to)),
    ": ",
    result(step),
    ".",
  ];
  const picture: Block = {
    kind: "live",
    block: finiteDiagram(nfa, most, {
      states: (state) => steps.flatMap(({ to }, i) => (membersOf(to).includes(state) ? [i] : [])),
    }),
  };
  return [
    paragraph(
      "The start is ",
      code(dfa.nameOf(0)),
      " = ",
      statesView(nfa, membersOf(0)),
      hasEpsilon ? ", the ε-closure of the NFA's start." : ".",
      " A set is final if it holds a final state.",
    ),
    ...stepper(steps, most - 1, caption, [picture, { ...rows, omitted: dfa.size * width - steps.length }]),
  ];
}

const DEAD_NAME = "dead";

export function minimisationWorking(dfa: Dfa, most: number): Block[] {
  if (dfa.size > most)
    return [remark(`The rounds are not listed for ${count(dfa.size, "state")}. Raise --max-rows to see them.`)];
  const { rounds } = minimisation(dfa, true);
  const isPartial = Array.from(dfa.table).includes(DEAD);
  const states = [...dfa.tags.keys(), ...(isPartial ? [DEAD] : [])];
  const name = (state: number): string => (state === DEAD ? DEAD_NAME : dfa.nameOf(state));
  const partitions = rounds.map((blocks) => [...groupBy(states, (state) => blocks.at(state)).values()]);
  const splits = (round: number): Inline[] =>
    known(partitions[round]).flatMap(([q = 0], i, blocks) => {
      const before = known(rounds[round - 1]);
      const [p] = blocks.slice(0, i).find(([other = 0]) => before.at(other) === before.at(q)) ?? [];
      if (p === undefined) return [];
      const letter = known(dfa.letters.find((a) => before.at(dfa.next(p, a)) !== before.at(dfa.next(q, a))));
      return [
        [
          "on ",
          labelView(dfa.alphabet.letters[letter]),
          ", ",
          code(name(p)),
          " goes to ",
          code(name(dfa.next(p, letter))),
          " but ",
          code(name(q)),
          " to ",
          code(name(dfa.next(q, letter))),
        ],
      ];
    });
  const shown = [...partitions.keys()].filter((round) => partitions[round]?.length !== partitions[round - 1]?.length);
  const rowOf = (round: number): Row =>
    row(
      `${round}`,
      joined(
        known(partitions[round]).map((block) => stateSet(block.map(name))),
        " ",
      ),
      round === 0
        ? "final states apart from the others"
        : joined(
            abridged(splits(round), 6, (split) => split),
            LINE_BREAK,
          ),
    );
  return [
    paragraph(
      "A block splits when some symbol takes its states into different blocks of the round before.",
      isPartial ? [" Missing moves lead to an added state ", code(DEAD_NAME), "."] : "",
    ),
    table("list", ["Round", prose("Blocks"), prose("Why")], shown, rowOf, most),
    paragraph(
      `Round ${shown.length} splits nothing, so each block becomes one state`,
      isPartial ? ["; that of ", code(DEAD_NAME), " is left out."] : ".",
    ),
  ];
}

export function pairsTable(dfa: Dfa, most: number): Block[] {
  if (dfa.size < 2) return [];
  if (dfa.size > most / 8)
    return [remark(`The pairs of ${count(dfa.size, "state")} are too many to list. Raise --max-rows to see them.`)];
  const states = [...dfa.tags.keys()];
  const entry = (p: number, q: number): Inline => {
    const word = distinguishingWord(dfa, p, q);
    return word ? wordView(word) : strong("≡");
  };
  const heads = states.slice(0, -1).map((state) => ({ title: code(dfa.nameOf(state)), align: "center" as const }));
  return [
    table("grid", [{ title: "" }, ...heads], states.slice(1), (p) =>
      row(code(dfa.nameOf(p)), ...heads.map((_, q) => (q < p ? entry(p, q) : ""))),
    ),
    remark(
      "Each word is a shortest one that is accepted from just one of the two states. ≡ marks a pair that no word tells apart.",
    ),
  ];
}

export function eliminationWorking(automaton: FiniteAutomaton, { bypasses }: Elimination, most: number): Block[] {
  const name = (state: number): Inline =>
    state < automaton.states.length
      ? code(automaton.nameOf(state))
      : state === automaton.states.length
        ? "start"
        : "end";
  const rowOf = ({ removed, from, to, label }: Elimination["bypasses"][number], i: number): Row => {
    const isFirst = bypasses[i - 1]?.removed !== removed;
    return {
      ...row(isFirst ? name(removed) : "", name(from), name(to), expressionView(label, 200)),
      startsGroup: isFirst && i > 0,
    };
  };
  return [
    paragraph(
      "A new start and a new end are joined to the automaton by ε-moves. When a state k is removed, each way p → k → q is added to the label of p → q, as (p→k)(k→k)*(k→q).",
    ),
    table("list", ["Remove", "From", "To", prose("The label is now")], bypasses, rowOf, most),
  ];
}
