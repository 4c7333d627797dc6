/**
 * The augmented grammar, in numbers. A symbol is its index: the terminals, the end marker, then the nonterminals. The
 * items of a rule are consecutive numbers, so moving the dot adds one. As in Bison, useless rules are left out.
 */
import { END, Grammar, type Rule } from "../grammar/grammar.js";
import { nullable, usefulRules } from "../grammar/marking.js";
import { grammarSets } from "../grammar/sets.js";
import { TerminalSet } from "../grammar/terminal-set.js";
import { known, lazy, memoised } from "../text/collections.js";

/** What comes after the dot of a complete item. */
export const COMPLETE = -1;

/** A rule with a dot in it. */
export interface Item {
  readonly rule: Rule;
  readonly dot: number;
}

export class ItemGrammar {
  /** Rule 0, `S' → S`. */
  readonly startRule: Rule;
  readonly names: readonly string[];
  /** The number of the end marker. The nonterminals are those above it. */
  readonly end: number;
  /** By item: the symbol after the dot, and the place of the dot. */
  readonly next: Int32Array;
  readonly dots: Int32Array;
  /** By symbol: the items at the beginning of its rules, and whether it derives ε. */
  readonly starts: readonly (readonly number[])[];
  readonly vanishes: readonly boolean[];
  readonly #rules: Rule[] = [];
  readonly #numbers: ReadonlyMap<string, number>;
  /** The useful rules as a grammar, for FIRST and FOLLOW. It numbers its rules and terminals in its own way. */
  readonly useful = lazy((): Grammar => {
    const { rules, start, terminals, nonterminals } = this.grammar;
    const kept = usefulRules(this.grammar);
    return kept.size === rules.length
      ? this.grammar
      : new Grammar({ rules: [...kept], start, terminals, nonterminals });
  });

  constructor(readonly grammar: Grammar) {
    let start = `${grammar.start}'`;
    while (grammar.isNonterminal(start) || grammar.isTerminal(start)) start += "'";
    this.startRule = { number: 0, lhs: start, rhs: [grammar.start] };
    this.names = [...grammar.terminals, END, ...grammar.nonterminals, start];
    this.end = grammar.terminals.length;
    this.#numbers = new Map(this.names.map((name, i) => [name, i]));
    const [next, dots, starts] = [[] as number[], [] as number[], this.names.map((): number[] => [])];
    for (const rule of [this.startRule, ...usefulRules(grammar)]) {
      known(starts[this.numberOf(rule.lhs)]).push(next.length);
      for (let dot = 0; dot <= rule.rhs.length; dot++) {
        const symbol = rule.rhs[dot];
        next.push(symbol === undefined ? COMPLETE : this.numberOf(symbol));
        dots.push(dot);
        this.#rules.push(rule);
      }
    }
    [this.next, this.dots, this.starts] = [Int32Array.from(next), Int32Array.from(dots), starts];
    this.vanishes = this.names.map((name) => nullable(grammar).has(name));
  }

  numberOf(symbol: string): number {
    return known(this.#numbers.get(symbol));
  }

  nameOf(symbol: number): string {
    return known(this.names[symbol]);
  }

  ruleOf(item: number): Rule {
    return known(this.#rules[item]);
  }

  headOf(item: number): number {
    return this.numberOf(this.ruleOf(item).lhs);
  }

  itemAt(item: number): Item {
    return { rule: this.ruleOf(item), dot: known(this.dots[item]) };
  }

  /** The symbols after the dot. */
  restOf(item: number): readonly string[] {
    return this.ruleOf(item).rhs.slice(this.dots[item]);
  }

  restVanishes(item: number): boolean {
    while (this.vanishes[this.next[item] ?? COMPLETE] === true) item++;
    return this.next[item] === COMPLETE;
  }

  /** FIRST of the symbols after the dot, as bits. */
  firstAt(item: number): Uint32Array {
    return this.#bits(grammarSets(this.useful()).firstOf(this.restOf(item)));
  }

  follow(nonterminal: string): Uint32Array {
    return this.#bits(
      nonterminal === this.startRule.lhs
        ? TerminalSet.of(this.grammar, [END])
        : grammarSets(this.useful()).follow(nonterminal),
    );
  }

  /** Empty sets of terminals, cut from one buffer. */
  emptySets(count: number): Uint32Array[] {
    const words = (this.end >>> 5) + 1;
    const buffer = new Uint32Array(count * words);
    return Array.from({ length: count }, (_, i) => buffer.subarray(i * words, (i + 1) * words));
  }

  #bits(set: TerminalSet): Uint32Array {
    return set.grammar === this.grammar ? set.bits : TerminalSet.of(this.grammar, set).bits;
  }
}

export const itemGrammarOf = memoised((grammar: Grammar) => new ItemGrammar(grammar));

export function formatItem({ rule: { lhs, rhs }, dot }: Item): string {
  return [lhs, "→", ...rhs.slice(0, dot), "•", ...rhs.slice(dot)].join(" ");
}
