import fc from "fast-check";
import { expect, it } from "vitest";
import { parsePushdown, Pushdown } from "../../../lib/pushdown/automaton.js";
import { acceptingByEmptyStack, acceptingByFinalState, ordinary } from "../../../lib/pushdown/conversions.js";
import { bottomUpAutomaton, topDownAutomaton } from "../../../lib/pushdown/from-grammar.js";
import { applyMove, firstConfiguration, isAccepting, runPushdown } from "../../../lib/pushdown/run.js";
import { pushdownGrammar } from "../../../lib/pushdown/to-grammar.js";
import { labelOf } from "../../../lib/regular/alphabet.js";
import { formatAutomaton } from "../../../lib/regular/notation/format-automaton.js";
import { allWords, grammars, language, replay } from "../../support/grammars.js";

const WORDS = allWords(["a", "b"], 4);
const accepted = (automaton) => WORDS.filter((word) => runPushdown(automaton, [...word]).accepted);

it.each([topDownAutomaton, bottomUpAutomaton])(
  "%o accepts the grammar's sentences by their parses, and converts back",
  (build) => {
    fc.assert(
      fc.property(grammars({ terminals: ["a", "b"], nonterminals: ["S", "A", "B"] }), (grammar) => {
        const automaton = build(grammar);
        expect(language(pushdownGrammar(automaton), 6)).toEqual(language(grammar, 6));
        expect(new Set(accepted(automaton))).toEqual(language(grammar, 4));
        for (const word of language(grammar, 3)) {
          const rules = runPushdown(automaton, [...word]).runs[0].flatMap(({ rule }) => rule ?? []);
          expect(
            (automaton.top === "left" ? replay(grammar, rules) : replay(grammar, rules.reverse(), "rightmost")).join(
              "",
            ),
          ).toBe(word);
        }
      }),
      { numRuns: 40 },
    );
  },
);

const [state, string] = [fc.constantFrom("p", "q"), fc.array(fc.constantFrom("Z", "Y"), { maxLength: 2 })];
/** No ε-move grows the stack, so a search of the configurations ends. */
const move = fc
  .record({ from: state, to: state, letter: fc.constantFrom("a", "b", ""), pop: string, push: string })
  .filter(({ letter, pop, push }) => letter !== "" || push.length <= pop.length);

function search(moves, accept, word) {
  const reached = new Set([`p,${word},Z`]);
  for (const configuration of reached) {
    const [at, rest, stack] = configuration.split(",");
    if (rest === "" && (accept === "empty" ? stack === "" : at === "q")) return true;
    for (const { from, to, letter, pop, push } of moves)
      if (from === at && rest.startsWith(letter) && stack.startsWith(pop.join("")))
        reached.add([to, rest.slice(letter.length), push.join("") + stack.slice(pop.length)].join());
  }
  return false;
}

it("random extended automata accept what a search finds, in each of their forms", () => {
  fc.assert(
    fc.property(fc.array(move, { minLength: 2, maxLength: 7 }), fc.constantFrom("final", "empty"), (moves, accept) => {
      const automaton = new Pushdown({
        start: "p",
        finals: ["q"],
        bottom: "Z",
        accept,
        top: "left",
        moves: moves.map((m) => ({ ...m, on: m.letter ? labelOf(m.letter) : undefined })),
      });
      const expected = WORDS.filter((word) => search(moves, accept, word));
      const readBack = (given) => parsePushdown(formatAutomaton(given.written));
      for (const convert of [readBack, acceptingByEmptyStack, acceptingByFinalState, ordinary])
        expect(accepted(convert(automaton))).toEqual(expected);
      for (const word of expected)
        expect(
          isAccepting(
            automaton,
            [...word],
            runPushdown(automaton, [...word]).runs[0].reduce(applyMove, firstConfiguration(automaton)),
          ),
        ).toBe(true);
    }),
    { numRuns: 150 },
  );
});
