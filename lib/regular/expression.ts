import type { CharSet } from "./charset.js";

/** The syntax tree of a regular expression. */
export type Expression =
  | { readonly kind: "nothing" }
  | { readonly kind: "epsilon" }
  | { readonly kind: "characters"; readonly set: CharSet }
  | { readonly kind: "sequence"; readonly items: readonly Expression[] }
  | { readonly kind: "union"; readonly items: readonly Expression[] }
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
