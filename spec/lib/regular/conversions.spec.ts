import fc from "fast-check";
import { expect, it } from "vitest";
import { readJflap } from "../../../kernel/magics/jflap.js";
import { writeJflap } from "../../../kernel/view/jflap.js";
import * as lib from "../../../lib/index.js";
import { labelOf } from "../../../lib/regular/alphabet.js";
import { minimisation } from "../../../lib/regular/minimise.js";
import { formatAutomaton } from "../../../lib/regular/notation/format-automaton.js";
import { finiteAutomatonOf, writtenFinite } from "../../../lib/regular/notation/written-automaton.js";
import { acceptingRuns, outputOf } from "../../../lib/regular/run.js";
import { distinguishingWord } from "../../../lib/regular/words.js";
import { automata, matcher, patterns, walks, WORDS } from "../../support/expressions.js";
import { allWords } from "../../support/grammars.js";

const SHORT = allWords(["a", "b"], 5);
const accepted = (automaton, words = WORDS) => words.filter((word) => lib.runAutomaton(automaton, [...word]).accepted);
const nfaOf = (pattern) => lib.thompson(lib.parseRegex(pattern));
const viaText = (automaton) => lib.parseAutomaton(formatAutomaton(writtenFinite(automaton)));
const viaExpression = (automaton) => nfaOf(lib.formatExpression(lib.eliminateStates(automaton).expression));
const viaGrammar = (automaton) =>
  lib.fromRegularGrammar(lib.parseGrammar(lib.formatGrammar(lib.toRegularGrammar(automaton))));
const viaJflap = (automaton) =>
  finiteAutomatonOf(readJflap(new lib.Source(writeJflap(writtenFinite(automaton)))).written);

it("an expression matches what JavaScript's RegExp matches, through every conversion and back", () => {
  fc.assert(
    fc.property(patterns(), (pattern) => {
      const nfa = nfaOf(pattern);
      const minimal = lib.minimise(lib.determinise(nfa)).toAutomaton();
      const forms = [
        nfa,
        lib.withoutEpsilonMoves(nfa),
        lib.determinise(nfa).toAutomaton(),
        minimal,
        viaText(nfa),
        viaExpression(nfa),
        nfaOf(lib.formatExpression(lib.parseRegex(pattern))),
      ];
      if (minimal.states.length < 10) forms.push(viaExpression(minimal));
      if (!pattern.includes("^")) forms.push(viaGrammar(nfa), viaGrammar(minimal), viaJflap(nfa));
      for (const form of forms) expect(accepted(form)).toEqual(WORDS.filter(matcher(pattern)));
    }),
  );
});

it("any automaton keeps its language through every conversion", () => {
  fc.assert(
    fc.property(automata, (nfa) => {
      const forms = [
        nfa,
        lib.minimise(lib.determinise(nfa)).toAutomaton(),
        lib.withoutEpsilonMoves(nfa),
        viaText(nfa),
        viaExpression(nfa),
        viaGrammar(nfa),
        viaJflap(nfa),
      ];
      for (const form of forms) expect(accepted(form, SHORT)).toEqual(SHORT.filter((word) => walks(nfa, word)));
    }),
  );
});

it("the minimal DFA has a state for each distinct residual, and a shortest word tells two states apart", () => {
  fc.assert(
    fc.property(automata, (nfa) => {
      const dfa = lib.determinise(nfa);
      const suffixes = allWords(["a", "b"], Math.min(dfa.size, 9));
      const acceptsFrom = (state, word) =>
        dfa.isFinal([...word].reduce((at, symbol) => dfa.next(at, dfa.alphabet.letterOf(symbol)), state));
      const residuals = dfa.tags.map((_, state) =>
        suffixes
          .filter((word) => acceptsFrom(state, word))
          .map((word) => `${word}.`)
          .join(""),
      );
      expect(minimisation(dfa).size).toBe(new Set(residuals.filter(Boolean)).size);
      const last = dfa.size - 1;
      expect(distinguishingWord(dfa, 0, last)?.join("")).toBe(
        suffixes.find((word) => acceptsFrom(0, word) !== acceptsFrom(last, word)),
      );
    }),
  );
});

