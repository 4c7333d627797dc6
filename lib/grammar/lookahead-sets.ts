/**
 * FIRST_k and FOLLOW_k, by iteration to a fixed point.
 *
 * FIRST_k(α) holds each x of k terminals with α ⇒* x β, and each shorter x with α ⇒* x. Since β need not derive any
 * word, the iteration also carries *open* strings: terminals that are followed by something not yet expanded. Every
 * set starts with the open empty string, nothing is appended to an open string, and only closed ones are reported.
 * That makes the sets right for grammars with useless symbols too, and equal to FIRST and FOLLOW when k is 1.
 */
import { checkStates, spend } from "../text/budget.js";
import { entryOf, known, memoised } from "../text/collections.js";
import { END, formatWord, type Grammar, type Rule } from "./grammar.js";
import { grammarSets, predict, type SetName } from "./sets.js";

/** Up to k terminals. In FOLLOW_k and in tables, one that the input's end cuts short ends with the end marker. */
export type Lookahead = readonly string[];

/** The sets that an LL(k) table is made of. Each is listed in the order of the grammar's terminals. */
export interface LookaheadSets {
  readonly grammar: Grammar;
  readonly k: number;
  /** Reads `symbols` no further than it must, so it may be a whole parser stack. */
  firstOf(symbols: Iterable<string>): Lookahead[];
  follow(nonterminal: string): Lookahead[];
  predict(rule: Rule): Lookahead[];
}

export interface LookaheadStep {
  readonly round: number;
  readonly target: string;
  readonly rule?: Rule;
  /** The string whose FIRST_k was taken: the rule's right side, or for FOLLOW_k what comes after the target. */
  readonly symbols: readonly string[];
  readonly added: readonly Lookahead[];
}

interface Prefix {
  readonly terminals: Lookahead;
  readonly open: boolean;
}

type Prefixes = Map<string, Prefix>;

function keyOf({ terminals, open }: Prefix): string {
  return (open ? "\n" : "") + terminals.join("\n") + (terminals.length === 0 ? "" : "\t");
}

function only(terminals: Lookahead, open = false): Prefixes {
  return new Map([[keyOf({ terminals, open }), { terminals, open }]]);
}

export class KSets implements LookaheadSets {
  readonly steps: Record<SetName, LookaheadStep[]> = { first: [], follow: [] };
  readonly #sets: Record<SetName, Map<string, Prefixes>> = { first: new Map(), follow: new Map() };
  /** How many strings all the sets hold. A round that leaves it unchanged is the last. */
  #members = 0;

