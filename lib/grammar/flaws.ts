/** What is legal in a grammar but rarely meant: useless symbols, cycles and left recursion. */
import { known, memoised } from "../text/collections.js";
import type { Grammar, Rule } from "./grammar.js";
import { isEmptyLanguage, productive, reachable, usefulRules } from "./marking.js";
import { type DerivedForm, formsAlong, leftCorners, type OccurrenceGraph, soleSurvivors } from "./recursion.js";

export type Flaw =
  | { readonly kind: "empty-language"; readonly nonterminals: readonly string[] }
  | { readonly kind: "unproductive"; readonly nonterminals: readonly string[] }
  | { readonly kind: "unreachable"; readonly nonterminals: readonly string[] }
  /** Productive and reachable, but only through rules that can never be finished. */
  | { readonly kind: "stranded"; readonly nonterminals: readonly string[] }
  | {
      readonly kind: "cyclic" | "left-recursive";
      readonly nonterminals: readonly string[];
      /** The first rule of the derivation, and the forms that it leads through from the first nonterminal. */
      readonly rule: Rule;
      readonly derivation: readonly DerivedForm[];
    };

/** The flaws that matter to any parser: all but left recursion. */
export const generalFlawsOf = memoised((grammar: Grammar): readonly Flaw[] => {
  const fertile = productive(grammar);
  const reached = reachable(grammar);
  const useful = new Set(Array.from(usefulRules(grammar), ({ lhs }) => lhs));
  const empty = isEmptyLanguage(grammar);
  const those = (test: (nonterminal: string) => boolean): string[] => grammar.nonterminals.filter(test);
  const flaws: Flaw[] = [
    { kind: "empty-language", nonterminals: empty ? [grammar.start] : [] },
    { kind: "unproductive", nonterminals: those((a) => !fertile.has(a) && a !== grammar.start) },
    { kind: "unreachable", nonterminals: those((a) => !reached.has(a)) },
    { kind: "stranded", nonterminals: those((a) => !empty && fertile.has(a) && reached.has(a) && !useful.has(a)) },
    ...loopsOf(soleSurvivors(grammar), "cyclic"),
  ];
  return flaws.filter((flaw) => flaw.nonterminals.length > 0);
});

export const flawsOf = memoised((grammar: Grammar): readonly Flaw[] => {
  const cycles = new Set(
    generalFlawsOf(grammar).flatMap(({ kind, nonterminals }) => (kind === "cyclic" ? [nonterminals.join("\n")] : [])),
  );
  return [
    ...generalFlawsOf(grammar),
    ...loopsOf(leftCorners(grammar), "left-recursive").filter((flaw) => !cycles.has(flaw.nonterminals.join("\n"))),
  ];
});

function loopsOf(graph: OccurrenceGraph, kind: "cyclic" | "left-recursive"): Flaw[] {
  return graph.loops.map((nonterminals) => {
    const first = known(nonterminals[0]);
    const path = known(graph.pathTo(first, graph.edgesFrom(first)));
    return { kind, nonterminals, rule: known(path[0]).rule, derivation: formsAlong(path, kind === "cyclic") };
  });
}
