/** The classes that a grammar belongs to. Precedence plays no part in them. */
import { Grammar, type Rule } from "../grammar/grammar.js";
import { llTable } from "../ll/table.js";
import { withinStates } from "../text/budget.js";
import { groupBy } from "../text/collections.js";
import { sharedPath } from "./conflicts.js";
import { lrTable } from "./table.js";

export type GrammarClass = "LL(1)" | "LR(0)" | "SLR(1)" | "LALR(1)" | "LR(1)";

/** Each LR class includes those before it. A grammar is LR(1) if all its LALR(1) conflicts come of merging. */
export function classesOf(grammar: Grammar): Record<GrammarClass, boolean> {
  const plain =
    grammar.precedence.length === 0
      ? grammar
      : new Grammar({ rules: grammar.rules, start: grammar.start, nonterminals: grammar.nonterminals });
  const lalr = lrTable(plain);
  const isSlr = lalr.fits && lrTable(plain, "slr").fits;
  return {
    "LL(1)": llTable(grammar).conflicts.length === 0,
    "LR(0)": isSlr && lrTable(plain, "lr0").fits,
    "SLR(1)": isSlr,
    "LALR(1)": lalr.fits,
    "LR(1)": lalr.shiftReduce === 0 && lalr.conflicts.every((cell) => sharedPath(lalr, cell) === undefined),
  };
}

/** For those who did not ask: nothing, if the automaton is several times the size of any programming language's. */
export function classesAtAGlance(grammar: Grammar): Record<GrammarClass, boolean> | undefined {
  return withinStates(30_000, () => classesOf(grammar));
}

/**
 * In a trivial LR(0) grammar, the start symbol is on no right side and every other symbol is there once, so the symbol
 * on top of the stack tells the state. Returns the first symbol that breaks this, with the rules that hold it.
 */
export function whyNotTrivial({
  rules,
  start,
  nonterminals,
}: Grammar): { readonly symbol: string; readonly rules: readonly Rule[] } | undefined {
  const uses = groupBy(
    rules.flatMap((rule) => rule.rhs.map((symbol) => ({ symbol, rule }))),
    ({ symbol }) => symbol,
  );
  const symbol = [start, ...uses.keys(), ...nonterminals].find(
    (name) => (uses.get(name)?.length ?? 0) !== Number(name !== start),
  );
  return symbol === undefined ? undefined : { symbol, rules: (uses.get(symbol) ?? []).map(({ rule }) => rule) };
}
