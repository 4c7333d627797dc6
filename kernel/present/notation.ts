/** How symbols, words, rules and derivations are written, the same in every output. */
import { END, EPSILON, type Grammar, type Rule } from "../../lib/grammar/grammar.js";
import type { DerivedForm } from "../../lib/grammar/recursion.js";
import type { SetName } from "../../lib/grammar/sets.js";
import { joined, label, listed, muted, set, sub, sup, symbol, unbroken } from "../view/build.js";
import type { Inline, SymbolRole } from "../view/document.js";

export const EMPTY_WORD = symbol("marker", EPSILON);
export const DEFAULT_ROWS = 200;
const MOST_SYMBOLS = 40;
const MOST_FORMS = 8;

export function roleOf(grammar: Grammar, name: string): SymbolRole {
  return grammar.isNonterminal(name) ? "nonterminal" : name === END ? "marker" : "terminal";
}

/** The first items of a long list, and a count of the others. */
export function abridged<T>(items: readonly T[], most: number, show: (item: T) => Inline): Inline[] {
  const shown = items.slice(0, most).map(show);
  return items.length > most ? [...shown, muted(`… ${(items.length - most).toLocaleString("en")} more`)] : shown;
}

export class Notation {
  constructor(
    readonly grammar: Grammar,
    /** How many rows of a table, and members of a set, to show. */
    readonly most: number,
  ) {}

  readonly symbol = (name: string): Inline => symbol(roleOf(this.grammar, name), name);

  readonly word = (symbols: readonly string[]): Inline =>
    symbols.length === 0
      ? EMPTY_WORD
      : joined(abridged(symbols, Math.max(MOST_SYMBOLS, this.most / 5), this.symbol), " ");

  readonly rule = (rule: Rule): Inline => unbroken(this.symbol(rule.lhs), " → ", this.word(rule.rhs));

  readonly numberedRule = (rule: Rule): Inline => unbroken(label(`${rule.number}`), " ", this.rule(rule));

  symbols(names: readonly string[], conjunction = "and"): Inline {
    return listed(names.map(this.symbol), conjunction);
  }

  words(words: readonly (readonly string[])[], most = this.most): Inline {
    return set(abridged(words, most, (word) => (word.length > 1 ? unbroken(this.word(word)) : this.word(word))));
  }

  /** FIRST(α) or FOLLOW(A), with k as an index when it is not 1. */
  setOf(name: SetName, symbols: readonly string[], k = 1): Inline {
    return unbroken(setName(name, k), "(", this.word(symbols), ")");
  }

  derivation(start: string, forms: readonly DerivedForm[]): Inline {
    const last = forms.at(-1);
    const shown =
      forms.length > MOST_FORMS && last ? [...forms.slice(0, MOST_FORMS - 1), { ...last, erased: true }] : forms;
    return [
      this.symbol(start),
      shown.map((form) => [" ", unbroken("⇒", form.erased ? sup("*") : "", " ", this.word(form.symbols))]),
    ];
  }
}

export function setName(name: SetName, k: number): Inline {
  return [name.toUpperCase(), k === 1 ? "" : sub(`${k}`)];
}
