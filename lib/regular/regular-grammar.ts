/** Regular grammars and finite automata, each made from the other: a nonterminal is a state, and a rule a move. */
import { chomskyType } from "../grammar/chomsky.js";
import { Grammar } from "../grammar/grammar.js";
import { terminalName } from "../grammar/notation/names.js";
import { known } from "../text/collections.js";
import { ReadError } from "../text/diagnostic.js";
import { examplesOf, type Label, labelOf, showLabel } from "./alphabet.js";
import { claimName, FiniteAutomaton, freshState, type Move } from "./automaton.js";
import { letterName } from "./dfa.js";

const MOST_IN_A_CLASS = 256;

/** Every symbol of a label, for notations that have no classes. */
export function symbolsOf(label: Label, notation: string): string[] {
  if (typeof label === "string" || label.size <= MOST_IN_A_CLASS) return examplesOf(label, MOST_IN_A_CLASS).sort();
  throw ReadError.of(
    `the class ${showLabel(label)} has too many characters for ${notation}`,
    `Narrow it to ${MOST_IN_A_CLASS} or fewer.`,
  );
}

/** A move from p to q on a gives p → a q, and a final state p gives p → ε. */
export function toRegularGrammar(automaton: FiniteAutomaton): Grammar {
  const symbols = new Set(automaton.alphabet.letters.flatMap((letter) => symbolsOf(letter, "a grammar")));
  const areFit = automaton.states.every(
    (name) => /^(?![ελ]|eps)\p{L}[\p{L}\p{N}_]*'*$/u.test(name) && !symbols.has(name),
  );
  const names = automaton.states.map((name, i) =>
    areFit ? name : freshState(/^\d+$/.test(name) ? `Q${i}` : letterName(i), symbols),
  );
  const spellings = new Map(Array.from(symbols, (symbol) => [terminalName(symbol, () => false), symbol]));
  const order = [automaton.start, ...[...names.keys()].filter((state) => state !== automaton.start)];
  const rules = order.flatMap((state) => {
    const bodies = automaton.movesFrom(state).flatMap(({ on, to }) => {
      const target = known(names[to]);
      return on === undefined
        ? [[target]]
        : symbolsOf(on, "a grammar").map((symbol) => [terminalName(symbol, () => false), target]);
    });
    const distinct = new Map(
      [...bodies, ...(automaton.finals.has(state) ? [[]] : [])].map((rhs) => [rhs.join(" "), rhs]),
    );
    return Array.from(distinct.values(), (rhs) => ({ lhs: known(names[state]), rhs }));
  });
  return new Grammar({ rules, start: names[automaton.start], nonterminals: names, spellings });
}

/** A right-linear grammar is run forwards to a new final state, and a left-linear one from a new start. */
export function fromRegularGrammar(grammar: Grammar): FiniteAutomaton {
  const { linear, offenders } = chomskyType(grammar);
  if (linear === undefined) {
    const numbers = offenders.map(({ number }) => number).join(" and ");
    throw ReadError.of(
      `this grammar is not regular, because of rule ${numbers}`,
      "Each rule must be A → x B or A → x, where x holds only terminals.",
    );
  }
  const states = [...grammar.nonterminals];
  const index = new Map(states.map((name, i) => [name, i]));
  const taken = new Set(states);
  const fresh = (name: string): number => states.push(claimName(name, taken)) - 1;
  const forwards = linear === "right";
  const finals = new Set<number>();
  const moves: Move[] = [];
  let outer = forwards ? undefined : fresh("start");
  for (const { lhs, rhs, number } of grammar.rules) {
    const head = known(index.get(lhs));
    if (forwards && rhs.length === 0) {
      finals.add(head);
      continue;
    }
    const other = index.get(rhs.at(forwards ? -1 : 0) ?? "") ?? (outer ??= fresh("end"));
    const labels = rhs
      .filter((symbol) => grammar.isTerminal(symbol))
      .map((symbol) => labelOf(grammar.spelling(symbol)));
    let from = forwards ? head : other;
    for (const [i, on] of labels.slice(0, -1).entries())
      moves.push({ from, on, to: (from = fresh(`${number}.${i + 1}`)) });
    moves.push({ from, on: labels.at(-1), to: forwards ? other : head });
  }
  const start = known(index.get(grammar.start));
  if (!forwards) return new FiniteAutomaton({ states, moves, start: known(outer), finals: new Set([start]) });
  return new FiniteAutomaton({ states, moves, start, finals: outer === undefined ? finals : finals.add(outer) });
}