it("operations, shortest words, counts and comparisons agree with their definitions", () => {
  fc.assert(
    fc.property(automata, automata, (a, b) => {
      const [inA, inB] = [a, b].map((automaton) => (word) => walks(automaton, word));
      const cuts = (word) => Array.from({ length: word.length + 1 }, (_, i) => [word.slice(0, i), word.slice(i)]);
      const inStar = (word) => word === "" || cuts(word).some(([u, v]) => u !== "" && inA(u) && inStar(v));
      const check = (automaton, test) => expect(accepted(automaton, SHORT)).toEqual(SHORT.filter(test));
      check(lib.union(a, b), (word) => inA(word) || inB(word));
      check(lib.intersection(a, b), (word) => inA(word) && inB(word));
      check(lib.difference(a, b), (word) => inA(word) && !inB(word));
      check(lib.concatenation(a, b), (word) => cuts(word).some(([u, v]) => inA(u) && inB(v)));
      check(lib.complement(a.with({ declared: ["a", "b"].map(labelOf) })), (word) => !inA(word));
      check(lib.iteration(a), inStar);
      check(lib.reversal(a), (word) => inA([...word].reverse().join("")));

      const words = allWords(["a", "b"], 9).filter(inA);
      const dfa = lib.determinise(a);
      expect(
        lib
          .shortestWords(dfa, 4)
          .map((word) => word.join(""))
          .filter((word) => word.length <= 9),
      ).toEqual(words.slice(0, 4));
      // An automaton of five states accepts infinitely many words just if it accepts one of five to nine symbols.
      expect(lib.countWords(dfa)).toBe(words.some(({ length }) => length >= 5) ? undefined : BigInt(words.length));
      const onlyFirst = lib.compareLanguages(a, b).onlyFirst?.join("");
      expect(onlyFirst?.length > 9 ? undefined : onlyFirst).toBe(words.find((word) => !inB(word)));
    }),
  );
});

it("a transducer gives every output, the shortest first", () => {
  const transducer = lib.parseAutomaton("start: p\nfinal: q\np a -> p / x\np a -> p / y y\np ε -> q / ε\nq ε -> q / z");
  expect(
    acceptingRuns(transducer, ["a"], 3)
      .map((run) => outputOf(run).join(""))
      .sort(),
  ).toEqual(["x", "xz", "yy"]);
});

it("the text of an automaton reads back whatever its symbols and states are called", () => {
  const names = fc.constantFrom(
    "(",
    ")",
    ",",
    "{",
    "}",
    "=",
    "/",
    "'",
    '"',
    " ",
    "\n",
    "ε",
    "λ",
    "∅",
    "->",
    "→",
    "[",
    "]",
    "−",
    "a b",
    "//",
    "start",
    "δ",
    "d",
    "__proto__",
    ":",
    "x:",
    "<",
    "\\",
    ";",
    "%epsilon",
  );
  fc.assert(
    fc.property(fc.uniqueArray(names, { minLength: 2, maxLength: 2 }), names, names, (states, symbol, output) => {
      const automaton = new lib.FiniteAutomaton({
        states,
        start: 0,
        finals: new Set([1]),
        moves: [{ from: 0, to: 1, on: labelOf(symbol), output: [output] }],
      });
      expect(writtenFinite(viaText(automaton))).toEqual(writtenFinite(automaton));
    }),
    { numRuns: 2000 },
  );
});

it("the minimal DFA for a in the fourteenth place from the end has 2^14 states", () => {
  expect(minimisation(lib.determinise(nfaOf("(a|b)*a(a|b){13}"))).size).toBe(2 ** 14);
});
