/** Exercises whose answer is a language: an expression, an automaton or a grammar. */
import { chomskyType } from "../grammar/chomsky.js";
import { compareGrammars, findAmbiguity } from "../grammar/enumeration.js";
import { formatRule, type Grammar, type Rule } from "../grammar/grammar.js";
import { usefulRules } from "../grammar/marking.js";
import { formatGrammar } from "../grammar/notation/format-grammar.js";
import { readGrammar } from "../grammar/notation/read-grammar.js";
import { leftCorners } from "../grammar/recursion.js";
import { compareOnSamples } from "../grammar/sampling.js";
import { tokenise } from "../grammar/tokenise.js";
import { llTable } from "../ll/table.js";
import { lrTable } from "../lr/table.js";
import { Pushdown } from "../pushdown/automaton.js";
import { topDownAutomaton } from "../pushdown/from-grammar.js";
import { pushdownGrammar } from "../pushdown/to-grammar.js";
import { type FiniteAutomaton, nondeterminismOf } from "../regular/automaton.js";
import { eliminateStates } from "../regular/eliminate.js";
import { formatExpression } from "../regular/format-expression.js";
import { minimise } from "../regular/minimise.js";
import { formatAutomaton } from "../regular/notation/format-automaton.js";
import { readWrittenAutomaton } from "../regular/notation/read-automaton.js";
import { finiteAutomatonOf, writtenFinite } from "../regular/notation/written-automaton.js";
import { readRegex } from "../regular/read-regex.js";
import { fromRegularGrammar } from "../regular/regular-grammar.js";
import { determinise } from "../regular/subsets.js";
import { thompson } from "../regular/thompson.js";
import { compareLanguages, type Comparison, shortestWords } from "../regular/words.js";
import { ReadError } from "../text/diagnostic.js";
import type { Source } from "../text/source.js";
import {
  correct,
  counted,
  demanded,
  type Demands,
  type Judgement,
  linesOf,
  type Message,
  type Problem,
  say,
  shownWord,
  type Terms,
  wordText,
  wrong,
} from "./judgement.js";

export const DEFAULT_COMPARED_LENGTH = 9;

export function notationOf(source: Source): "automaton" | "pushdown" | "grammar" | "regex" {
  if (/^\s*stack\s*:/m.test(source.text)) return "pushdown";
  if (/^\s*start\s*:/m.test(source.text)) return "automaton";
  return /^(?:%|[\p{Lu}<]\S*\s*(?:->|→|::=))/u.test(linesOf(source)[0]?.text ?? "") ? "grammar" : "regex";
}

function readFinite(source: Source): FiniteAutomaton {
  const { written } = readWrittenAutomaton(source);
  if (written.stack)
    throw ReadError.of("this needs a finite automaton", "Remove the stack.", source.locate({ start: 0, end: 1 }));
  return finiteAutomatonOf(written);
}

function readPushdown(source: Source): Pushdown {
  const { written } = readWrittenAutomaton(source);
  if (!written.stack)
    throw ReadError.of(
      "this needs a pushdown automaton",
      "Add a line such as stack: Z.",
      source.locate({ start: 0, end: 1 }),
    );
  return Pushdown.of(written);
}

export function regularReference({ reference, plus, symbols }: Terms): FiniteAutomaton {
  const notation = notationOf(reference);
  return notation === "regex"
    ? thompson(readRegex(reference, { plus }).expression)
    : notation === "grammar"
      ? fromRegularGrammar(readGrammar(reference, { symbols }).grammar)
      : readFinite(reference);
}

export function contextFreeReference({ reference, symbols }: Terms): Grammar {
  return notationOf(reference) === "pushdown"
    ? pushdownGrammar(readPushdown(reference))
    : readGrammar(reference, { symbols }).grammar;
}

/** The first language is the reference's. */
function differenceOf({ onlyFirst, onlySecond }: Comparison, lacks: string, exceeds: string): Judgement | undefined {
  const word = onlyFirst && onlyFirst.length <= (onlySecond?.length ?? Infinity) ? onlyFirst : onlySecond;
  return word && wrong(say`${shownWord(wordText(word))} ${[word === onlyFirst ? lacks : exceeds]}.`, wordText(word));
}

const ACCEPTANCE = ["should be accepted, and is not", "is accepted, and should not be"] as const;

