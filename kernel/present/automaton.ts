/** Automata as diagrams and tables, and the words and states that they are made of. */
import { isCharacter, type Label, showLabel, showSymbol } from "../../lib/regular/alphabet.js";
import { type FiniteAutomaton, type Move, nondeterminismOf } from "../../lib/regular/automaton.js";
import { CharSet } from "../../lib/regular/charset.js";
import {
  statesOf,
  type WrittenAutomaton,
  writtenFinite,
  type WrittenMove,
} from "../../lib/regular/notation/written-automaton.js";
import { groupBy, known } from "../../lib/text/collections.js";
import { code, count, joined, muted, prose, remark, row, set, symbol, table, unbroken } from "../view/build.js";
import type { Block, GraphEdge, Inline, Row, SymbolRole } from "../view/document.js";
import { abridged, EMPTY_WORD } from "./notation.js";

const MOST_COLUMNS = 30;
const LONGEST_WORD = 60;

/** Characters stand together, and named symbols apart. */
export function wordView(word: readonly string[], role: SymbolRole = "terminal", most = LONGEST_WORD): Inline {
  if (word.length === 0) return EMPTY_WORD;
  const shown = word.slice(0, most).map(showSymbol);
  const rest = word.length > most ? muted(` … ${(word.length - most).toLocaleString("en")} more`) : "";
  return [
    word.slice(0, most).every(isCharacter)
      ? symbol(role, shown.join(""))
      : joined(
          shown.map((name) => symbol(role, name)),
          " ",
        ),
    rest,
  ];
}

export function wordText(word: readonly string[]): string {
  return word.join(word.every(isCharacter) ? "" : " ");
}

export function labelView(on: Label | undefined): Inline {
  return on === undefined ? EMPTY_WORD : symbol("terminal", showLabel(on));
}

export function stateSet(names: readonly string[], most = 40): Inline {
  return set(abridged(names, most, (name) => code(name)));
}

export function statesView(automaton: FiniteAutomaton, states: Iterable<number>): Inline {
  return stateSet([...states].sort((a, b) => a - b).map((state) => automaton.nameOf(state)));
}

export function moveView(automaton: FiniteAutomaton, { from, on, to, output }: Move): Inline {
  return unbroken(
    code(automaton.nameOf(from)),
    " ",
    labelView(on),
    " → ",
    code(automaton.nameOf(to)),
    output ? [" / ", wordView(output, "output")] : "",
  );
}

export function kindOf(automaton: FiniteAutomaton): string {
  const isDeterministic = nondeterminismOf(automaton).length === 0;
  if (automaton.isTransducer) return `${isDeterministic ? "Deterministic" : "Nondeterministic"} finite transducer`;
  return isDeterministic ? "DFA" : automaton.moves.some(({ on }) => on === undefined) ? "NFA with ε-moves" : "NFA";
}

export function nondeterminismView(automaton: FiniteAutomaton): Block[] {
  const [first, second] = nondeterminismOf(automaton).map((move) => moveView(automaton, move));
  if (first === undefined) return [];
  return [
    remark("Not deterministic, as ", second ? [first, " and ", second, " compete."] : [first, " reads nothing."]),
  ];
}

function edgeLabel(moves: readonly WrittenMove[]): string[] {
  const string = (symbols: readonly string[]): string => wordText(symbols.map(showSymbol)) || "ε";
  const read = ({ on }: WrittenMove): string => (on === undefined ? "ε" : showLabel(on));
  if (moves.some(({ pop, output }) => pop ?? output)) {
    return moves.map(
      (move) =>
        read(move) +
        (move.pop ? `, ${string(move.pop)} → ${string(move.push ?? [])}` : "") +
        (move.output ? ` / ${string(move.output)}` : ""),
    );
  }
  const sets = moves.flatMap(({ on }) => (on instanceof CharSet ? [on] : []));
  const areJoined = sets.length > 3 || sets.some(({ size }) => size > 1);
  const labels = areJoined
    ? [
        showLabel(CharSet.of(sets.flatMap(({ ranges }) => ranges))),
        ...moves.filter(({ on }) => !(on instanceof CharSet)).map(read),
      ]
    : moves.map(read);
  return [...new Set(labels)].join(", ").match(/[^]{1,28}/gu) ?? [];
}

