/** Tells a grammar of type 0 or 1 from a context-free one, and finds its nonterminals. */
import type { Declarations } from "./declarations.js";
import type { Item } from "./items.js";
import type { WrittenRule } from "./layout.js";
import { isBookName } from "./names.js";
import type { SymbolMode } from "./splitting.js";

const CAPITALS = /\p{Lu}(?:[₀-₉]+|_\p{N}+)?'*/gu;

/** `CB` or `aB` on the left is one name in most grammars, and two symbols in those of the books. */
function gluedHeads(rules: readonly WrittenRule[], declared: Declarations): Item[] {
  const heads = rules.flatMap(({ head, left }) => (left === undefined && !head.text.startsWith("<") ? [head] : []));
  const named = new Set(declared.nonterminals.map(({ text }) => text));
  const runs = rules.flatMap(({ items }) => items.filter(({ kind }) => kind === "run").map(({ text }) => text));
  const words = new Set(runs.flatMap((text) => text.split(/[^\p{L}\p{N}_']+/u)));
  if (named.has(rules[0]?.head.text ?? "")) {
    const glued = heads.filter(
      ({ text }) =>
        !named.has(text) &&
        [...named].some((name) => text.includes(name)) &&
        (!isBookName(text) || [...text].every((letter) => named.has(letter))),
    );
    return glued.some(({ text }) => !words.has(text)) ||
      glued.length === heads.filter(({ text }) => !named.has(text)).length
      ? glued
      : [];
  }
  const letters = new Set(runs.join(""));
  const long = heads.filter(({ text }) => !isBookName(text));
  const couldBeSeveral = ({ text }: Item): boolean =>
    text.length <= 5 &&
    /\p{Lu}/u.test(text) &&
    !/\p{Lu}\p{Ll}{2}/u.test(text.replace(/(.)\1+/g, "$1")) &&
    [...text].every((letter) => letters.has(letter));
  const isBookish = isBookName(rules[0]?.head.text ?? "") && long.every(couldBeSeveral);
  return isBookish && long.some(({ text }) => !words.has(text)) ? long : [];
}

export interface LeftSides {
  readonly sides: readonly (readonly Item[])[];
  readonly nonterminals: ReadonlySet<string>;
  /** The first left side whose symbols are written without spaces. */
  readonly glued?: Item;
}

/** Nothing, if every left side is one name. */
export function wideLeftSides(
  rules: readonly WrittenRule[],
  declared: Declarations,
  mode?: SymbolMode,
): LeftSides | undefined {
  const glued = new Set(mode === "words" ? [] : gluedHeads(rules, declared));
  if (glued.size === 0 && rules.every(({ left }) => left === undefined)) return undefined;
  const sides = rules.map(({ head, left }) => left ?? [glued.has(head) ? { ...head, kind: "run" as const } : head]);
  const single = rules.flatMap(({ head, left }) => (left || glued.has(head) ? [] : [head.text]));
  const terminals = new Set(declared.terminals.map(({ text }) => text));
  const runs = [...sides.flat(), ...rules.flatMap(({ items }) => items)].filter(({ kind }) => kind === "run");
  const capitals = runs.flatMap(({ text }) =>
    glued.size > 0 ? (text.match(CAPITALS) ?? []) : /^\p{Lu}(?:\p{Ll}{2,}|\p{N}*)'*$/u.test(text) ? [text] : [],
  );
  const others =
    declared.nonterminals.length > 0
      ? declared.nonterminals.map(({ text }) => text)
      : capitals.filter((name) => !terminals.has(name));
  return { sides, nonterminals: new Set([...single, ...others]), glued: [...glued][0] };
}
