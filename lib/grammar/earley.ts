/**
 * Earley's parser, for any context-free grammar. Set j holds an item (A → α • β, i) exactly when α derives the tokens
 * from i to j, and A can come after the tokens before i. Each item keeps every way in which it came about, so the
 * items form a shared forest.
 *
 * Rules that the next token rules out are neither predicted nor completed, which makes right recursion linear too.
 */
import { spend } from "../text/budget.js";
import { entryOf, groupBy, known, memoised } from "../text/collections.js";
import type { Source } from "../text/source.js";
import { Forest, type ForestItem, type ForestNode } from "./forest.js";
import { END, type Grammar, type Rule } from "./grammar.js";
import { usefulRules } from "./marking.js";
import { grammarSets, predict } from "./sets.js";
import { type Failure, type Input, inputOf, type Token } from "./tokenise.js";

interface Item extends ForestItem {
  readonly dot: number;
  /** The items that wait, by nonterminal, in the set where this one began. */
  readonly origin: Waiting;
}

type Waiting = Map<string, Item[]>;

interface ItemSet {
  readonly waiting: Waiting;
  /** The items with a terminal after the dot. */
  readonly scanning: readonly Item[];
  /** The start symbol, if it derives all the tokens so far. */
  readonly whole?: ForestNode;
}

const tablesOf = memoised((grammar: Grammar) => {
  const sets = grammarSets(grammar);
  return {
    rulesOf: groupBy(usefulRules(grammar), (rule) => rule.lhs),
    predicts: new Map(Array.from(usefulRules(grammar), (rule) => [rule, predict(rule, sets)])),
    follows: new Map(grammar.nonterminals.map((name) => [name, sets.follow(name)])),
  };
});

export class GeneralParse implements Input {
  readonly source: Source;
  readonly tokens: readonly Token[];
  /** Missing if the input is rejected. */
  readonly forest?: Forest;
  readonly failure?: Failure;
  readonly #first: Waiting = new Map();

  constructor(
    readonly grammar: Grammar,
    { source, tokens }: Input,
  ) {
    [this.source, this.tokens] = [source, tokens];
    let scanned: readonly Item[] = [];
    for (let position = 0; ; position++) {
      const token = tokens[position];
      const { scanning, whole } = this.#close(scanned, position, token ? (token.terminal ?? "") : END);
      const next = scanning.filter(({ rule, dot }) => rule.rhs[dot] === token?.terminal);
      if (token === undefined && whole !== undefined) this.forest = new Forest(whole);
      else if (token === undefined || next.length === 0)
        this.failure = { position, expected: this.#expected(scanned, position) };
      else {
        scanned = next.map((before) => ({
          rule: before.rule,
          dot: before.dot + 1,
          origin: before.origin,
          links: [{ before, last: token }],
        }));
        continue;
      }
      return;
    }
  }

  get accepted(): boolean {
    return this.forest !== undefined;
  }

  #expected(scanned: readonly Item[], position: number): string[] {
    const { scanning, whole } = this.#close(scanned, position);
    const next = new Set(scanning.map(({ rule, dot }) => rule.rhs[dot]));
    return [...this.grammar.terminals.filter((terminal) => next.has(terminal)), ...(whole ? [END] : [])];
  }

  /** Predicts and completes until nothing is new. With no lookahead, nothing is ruled out. */
  #close(scanned: readonly Item[], position: number, ahead?: string): ItemSet {
    const { rulesOf, predicts, follows } = tablesOf(this.grammar);
    const waiting: Waiting = position === 0 ? this.#first : new Map<string, Item[]>();
    const items = [...scanned];
    const advanced = new Map<Waiting, Map<number, Item>>();
    const completed = new Map<Waiting, Map<string, ForestNode>>();
    const scanning: Item[] = [];
    const allows = (rule: Rule): boolean => ahead === undefined || known(predicts.get(rule)).has(ahead);
    const expect = (nonterminal: string): Item[] => {
      for (const rule of rulesOf.get(nonterminal) ?? [])
        if (allows(rule)) items.push({ rule, dot: 0, origin: waiting, links: [] });
      return [];
    };
    const advance = (before: Item, last: ForestNode): void => {
      const { rule, dot, origin } = before;
      spend(2);
      const key = dot * this.grammar.rules.length + rule.number;
      entryOf(
        entryOf(advanced, origin, () => new Map()),
        key,
        () => known(items[items.push({ rule, dot: dot + 1, origin, links: [] }) - 1]),
      ).links.push({ before, last });
    };
    if (position === 0) {
      waiting.clear();
      waiting.set(this.grammar.start, expect(this.grammar.start));
    }

    for (const item of items) {
      const { rule, dot, origin } = item;
      const next = rule.rhs[dot];
      spend(4);
      if (next === undefined) {
        if (ahead !== undefined && !known(follows.get(rule.lhs)).has(ahead)) continue;
        const node = entryOf(
          entryOf(completed, origin, () => new Map()),
          rule.lhs,
          () => ({ symbol: rule.lhs, items: [] }),
        );
        if (node.items.push(item) === 1) for (const before of origin.get(rule.lhs) ?? []) advance(before, node);
      } else if (this.grammar.isNonterminal(next)) {
        entryOf(waiting, next, () => expect(next)).push(item);
        const vanished = completed.get(waiting)?.get(next);
        if (vanished !== undefined) advance(item, vanished);
      } else scanning.push(item);
    }
    return { waiting, scanning, whole: completed.get(this.#first)?.get(this.grammar.start) };
  }
}

export function generalParse(grammar: Grammar, input: string | Source | Input): GeneralParse {
  return new GeneralParse(grammar, inputOf(grammar, input));
}