/** The steps of a stepper at which each state and each move, by index, lights up. */
export interface Lighting {
  readonly states?: (state: number) => readonly number[] | undefined;
  readonly moves?: (move: number) => readonly number[] | undefined;
}

export const isDrawable = (states: number, most: number): boolean => states <= most / 5;

export function diagram(written: WrittenAutomaton, most: number, lighting: Lighting = {}): Block {
  const states = statesOf(written);
  const groups = groupBy(
    isDrawable(states.length, most) ? written.moves.keys() : [],
    (i) => `${known(written.moves[i]).from}\n${known(written.moves[i]).to}`,
  );
  if (!isDrawable(states.length, most) || groups.size > most * 0.7) return tooLargeToDraw(states.length);
  const edges = Array.from(groups.values(), (indices): GraphEdge => {
    const moves = indices.map((i) => known(written.moves[i]));
    const [{ from, to }, label] = [known(moves[0]), edgeLabel(moves)];
    return {
      from: states.indexOf(from),
      to: states.indexOf(to),
      label,
      role: label.join() === "ε" ? "marker" : "terminal",
      steps: indices.flatMap((i) => lighting.moves?.(i) ?? []),
    };
  });
  const nodes = states.map((label, i) => ({
    label,
    start: written.starts.includes(label),
    final: written.finals.includes(label),
    steps: lighting.states?.(i),
  }));
  return { kind: "graph", nodes, edges, description: `Diagram of an automaton with ${count(states.length, "state")}` };
}

export function tooLargeToDraw(states: number): Block {
  return remark(
    `With ${count(states, "state")}, the diagram is too large to read. Raise --max-rows to draw it anyway.`,
  );
}

export function finiteDiagram(automaton: FiniteAutomaton, most: number, lighting?: Lighting): Block {
  return isDrawable(automaton.states.length, most)
    ? diagram(writtenFinite(automaton), most, lighting)
    : tooLargeToDraw(automaton.states.length);
}

/** One more column, which says what each state stands for. */
export interface Meaning {
  readonly title: string;
  readonly of: (state: number) => Inline;
}

export function transitionTable(
  automaton: FiniteAutomaton,
  most: number,
  meaning?: Meaning,
  starts = [automaton.start],
): Block[] {
  const { alphabet, finals, states } = automaton;
  const asSets = nondeterminismOf(automaton).length > 0;
  const letters = [...alphabet.letters.keys(), ...(automaton.moves.some(({ on }) => on === undefined) ? [-1] : [])];
  const isGrid = letters.length <= MOST_COLUMNS;
  const target = ({ to, output }: Move): Inline => [
    code(automaton.nameOf(to)),
    output ? [" / ", wordView(output, "output")] : "",
  ];
  const entry = (moves: readonly Move[] = []): Inline =>
    moves.length === 0 ? "" : asSets ? set(moves.map(target)) : target(known(moves[0]));
  const rowOf = (name: string, state: number): Row => {
    const moves = automaton.movesFrom(state);
    const byLetter = groupBy(
      moves.flatMap((move) =>
        (move.on === undefined ? [-1] : alphabet.lettersIn(move.on)).map((letter) => ({ letter, move })),
      ),
      ({ letter }) => letter,
    );
    const cells = isGrid
      ? letters.map((letter) => entry(byLetter.get(letter)?.map(({ move }) => move)))
      : [
          joined(
            moves.map((move) => unbroken(labelView(move.on), " → ", target(move))),
            ", ",
          ),
        ];
    return row(
      [starts.includes(state) ? "→ " : "", finals.has(state) ? "* " : "", code(name)],
      ...(meaning ? [meaning.of(state)] : []),
      ...cells,
    );
  };
  const heads = isGrid
    ? letters.map((letter) => ({ title: labelView(alphabet.letters[letter]), align: "center" as const }))
    : [prose("Moves")];
  return [
    table(
      "grid",
      [{ title: "State", align: "right" }, ...(meaning ? [prose(meaning.title)] : []), ...heads],
      states,
      rowOf,
      most,
    ),
    remark("→ marks the start, and * a final state."),
  ];
}