  constructor(
    readonly grammar: Grammar,
    readonly k: number,
  ) {
    const { rules, start } = grammar;
    this.#iterate("first", (round) => {
      for (const rule of rules) {
        this.#add("first", { round, target: rule.lhs, rule, symbols: rule.rhs }, this.#prefixesOf(rule.rhs));
      }
    });
    const occurrences = rules.flatMap((rule) =>
      rule.rhs.flatMap((target, at) => {
        if (!grammar.isNonterminal(target)) return [];
        const symbols = rule.rhs.slice(at + 1);
        spend(symbols.length);
        return [{ rule, target, symbols, first: this.#prefixesOf(symbols) }];
      }),
    );
    this.#iterate("follow", (round) => {
      this.#add("follow", { round, target: start, symbols: [] }, only([END]));
      for (const { first, ...step } of occurrences) {
        this.#add("follow", { round, ...step }, this.#concatenate(first, this.#setOf("follow", step.rule.lhs)));
      }
    });
  }

  firstOf(symbols: Iterable<string>): Lookahead[] {
    return this.#closed(this.#prefixesOf(symbols).values());
  }

  follow(nonterminal: string): Lookahead[] {
    return this.#closed(this.#setOf("follow", nonterminal).values());
  }

  predict(rule: Rule): Lookahead[] {
    return this.#closed(this.#concatenate(this.#prefixesOf(rule.rhs), this.#setOf("follow", rule.lhs)).values());
  }

  #iterate(name: SetName, applyRules: (round: number) => void): void {
    for (const nonterminal of this.grammar.nonterminals) this.#sets[name].set(nonterminal, only([], true));
    for (let round = 1, before = -1; before < this.#members; round++) {
      before = this.#members;
      applyRules(round);
    }
  }

  #add(name: SetName, step: Omit<LookaheadStep, "added">, prefixes: Prefixes): void {
    const target = this.#setOf(name, step.target);
    const fresh = [...prefixes].filter(([key]) => !target.has(key));
    for (const [key, prefix] of fresh) target.set(key, prefix);
    checkStates(target.size, "lookahead strings");
    this.#members += fresh.length;
    const added = this.#closed(fresh.map(([, prefix]) => prefix));
    if (added.length > 0) this.steps[name].push({ ...step, added });
  }

  #setOf(name: SetName, nonterminal: string): Prefixes {
    return known(this.#sets[name].get(nonterminal));
  }

  #prefixesOf(symbols: Iterable<string>): Prefixes {
    let result = only([]);
    for (const symbol of symbols) {
      result = this.#concatenate(result, this.#sets.first.get(symbol) ?? only([symbol]));
      if (![...result.values()].some((prefix) => this.#canGrow(prefix))) break;
    }
    return result;
  }

  #canGrow(prefix: Prefix): boolean {
    return !prefix.open && prefix.terminals.length < this.k;
  }

  /** Every left string followed by every right string, cut to k terminals. */
  #concatenate(left: Prefixes, right: Prefixes): Prefixes {
    const result: Prefixes = new Map();
    const cutTo = new Map<number, Prefixes>();
    for (const [key, prefix] of left) {
      if (!this.#canGrow(prefix)) {
        result.set(key, prefix);
        continue;
      }
      const room = this.k - prefix.terminals.length;
      for (const { terminals, open } of entryOf(cutTo, room, () => truncate(right, room)).values()) {
        const joined = { terminals: [...prefix.terminals, ...terminals], open };
        result.set(keyOf(joined), joined);
        spend(4 * joined.terminals.length + 4);
      }
      checkStates(result.size, "lookahead strings");
    }
    return result;
  }

  #closed(prefixes: Iterable<Prefix>): Lookahead[] {
    const closed = [...prefixes].filter((prefix) => !prefix.open).map((prefix) => prefix.terminals);
    return sortLookaheads(this.grammar, closed);
  }
}

function truncate(prefixes: Prefixes, length: number): Prefixes {
  const result: Prefixes = new Map();
  spend(prefixes.size);
  for (const prefix of prefixes.values()) {
    const cut =
      prefix.terminals.length < length ? prefix : { terminals: prefix.terminals.slice(0, length), open: false };
    result.set(keyOf(cut), cut);
  }
  return result;
}

/** Dictionary order by the grammar's terminals, with ε last, as the books print it. Doubles are dropped. */
export function sortLookaheads(grammar: Grammar, lookaheads: readonly Lookahead[]): Lookahead[] {
  spend(lookaheads.length * 8);
  const distinct = new Map(lookaheads.map((lookahead) => [formatWord(lookahead), lookahead]));
  return [...distinct.values()].sort((a, b) => {
    if (a.length === 0 || b.length === 0) return b.length - a.length;
    const at = a.findIndex((terminal, i) => terminal !== b[i]);
    const [x, y] = [a[at], b[at]];
    if (x === undefined || y === undefined) return a.length - b.length;
    return grammar.terminalIndex(x) - grammar.terminalIndex(y);
  });
}

/** For one symbol of lookahead, the bit sets already hold the answer. */
function singleLookahead(grammar: Grammar): LookaheadSets {
  const sets = grammarSets(grammar);
  const asWords = (terminals: Iterable<string>): Lookahead[] => Array.from(terminals, (terminal) => [terminal]);
  return {
    grammar,
    k: 1,
    firstOf(symbols) {
      const leading: string[] = [];
      for (const symbol of symbols) {
        leading.push(symbol);
        if (!sets.isNullable(symbol)) return asWords(sets.firstOf(leading));
      }
      return [...asWords(sets.firstOf(leading)), []];
    },
    follow: (nonterminal) => asWords(sets.follow(nonterminal)),
    predict: (rule) => asWords(predict(rule, sets)),
  };
}

const computed = memoised<Grammar, Map<number, LookaheadSets>>(() => new Map());

/** FIRST_k and FOLLOW_k of a grammar. */
export function lookaheadSets(grammar: Grammar, k: number): LookaheadSets {
  if (!Number.isInteger(k) || k < 1) throw new RangeError("k must be a whole number, 1 or more");
  return entryOf(computed(grammar), k, () => (k === 1 ? singleLookahead(grammar) : new KSets(grammar, k)));
}
