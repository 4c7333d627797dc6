/**
 * Removing left recursion. The books' method orders the nonterminals of each loop, substitutes the earlier ones at the
 * front of the later ones' rules, and rewrites what is then direct recursion. It can make a grammar exponentially
 * larger. When it starts to, the left-corner transformation, which cannot, is used instead.
 */
import { spend } from "../../text/budget.js";
import type { Grammar } from "../grammar.js";
import { leftCorners } from "../recursion.js";
import { proper, reduced, withoutUnitRules } from "./clean.js";
import { type Body, chain, Draft, resultOf, type Stage } from "./draft.js";

/** Whether a draft, with some more rules, has grown past what a reader can use. */
function isOvergrown(draft: Draft, more = 0): boolean {
  return draft.size + more > Math.max(200, 4 * draft.grammar.rules.length);
}

/** Replaces `inner` by each of its right sides where it begins a rule of `outer`. Refuses if that makes too many. */
export function substituteLeading(
  draft: Draft,
  outer: string,
  inner: string,
  wanted: (body: Body) => boolean = () => true,
): boolean {
  const isChosen = (body: Body): boolean => body[0] === inner && wanted(body);
  const before = draft.rulesOf(outer).filter(({ rhs }) => isChosen(rhs));
  if (isOvergrown(draft, before.length * draft.bodiesOf(inner).length)) return false;
  const expanded = (body: Body): Body[] => draft.bodiesOf(inner).map((start) => [...start, ...body.slice(1)]);
  if (before.length > 0)
    draft.steps.push({
      kind: "substitute",
      subject: [inner],
      before,
      after: before.flatMap(({ rhs }) => expanded(rhs).map((body) => ({ lhs: outer, rhs: body }))),
    });
  draft.set(
    outer,
    draft.bodiesOf(outer).flatMap((body) => (isChosen(body) ? expanded(body) : [body])),
  );
  return true;
}

/** `A → A α | β` becomes `A → β A'` and `A' → α A' | ε`, or the same with the ε-rule multiplied out. */
function removeDirect(draft: Draft, name: string, withEpsilon: boolean): void {
  const before = draft.rulesOf(name);
  if (!before.some(({ rhs }) => rhs[0] === name)) return;
  const tails = before.flatMap(({ rhs }) => (rhs[0] === name && rhs.length > 1 ? [rhs.slice(1)] : []));
  const starts = before.flatMap(({ rhs }) => (rhs[0] === name ? [] : [rhs]));
  const rest = tails.length > 0 && starts.length > 0 ? draft.add(`${name}'`, name) : undefined;
  const continued = (bodies: readonly Body[]): Body[] =>
    rest === undefined ? [...bodies] : [...(withEpsilon ? [] : bodies), ...bodies.map((body) => [...body, rest])];
  draft.set(name, continued(starts));
  if (rest !== undefined) draft.set(rest, [...continued(tails), ...(withEpsilon ? [[]] : [])]);
  draft.steps.push({ kind: "recursion", subject: [name], before, after: draft.rulesOf(name, rest ?? "") });
}

/** Nothing, if the result is too large or still left-recursive, as ε-rules and cycles can leave it. */
export function bySubstitution(grammar: Grammar, withEpsilon: boolean): Stage[] | undefined {
  const draft = new Draft(grammar);
  for (const loop of leftCorners(grammar).loops) {
    for (const [i, name] of loop.entries()) {
      if (!loop.slice(0, i).every((earlier) => substituteLeading(draft, name, earlier))) return undefined;
      removeDirect(draft, name, withEpsilon);
    }
  }
  const stages = draft.finish("no-left-recursion");
  return leftCorners(resultOf(grammar, stages)).loops.length === 0 ? stages : undefined;
}

/**
 * For a grammar with no ε-rules and no unit rules. `<A-B>` derives the rest of an A that has begun with a B. Every
 * rule of an old nonterminal then begins with a terminal, and every rule of a new one with an old symbol.
 */
function byLeftCorners(grammar: Grammar): Stage[] {
  const draft = new Draft(grammar);
  for (const goal of grammar.nonterminals) {
    const corners = new Set([goal]);
    for (const corner of corners)
      for (const {
        rhs: [first = ""],
      } of grammar.rulesOf(corner))
        if (grammar.isNonterminal(first)) corners.add(first);
    const rests = new Map(Array.from(corners, (corner) => [corner, draft.addFor([goal, corner], goal, "-")]));
    const bodies = new Map<string, Body[]>([goal, ...rests.values()].map((name) => [name, []]));
    for (const [corner, rest] of rests) {
      for (const { rhs } of grammar.rulesOf(corner)) {
        const owner = rests.get(rhs[0] ?? "");
        const body = rhs.slice(owner === undefined ? 0 : 1);
        spend(rhs.length);
        bodies
          .get(owner ?? goal)
          ?.push(...(corner === goal ? [body] : []), ...(body.length > 0 ? [[...body, rest]] : []));
      }
    }
    for (const [name, own] of bodies) draft.set(name, own);
  }
  return draft.finish("left-corner");
}

export const leftCornerForm = chain(proper, withoutUnitRules, reduced, byLeftCorners, reduced);

/** Hidden left recursion is brought into the open by making the grammar proper first. */
export function withoutLeftRecursion(grammar: Grammar): Stage[] {
  const direct = bySubstitution(grammar, true);
  if (direct !== undefined) return direct;
  const prepared = proper(grammar);
  const rest = bySubstitution(resultOf(grammar, prepared), true);
  return rest === undefined ? leftCornerForm(grammar) : [...prepared, ...rest];
}
