/** Derivation trees, and the derivations that they stand for. */
import { spend } from "../text/budget.js";
import { known } from "../text/collections.js";
import type { Rule } from "./grammar.js";
import type { Token } from "./tokenise.js";

/** A node with a rule has one child for each symbol of the rule. In an unfinished parse, a leaf may have no token. */
export class ParseTree {
  rule: Rule | undefined;
  children: readonly ParseTree[] = [];
  token: Token | undefined;

  constructor(readonly symbol: string) {}

  /** Gives this leaf the children that the rule calls for. */
  expand(rule: Rule): readonly ParseTree[] {
    this.rule = rule;
    return (this.children = rule.rhs.map((symbol) => new ParseTree(symbol)));
  }

  /** Parents come before their children, and these go from the left or from the right. */
  preorder(side: Side = "leftmost"): ParseTree[] {
    const [nodes, pending]: [ParseTree[], ParseTree[]] = [[], [this]];
    for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
      spend();
      nodes.push(node);
      const { children } = node;
      for (let i = 0; i < children.length; i++)
        pending.push(known(children[side === "leftmost" ? children.length - 1 - i : i]));
    }
    return nodes;
  }

  /** The numbers of the rules of the leftmost derivation. */
  get leftParse(): number[] {
    return rulesIn(this.preorder());
  }

  /** Those of the rightmost derivation, backwards: the order in which a bottom-up parser finds them. */
  get rightParse(): number[] {
    return rulesIn(this.preorder("rightmost")).reverse();
  }
}

function rulesIn(nodes: readonly ParseTree[]): number[] {
  return nodes.map(({ rule }) => rule?.number).filter((number) => number !== undefined);
}

/** Which nonterminal a derivation rewrites next. */
export type Side = "leftmost" | "rightmost";

/** A form of a derivation, with the rule that is applied to it next and the place where it is applied. */
export interface DerivationStep {
  readonly form: readonly string[];
  readonly next?: { readonly rule: Rule; readonly at: number };
}

/** The forms are made one at a time, since together they are quadratic in the size of the tree. */
export function* derivationOf(tree: ParseTree, side: Side = "leftmost"): Generator<DerivationStep> {
  let form = [tree.symbol];
  let finished = 0;
  for (const { rule } of tree.preorder(side)) {
    if (rule === undefined) {
      finished++;
      continue;
    }
    const at = side === "leftmost" ? finished : form.length - 1 - finished;
    yield { form, next: { rule, at } };
    form = [...form.slice(0, at), ...rule.rhs, ...form.slice(at + 1)];
    spend(form.length);
  }
  yield { form };
}
