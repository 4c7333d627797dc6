/** Between simple pair grammars, translation grammars and transducers. These carry output symbols, and no actions. */
import type { Grammar } from "../grammar/grammar.js";
import { formatGrammar } from "../grammar/notation/format-grammar.js";
import { type Pushdown, type PushdownMove } from "../pushdown/automaton.js";
import { acceptingByEmptyStack, ordinary } from "../pushdown/conversions.js";
import { bottomUpAutomaton, topDownAutomaton } from "../pushdown/from-grammar.js";
import { namedTriples } from "../pushdown/to-grammar.js";
import { labelOf } from "../regular/alphabet.js";
import { claimName } from "../regular/automaton.js";
import type { WrittenAutomaton, WrittenMove } from "../regular/notation/written-automaton.js";
import { entryOf, known } from "../text/collections.js";
import { ReadError } from "../text/diagnostic.js";
import { Source } from "../text/source.js";
import { formatTranslation, type RuleText, terminalText } from "./format-translation.js";
import { formatLabel } from "./semantic-rules.js";
import {
  irregularRule,
  type Occurrence,
  outputText,
  permutingRule,
  type Translation,
  type TranslationRule,
} from "./translation.js";

function check(translation: Translation, offender: TranslationRule | undefined, fault: string, hint: string): void {
  const acting = translation.rules.find(({ actions }) => actions.length > 0);
  if (acting)
    throw ReadError.of(
      "this rule has an action, and the result could hold only output symbols",
      "Write the output with %output or %pair.",
      translation.source.locate(acting.span),
    );
  if (offender) throw ReadError.of(fault, hint, translation.source.locate(offender.span));
}

const checkSimple = (translation: Translation): void =>
  check(
    translation,
    permutingRule(translation),
    "this rule permutes its nonterminals, so the translation is not simple",
    "A translation grammar or a pushdown transducer must keep the nonterminals in the same order on both sides.",
  );

export function asPairGrammar(translation: Translation): string {
  check(translation, undefined, "", "");
  const { grammar } = translation;
  const rules = translation.rules.map((rule): RuleText => {
    const text = (place: number): string => {
      const { symbol, role } = known(rule.body[place]);
      if (role === "nonterminal")
        return rule.rule.rhs.filter((other) => other === symbol).length > 1 ? formatLabel(rule, place) : symbol;
      return terminalText(grammar, role === "output" ? outputText(translation, symbol) : grammar.spelling(symbol));
    };
    const side = (places: readonly number[]): string => places.map(text).join(" ") || "ε";
    return [
      rule.rule.lhs,
      [side([...rule.body.keys()].filter((place) => rule.body[place]?.role !== "output")), ",", side(rule.output)],
      rule.rule.precedence,
    ];
  });
  return formatTranslation(translation, rules, "pair");
}

