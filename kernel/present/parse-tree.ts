/** Derivation trees and derivations, whichever parser found them. */
import { EPSILON } from "../../lib/grammar/grammar.js";
import type { Token } from "../../lib/grammar/tokenise.js";
import { derivationOf, type DerivationStep, type ParseTree, type Side } from "../../lib/grammar/tree.js";
import { known } from "../../lib/text/collections.js";
import { count, label, mark, muted, paragraph, row, table } from "../view/build.js";
import type { Block, Inline, SymbolRole, TreeNode } from "../view/document.js";
import { type Notation, roleOf } from "./notation.js";

export interface TreeOptions {
  readonly roleOf: (symbol: string) => SymbolRole;
  readonly mostNodes: number;
  /** The step of a stepper that expands or matches each node. */
  readonly stepsOf?: () => ReadonlyMap<ParseTree, number>;
  /** Whether that step makes the node itself, as in a bottom-up parse, and not its children. */
  readonly growsUp?: boolean;
}

/** The text of a token, unless its terminal already says it. */
export function lexemeNote(terminal: string, token: Token | undefined): string | undefined {
  return token?.attributes.has("text") === true && token.text.toLowerCase() !== terminal.toLowerCase()
    ? token.text
    : undefined;
}

/** Several trees hang under a root that stands for the unfinished parse. */
export function treeView(
  tree: ParseTree | readonly ParseTree[],
  { roleOf, mostNodes, stepsOf, growsUp }: TreeOptions,
): Block {
  const roots = [tree].flat();
  const nodes = "symbol" in tree ? tree.preorder() : roots.flatMap((root) => root.preorder());
  if (nodes.length > mostNodes) {
    return paragraph(
      muted(`The tree has ${count(nodes.length, "node")}, too many to draw. Raise --max-rows to see it.`),
    );
  }
  const [drawn, steps] = [new Map<ParseTree, TreeNode>(), stepsOf?.()];
  for (const node of nodes.toReversed()) {
    const { rule, token, symbol } = node;
    const active = steps?.get(node);
    const children = node.children.map((child) => known(drawn.get(child)));
    if (rule?.rhs.length === 0)
      children.push({ label: EPSILON, role: "marker", children: [], appears: growsUp ? active : undefined });
    drawn.set(node, {
      label: symbol,
      role: roleOf(symbol),
      note: rule ? `${rule.number}` : lexemeNote(symbol, token),
      pending: rule === undefined && token === undefined,
      active,
      appears: growsUp ? active : undefined,
      children: growsUp ? children : children.map((child) => ({ ...child, appears: active })),
    });
  }
  const leaves = nodes.filter((node) => node.rule === undefined).map((node) => node.symbol);
  return {
    kind: "tree",
    root:
      "symbol" in tree
        ? known(drawn.get(tree))
        : {
            label: "stack",
            role: "marker",
            pending: true,
            appears: steps && steps.size,
            children: roots.map((root) => known(drawn.get(root))),
          },
    description: `Derivation tree of ${leaves.join(" ") || "the empty word"}`,
  };
}

export function plainTreeView(write: Notation, tree: ParseTree): Block {
  return treeView(tree, { roleOf: (name) => roleOf(write.grammar, name), mostNodes: 2 * write.most });
}

/** A word with one stretch marked, and only so much on either side as can be read. */
export function markedWord(write: Notation, symbols: readonly string[], at: number, length = 1, reach = 15): Inline {
  const before = symbols.slice(Math.max(0, at - reach), at);
  const after = symbols.slice(at + length, at + length + reach);
  return [
    at > reach ? "… " : "",
    before.map((name) => [write.symbol(name), " "]),
    mark(write.word(symbols.slice(at, at + length))),
    after.map((name) => [" ", write.symbol(name)]),
    symbols.length > at + length + reach ? " …" : "",
  ];
}

export function derivationView(write: Notation, tree: ParseTree, side: Side = "leftmost"): Block {
  const steps: DerivationStep[] = [];
  for (const step of derivationOf(tree, side)) if (steps.push(step) >= write.most) break;
  const total = tree.preorder().filter((node) => node.rule !== undefined).length + 1;
  const forms = table("plain", [{ align: "right" }, {}, {}], steps, ({ form, next }, i) => {
    const applied = steps[i - 1]?.next?.rule;
    return row(
      applied ? "⇒" : "",
      next ? markedWord(write, form, next.at) : write.word(form),
      applied ? [muted("by "), label(`${applied.number}`)] : "",
    );
  });
  return { ...forms, omitted: total - steps.length };
}
