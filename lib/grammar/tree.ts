/** Derivation trees, and the derivations that they stand for. */
import { spend } from "../text/budget.js";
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

  *preorder(): Generator<ParseTree> {
    const pending: ParseTree[] = [this];
    for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
      spend();
      yield node;
      for (const child of node.children.toReversed()) pending.push(child);
    }
  }
}

/** A form of a derivation, with the rule that is applied to it next and the place where it is applied. */
export interface DerivationStep {
  readonly form: readonly string[];
  readonly next?: { readonly rule: Rule; readonly at: number };
}

/** The forms are made one at a time, since together they are quadratic in the size of the tree. */
export function* leftmostDerivation(tree: ParseTree): Generator<DerivationStep> {
  let form = [tree.symbol];
  let at = 0;
  for (const { rule } of tree.preorder()) {
    if (rule === undefined) {
      at++;
      continue;
    }
    yield { form, next: { rule, at } };
    form = [...form.slice(0, at), ...rule.rhs, ...form.slice(at + 1)];
    spend(form.length);
  }
  yield { form };
}
