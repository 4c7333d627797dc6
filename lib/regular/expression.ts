import { memoised } from "../text/collections.js";
import type { CharSet } from "./charset.js";

/** The syntax tree of a regular expression. */
export type Expression =
  | { readonly kind: "nothing" }
  | { readonly kind: "epsilon" }
  | { readonly kind: "characters"; readonly set: CharSet }
  | { readonly kind: "sequence"; readonly items: readonly Expression[] }
  | { readonly kind: "union"; readonly items: readonly Expression[] }
  /** A use of a regular definition. */
  | { readonly kind: "named"; readonly name: string; readonly item: Expression }
  /** `*` is 0 to Infinity, `+` is 1 to Infinity, `?` is 0 to 1. */
  | { readonly kind: "repeat"; readonly item: Expression; readonly min: number; readonly max: number };

export const EPSILON_EXPRESSION: Expression = { kind: "epsilon" };
export const NOTHING: Expression = { kind: "nothing" };

export function sequenceOf(items: readonly Expression[]): Expression {
  return items.length > 1 ? { kind: "sequence", items } : (items[0] ?? EPSILON_EXPRESSION);
}

export function unionOf(items: readonly Expression[]): Expression {
  return items.length > 1 ? { kind: "union", items } : (items[0] ?? NOTHING);
}

export function partsOf(node: Expression): readonly Expression[] {
  return "items" in node ? node.items : "item" in node ? [node.item] : [];
}

/** How deep repetitions and names nest, which bounds the recursion of all that walks an expression. */
export const depthOf: (node: Expression) => number = memoised((node: Expression) =>
  partsOf(node).reduce(
    (most, part) => Math.max(most, depthOf(part) + (node.kind === "sequence" && part.kind !== "sequence" ? 0 : 1)),
    0,
  ),
);
