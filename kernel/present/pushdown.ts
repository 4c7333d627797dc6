/** Pushdown automata: their moves, their clashes, and their runs with the stack drawn. */
import type { Pushdown, PushdownMove } from "../../lib/pushdown/automaton.js";
import {
  applyMove,
  firstConfiguration,
  isAccepting,
  nextConfigurations,
  type PushdownConfiguration,
  type PushdownRun,
} from "../../lib/pushdown/run.js";
import { showSymbol } from "../../lib/regular/alphabet.js";
import type { Word } from "../../lib/regular/words.js";
import { known } from "../../lib/text/collections.js";
import {
  code,
  columns,
  count,
  joined,
  label,
  LINE_BREAK,
  muted,
  paragraph,
  remark,
  row,
  stepper,
  strong,
  table,
  unbroken,
} from "../view/build.js";
import type { Block, Inline } from "../view/document.js";
import { diagram, isDrawable, labelView, wordText, wordView } from "./automaton.js";
import { computationTree } from "./computation.js";
import { acceptance, rejection } from "./finite-run.js";
import { EMPTY_WORD } from "./notation.js";

const MOST_ON_STACK = 14;
const MOST_CLASHES = 4;

export interface ShownRun extends PushdownRun {
  readonly word: Word;
  readonly outputs: readonly Word[];
  readonly hasMoreOutputs: boolean;
}

export function pushdownKind(automaton: Pushdown): string {
  return `${automaton.clashes(1).length === 0 ? "Deterministic" : "Nondeterministic"} ${automaton.isExtended ? "extended " : ""}pushdown ${automaton.isTransducer ? "transducer" : "automaton"}`;
}

