/**
 * Translation during an LR parse. The parser can act only when it reduces, so whatever must happen inside a rule is
 * hung on a marker: a new nonterminal with one ε-rule. A symbol's inherited attributes are then always in the entry
 * just under its right side.
 */
import { Grammar, type Rule } from "../grammar/grammar.js";
import { freshName } from "../grammar/notation/names.js";
import type { Input } from "../grammar/tokenise.js";
import type { ParseTree } from "../grammar/tree.js";
import { type LRParse, lrParse, type LRStack } from "../lr/parser.js";
import { type LRTable, lrTable } from "../lr/table.js";
import { known, memoised } from "../text/collections.js";
import { type AttributedRule, attributesOf, type Attribution } from "./attributes.js";
import { AttributedNode, type Evaluation, type Slot } from "./evaluation.js";
import type { SemanticRule } from "./semantic-rules.js";
import { HEAD } from "./translation.js";

/** What a reduction does: it carries a rule on, from one place in its body up to another. */
interface Stretch {
  readonly rule: AttributedRule;
  readonly from: number;
  readonly to: number;
  /** For each entry of the rule that is on the stack by then, its place in the body. A marker has none. */
  readonly entries: readonly (number | undefined)[];
}

export interface MarkedGrammar {
  readonly table: LRTable;
  /** By rule of the marked grammar. The markers' rules come after the others. */
  readonly stretches: readonly Stretch[];
}

/** `X.a := A.a`, for the first symbol X. Such a value is already in the right place on the stack. */
export function isPassedOn({ statement, defines: [defined, more], uses: [used] }: SemanticRule): boolean {
  const isCopy =
    statement.kind === "expression" &&
    statement.expression.kind === "assign" &&
    statement.expression.value.kind === "member" &&
    statement.expression.value.start === used?.start &&
    statement.expression.value.end === used.end;
  return isCopy && !more && defined?.place === 0 && used.place === HEAD && defined.name === used.name;
}

export const markedGrammar = memoised((attribution: Attribution): MarkedGrammar => {
  const { grammar } = attribution.translation;
  const markers: (Omit<Rule, "number"> & { stretch: Stretch })[] = [];
  const taken = new Set([...grammar.terminals, ...grammar.nonterminals, ...attribution.translation.outputs.keys()]);
  const own = attribution.rules.map((rule) => {
    const [rhs, entries] = [[] as string[], [] as (number | undefined)[]];
    let [from, isDue] = [0, false];
    for (const [place, { symbol, role }] of rule.body.entries()) {
      isDue ||=
        role === "output" ||
        known(rule.schedule[place]).some((semantic) => place > 0 || !isPassedOn(semantic)) ||
        (place > 0 && attributesOf(attribution, symbol, "inherited").length > 0);
      if (role === "output") continue;
      if (isDue) {
        const lhs = freshName("M", "", (name) => taken.has(name));
        taken.add(lhs);
        markers.push({ lhs, rhs: [], stretch: { rule, from, to: place, entries: [...entries] } });
        rhs.push(lhs);
        entries.push(undefined);
      }
      rhs.push(symbol);
      entries.push(place);
      [from, isDue] = [place + 1, false];
    }
    return { ...rule.rule, rhs, stretch: { rule, from, to: rule.body.length, entries } };
  });
  const rules = [...own, ...markers];
  const { start, precedence, spellings, patterns, nonterminals } = grammar;
  return {
    table: lrTable(new Grammar({ rules, start, nonterminals, precedence, spellings, patterns })),
    stretches: rules.map(({ stretch }) => stretch),
  };
});

/** An entry of the value stack. That of a marker has the node of the rule in progress, and the next symbol's. */
export interface ValueEntry {
  readonly node: AttributedNode;
  readonly next?: AttributedNode;
}

export interface BottomUpRun {
  readonly parse: LRParse;
  readonly root?: AttributedNode;
  /** The output symbols, as they were written. */
  readonly written: readonly AttributedNode[];
  readonly writtenBy: ReadonlyMap<ParseTree, readonly AttributedNode[]>;
  readonly values: ReadonlyMap<ParseTree, ValueEntry>;
}

export function translateBottomUp(evaluation: Evaluation, input: Input): BottomUpRun {
  const { attribution } = evaluation;
  const { table, stretches } = markedGrammar(attribution);
  const [values, writtenBy] = [new Map<ParseTree, ValueEntry>(), new Map<ParseTree, AttributedNode[]>()];

  const reduced = (tree: ParseTree, below: LRStack): [] => {
    const { rule, from, to, entries } = known(stretches[known(tree.rule).number - 1]);
    const isMarker = tree.symbol !== rule.rule.lhs;
    const trees = [...tree.children];
    let under = below;
    for (; isMarker && trees.length < entries.length; under = known(under.below)) trees.unshift(known(under.tree));

    const begun = trees.find((_, i) => entries[i] === undefined);
    const node = begun ? known(values.get(begun)).node : new AttributedNode(rule.head);
    if (!begun) {
      node.expand(rule);
      const inherited: ReadonlyMap<string, Slot> | undefined = under.tree
        ? values.get(under.tree)?.next?.slots
        : evaluation.given;
      for (const name of attributesOf(attribution, rule.rule.lhs, "inherited"))
        node.slots.set(name, inherited?.get(name) ?? {});
    }
    for (const [i, { token }] of trees.entries()) {
      const [place, value] = [entries[i], values.get(known(trees[i]))];
      if (place === undefined) continue;
      if (value) node.children[place] = value.node;
      else node.at(place).token = token;
    }
    for (let place = from; place <= to; place++) {
      for (const semantic of known(rule.schedule[place])) evaluation.run({ node, semantic });
    }
    if (from < to) writtenBy.set(tree, node.children.slice(from, to));
    values.set(tree, { node, next: isMarker ? node.at(to) : undefined });
    return [];
  };
  const parse = lrParse(table, input, { likeYacc: false, listener: { reduced, failed: () => undefined } });
  return {
    parse,
    root: parse.tree && values.get(parse.tree)?.node,
    written: [...writtenBy.values()].flat(),
    writtenBy,
    values,
  };
}
