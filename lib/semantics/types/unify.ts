/**
 * Robinson's unification, on a list of equations. With no variables it is the test for structural equivalence. A pair
 * of types that is met again is assumed equal, which is what makes it end on recursive types.
 */
import { spend } from "../../text/budget.js";
import { entryOf } from "../../text/collections.js";
import { expanded, mapVariables, type Term, type TypeNames } from "./term.js";

export interface UnifyStep {
  readonly left: Term;
  readonly right: Term;
  /** After `bind` and `occurs`, the variable is on the left. The last two rules are failures. */
  readonly rule: "same" | "assumed" | "expand" | "split" | "bind" | "occurs" | "clash";
}

export class Unifier {
  readonly bindings = new Map<string, Term>();
  readonly steps: UnifyStep[] = [];

  /** The first `mostSteps` steps are kept, and a failure always is. */
  constructor(
    private readonly names: TypeNames = new Map(),
    private readonly mostSteps = 0,
  ) {}

  /** The type with the substitution applied. */
  apply(type: Term): Term {
    return mapVariables(type, (variable) => {
      const bound = this.bindings.get(variable.name);
      return bound ? this.apply(bound) : variable;
    });
  }

  unify(a: Term, b: Term): boolean {
    const [pending, met] = [[[a, b] as const], new Map<Term, Set<Term>>()];
    for (let next = pending.pop(); next; next = pending.pop()) {
      const [first, second] = [this.#followed(next[0]), this.#followed(next[1])];
      const [left, right] = second.isVariable && !first.isVariable ? [second, first] : [first, second];
      const [wideLeft, wideRight] = [expanded(left, this.names), expanded(right, this.names)];
      let rule: UnifyStep["rule"];
      if (left.name === right.name && left.parts.length + right.parts.length === 0) rule = "same";
      else if (left.isVariable) rule = this.#occurs(left, right) ? "occurs" : "bind";
      else if (wideLeft !== left || wideRight !== right)
        rule = met.get(wideLeft)?.has(wideRight) ? "assumed" : "expand";
      else rule = left.name === right.name && left.parts.length === right.parts.length ? "split" : "clash";
      const fails = rule === "occurs" || rule === "clash";
      if (fails || this.steps.length < this.mostSteps)
        this.steps.push({ left: this.apply(left), right: this.apply(right), rule });
      if (fails) return false;
      if (rule === "bind") this.bindings.set(left.name, right);
      if (rule === "split")
        pending.push(...left.parts.map((part, i) => [part, right.parts[i] ?? part] as const).reverse());
      if (rule === "expand") {
        entryOf(met, wideLeft, () => new Set()).add(wideRight);
        pending.push([wideLeft, wideRight]);
      }
      spend(4);
    }
    return true;
  }

  #followed(type: Term): Term {
    let now = type;
    for (let next; now.isVariable && (next = this.bindings.get(now.name));) now = next;
    return now;
  }

  #occurs(variable: Term, within: Term): boolean {
    const reached = new Set([this.#followed(within)]);
    for (const { name, parts } of reached) {
      if (name === variable.name) return true;
      for (const part of parts) reached.add(this.#followed(part));
      spend();
    }
    return false;
  }
}
