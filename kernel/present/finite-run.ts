/** A finite automaton at work on one word. */
import { showSymbol } from "../../lib/regular/alphabet.js";
import { type FiniteAutomaton, nondeterminismOf } from "../../lib/regular/automaton.js";
import {
  acceptingRuns,
  type Configuration,
  outputOf,
  pathTo,
  runAutomaton,
  stateSets,
  successors,
  type Verdict,
} from "../../lib/regular/run.js";
import type { Word } from "../../lib/regular/words.js";
import { known } from "../../lib/text/collections.js";
import {
  code,
  columns,
  listed,
  mark,
  muted,
  paragraph,
  prose,
  remark,
  row,
  stepper,
  strong,
  table,
  verdict,
} from "../view/build.js";
import type { Block, Inline, Row } from "../view/document.js";
import { finiteDiagram, isDrawable, labelView, moveView, statesView, wordText, wordView } from "./automaton.js";
import { computationTree } from "./computation.js";

export interface FiniteRun extends Verdict {
  readonly automaton: FiniteAutomaton;
  readonly word: Word;
  /** Of a transducer. */
  readonly outputs: readonly Word[];
  readonly hasMoreOutputs: boolean;
}

export function finiteRun(automaton: FiniteAutomaton, word: Word, mostOutputs: number): FiniteRun {
  const result = runAutomaton(automaton, word);
  const outputs =
    automaton.isTransducer && result.accepted ? acceptingRuns(automaton, word, mostOutputs + 1).map(outputOf) : [];
  return {
    ...result,
    automaton,
    word,
    outputs: outputs.slice(0, mostOutputs),
    hasMoreOutputs: outputs.length > mostOutputs,
  };
}

export function runJson({ word, accepted, read, outputs, hasMoreOutputs }: Omit<FiniteRun, "automaton">): object {
  return {
    input: wordText(word),
    accepted,
    read,
    output: outputs[0] && wordText(outputs[0]),
    outputs: outputs.map(wordText),
    moreOutputs: hasMoreOutputs,
  };
}

export function acceptance({ word, outputs, hasMoreOutputs }: Omit<FiniteRun, "automaton">): Block[] {
  const written = outputs.map((output) => wordView(output, "output"));
  if (written.length < 2 && !hasMoreOutputs)
    return [verdict("good", strong("Accepted: "), wordView(word), written[0] ? [" → ", written[0]] : "")];
  return [
    verdict(
      "good",
      strong(`Accepted, with ${hasMoreOutputs ? "more than " : ""}${written.length} outputs: `),
      wordView(word),
      " → ",
      listed(written, "or", written.length),
    ),
    ...(hasMoreOutputs ? [remark("These are the shortest. ", code("--outputs N"), " lists N.")] : []),
  ];
}

/** The word, with the symbol marked that could not be read. */
export function rejection(word: Word, read: number): Block {
  const [before, after] = [word.slice(Math.max(0, read - 40), read), word.slice(read + 1)];
  const parts =
    read >= word.length
      ? wordView(word)
      : [
          read > 40 ? "… " : "",
          before.length > 0 ? wordView(before) : "",
          mark(wordView(word.slice(read, read + 1))),
          after.length > 0 ? wordView(after) : "",
        ];
  return verdict("bad", strong("Rejected: "), parts);
}

export function runVerdict(run: FiniteRun): Block[] {
  const { automaton, word, read, accepted } = run;
  if (accepted) return acceptance(run);
  let last: ReadonlySet<number> = new Set();
  for (last of stateSets(automaton, word));
  const where = last.size === 1 ? code(automaton.nameOf(known([...last][0]))) : statesView(automaton, last);
  const next = word[read];
  if (next === undefined)
    return [
      rejection(word, read),
      paragraph(
        last.size === 1 ? "The input ends in state " : "The input ends in ",
        where,
        last.size === 1 ? ", which is not final." : ", and none of those is final.",
      ),
    ];
  const why =
    automaton.alphabet.letterOf(next) < 0
      ? [wordView([next]), " is not in the alphabet."]
      : ["there is no move from ", where, " on ", wordView([next]), "."];
  return [rejection(word, read), paragraph(`At symbol ${read + 1}, `, why)];
}

const unread = (word: Word, position: number): Inline =>
  wordView(word.slice(position, position + 25), "terminal", 24 + Number(word.length - position <= 25));

