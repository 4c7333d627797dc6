/**
 * Lists a grammar's words length by length, to find an ambiguous sentence or one on which two grammars differ. Neither
 * question can be decided, so the search is bounded, and says how far it got.
 */
import { fromRegularGrammar } from "../regular/regular-grammar.js";
import { compareLanguages } from "../regular/words.js";
import { spend, withinStates } from "../text/budget.js";
import { entryOf, known } from "../text/collections.js";
import { chomskyType } from "./chomsky.js";
import type { Grammar, Rule } from "./grammar.js";
import { usefulRules } from "./marking.js";
import { shortestContexts } from "./sentences.js";

export const DEFAULT_LENGTH = 12;
/** How many words the search may hold. */
const MOST_WORDS = 400_000;
const MOST_STATES = 20_000;

/** A word is a string with a character for each terminal. Its count is the number of its trees, but at most 2. */
type Words = Map<string, number>;

class Exhausted extends Error {}

class Enumeration {
  /** By symbol, and by the beginning of a rule; then by length. */
  readonly #ofSymbol = new Map<string, Words[]>();
  readonly #ofPrefix = new Map<Rule, Words[][]>();
  #length = -1;
  #held = 0;

  constructor(
    readonly grammar: Grammar,
    codeOf: (terminal: string) => string,
  ) {
    for (const terminal of grammar.terminals)
      this.#ofSymbol.set(terminal, [new Map<string, number>(), new Map([[codeOf(terminal), 1]])]);
    for (const rule of usefulRules(grammar))
      this.#ofPrefix.set(rule, [[new Map([["", 1]])], ...rule.rhs.map(() => [])]);
  }

  /** Those of the current length. */
  wordsOf(symbol: string): Words {
    return this.#ofSymbol.get(symbol)?.[this.#length] ?? new Map<string, number>();
  }

  /** ε-rules and unit rules let words of one length depend on each other, so a nonterminal is redone when its parts grow. */
  advance(): void {
    const length = ++this.#length;
    const weight = (words: Words): number => [...words.values()].reduce((sum, count) => sum + count, 0);
    const rules = [...this.#ofPrefix.keys()];
    const pending = new Set(rules.map(({ lhs }) => lhs).reverse());
    for (const name of pending) {
      pending.delete(name);
      const words: Words = new Map();
      for (const rule of this.grammar.rulesOf(name))
        for (const [word, count] of this.#extend(rule)) words.set(word, Math.min(2, (words.get(word) ?? 0) + count));
      if (weight(words) === weight(this.wordsOf(name))) continue;
      entryOf(this.#ofSymbol, name, () => [])[length] = words;
      spend(rules.length);
      for (const { lhs, rhs } of rules) if (rhs.includes(name)) pending.add(lhs);
    }
  }

  #extend(rule: Rule): Words {
    const [prefixes = [], length] = [this.#ofPrefix.get(rule), this.#length];
    for (const [at, symbol] of prefixes.length === 0 ? [] : rule.rhs.entries()) {
      const words: Words = new Map();
      for (let cut = 0; cut <= length; cut++) {
        const right = this.#ofSymbol.get(symbol)?.[length - cut];
        for (const [u, m] of right?.size ? (prefixes[at]?.[cut] ?? []) : []) {
          for (const [v, n] of right ?? []) words.set(u + v, Math.min(2, (words.get(u + v) ?? 0) + m * n));
          spend(right?.size);
          if (this.#held + words.size > MOST_WORDS) throw new Exhausted();
        }
      }
      this.#held += words.size - (prefixes[at + 1]?.[length]?.size ?? 0);
      known(prefixes[at + 1])[length] = words;
    }
    return prefixes.at(-1)?.[length] ?? new Map<string, number>();
  }
}

/** Calls `look` for each length until it is content. Returns the last length that was looked at. */
function search(enumerations: readonly Enumeration[], longest: number, look: (length: number) => boolean): number {
  for (let length = 0; length <= longest; length++) {
    try {
      for (const enumeration of enumerations) enumeration.advance();
    } catch (error) {
      if (error instanceof Exhausted) return length - 1;
      throw error;
    }
    if (look(length)) return length;
  }
  return longest;
}

const encode = (index: number): string => String.fromCharCode(index);
const decode = (word: string, symbols: readonly string[]): string[] =>
  word.split("").map((code) => known(symbols[code.charCodeAt(0)]));
const least = (words: readonly string[]): string | undefined =>
  words.reduce<string | undefined>((a, b) => (a === undefined || b < a ? b : a), undefined);

export interface Ambiguity {
  readonly sentence?: readonly string[];
  /** No sentence up to this length is ambiguous, other than any as long as the one found. */
  readonly searched: number;
}

/** A shortest ambiguous sentence is an ambiguous word of some nonterminal, set in that nonterminal's shortest context. */
export function findAmbiguity(grammar: Grammar, longest = DEFAULT_LENGTH): Ambiguity {
  const enumeration = new Enumeration(grammar, (terminal) => encode(grammar.terminalIndex(terminal)));
  let sentence: string[] | undefined;
  const searched = search([enumeration], longest, (length) => {
    for (const [name, [before, after]] of shortestContexts(grammar)) {
      const word = least([...enumeration.wordsOf(name)].flatMap(([text, count]) => (count > 1 ? [text] : [])));
      if (word !== undefined && before.length + length + after.length < (sentence?.length ?? Infinity))
        sentence = [...before, ...decode(word, grammar.terminals), ...after];
    }
    return sentence !== undefined && sentence.length <= length + 1;
  });
  return { sentence, searched };
}

/** The sentences are given by the spellings of their terminals. With neither, the grammars agree up to `searched`. */
export interface Difference {
  readonly onlyFirst?: readonly string[];
  readonly onlySecond?: readonly string[];
  readonly searched: number;
  /** Both grammars are regular, so their automata have settled it for every length. */
  readonly isExact?: boolean;
}

export function compareGrammars(first: Grammar, second: Grammar, longest = DEFAULT_LENGTH): Difference {
  const bounded = compareUpTo(first, second, longest);
  if (bounded.onlyFirst ?? bounded.onlySecond) return bounded;
  const exact =
    [first, second].every((grammar) => chomskyType(grammar).type === 3) &&
    withinStates(MOST_STATES, () => compareLanguages(fromRegularGrammar(first), fromRegularGrammar(second)));
  if (!exact) return bounded;
  const shortest = Math.min(exact.onlyFirst?.length ?? Infinity, exact.onlySecond?.length ?? Infinity);
  const [onlyFirst, onlySecond] = [exact.onlyFirst, exact.onlySecond].map((word) =>
    word?.length === shortest ? word : undefined,
  );
  return { onlyFirst, onlySecond, searched: bounded.searched, isExact: true };
}

function compareUpTo(first: Grammar, second: Grammar, longest: number): Difference {
  const spellings = [
    ...new Set([first, second].flatMap((grammar) => grammar.terminals.map((terminal) => grammar.spelling(terminal)))),
  ];
  const both = [first, second].map(
    (grammar) => new Enumeration(grammar, (terminal) => encode(spellings.indexOf(grammar.spelling(terminal)))),
  );
  let only: (string | undefined)[] = [];
  const searched = search(both, longest, () => {
    const languages = both.map((enumeration) => enumeration.wordsOf(enumeration.grammar.start));
    only = languages.map((words, i) => least([...words.keys()].filter((word) => !known(languages[1 - i]).has(word))));
    return only.some((word) => word !== undefined);
  });
  const [onlyFirst, onlySecond] = only.map((word) => (word === undefined ? word : decode(word, spellings)));
  return { onlyFirst, onlySecond, searched };
}
