/** Constructors of regular expressions that apply the usual identities as they go, so that results stay readable. */
import { checkStates, spend } from "../text/budget.js";
import { groupBy, known, memoised } from "../text/collections.js";
import { EPSILON_EXPRESSION, type Expression, NOTHING, sequenceOf, unionOf } from "./expression.js";
import { formatExpression } from "./format-expression.js";

const same = (a: Expression, b: Expression): boolean => formatExpression(a) === formatExpression(b);
const factorsOf = (node: Expression): readonly Expression[] =>
  node.kind === "sequence" ? node.items : node.kind === "epsilon" ? [] : [node];

export function lengthOf(expression: Expression): number {
  const { length } = formatExpression(expression);
  checkStates(length, "characters in a regular expression");
  return length;
}

const isNullable = memoised((node: Expression): boolean => {
  if (node.kind === "repeat") return node.min === 0 || isNullable(node.item);
  if (node.kind === "sequence" || node.kind === "union")
    return node.items[node.kind === "union" ? "some" : "every"](isNullable);
  return node.kind === "epsilon";
});

/** Under a star, `(r* | s?)` and `r* s*` say no more than `r | s`. */
function underStar(node: Expression): readonly Expression[] {
  if (node.kind === "repeat" && node.min <= 1) return underStar(node.item);
  if (node.kind === "union" || (node.kind === "sequence" && isNullable(node))) return node.items.flatMap(underStar);
  return node.kind === "epsilon" ? [] : [node];
}

export function star(node: Expression): Expression {
  const item = either(...underStar(node));
  return item.kind === "nothing" ? EPSILON_EXPRESSION : { kind: "repeat", item, min: 0, max: Infinity };
}

function optional(node: Expression): Expression {
  if (node.kind === "nothing") return EPSILON_EXPRESSION;
  if (isNullable(node)) return node;
  return node.kind === "repeat" && node.min === 1 ? star(node.item) : { kind: "repeat", item: node, min: 0, max: 1 };
}

/** Joins `r r*` and `r* r` into `r+`, and `r* r*` and `r? r*` into `r*`, at the end of a list of factors. */
function absorb(factors: Expression[]): void {
  for (let at = factors.length - 1; at >= Math.max(0, factors.length - 8); at--) {
    const loop = known(factors[at]);
    if (loop.kind !== "repeat" || loop.min !== 0 || loop.max !== Infinity) continue;
    const width = factorsOf(loop.item).length;
    const from = at === factors.length - 1 ? at - 1 : at;
    const other = factors[from === at ? at + 1 : from];
    if (from === factors.length - 2 && other?.kind === "repeat" && other.min <= 1 && same(other.item, loop.item)) {
      return void factors.splice(from, 2, { ...loop, min: other.min });
    }
    const copy = from === at ? factors.slice(at + 1) : factors.slice(Math.max(0, at - width), at);
    if (copy.length === width && same(sequenceOf(copy), loop.item))
      return void factors.splice(-width - 1, width + 1, { ...loop, min: 1 });
  }
}

export function concatenate(...parts: readonly Expression[]): Expression {
  if (parts.some(({ kind }) => kind === "nothing")) return NOTHING;
  const factors: Expression[] = [];
  for (const factor of parts.flatMap(factorsOf)) {
    spend();
    factors.push(factor);
    absorb(factors);
  }
  return sequenceOf(factors);
}

/** `r s | r t` becomes `r (s | t)`, and likewise at the right end. */
function factorOut(choices: readonly Expression[], end: 0 | -1): Expression[] {
  const groups = groupBy(choices, (choice) => formatExpression(known(factorsOf(choice).at(end))));
  return Array.from(groups.values(), (group) => {
    const lists = group.map((choice) => (end === 0 ? factorsOf(choice) : factorsOf(choice).toReversed()));
    const [first = []] = lists;
    if (group.length === 1) return known(group[0]);
    const differs = first.findIndex((factor, i) => lists.some((list) => !same(list[i] ?? NOTHING, factor)));
    const inOrder = (list: readonly Expression[]): Expression => sequenceOf(end === 0 ? list : list.toReversed());
    const shared = first.slice(0, differs < 0 ? undefined : differs);
    const rest = either(...lists.map((list) => inOrder(list.slice(shared.length))));
    return end === 0 ? concatenate(inOrder(shared), rest) : concatenate(rest, inOrder(shared));
  });
}

export function either(...parts: readonly Expression[]): Expression {
  const flatten = (node: Expression): readonly Expression[] => {
    if (node.kind === "repeat" && node.max === 1) return [EPSILON_EXPRESSION, ...flatten(node.item)];
    return node.kind === "union" ? node.items.flatMap(flatten) : node.kind === "nothing" ? [] : [node];
  };
  const all = parts.flatMap(flatten);
  spend(all.length);
  const loops = new Set(
    all.flatMap((node) => (node.kind === "repeat" && node.min <= 1 ? [formatExpression(node.item)] : [])),
  );
  const choices = all.filter((node) => node.kind !== "epsilon" && !loops.has(formatExpression(node)));
  const joined = unionOf(factorOut(factorOut(choices, 0), -1));
  return all.some(({ kind }) => kind === "epsilon") ? optional(joined) : joined;
}
