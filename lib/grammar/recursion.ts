/** Left recursion (A ⇒+ A α) and cycles (A ⇒+ A): both are loops in a graph whose edges are places in rules. */
import { spend } from "../text/budget.js";
import { groupBy, known, memoised } from "../text/collections.js";
import { stronglyConnectedComponents } from "./digraph.js";
import type { Grammar, Rule } from "./grammar.js";
import { nullable, usefulRules } from "./marking.js";
import { leadingSymbols } from "./sets.js";

/** A place in a rule: the symbol `rule.rhs[at]`. */
export interface Occurrence {
  readonly rule: Rule;
  readonly at: number;
}

function symbolAt({ rule, at }: Occurrence): string {
  return known(rule.rhs[at]);
}

/** A graph on the symbols of a grammar, with an edge from the left side of a rule to some places of its right side. */
export class OccurrenceGraph {
  readonly #edges: ReadonlyMap<string, readonly Occurrence[]>;
  /** The groups of nonterminals that lead to each other, and so to themselves, in the order of the grammar. */
  readonly loops: readonly (readonly string[])[];

  constructor(grammar: Grammar, placesOf: (rule: Rule) => readonly number[]) {
    const { nonterminals } = grammar;
    const index = new Map(nonterminals.map((nonterminal, i) => [nonterminal, i]));
    const edges = grammar.rules.flatMap((rule) => placesOf(rule).map((at) => ({ rule, at })));
    this.#edges = groupBy(edges, (edge) => edge.rule.lhs);
    const relation = nonterminals.map((from) =>
      this.edgesFrom(from).flatMap((edge) => index.get(symbolAt(edge)) ?? []),
    );
    this.loops = stronglyConnectedComponents(relation)
      .filter(([first = 0, second]) => second !== undefined || known(relation[first]).includes(first))
      .map((component) => component.sort((a, b) => a - b))
      .sort(([a = 0], [b = 0]) => a - b)
      .map((component) => component.map((i) => known(nonterminals[i])));
  }

  edgesFrom(symbol: string): readonly Occurrence[] {
    return this.#edges.get(symbol) ?? [];
  }

  /** A shortest path that starts with one of the given edges and ends at `target`. */
  pathTo(target: string, firstEdges: readonly Occurrence[]): Occurrence[] | undefined {
    interface Trail {
      readonly edge: Occurrence;
      readonly before?: Trail;
    }
    const queue: Trail[] = firstEdges.map((edge) => ({ edge }));
    const seen = new Set<string>();
    for (const trail of queue) {
      spend();
      const symbol = symbolAt(trail.edge);
      if (symbol === target) {
        const path: Occurrence[] = [];
        for (let step: Trail | undefined = trail; step !== undefined; step = step.before) path.push(step.edge);
        return path.reverse();
      }
      if (seen.has(symbol)) continue;
      seen.add(symbol);
      for (const edge of this.edgesFrom(symbol)) queue.push({ edge, before: trail });
    }
    return undefined;
  }
}

/** Edges to the places that can come first, because everything before them can vanish. */
export const leftCorners = memoised(
  (grammar: Grammar) => new OccurrenceGraph(grammar, (rule) => [...leadingSymbols(grammar, rule.rhs).keys()]),
);

/** A useful rule through which a symbol derives itself with only vanishing symbols before it. Then no LR(k) parser exists. */
export function hiddenLeftRecursion(grammar: Grammar): Rule | undefined {
  const useful = new Set(usefulRules(grammar));
  const corners = new OccurrenceGraph(grammar, (rule) =>
    useful.has(rule) ? [...leadingSymbols(grammar, rule.rhs).keys()] : [],
  );
  return corners.loops
    .flatMap((loop) =>
      loop.flatMap((name) => corners.edgesFrom(name)).filter((edge) => edge.at > 0 && loop.includes(symbolAt(edge))),
    )
    .at(0)?.rule;
}

/** Edges to the places that can be left alone, because everything else in the rule can vanish. */
export const soleSurvivors = memoised(
  (grammar: Grammar) =>
    new OccurrenceGraph(grammar, ({ rhs }) => {
      const solid = [...rhs.keys()].filter((at) => !nullable(grammar).has(known(rhs[at])));
      return solid.length === 0 ? [...rhs.keys()] : solid.length === 1 ? solid : [];
    }),
);

/** A sentential form, and whether reaching it took one step (⇒) or erased nullable symbols (⇒*). */
export interface DerivedForm {
  readonly symbols: readonly string[];
  readonly erased: boolean;
}

/** The forms that a path of left corners derives from the left side of its first rule. */
export function formsAlong(path: readonly Occurrence[], eraseRight = false): DerivedForm[] {
  const forms: DerivedForm[] = [];
  let rest: readonly string[] = [];
  for (const { rule, at } of path) {
    const symbols = [...rule.rhs, ...rest];
    const kept = symbols.slice(at, eraseRight ? at + 1 : undefined);
    spend(symbols.length);
    forms.push({ symbols, erased: false });
    if (kept.length < symbols.length) forms.push({ symbols: kept, erased: true });
    rest = kept.slice(1);
  }
  return forms;
}
