/** Overload resolution in two passes: up the tree for the types that each part could have, then down for the one it has. */
import { checkStates } from "../../text/budget.js";
import { entryOf } from "../../text/collections.js";
import { Variables } from "./infer.js";
import type { Phrase } from "./read-terms.js";
import { ARROW, formatTerm, product, type Term, term, tidied, type TypeNames } from "./term.js";
import { Unifier } from "./unify.js";

type Items = readonly (readonly [Phrase, Meaning])[];

export interface Meaning {
  readonly type: Term;
  /** Each declaration that gives this type, with the meanings of its arguments. */
  readonly ways: { readonly signature?: Term; readonly items: Items }[];
}

export interface Resolution {
  /** Parts come before the whole. */
  readonly possible: ReadonlyMap<Phrase, readonly Meaning[]>;
  /** The parts that have the same meaning however the whole is read. */
  readonly chosen: ReadonlyMap<Phrase, Meaning>;
  readonly isUnique: boolean;
}

export function resolveOverloads(
  whole: Phrase,
  declared: ReadonlyMap<string, readonly Term[]>,
  names: TypeNames,
): Resolution {
  const [possible, chosen, variables] = [new Map<Phrase, Meaning[]>(), new Map<Phrase, Meaning>(), new Variables()];
  const up = (phrase: Phrase): Meaning[] => {
    const found = new Map<string, Meaning>();
    const add = (type: Term, items: Items, signature?: Term): void =>
      void entryOf(found, formatTerm(tidied(type)), () => ({ type, ways: [] })).ways.push({ signature, items });
    const choices = (phrase.items ?? []).reduce<Items[]>(
      (sofar, item) => {
        const own = up(item);
        checkStates(sofar.length * own.length, "combinations of argument types");
        return sofar.flatMap((start) => own.map((meaning) => [...start, [item, meaning] as const]));
      },
      [[]],
    );
    for (const items of choices) {
      const given = product(items.map(([, { type }]) => type));
      if (phrase.type || phrase.name === ",") add(phrase.type ?? given, items);
      for (const signature of declared.get(phrase.name) ?? []) {
        const [unifier, result] = [new Unifier(names), variables.fresh()];
        if (unifier.unify(variables.instanceOf(signature), phrase.items ? term(ARROW, given, result) : result))
          add(unifier.apply(result), items, signature);
      }
    }
    possible.set(phrase, [...found.values()]);
    return [...found.values()];
  };
  const feasible = new Map([[whole, new Set(up(whole))]]);
  for (const [phrase, meanings] of feasible) {
    for (const meaning of meanings) {
      if (meanings.size === 1) chosen.set(phrase, meaning);
      for (const [item, own] of meaning.ways.flatMap(({ items }) => items))
        entryOf(feasible, item, () => new Set()).add(own);
    }
  }
  return {
    possible,
    chosen,
    isUnique: chosen.size === feasible.size && [...chosen.values()].every(({ ways }) => ways.length === 1),
  };
}
