/** Writes a regular expression in lex's notation, with no needless brackets. The text reads back. */
import { known, memoised } from "../text/collections.js";
import { normalise } from "../text/source.js";
import { escapeCharacter, formatClass } from "./charset.js";
import type { Expression } from "./expression.js";

const SPECIAL = /[\\"|*+?.()[\]{}^$/ε∅⁺>→=]/u;

function formatCharacter(code: number): string {
  const sign = String.fromCodePoint(code);
  return sign === " " ? '" "' : escapeCharacter(code, normalise(sign) === sign ? SPECIAL : /[^]/u);
}

export function repeatSign({ min, max }: { readonly min: number; readonly max: number }): string {
  if (max === Infinity) return ["*", "+"][min] ?? `{${min},}`;
  return min === max ? `{${min}}` : min === 0 && max === 1 ? "?" : `{${min},${max}}`;
}

function inside(node: Expression, looser: readonly Expression["kind"][]): string {
  return looser.includes(node.kind) ? `(${formatExpression(node)})` : formatExpression(node);
}

/** A name is written `{name}`, so that text reads back only after its definitions. */
export const formatExpression: (expression: Expression) => string = memoised((node: Expression): string => {
  switch (node.kind) {
    case "nothing":
      return "∅";
    case "epsilon":
      return "ε";
    case "named":
      return `{${node.name}}`;
    case "characters":
      return node.set.size === 1 ? formatCharacter(known(node.set.ranges[0])[0]) : formatClass(node.set);
    case "sequence":
      return node.items.map((item) => inside(item, ["union"])).join("");
    case "union":
      return node.items.map(formatExpression).join("|");
    case "repeat":
      return inside(node.item, ["union", "sequence", "repeat"]) + repeatSign(node);
  }
});
