/**
 * The grammar of an automaton. The nonterminal `<p X q>` derives the words that take the automaton from p to q and
 * remove X from the top of the stack, never touching what lies under it. Only the useful triples are built.
 */
import { Grammar, type Rule } from "../grammar/grammar.js";
import { terminalName } from "../grammar/notation/names.js";
import type { Label } from "../regular/alphabet.js";
import { claimName } from "../regular/automaton.js";
import { symbolsOf } from "../regular/regular-grammar.js";
import { checkStates, spend } from "../text/budget.js";
import { entryOf, groupBy, known } from "../text/collections.js";
import type { Pushdown, PushdownMove } from "./automaton.js";
import { acceptingByEmptyStack, type DerivedMove, ordinary } from "./conversions.js";

export interface Triples {
  readonly grammar: Grammar;
  /** The move that each rule begins with. */
  readonly moveOf: (rule: Rule) => DerivedMove | undefined;
}

const pairOf = (state: string, symbol: string): string => `${state}\n${symbol}`;

/** For each state and symbol on top, the states in which that symbol can be gone. */
function exitsOf({ moves }: Pushdown): Map<string, Set<string>> {
  const exits = new Map<string, Set<string>>();
  const users = new Map<string, Set<PushdownMove>>();
  const pending = new Set(moves);
  for (const move of pending) {
    pending.delete(move);
    const after = (state: string, symbol: string): string[] => (
      entryOf(users, pairOf(state, symbol), () => new Set()).add(move),
      spend(),
      [...(exits.get(pairOf(state, symbol)) ?? [])]
    );
    const ends = move.push.reduce(
      (states, symbol) => new Set([...states].flatMap((state) => after(state, symbol))),
      new Set([move.to]),
    );
    const key = pairOf(move.from, known(move.pop[0]));
    const own = entryOf(exits, key, () => new Set());
    for (const end of ends)
      if (own.size < own.add(end).size) for (const user of users.get(key) ?? []) pending.add(user);
  }
  return exits;
}

/** The automaton must be ordinary, and accept by empty stack. */
export function triples(
  automaton: Pushdown,
  terminalsOf: (label: Label) => readonly string[],
  spellings?: ReadonlyMap<string, string>,
): Triples {
  const exits = exitsOf(automaton);
  const byTop = groupBy(automaton.moves, ({ from, pop }) => pairOf(from, known(pop[0])));
  const taken = new Set(automaton.alphabet.letters.flatMap(terminalsOf));
  const fresh = (wanted: string): string => claimName(wanted, taken);
  const plain = (name: string): string =>
    name.replace(/[<>\s]/g, (sign) => (sign === "<" ? "‹" : sign === ">" ? "›" : "_"));
  const start = fresh("S");
  const names = new Map<string, { readonly name: string; readonly triple: readonly [string, string, string] }>();
  const nameOf = (...triple: [string, string, string]): string =>
    entryOf(names, triple.join("\n"), () => ({ name: fresh(`<${triple.map(plain).join(" ")}>`), triple })).name;

  const rules: { lhs: string; rhs: string[]; move?: PushdownMove }[] = Array.from(
    exits.get(pairOf(automaton.start, automaton.bottom)) ?? [],
    (end) => ({ lhs: start, rhs: [nameOf(automaton.start, automaton.bottom, end)] }),
  );
  for (const {
    name: lhs,
    triple: [from, top, end],
  } of names.values()) {
    for (const move of byTop.get(pairOf(from, top)) ?? []) {
      let paths = [[move.to]];
      for (const symbol of move.push) {
        paths = paths.flatMap((path) =>
          Array.from(
            exits.get(pairOf(known(path.at(-1)), symbol)) ?? [],
            (next) => (spend(path.length), [...path, next]),
          ),
        );
        checkStates(paths.length + rules.length, "rules");
      }
      for (const path of paths.filter((states) => states.at(-1) === end)) {
        const parts = move.push.map((symbol, i) => nameOf(known(path[i]), symbol, known(path[i + 1])));
        for (const read of move.on === undefined ? [[]] : terminalsOf(move.on).map((terminal) => [terminal]))
          rules.push({ lhs, rhs: [...read, ...parts], move });
      }
    }
  }
  return {
    grammar: new Grammar({ rules: rules.map(({ lhs, rhs }) => ({ lhs, rhs })), start, spellings }),
    moveOf: ({ number }) => rules[number - 1]?.move,
  };
}

/** With terminals that are named as in a grammar. */
export function namedTriples(automaton: Pushdown): Triples {
  const spellings = new Map<string, string>();
  const terminalsOf = (label: Label): string[] =>
    symbolsOf(label, "a grammar").map((symbol) => {
      const name = terminalName(symbol, () => false);
      return (spellings.set(name, symbol), name);
    });
  return triples(automaton, terminalsOf, spellings);
}

export function pushdownGrammar(automaton: Pushdown): Grammar {
  return namedTriples(acceptingByEmptyStack(ordinary(automaton))).grammar;
}