export function regexProblem(terms: Terms): Problem {
  const language = regularReference(terms);
  const differenceFor = (answer: Source, plus = terms.plus): Judgement | undefined =>
    differenceOf(
      compareLanguages(language, thompson(readRegex(answer, { plus }).expression)),
      "should match, and does not",
      "matches, and should not",
    );
  demanded(terms, {});
  return {
    instructions:
      terms.plus === "union"
        ? say`Answer with a regular expression, with ${"+"} for union.`
        : say`Answer with a regular expression.`,
    template: "",
    solution: () =>
      notationOf(terms.reference) === "regex"
        ? terms.reference.text
        : formatExpression(eliminateStates(language).expression),
    judge(answer: Source): Judgement {
      const difference = differenceFor(answer);
      const isBooksPlus =
        difference &&
        terms.plus !== "union" &&
        /\+ *[^\s)|*+?]/.test(answer.text) &&
        !/\+ *(?:[)|*+?{]|$)/m.test(answer.text) &&
        !differenceFor(answer, "union");
      return isBooksPlus
        ? { ...difference, details: [say`Here ${"+"} means "one or more". Write union as ${"|"}.`] }
        : (difference ?? correct(say`It describes exactly the right language.`));
    },
  };
}

function nondeterminism(automaton: FiniteAutomaton): Message | undefined {
  const [move] = nondeterminismOf(automaton);
  return (
    move &&
    say`The state ${automaton.nameOf(move.from)} has ${[move.on === undefined ? "an ε-move" : "two moves on one symbol"]}.`
  );
}

/** One state from which nothing is accepted is allowed, since a complete automaton needs it. */
function surplus(automaton: FiniteAutomaton): Message | false {
  const isDead = (start: number): boolean => shortestWords(determinise(automaton.with({ start })), 1).length === 0;
  const least = minimise(determinise(automaton));
  const extra = automaton.states.length - (shortestWords(least, 1).length === 0 ? 0 : least.size);
  return (
    extra > 0 &&
    (extra > 1 || ![...automaton.states.keys()].some(isDead)) &&
    say`It has ${counted(automaton.states.length, "state")}, and fewer will do.`
  );
}

export function automatonProblem(terms: Terms): Problem {
  const language = regularReference(terms);
  const demands = demanded<FiniteAutomaton>(terms, {
    deterministic: ["deterministic", nondeterminism],
    minimal: ["deterministic and minimal", (own) => nondeterminism(own) ?? surplus(own)],
  });
  return {
    instructions: say`Answer with a finite automaton, with moves such as ${"p a -> q"}.${demands.text}`,
    template: "start:\nfinal:",
    solution: () =>
      notationOf(terms.reference) === "automaton" && !demands.faultOf(language)
        ? terms.reference.text
        : formatAutomaton(writtenFinite(minimise(determinise(language)).toAutomaton())),
    judge(answer: Source): Judgement {
      const automaton = readFinite(answer);
      return (
        differenceOf(compareLanguages(language, automaton), ...ACCEPTANCE) ??
        demands.faultOf(automaton) ??
        correct(say`It accepts exactly the right language.`)
      );
    },
  };
}

/** Where symbols have no spaces between them, the reading that gives the reference's terminals is the one meant. */
export function readLike<R extends { readonly grammar: Grammar }>(
  model: Grammar,
  read: (symbols?: Terms["symbols"]) => R,
  symbols?: Terms["symbols"],
): R {
  const spellings = new Set(model.terminals.map((terminal) => model.spelling(terminal)));
  const fits = ({ grammar }: R): boolean =>
    grammar.terminals.every((terminal) => spellings.has(grammar.spelling(terminal)));
  const first = read(symbols);
  try {
    return fits(first) ? first : ([read("chars"), read("words")].find(fits) ?? first);
  } catch (error) {
    if (error instanceof ReadError) return first;
    throw error;
  }
}

