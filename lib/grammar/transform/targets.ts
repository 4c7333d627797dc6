import type { Grammar } from "../grammar.js";
import { proper, reduced, withoutCycles, withoutEpsilonRules, withoutUnitRules } from "./clean.js";
import { chain, resultOf, type Transformation } from "./draft.js";
import { withoutLeftRecursion } from "./left-recursion.js";
import { chomskyForm, greibachForm } from "./normal-forms.js";
import { leftFactored, towardsLL1 } from "./towards-ll1.js";

export const TARGETS = {
  reduced,
  "no-epsilon": withoutEpsilonRules,
  "no-unit": withoutUnitRules,
  "no-cycles": withoutCycles,
  proper,
  cnf: chomskyForm,
  gnf: greibachForm,
  "no-left-recursion": withoutLeftRecursion,
  "left-factored": leftFactored,
  ll1: towardsLL1,
} as const satisfies Record<string, Transformation>;

export type Target = keyof typeof TARGETS;

/** An equivalent grammar, brought into each of the forms in turn. */
export function transform(grammar: Grammar, ...targets: readonly Target[]): Grammar {
  return resultOf(grammar, chain(...targets.map((target) => TARGETS[target]))(grammar));
}
