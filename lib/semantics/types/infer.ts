/** Milner's inference. Each unknown type is a variable, each use of a polymorphic name a fresh copy, each call an equation. */
import { entryOf, groupBy, known, lazy } from "../../text/collections.js";
import type { Phrase } from "./read-terms.js";
import { type Declaration, readTypeSheet } from "./sheet.js";
import { ARROW, mapVariables, product, type Term, term, type TypeNames } from "./term.js";
import { Unifier, type UnifyStep } from "./unify.js";

const standard = lazy(
  () =>
    readTypeSheet(`null : list(α) → boolean; hd : list(α) → α; tl : list(α) → list(α); cons : α × list(α) → list(α)
      nil : list(α); true, false : boolean; not : boolean → boolean; and, or : boolean × boolean → boolean
      if : boolean × α × α → α; uminus : integer → integer; +, -, *, /, div, mod : integer × integer → integer
      =, <> : α × α → boolean; <, <=, >, >= : integer × integer → boolean`).declarations,
);

/** The types that each value may have. A name that is declared loses its standard meaning. */
export function meaningsOf(declarations: readonly Declaration[]): Map<string, readonly Term[]> {
  const grouped = (some: readonly Declaration[]): (readonly [string, Term[]])[] =>
    Array.from(
      groupBy(
        some.filter(({ role }) => role !== "type"),
        ({ name }) => name,
      ),
      ([name, own]) => [name, own.map(({ type }) => type)],
    );
  return new Map([...grouped(standard()), ...grouped(declarations)]);
}

export class Variables {
  #count = 0;

  fresh(): Term {
    return { name: `α${++this.#count}`, parts: [], isVariable: true };
  }

  instanceOf(type: Term): Term {
    const copies = new Map<string, Term>();
    return mapVariables(type, ({ name }) => entryOf(copies, name, () => this.fresh()));
  }
}

export interface InferenceStep {
  readonly phrase: Phrase;
  /** What the function takes and what it is given, which must unify. For the last step: the result, and the body. */
  readonly equation: readonly [Term, Term];
  readonly learnt: readonly (readonly [variable: string, type: Term])[];
  readonly type?: Term;
  readonly isResult?: boolean;
}

export interface Inference {
  readonly assumed: readonly (readonly [name: string, type: Term])[];
  readonly steps: readonly InferenceStep[];
  readonly type?: Term;
  /** With no step, the phrase's name is not declared, or is overloaded. */
  readonly failure?: { readonly phrase: Phrase; readonly step?: UnifyStep };
}

/** With a heading, the phrase is the body of that function. */
export function infer(
  body: Phrase,
  meanings: ReadonlyMap<string, readonly Term[]>,
  names: TypeNames,
  heading?: { readonly name: string; readonly parameters: readonly string[] },
): Inference {
  const [variables, unifier, steps] = [new Variables(), new Unifier(names), [] as InferenceStep[]];
  const parameters = (heading?.parameters ?? []).map((name) => [name, variables.fresh()] as const);
  const result = heading && variables.fresh();
  const own = result && term(ARROW, product(parameters.map(([, type]) => type)), result);
  const assumed = heading && own ? [[heading.name, own] as const, ...parameters] : [];
  const local = new Map(assumed);
  let failure: Inference["failure"];

  const equate = (phrase: Phrase, wanted: Term, given: Term, type: Term, isResult?: boolean): Term => {
    if (failure) return type;
    const [equation, before] = [[unifier.apply(wanted), unifier.apply(given)] as const, unifier.bindings.size];
    const holds = unifier.unify(wanted, given);
    const learnt = [...unifier.bindings].slice(before).map(([name, bound]) => [name, unifier.apply(bound)] as const);
    steps.push({ phrase, equation, learnt, type: holds ? unifier.apply(type) : undefined, isResult });
    if (!holds) failure = { phrase, step: unifier.steps.at(-1) };
    return type;
  };
  const typeOf = (phrase: Phrase): Term => {
    const items = phrase.items?.map(typeOf);
    if (phrase.type || phrase.name === ",") return phrase.type ?? product(items ?? []);
    const declared = meanings.get(phrase.name);
    const found =
      local.get(phrase.name) ?? (declared?.length === 1 ? variables.instanceOf(known(declared[0])) : undefined);
    if (!found) return ((failure ??= { phrase }), variables.fresh());
    if (!items) return found;
    const { name, parts } = unifier.apply(found);
    if (name === ARROW) return equate(phrase, known(parts[0]), product(items), known(parts[1]));
    const value = variables.fresh();
    return equate(phrase, found, term(ARROW, product(items), value), value);
  };
  const type = typeOf(body);
  if (result) equate(body, result, type, result, true);
  return { assumed, steps, failure, type: failure ? undefined : unifier.apply(own ?? type) };
}
