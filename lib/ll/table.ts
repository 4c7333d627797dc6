/** The strong LL(k) table: rule A → α stands in row A under each lookahead of FIRST_k(α · FOLLOW_k(A)). */
import { formatWord, type Grammar, type Rule } from "../grammar/grammar.js";
import { type Lookahead, lookaheadSets, type LookaheadSets, sortLookaheads } from "../grammar/lookahead-sets.js";
import { spend } from "../text/budget.js";
import { entryOf, groupBy } from "../text/collections.js";

export interface LLCell {
  readonly nonterminal: string;
  readonly lookahead: Lookahead;
  /** In the order of their numbers. More than one is a conflict. */
  readonly rules: readonly Rule[];
}

export class LLTable {
  readonly sets: LookaheadSets;
  /** The lookaheads that select each rule. */
  readonly predicts: ReadonlyMap<Rule, readonly Lookahead[]>;
  /** The lookaheads that occur in the table. */
  readonly lookaheads: readonly Lookahead[];
  /** The cells that are not empty, row by row. */
  readonly cells: readonly LLCell[];
  readonly conflicts: readonly LLCell[];
  readonly #rows = new Map<string, Map<string, { readonly lookahead: Lookahead; readonly rules: Rule[] }>>();

  constructor(
    readonly grammar: Grammar,
    readonly k = 1,
  ) {
    this.sets = lookaheadSets(grammar, k);
    this.predicts = new Map(grammar.rules.map((rule) => [rule, this.sets.predict(rule)]));
    for (const [rule, lookaheads] of this.predicts) {
      const row = entryOf(this.#rows, rule.lhs, () => new Map());
      for (const lookahead of lookaheads)
        entryOf(row, formatWord(lookahead), () => ({ lookahead, rules: [] })).rules.push(rule);
      spend(lookaheads.length);
    }
    this.cells = [...this.#rows].flatMap(([nonterminal, row]) =>
      sortLookaheads(
        grammar,
        Array.from(row.values(), (cell) => cell.lookahead),
      ).map((lookahead) => {
        return { nonterminal, lookahead, rules: this.rulesAt(nonterminal, lookahead) };
      }),
    );
    this.lookaheads = sortLookaheads(
      grammar,
      this.cells.map((cell) => cell.lookahead),
    );
    this.conflicts = this.cells.filter((cell) => cell.rules.length > 1);
  }

  rulesAt(nonterminal: string, lookahead: string | Lookahead): readonly Rule[] {
    const key = typeof lookahead === "string" ? lookahead : formatWord(lookahead);
    return this.#rows.get(nonterminal)?.get(key)?.rules ?? [];
  }
}

export function llTable(grammar: Grammar, k = 1): LLTable {
  return new LLTable(grammar, k);
}

/**
 * In a simple LL(1) grammar every right side begins with a terminal, and those of one nonterminal with different
 * ones. Returns the rule, or the two rules, that first break this; none if the grammar is simple.
 */
export function rulesThatAreNotSimple(grammar: Grammar): readonly Rule[] {
  const offender = grammar.rules.find(({ rhs: [first] }) => first === undefined || grammar.isNonterminal(first));
  if (offender !== undefined) return [offender];
  const alike = groupBy(grammar.rules, (rule) => `${rule.lhs}\n${rule.rhs[0] ?? ""}`);
  return [...alike.values()].find((rules) => rules.length > 1)?.slice(0, 2) ?? [];
}
