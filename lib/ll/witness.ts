/**
 * Finds a shortest input on which a top-down parser meets a given cell of the table, and decides full LL(k).
 *
 * A grammar fails to be LL(k) exactly when S ⇒* w A γ (leftmost) and two rules A → α, A → β both have some u in
 * FIRST_k(α γ) and FIRST_k(β γ). Such a u is always a conflict of the strong table, so only those cells need trying.
 * For a fixed u, all that matters of γ is which suffixes of u it can begin with. That leaves finitely many pairs of
 * a nonterminal and a context, and Dijkstra's algorithm visits them in the order of the length of w.
 */
import { END, formatWord, type Grammar, type Rule } from "../grammar/grammar.js";
import { EMPTY, flatten, join, progressThrough, type Rope } from "../grammar/progress.js";
import { checkStates, spend } from "../text/budget.js";
import { known, memoised, PriorityQueue } from "../text/collections.js";
import type { LLCell, LLTable } from "./table.js";

export interface Witness {
  /** What has been read when the parser consults the cell. Missing if it is too long to write out. */
  readonly prefix?: readonly string[];
  /** For each rule that is right after that prefix, a shortest sentence that needs it there. */
  readonly sentences: readonly { readonly rule: Rule; readonly sentence?: readonly string[] }[];
}

/** A nonterminal on top of the stack, with what was read before it and what lies beneath it. */
interface Situation {
  readonly nonterminal: string;
  readonly prefix: Rope;
  /** At index i, a shortest rest of the input, given that i symbols of the lookahead have been matched. */
  readonly rest: readonly (Rope | undefined)[];
}

/** A shortest situation in which at least `needed` of the cell's rules lead to a sentence with its lookahead. */
export function findWitness(grammar: Grammar, cell: LLCell, needed = 2): Witness | undefined {
  const progress = progressThrough(grammar, cell.lookahead);
  const done = cell.lookahead.length;
  const atEnd = Array.from({ length: done + 1 }, (_, matched) => (matched === done ? EMPTY : undefined));
  const queue = new PriorityQueue<Situation>();
  const seen = new Set<string>();
  const keyOf = ({ nonterminal, rest }: Situation): string => rest.map((r) => (r ? "1" : "0")).join("") + nonterminal;
  queue.push({ nonterminal: grammar.start, prefix: EMPTY, rest: progress.prepend(END, atEnd) }, 0);

  for (let situation = queue.pop(); situation !== undefined; situation = queue.pop()) {
    if (seen.has(keyOf(situation))) continue;
    checkStates(seen.add(keyOf(situation)).size, "parser situations");
    const viable: { rule: Rule; sentence: Rope }[] = [];
    for (const rule of grammar.rulesOf(situation.nonterminal)) {
      const rests = [situation.rest];
      for (const symbol of rule.rhs.toReversed()) rests.push(progress.prepend(symbol, known(rests.at(-1))));
      const whole = known(rests.pop())[0];
      if (whole !== undefined && cell.rules.includes(rule))
        viable.push({ rule, sentence: join(situation.prefix, whole) });

      let prefix = situation.prefix;
      for (const symbol of rule.rhs) {
        spend();
        const next = { nonterminal: symbol, prefix, rest: known(rests.pop()) };
        const shortest = progress.shortest(symbol);
        if (shortest === undefined) break;
        if (grammar.isNonterminal(symbol) && next.rest[done] !== undefined && !seen.has(keyOf(next))) {
          queue.push(next, prefix.length);
        }
        prefix = join(prefix, shortest);
      }
    }
    if (viable.length >= needed) {
      const sentences = viable.map(({ rule, sentence }) => ({ rule, sentence: flatten(sentence)?.slice(0, -1) }));
      return { prefix: flatten(situation.prefix), sentences };
    }
  }
  return undefined;
}

/** Whether two rules lead to one and the same sentence, which then has two leftmost derivations. */
export function provesAmbiguity(witness: Witness | undefined): boolean {
  const written = (witness?.sentences ?? []).flatMap(({ sentence }) => (sentence ? [formatWord(sentence)] : []));
  return new Set(written).size < written.length;
}

/** Whether the grammar is LL(k) in the full sense, in which the parser may also look at its stack. */
export const isFullLL = memoised((table: LLTable) =>
  table.conflicts.every((cell) => findWitness(table.grammar, cell) === undefined),
);
