/**
 * Derivations in a grammar of type 0 or 1, by trying every rule at every place. No algorithm can decide type 0, so the
 * search is bounded. It drops only forms that cannot lead to the word, so if it runs out of forms, the answer is no.
 */
import { spend } from "../text/budget.js";
import { known, PriorityQueue } from "../text/collections.js";
import { chomskyType, type PhraseGrammar, type PhraseRule } from "./chomsky.js";

/** A sentential form, with the rule that made it and the place where its right side now begins. */
export interface Rewritten {
  readonly form: readonly string[];
  readonly rule?: PhraseRule;
  readonly at?: number;
  readonly before?: Rewritten;
}

export interface Search {
  readonly outcome: "derived" | "impossible" | "not-found";
  /** How many rewriting steps gave a new form. */
  readonly steps: number;
  readonly last?: Rewritten;
}

export const DEFAULT_STEPS = 100_000;

/** Yields each new form that `isHopeful` allows, going on from the one of least cost. */
function* forms(
  grammar: PhraseGrammar,
  costOf: (form: readonly string[]) => number,
  isHopeful: (form: readonly string[]) => boolean,
): Generator<Rewritten> {
  const queue = new PriorityQueue<Rewritten>();
  const seen = new Set([grammar.vocabulary.start]);
  for (
    let before: Rewritten | undefined = { form: [grammar.vocabulary.start] };
    before !== undefined;
    before = queue.pop()
  ) {
    const old: readonly string[] = before.form;
    for (const at of old.keys()) {
      spend(grammar.rules.length);
      for (const rule of grammar.rules) {
        if (!rule.lhs.every((symbol, i) => old[at + i] === symbol)) continue;
        const form = old.toSpliced(at, rule.lhs.length, ...rule.rhs);
        const key = form.join(" ");
        spend(form.length);
        if (seen.has(key) || !isHopeful(form)) continue;
        const next: Rewritten = { form, rule, at, before };
        seen.add(key);
        queue.push(next, costOf(form));
        yield next;
      }
    }
  }
}

const occurrences = (symbols: readonly string[], symbol: string): number =>
  symbols.filter((other) => other === symbol).length;

/** A derivation that is found is a shortest one. */
export function searchDerivation(grammar: PhraseGrammar, word: readonly string[], mostSteps = DEFAULT_STEPS): Search {
  const { rules, vocabulary } = grammar;
  const neverShrinks = chomskyType(grammar).type === 1;
  const lasting = vocabulary.terminals.filter((a) =>
    rules.every(({ lhs, rhs }) => occurrences(rhs, a) >= occurrences(lhs, a)),
  );
  const limits = lasting.map((terminal) => occurrences(word, terminal));
  // A form that has grown this long would fill the memory long before the steps ran out.
  const longest = 4 * word.length + 100;
  let cutShort = false as boolean;
  const isHopeful = (form: readonly string[]): boolean => {
    if ((neverShrinks && form.length > word.length) || lasting.some((a, i) => occurrences(form, a) > known(limits[i])))
      return false;
    cutShort ||= form.length > longest;
    return form.length <= longest;
  };
  if (!word.every((symbol) => vocabulary.isTerminal(symbol))) return { outcome: "impossible", steps: 0 };
  let steps = 0;
  for (const last of forms(grammar, () => 0, isHopeful)) {
    steps++;
    if (last.form.length === word.length && last.form.every((symbol, i) => symbol === word[i]))
      return { outcome: "derived", steps, last };
    if (steps >= mostSteps) return { outcome: "not-found", steps };
  }
  return { outcome: cutShort ? "not-found" : "impossible", steps };
}

/** Short sentences, from the shortest forms. In a grammar of type 0, a shorter one may need a longer form, and be missed. */
export function someSentences(grammar: PhraseGrammar, count: number, mostSteps = DEFAULT_STEPS): (readonly string[])[] {
  const sentences: (readonly string[])[] = [];
  let steps = 0;
  for (const { form } of forms(
    grammar,
    ({ length }) => length,
    ({ length }) => length <= 100,
  )) {
    if (form.every((symbol) => grammar.vocabulary.isTerminal(symbol))) sentences.push(form);
    if (++steps >= mostSteps || sentences.length >= count) break;
  }
  return sentences.sort((a, b) => a.length - b.length);
}
