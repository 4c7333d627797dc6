/** The three answers to the question of when two variables have the same type. */
import { groupBy } from "../../text/collections.js";
import { formatTerm, type Term, type TypeNames } from "./term.js";
import { Unifier } from "./unify.js";

export const EQUIVALENCES = ["name", "implicit", "structure"] as const;
export type Equivalence = (typeof EQUIVALENCES)[number];

/** With implicit names, a type that is written out is equal only to that very occurrence. */
export function areEquivalent(a: Term, b: Term, by: Equivalence, names: TypeNames): boolean {
  if (by === "structure") {
    const unifier = new Unifier(names);
    return unifier.unify(a, b) && unifier.bindings.size === 0;
  }
  return a === b || (formatTerm(a) === formatTerm(b) && (by === "name" || a.parts.length === 0));
}

export function equivalenceClasses<T extends { readonly type: Term }>(
  items: readonly T[],
  by: Equivalence,
  names: TypeNames,
): T[][] {
  const firsts: Term[] = [];
  return [
    ...groupBy(
      items,
      ({ type }) => firsts.find((first) => areEquivalent(first, type, by, names)) ?? (firsts.push(type), type),
    ).values(),
  ];
}