/** The one run of a deterministic automaton, or an accepting run of any other. */
function pathView({ automaton, word, accepted }: FiniteRun, most: number, withDiagram: boolean): Block[] {
  let last =
    automaton.isTransducer && accepted && nondeterminismOf(automaton).length > 0
      ? acceptingRuns(automaton, word, 1)[0]
      : undefined;
  const path: Configuration[] = last ? pathTo(last) : [];
  const isDone = ({ position, state }: Configuration): boolean =>
    position === word.length && automaton.finals.has(state);
  for (last = last ? undefined : { state: automaton.start, position: 0 }; last && path.push(last) <= most;) {
    const [next] = isDone(last) ? [] : successors(automaton, word, last);
    last =
      next && path.some(({ state, position }) => state === next.state && position === next.position) ? undefined : next;
  }
  const action = (at: Configuration, i: number): Inline => {
    const move = path[i + 1]?.move;
    return move ? moveView(automaton, move) : strong(isDone(at) ? "accept" : "reject");
  };
  const rowOf = (at: Configuration, i: number): Row => ({
    ...row(
      code(automaton.nameOf(at.state)),
      unread(word, at.position),
      ...(automaton.isTransducer ? [wordView(outputOf(at), "output")] : []),
      action(at, i),
    ),
    steps: [i],
  });
  const trace = table(
    "list",
    ["State", { title: "Unread", align: "right" }, ...(automaton.isTransducer ? ["Output"] : []), "Move"],
    path,
    rowOf,
    most,
  );
  const stepsWhere = (test: (at: Configuration, i: number) => boolean): number[] =>
    path.flatMap((at, i) => (test(at, i) ? [i] : []));
  const lighting = {
    states: (state: number) => stepsWhere((at) => at.state === state),
    moves: (move: number) => stepsWhere((_, i) => path[i + 1]?.move === automaton.moves[move]),
  };
  const caption = (at: Configuration, i: number): Inline => [
    "In state ",
    code(automaton.nameOf(at.state)),
    " with ",
    unread(word, at.position),
    " unread: ",
    action(at, i),
    ".",
  ];
  const picture: Block[] =
    withDiagram && path.length <= most ? [{ kind: "live", block: finiteDiagram(automaton, most, lighting) }] : [];
  return stepper(path, most, caption, [
    columns({ ...trace, omitted: path.length > most ? Math.max(1, word.length + 1 - most) : 0 }, ...picture),
  ]);
}

function setsView({ automaton, word, read }: FiniteRun, most: number, withDiagram: boolean): Block[] {
  const sets: ReadonlySet<number>[] = [];
  for (const states of stateSets(automaton, word)) if (sets.push(states) >= most) break;
  const rowOf = (states: ReadonlySet<number>, i: number): Row => ({
    ...row(i === 0 ? muted("at the start") : wordView([known(word[i - 1])]), statesView(automaton, states)),
    steps: [i],
  });
  const trace = { ...table("list", ["After", prose("It can be in")], sets, rowOf), omitted: read + 1 - sets.length };
  const states = (state: number): number[] => sets.flatMap((reached, i) => (reached.has(state) ? [i] : []));
  const caption = (reached: ReadonlySet<number>, i: number): Inline => [
    "After ",
    i === 0 ? labelView(undefined) : wordView(word.slice(0, i)),
    " it can be in ",
    statesView(automaton, reached),
    ".",
  ];
  const picture: Block[] =
    withDiagram && sets.length < most ? [{ kind: "live", block: finiteDiagram(automaton, most, { states }) }] : [];
  return stepper(sets, most - 1, caption, [columns(trace, ...picture)]);
}

export function traceView(run: FiniteRun, most: number, withBranches = true): Block[] {
  const { automaton, word } = run;
  const withDiagram = isDrawable(automaton.states.length, most);
  if (nondeterminismOf(automaton).length === 0) return pathView(run, most, withDiagram);
  const text = (symbols: Word): string => wordText(symbols.map(showSymbol)) || "ε";
  const tree = computationTree<Configuration>({
    first: { state: automaton.start, position: 0 },
    successors: (at) => successors(automaton, word, at),
    labelOf: (at) =>
      [
        automaton.nameOf(at.state),
        text(word.slice(at.position, at.position + 40)),
        ...(automaton.isTransducer ? [text(outputOf(at))] : []),
      ].join(", "),
    accepts: ({ state, position }) => position === word.length && automaton.finals.has(state),
    most: withBranches && word.length <= 40 ? most / 3 : 0,
  });
  return [
    ...tree,
    ...(automaton.isTransducer && run.accepted ? pathView(run, most, withDiagram) : setsView(run, most, withDiagram)),
  ];
}