/** The same translation, with an `@` before each output symbol that could be taken for another symbol. */
export function withDistinctOutputs(translation: Translation): Translation {
  if (translation.form !== "pair") return translation;
  checkSimple(translation);
  const { grammar } = translation;
  const nameOf = (symbol: string): string =>
    /^\p{Lu}{2,}$/u.test(symbol) && !grammar.isTerminal(symbol) ? symbol : `@${grammar.spelling(symbol)}`;
  const awkward = [...translation.outputs.keys()].find((symbol) => /[\s|{}'",]|\/[/*]/.test(grammar.spelling(symbol)));
  if (awkward !== undefined)
    throw ReadError.of(
      `the output symbol ${awkward} cannot be named in a translation grammar`,
      "Give it a name, such as COMMA.",
    );
  const rules = translation.rules.map((rule) => ({
    ...rule,
    body: rule.body.map((own): Occurrence => (own.role === "output" ? { ...own, symbol: nameOf(own.symbol) } : own)),
  }));
  return {
    ...translation,
    form: "grammar",
    rules,
    outputs: new Map(Array.from(translation.outputs.keys(), (symbol) => [nameOf(symbol), []])),
  };
}

export function asTranslationGrammar(given: Translation): string {
  checkSimple(given);
  const translation = withDistinctOutputs(given);
  const { grammar } = translation;
  return formatTranslation(
    translation,
    translation.rules.map(({ rule, body }) => [
      rule.lhs,
      body.map(({ symbol, role }) => (role === "terminal" ? terminalText(grammar, grammar.spelling(symbol)) : symbol)),
      rule.precedence,
    ]),
  );
}

/** The top-down automaton, with one more kind of move: an output symbol on top is written. */
export function pushdownTransducer(translation: Translation): Pushdown {
  checkSimple(translation);
  const { grammar } = translation;
  const [taken, names] = [new Set([...grammar.terminals, ...grammar.nonterminals]), new Map<string, string>()];
  const onStack = ({ symbol, role }: Occurrence): string =>
    role === "output"
      ? entryOf(names, symbol, () => claimName(taken.has(symbol) ? `@${symbol}` : symbol, taken))
      : symbol;
  const automaton = topDownAutomaton(grammar);
  const moves = automaton.moves.map(({ rule, ...move }): PushdownMove => ({
    ...move,
    output: [],
    push: rule === undefined ? move.push : known(translation.rules[rule - 1]).body.map(onStack),
  }));
  return automaton.with({
    moves: [
      ...moves,
      ...Array.from(names, ([symbol, name]) => ({
        from: "q",
        to: "q",
        pop: [name],
        push: [],
        output: [outputText(translation, symbol)],
      })),
    ],
  });
}

/** The transducer that writes the left or the right parse. */
export function parserOf(grammar: Grammar, side: "left" | "right"): Pushdown {
  const automaton = (side === "left" ? topDownAutomaton : bottomUpAutomaton)(grammar);
  return automaton.with({
    moves: automaton.moves.map(({ rule, ...move }) => ({ ...move, output: rule === undefined ? [] : [`${rule}`] })),
  });
}

/** Each nonterminal is a state. A rule that reads several symbols becomes a chain of moves. */
export function finiteTransducer(translation: Translation): WrittenAutomaton {
  check(
    translation,
    irregularRule(translation),
    "this rule has a nonterminal that is not last, so the translation is not regular",
    "A finite transducer needs rules such as A -> a B , x B.",
  );
  const { grammar } = translation;
  const taken = new Set(grammar.nonterminals);
  const end = claimName("end", taken);
  const moves = translation.rules.flatMap(({ rule, body }): WrittenMove[] => {
    const read = rule.rhs.filter((symbol) => !grammar.isNonterminal(symbol));
    const path = [
      rule.lhs,
      ...read.slice(1).map(() => claimName(rule.lhs, taken)),
      rule.rhs.find((symbol) => grammar.isNonterminal(symbol)) ?? end,
    ];
    const output = body.flatMap(({ symbol, role }) => (role === "output" ? [outputText(translation, symbol)] : []));
    return path.slice(1).map((to, i) => ({
      from: known(path[i]),
      to,
      on: read.length === 0 ? undefined : labelOf(grammar.spelling(known(read[i]))),
      output: i === 0 ? output : [],
    }));
  });
  return { states: [], starts: [grammar.start], finals: [end], alphabet: [], moves };
}

/** The grammar of the automaton, in which each rule writes what its move does. */
export function transducerPairs(automaton: Pushdown): string {
  const { grammar, moveOf } = namedTriples(acceptingByEmptyStack(ordinary(automaton)));
  if (grammar.rules.length === 0) return formatGrammar(grammar);
  const rules = grammar.rules.map((rule): RuleText => {
    const inner = rule.rhs.filter((symbol) => grammar.isNonterminal(symbol));
    const read = rule.rhs.map((symbol) =>
      grammar.isNonterminal(symbol) ? symbol : terminalText(grammar, grammar.spelling(symbol)),
    );
    return [
      rule.lhs,
      [
        read.join(" ") || "ε",
        ",",
        [...(moveOf(rule)?.output ?? []).map((text) => terminalText(grammar, text)), ...inner].join(" ") || "ε",
      ],
    ];
  });
  return formatTranslation(
    { source: new Source(""), grammar, rules: [], outputs: new Map(), form: "pair", code: [], given: [] },
    rules,
  );
}