function grammarDemands(length: number): Demands<Grammar> {
  const everyRule =
    (holds: (rule: Rule, grammar: Grammar) => boolean) =>
    (grammar: Grammar): Message | undefined => {
      const rule = grammar.rules.find((own) => !holds(own, grammar));
      return rule && say`Look at ${formatRule(rule)}.`;
    };
  const mayVanish = ({ lhs }: Rule, { start, rules }: Grammar): boolean =>
    lhs === start && rules.every(({ rhs }) => !rhs.includes(start));
  const shaped = (pattern: RegExp): ReturnType<typeof everyRule> =>
    everyRule((rule, grammar) =>
      rule.rhs.length === 0
        ? mayVanish(rule, grammar)
        : pattern.test(rule.rhs.map((symbol) => (grammar.isNonterminal(symbol) ? "N" : "t")).join("")),
    );
  const lr =
    (method: Terms["method"] & string) =>
    (grammar: Grammar): Message | undefined => {
      const [conflict] = lrTable(grammar, method).conflicts;
      return (
        conflict &&
        say`Its table has a conflict${conflict.lookahead.length > 0 ? say` on ${conflict.lookahead.join(" ")}` : []}. ${`%%lr --method ${method}`} explains it.`
      );
    };
  return {
    ll1: [
      "LL(1)",
      (grammar) =>
        llTable(grammar).conflicts.map(
          ({ nonterminal, lookahead }) => say`${nonterminal} has two rules for the lookahead ${lookahead.join(" ")}.`,
        )[0],
    ],
    lr0: ["LR(0)", lr("lr0")],
    slr1: ["SLR(1)", lr("slr")],
    lalr1: ["LALR(1)", lr("lalr")],
    lr1: ["LR(1)", lr("lr1")],
    cnf: ["in Chomsky normal form", shaped(/^(?:t|NN)$/)],
    gnf: ["in Greibach normal form", shaped(/^tN*$/)],
    "no-epsilon": ["free of ε-rules", shaped(/./)],
    "no-unit": [
      "free of unit rules",
      everyRule(({ rhs }, grammar) => rhs.length !== 1 || !grammar.isNonterminal(rhs[0] ?? "")),
    ],
    reduced: ["reduced", everyRule((rule, grammar) => usefulRules(grammar).has(rule))],
    "no-left-recursion": [
      "free of left recursion",
      (grammar) => leftCorners(grammar).loops.map(([name = ""]) => say`${name} is left-recursive.`)[0],
    ],
    regular: [
      "regular",
      (grammar) => chomskyType(grammar).type < 3 && say`Its rules are neither all right-linear nor all left-linear.`,
    ],
    unambiguous: [
      "unambiguous",
      (grammar) => {
        const { sentence } = findAmbiguity(grammar, length);
        return sentence && say`${shownWord(wordText(sentence))} has two trees.`;
      },
    ],
  };
}

function judgeBounded(
  terms: Terms,
  reference: Grammar,
  answer: Grammar,
  verbs: readonly [string, string],
  unmet: () => Judgement | undefined,
): Judgement {
  const difference = compareGrammars(reference, answer, terms.length ?? DEFAULT_COMPARED_LENGTH);
  const refuted = differenceOf(difference, ...verbs);
  if (refuted) return refuted;
  const ambiguity: Message = terms.demands.includes("unambiguous") ? [", and no ambiguity was found"] : [];
  if (difference.isExact) return unmet() ?? correct(say`It has exactly the right language${ambiguity}.`);

  const tests = terms.tests.map((test) =>
    tokenise(reference, test).map(({ terminal, text }) =>
      terminal === undefined ? text : reference.spelling(terminal),
    ),
  );
  const sampled = compareOnSamples(reference, answer, difference.searched, tests);
  const rest = sampled.tried > 0 ? "Of longer words, only samples were tried." : "Longer words were not tried.";
  return (
    differenceOf(sampled, ...verbs) ??
    unmet() ??
    correct(say`It agrees on every word of up to ${difference.searched} symbols${ambiguity}. ${[rest]}`)
  );
}

export function grammarProblem(terms: Terms): Problem {
  const [reference, demands] = [
    contextFreeReference(terms),
    demanded(terms, grammarDemands(terms.length ?? DEFAULT_COMPARED_LENGTH)),
  ];
  return {
    instructions: say`Answer with a grammar.${demands.text}`,
    template: "",
    solution: () => (notationOf(terms.reference) === "pushdown" ? formatGrammar(reference) : terms.reference.text),
    judge(answer: Source): Judgement {
      const { grammar } = readLike(reference, (symbols) => readGrammar(answer, { symbols }), terms.symbols);
      return judgeBounded(
        terms,
        reference,
        grammar,
        ["should be generated, and is not", "is generated, and should not be"],
        () => demands.faultOf(grammar),
      );
    },
  };
}

export function pushdownProblem(terms: Terms): Problem {
  const reference = contextFreeReference(terms);
  const demands = demanded<Pushdown>(terms, {
    deterministic: [
      "deterministic",
      (own) => own.clashes(1).map(([{ from }]) => say`Two moves of the state ${from} can apply at once.`)[0],
    ],
  });
  return {
    instructions: say`Answer with a pushdown automaton, with moves such as ${"δ(p, a, Z) = {(q, A Z)}"}, and with ${"final: q"} or ${"accept: empty"}.${demands.text}`,
    template: "start:\nstack: Z",
    solution: () =>
      notationOf(terms.reference) === "pushdown"
        ? terms.reference.text
        : formatAutomaton(topDownAutomaton(reference).written),
    judge(answer: Source): Judgement {
      const automaton = readPushdown(answer);
      return judgeBounded(terms, reference, pushdownGrammar(automaton), ACCEPTANCE, () => demands.faultOf(automaton));
    },
  };
}