/** A stack symbol that is also read from the input looks like a terminal. */
function stackSymbol({ alphabet, bottom }: Pushdown, name: string): Inline {
  return wordView(
    [name],
    alphabet.letterOf(name) >= 0 ? "terminal" : name === bottom && /^[#⊥]/.test(name) ? "marker" : "nonterminal",
  );
}

function stackString(automaton: Pushdown, symbols: readonly string[]): Inline {
  return symbols.length === 0
    ? EMPTY_WORD
    : joined(
        automaton.asWritten(symbols).map((name) => stackSymbol(automaton, name)),
        " ",
      );
}

function numberedMove(automaton: Pushdown, move: PushdownMove): Inline {
  const { from, on, pop, to, push, output } = move;
  return unbroken(
    label(`${automaton.moves.indexOf(move) + 1}`),
    " (",
    code(from),
    ", ",
    labelView(on),
    ", ",
    stackString(automaton, pop),
    ") → (",
    code(to),
    ", ",
    stackString(automaton, push),
    automaton.isTransducer ? [", ", wordView(output ?? [], "output")] : "",
    ")",
  );
}

export function movesTable(automaton: Pushdown, most: number): Block[] {
  const { moves, isTransducer, start, bottom, top } = automaton;
  return [
    table(
      "list",
      ["", "State", "Reads", "Pops", "Goes to", "Pushes", ...(isTransducer ? ["Writes"] : [])],
      moves,
      ({ from, on, pop, to, push, output = [] }, i) =>
        row(
          label(`${i + 1}`),
          code(from),
          labelView(on),
          stackString(automaton, pop),
          code(to),
          stackString(automaton, push),
          ...(isTransducer ? [wordView(output, "output")] : []),
        ),
      most,
    ),
    remark(
      "It starts in ",
      code(start),
      " with ",
      stackSymbol(automaton, bottom),
      ` on the stack. The top is on the ${top}.`,
    ),
  ];
}

export function clashesView(automaton: Pushdown): Block[] {
  const clashes = automaton.clashes(MOST_CLASHES + 1);
  const lines = clashes
    .slice(0, MOST_CLASHES)
    .map(([a, b]) => [numberedMove(automaton, a), muted(" and "), numberedMove(automaton, b)]);
  return clashes.length === 0
    ? []
    : [
        paragraph(
          muted("These moves can apply in the same configuration:"),
          LINE_BREAK,
          joined(lines, LINE_BREAK),
          clashes.length > MOST_CLASHES ? [LINE_BREAK, muted("and more.")] : "",
        ),
      ];
}

/** Top first, with an ellipsis for what lies deeper. */
function topOf({ stack }: PushdownConfiguration): string[] {
  const symbols: string[] = [];
  for (let entry = stack; entry && symbols.length <= MOST_ON_STACK; entry = entry.below)
    symbols.push(symbols.length < MOST_ON_STACK ? entry.top : "…");
  return symbols;
}

function outputAt(last: PushdownConfiguration): string[] {
  const parts: (readonly string[])[] = [];
  for (let at: PushdownConfiguration | undefined = last; at; at = at.before) parts.push(at.move?.output ?? []);
  return parts.reverse().flat();
}

/** The accepting run if there is one, or else the run that always takes the first move, as far as `most` moves. */
function pathOf(automaton: Pushdown, { word, runs: [moves] }: ShownRun, most: number): PushdownConfiguration[] {
  const path = [firstConfiguration(automaton)];
  for (const at of path) {
    const move = moves?.[path.length - 1];
    const next = moves ? move && applyMove(at, move) : nextConfigurations(automaton, word, at)[0];
    if (next && path.length <= most) path.push(next);
  }
  return path;
}

export function pushdownVerdict(automaton: Pushdown, run: ShownRun): Block[] {
  const { word, read, accepted } = run;
  if (accepted) {
    const rules = known(run.runs[0]).flatMap(({ rule }) => rule ?? []);
    return [
      ...acceptance(run),
      ...(rules.length > 0 && rules.length <= 200
        ? [paragraph(automaton.top === "left" ? "Left parse: " : "Right parse: ", strong(rules.join(" ")))]
        : []),
    ];
  }
  const next = word[read];
  const why =
    next === undefined
      ? `The input ends too early: no run reads it and then ${automaton.accept === "empty" ? "empties the stack" : "reaches a final state"}.`
      : [
          `At symbol ${read + 1}, `,
          automaton.alphabet.letterOf(next) < 0
            ? [wordView([next]), " is not in the alphabet."]
            : ["no accepted word goes on with ", wordView([next]), "."],
        ];
  return [rejection(word, read), paragraph(why)];
}

function pathView(automaton: Pushdown, run: ShownRun, most: number): Block[] {
  const { word } = run;
  const path = pathOf(automaton, run, most);
  const stackOf = (at: PushdownConfiguration): Inline =>
    at.stack
      ? { kind: "cells", cells: automaton.asWritten(topOf(at)).map((name) => stackSymbol(automaton, name)) }
      : EMPTY_WORD;
  const unread = ({ position }: PushdownConfiguration): Inline => wordView(word.slice(position), "terminal", 24);
  const action = (at: PushdownConfiguration, i: number): Inline => {
    const move = path[i + 1]?.move;
    return move ? numberedMove(automaton, move) : strong(isAccepting(automaton, word, at) ? "accept" : "no move fits");
  };
  const trace = table(
    "list",
    [
      "State",
      { title: "Unread", align: "right" },
      { title: "Stack", align: automaton.top === "left" ? "right" : "left" },
      ...(automaton.isTransducer ? ["Output"] : []),
      "Move",
    ],
    path.slice(0, most),
    (at, i) => ({
      ...row(
        code(at.state),
        unread(at),
        stackOf(at),
        ...(automaton.isTransducer ? [wordView(outputAt(at), "output")] : []),
        action(at, i),
      ),
      steps: [i],
    }),
  );
  if (path.length > most)
    return [
      trace,
      remark(
        run.accepted
          ? `The run has ${count(known(run.runs[0]).length, "move")}. Raise --max-rows to see them all.`
          : "The run goes on, perhaps for ever. It cannot end by accepting.",
      ),
    ];
  const stepsWhere = (test: (at: PushdownConfiguration, i: number) => boolean): number[] =>
    path.flatMap((at, i) => (test(at, i) ? [i] : []));
  const lighting = {
    states: (state: number) => stepsWhere((at) => at.state === automaton.states[state]),
    moves: (move: number) => stepsWhere((_, i) => path[i + 1]?.move === automaton.moves[move]),
  };
  const picture: Block[] =
    automaton.states.length > 1 && isDrawable(automaton.states.length, most)
      ? [{ kind: "live", block: diagram(automaton.written, most, lighting) }]
      : [];
  return stepper(
    path,
    most,
    (at, i) => ["In state ", code(at.state), " with ", unread(at), " unread: ", action(at, i), "."],
    [columns(trace, ...picture)],
  );
}

export function branchesView(automaton: Pushdown, word: Word, most: number): Block[] {
  const text = (symbols: readonly string[]): string => wordText(symbols.map(showSymbol)) || "ε";
  return computationTree<PushdownConfiguration>({
    first: firstConfiguration(automaton),
    successors: (at) => nextConfigurations(automaton, word, at),
    labelOf: (at) =>
      [
        at.state,
        text(word.slice(at.position, at.position + 40)),
        text(automaton.asWritten(topOf(at))),
        ...(automaton.isTransducer ? [text(outputAt(at))] : []),
      ].join(", "),
    accepts: (at) => isAccepting(automaton, word, at),
    most: word.length <= 40 ? most / 6 : 0,
  });
}

/** A nondeterministic automaton that rejects has no one run to show. */
export function pushdownTrace(automaton: Pushdown, run: ShownRun, most: number): Block[] {
  return run.accepted || automaton.clashes(1).length === 0 ? pathView(automaton, run, most) : [];
}
