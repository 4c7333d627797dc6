/** Random regular expressions and automata, and JavaScript's RegExp as the reference for what they match. */
import fc from "fast-check";
import { labelOf } from "../../lib/regular/alphabet.js";
import { FiniteAutomaton } from "../../lib/regular/automaton.js";
import { allWords } from "./grammars.js";

export const WORDS = allWords(["a", "b", "c"], 5);

/** Text that lex and JavaScript read alike, apart from ε and ∅. */
export function patterns(leaves = ["a", "b", "c", "a", "b", "[ab]", "[^a]", "ε", "∅"], maxDepth = 4) {
  return fc.letrec((tie) => ({
    any: fc.oneof(
      { maxDepth },
      fc.constantFrom(...leaves),
      fc.tuple(tie("any"), tie("any")).map(([a, b]) => a + b),
      fc.tuple(tie("any"), tie("any")).map(([a, b]) => `(${a}|${b})`),
      fc
        .tuple(tie("any"), fc.constantFrom("*", "*", "+", "?", "{2}", "{1,2}", "{2,}"))
        .map(([a, sign]) => `(${a})${sign}`),
    ),
  })).any;
}

export function matcher(pattern) {
  const native = new RegExp(`^(?:${pattern.replaceAll("ε", "(?:)").replaceAll("∅", "[]")})$`);
  return (word) => native.test(word);
}

/** With ε-cycles, missing moves and states that are out of reach. */
export const automata = fc.integer({ min: 1, max: 5 }).chain((size) => {
  const state = fc.nat(size - 1);
  const move = fc.record({
    from: state,
    to: state,
    on: fc.constantFrom("a", "b", "a", "b", undefined).map((symbol) => symbol && labelOf(symbol)),
  });
  return fc.tuple(fc.array(move, { maxLength: 10 }), fc.array(state, { maxLength: 3 })).map(
    ([moves, finals]) =>
      new FiniteAutomaton({
        states: Array.from({ length: size }, (_, i) => `q${i}`),
        start: 0,
        finals: new Set(finals),
        moves,
      }),
  );
});

/** Tries every path, but no state twice at one place in the word. */
export function walks(automaton, word, state = automaton.start, tried = new Set()) {
  if (word === "" && automaton.finals.has(state)) return true;
  if (tried.has(state + word)) return false;
  tried.add(state + word);
  const fits = ({ from, on }) => from === state && (on === undefined || on.has(word.codePointAt(0)));
  return automaton.moves.filter(fits).some(({ to, on }) => walks(automaton, word.slice(on ? 1 : 0), to, tried));
}
