/**
 * Knuth's exact test for circularity. All that a subtree shows from outside is which attributes of its root depend on
 * which. Those relations are collected for each nonterminal, by trying each rule with every choice of relations for its
 * right side, until none is new or one closes a cycle. A relation that lies inside another is not needed.
 */
import type { Grammar, Rule } from "../grammar/grammar.js";
import { usefulRules } from "../grammar/marking.js";
import { shortestTree } from "../grammar/sentences.js";
import { ParseTree } from "../grammar/tree.js";
import { checkStates, spend } from "../text/budget.js";
import { entryOf, known, memoised } from "../text/collections.js";
import { type AttributedRule, attributesOf, type Attribution } from "./attributes.js";
import { mentionKey } from "./semantic-rules.js";
import { HEAD } from "./translation.js";

/** Pairs of a synthesised attribute and an inherited one that it depends on, with a tree in which they do. */
interface Relation {
  readonly pairs: readonly (readonly [string, string])[];
  readonly rule: Rule;
  readonly parts: readonly Relation[];
}

function edgesIn(rule: AttributedRule): Map<string, string[]> {
  const edges = new Map<string, string[]>();
  for (const [i, semantic] of rule.semantics.entries()) {
    edges.set(`#${i}`, [
      ...semantic.uses.map(mentionKey),
      ...(rule.feeders.get(semantic) ?? []).map((feeder) => `#${rule.semantics.indexOf(feeder)}`),
    ]);
    for (const mention of semantic.defines) edges.set(mentionKey(mention), [`#${i}`]);
  }
  return edges;
}

function* choices(options: readonly (readonly Relation[])[]): Generator<Relation[]> {
  const total = options.reduce((product, { length }) => product * length, 1);
  checkStates(total, "dependency graphs");
  for (let n = 0; n < total; n++) {
    let rest = n;
    yield options.map((own) => {
      const chosen = known(own[rest % own.length]);
      rest = Math.floor(rest / own.length);
      return chosen;
    });
  }
}

function treeOf(grammar: Grammar, relation: Relation): ParseTree {
  const pending: (readonly [ParseTree, Relation])[] = [[new ParseTree(relation.rule.lhs), relation]];
  for (const [node, { rule, parts }] of pending) {
    node.rule = rule;
    node.children = rule.rhs.map((symbol) =>
      grammar.isNonterminal(symbol) ? new ParseTree(symbol) : shortestTree(grammar, symbol),
    );
    const inner = node.children.filter(({ token }) => !token);
    for (const [i, child] of inner.entries()) checkStates(pending.push([child, known(parts[i])]), "nodes");
  }
  return known(pending[0])[0];
}

/** Puts a subtree under the start symbol, by a shortest chain of rules. */
function inContext(grammar: Grammar, subtree: ParseTree): ParseTree {
  const via = new Map<string, Rule | undefined>([[grammar.start, undefined]]);
  for (const name of via.keys())
    for (const rule of grammar.rulesOf(name))
      if (usefulRules(grammar).has(rule)) for (const symbol of rule.rhs) if (!via.has(symbol)) via.set(symbol, rule);
  let tree = subtree;
  for (let rule = via.get(tree.symbol); rule; rule = via.get(tree.symbol)) {
    const [inner, at] = [tree, rule.rhs.indexOf(tree.symbol)];
    tree = new ParseTree(rule.lhs);
    [tree.rule, tree.children] = [
      rule,
      rule.rhs.map((symbol, i) => (i === at ? inner : shortestTree(grammar, symbol))),
    ];
  }
  return tree;
}

/** A derivation tree whose dependencies have a cycle, if there is one. */
export const circularTree = memoised((attribution: Attribution): ParseTree | undefined => {
  const { grammar } = attribution.translation;
  const relations = new Map<string, Relation[]>();
  const rules = attribution.rules.filter(({ rule }) => usefulRules(grammar).has(rule));
  const pending = new Set(rules.some(({ semantics }) => semantics.length > 0) ? rules : []);
  const within = (a: Relation, b: Relation): boolean =>
    a.pairs.every(([x, y]) => b.pairs.some(([u, v]) => x === u && y === v));
  for (const rule of pending) {
    pending.delete(rule);
    const { lhs } = rule.rule;
    const places = [...rule.body.keys()].filter((place) => rule.body[place]?.role === "nonterminal");
    for (const parts of choices(places.map((place) => relations.get(known(rule.body[place]).symbol) ?? []))) {
      const edges = edgesIn(rule);
      for (const [i, place] of places.entries())
        for (const [from, to] of known(parts[i]).pairs)
          entryOf(edges, mentionKey({ place, name: from }), () => []).push(mentionKey({ place, name: to }));
      const reachedFrom = (key: string): Set<string> => {
        const reached = new Set(edges.get(key));
        for (const at of reached) for (const next of edges.get(at) ?? []) reached.add(next);
        spend(reached.size + 1);
        return reached;
      };
      const pairs = attributesOf(attribution, lhs, "synthesised").flatMap((from) => {
        const reached = reachedFrom(mentionKey({ place: HEAD, name: from }));
        return attributesOf(attribution, lhs, "inherited")
          .filter((name) => reached.has(mentionKey({ place: HEAD, name })))
          .map((to) => [from, to] as const);
      });
      const found = { pairs, rule: rule.rule, parts };
      if ([...edges.keys()].some((key) => reachedFrom(key).has(key))) return inContext(grammar, treeOf(grammar, found));
      const earlier = relations.get(lhs) ?? [];
      if (earlier.some((other) => within(found, other))) continue;
      relations.set(lhs, [...earlier.filter((other) => !within(other, found)), found]);
      for (const user of rules) if (user.rule.rhs.includes(lhs)) pending.add(user);
    }
  }
  return undefined;
});
