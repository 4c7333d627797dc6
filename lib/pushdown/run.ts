/**
 * Runs a pushdown automaton. Following its branches need never end, since ε-moves can grow the stack for ever. So
 * acceptance is decided by parsing the word with the automaton's grammar, whose trees are the accepting runs.
 */
import { GeneralParse } from "../grammar/earley.js";
import type { Token } from "../grammar/tokenise.js";
import { reads } from "../regular/alphabet.js";
import type { Word } from "../regular/words.js";
import { entryOf, memoised } from "../text/collections.js";
import { Source } from "../text/source.js";
import type { Pushdown, PushdownMove } from "./automaton.js";
import { acceptingByEmptyStack, type DerivedMove, ordinary, pushingAtMostTwo } from "./conversions.js";
import { triples } from "./to-grammar.js";

export interface SymbolStack {
  readonly top: string;
  readonly below?: SymbolStack;
}

export interface PushdownConfiguration {
  readonly state: string;
  readonly position: number;
  readonly stack?: SymbolStack;
  readonly move?: PushdownMove;
  readonly before?: PushdownConfiguration;
}

export interface PushdownRun {
  readonly accepted: boolean;
  /** How much of the word is the beginning of some word that is accepted. */
  readonly read: number;
  /** The moves of an accepting run; of a transducer, one for each output found, the shortest output first. */
  readonly runs: readonly (readonly PushdownMove[])[];
  /** Whether there may be other outputs. */
  readonly isCut: boolean;
}

/** Runs looked at for each output that is wanted, and in search of a short run. */
const TRIES = 20;

export function firstConfiguration({ start, bottom }: Pushdown): PushdownConfiguration {
  return { state: start, position: 0, stack: { top: bottom } };
}

/** Nothing, if the stack does not allow the move. */
export function applyMove(before: PushdownConfiguration, move: PushdownMove): PushdownConfiguration | undefined {
  let { stack } = before;
  for (const symbol of move.pop) {
    if (stack?.top !== symbol) return undefined;
    stack = stack.below;
  }
  for (const top of move.push.toReversed()) stack = { top, below: stack };
  return { state: move.to, position: before.position + Number(move.on !== undefined), stack, move, before };
}

export function nextConfigurations(
  automaton: Pushdown,
  word: Word,
  at: PushdownConfiguration,
): PushdownConfiguration[] {
  const symbol = word[at.position];
  return automaton
    .movesFrom(at.state)
    .flatMap((move) =>
      move.on === undefined || (symbol !== undefined && reads(move.on, symbol)) ? (applyMove(at, move) ?? []) : [],
    );
}

export function isAccepting(
  { accept, finals }: Pushdown,
  word: Word,
  { state, position, stack }: PushdownConfiguration,
): boolean {
  return position === word.length && (accept === "empty" ? stack === undefined : finals.includes(state));
}

const grammarOf = memoised((automaton: Pushdown) => {
  const traced = automaton.with({ moves: automaton.moves.map((move): DerivedMove => ({ ...move, origin: move })) });
  return triples(pushingAtMostTwo(acceptingByEmptyStack(ordinary(traced))), (label) =>
    automaton.alphabet.lettersIn(label).map(String),
  );
});

export function runPushdown(automaton: Pushdown, word: Word, mostOutputs = 1): PushdownRun {
  const { grammar, moveOf } = grammarOf(automaton);
  const tokens = word.map((text, start): Token => ({
    terminal: `${automaton.alphabet.letterOf(text)}`,
    text,
    start,
    end: start + 1,
    attributes: new Map(),
  }));
  const { forest, failure } = new GeneralParse(grammar, { source: new Source(""), tokens });
  const byOutput = new Map<string, { moves: PushdownMove[]; length: number }>();
  let tries = word.length > 1000 ? 1 + mostOutputs : TRIES * mostOutputs;
  for (const tree of forest?.trees() ?? []) {
    if (tries-- === 0) break;
    const moves = tree.preorder().flatMap(({ rule }) => (rule && moveOf(rule)?.origin) ?? []);
    const output = moves.flatMap((move) => move.output ?? []);
    const best = entryOf(byOutput, output.join("\n"), () => ({ moves, length: output.length }));
    if (moves.length < best.moves.length) best.moves = moves;
  }
  const runs = [...byOutput.values()].sort((a, b) => a.length - b.length).map(({ moves }) => moves);
  return {
    accepted: forest !== undefined,
    read: failure?.position ?? word.length,
    runs: runs.slice(0, mostOutputs),
    isCut: automaton.isTransducer && (runs.length > mostOutputs || (tries < 0 && runs.length > 1)),
  };
}
