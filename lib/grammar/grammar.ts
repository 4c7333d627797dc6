import type { Expression } from "../regular/expression.js";
import { groupBy } from "../text/collections.js";

/** The end marker. A terminal spelt the same is named `'$'`, quotes included. */
export const END = "$";
/** How the empty word is printed. */
export const EPSILON = "ε";

export interface Rule {
  /** From 1, in the order written. */
  readonly number: number;
  readonly lhs: string;
  readonly rhs: readonly string[];
  /** The terminal named by `%prec`. */
  readonly precedence?: string;
}

/** `precedence` gives a level and no associativity. */
export type Associativity = "left" | "right" | "nonassoc" | "precedence";

export interface PrecedenceLevel {
  readonly associativity: Associativity;
  readonly terminals: readonly string[];
}

export interface GrammarParts {
  readonly rules: readonly Omit<Rule, "number">[];
  /** The left side of the first rule, unless given. */
  readonly start?: string;
  /** Declared symbols. They may have no rules, or occur in none. */
  readonly nonterminals?: readonly string[];
  readonly terminals?: readonly string[];
  /** From the loosest to the tightest. */
  readonly precedence?: readonly PrecedenceLevel[];
  /** The text of each terminal whose name differs from it, as `'$'` does. */
  readonly spellings?: ReadonlyMap<string, string>;
  /** The terminals that `%pattern` gave a regular expression. */
  readonly patterns?: ReadonlyMap<string, Expression>;
}

/** A context-free grammar. It never changes, so its analyses are computed once and kept. Symbols are their names. */
export class Grammar {
  readonly start: string;
  readonly rules: readonly Rule[];
  /** In the order of their first rules. */
  readonly nonterminals: readonly string[];
  /** In the order of their first use. */
  readonly terminals: readonly string[];
  readonly precedence: readonly PrecedenceLevel[];
  readonly spellings: ReadonlyMap<string, string>;
  readonly patterns: ReadonlyMap<string, Expression>;
  readonly #rulesOf: ReadonlyMap<string, readonly Rule[]>;
  readonly #nonterminals: ReadonlySet<string>;
  readonly #terminalIndex: ReadonlyMap<string, number>;

  constructor(parts: GrammarParts) {
    const start = parts.start ?? parts.rules[0]?.lhs;
    if (start === undefined) throw new RangeError("a grammar needs a rule or a start symbol");
    this.start = start;
    this.rules = Object.freeze(
      parts.rules.map(({ lhs, rhs: given, precedence }, index) => {
        const [rhs, number] = [Object.freeze([...given]), index + 1];
        return Object.freeze(precedence === undefined ? { lhs, rhs, number } : { lhs, rhs, precedence, number });
      }),
    );
    this.#rulesOf = groupBy(this.rules, (rule) => rule.lhs);
    this.#nonterminals = new Set([...this.#rulesOf.keys(), ...(parts.nonterminals ?? []), start]);
    this.nonterminals = Object.freeze([...this.#nonterminals]);
    const used = this.rules.flatMap((rule) => rule.rhs).filter((symbol) => !this.#nonterminals.has(symbol));
    this.terminals = Object.freeze([...new Set([...used, ...(parts.terminals ?? [])])]);
    this.#terminalIndex = new Map([...this.terminals, END].map((terminal, index) => [terminal, index]));
    this.precedence = parts.precedence ?? [];
    this.spellings = parts.spellings ?? new Map();
    this.patterns = parts.patterns ?? new Map();
  }

  isNonterminal(symbol: string): boolean {
    return this.#nonterminals.has(symbol);
  }

  isTerminal(symbol: string): boolean {
    return symbol !== END && this.#terminalIndex.has(symbol);
  }

  rulesOf(nonterminal: string): readonly Rule[] {
    return this.#rulesOf.get(nonterminal) ?? [];
  }

  /** The place of a terminal in {@link terminals}. The end marker comes after them all. */
  terminalIndex(terminal: string): number {
    const index = this.#terminalIndex.get(terminal);
    if (index === undefined) throw new RangeError(`${terminal} is not a symbol of this grammar`);
    return index;
  }

  /** What stands for the terminal in an input. */
  spelling(terminal: string): string {
    return this.spellings.get(terminal) ?? terminal;
  }
}

export function formatWord(symbols: readonly string[]): string {
  return symbols.length === 0 ? EPSILON : symbols.join(" ");
}

export function formatRule(rule: Pick<Rule, "lhs" | "rhs">): string {
  return `${rule.lhs} → ${formatWord(rule.rhs)}`;
}
