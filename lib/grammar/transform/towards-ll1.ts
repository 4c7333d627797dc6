/** The transformations that remove LL(1) conflicts, and a search that chains them. No method can always succeed. */
import { type LLCell, llTable } from "../../ll/table.js";
import { checkStates, spend } from "../../text/budget.js";
import { entryOf, groupBy, known } from "../../text/collections.js";
import type { Grammar, Rule } from "../grammar.js";
import { reachable } from "../marking.js";
import { leftCorners } from "../recursion.js";
import { grammarSets } from "../sets.js";
import { reduced, withoutUnreachable } from "./clean.js";
import { type Body, chain, Draft, resultOf, type Stage, type Transformation } from "./draft.js";
import { substituteLeading, withoutLeftRecursion } from "./left-recursion.js";

const MOST_ATTEMPTS = 12;

/** `A → α β | α γ` becomes `A → α A'` and `A' → β | γ`, with α as long as it can be, until no two rules begin alike. */
export function leftFactored(grammar: Grammar): Stage[] {
  const draft = new Draft(grammar);
  const pending = [...grammar.nonterminals];
  for (const lhs of pending) {
    const bodies = Array.from(groupBy(draft.bodiesOf(lhs), ([first]) => first).values(), (group): Body => {
      const first = known(group[0]);
      if (group.length === 1) return first;
      const differs = first.findIndex((symbol, i) => group.some((body) => body[i] !== symbol));
      const prefix = first.slice(0, differs < 0 ? undefined : differs);
      const rest = draft.add(`${lhs}'`, lhs);
      draft.set(
        rest,
        group.map((body) => body.slice(prefix.length)).sort((a, b) => Number(a.length === 0) - Number(b.length === 0)),
      );
      pending.push(rest);
      draft.steps.push({
        kind: "factor",
        subject: prefix,
        before: group.map((rhs) => ({ lhs, rhs })),
        after: [{ lhs, rhs: [...prefix, rest] }, ...draft.rulesOf(rest)],
      });
      return [...prefix, rest];
    });
    draft.set(lhs, bodies);
  }
  return draft.finish("left-factored");
}

/** Replaces a nonterminal by its right sides in the rules of all the others, or in one rule. It goes if it is then unused. */
export function substitution(inner: string, only?: Rule): Transformation {
  return (grammar) => {
    const draft = new Draft(grammar);
    const options = draft.bodiesOf(inner);
    const expand = (rule: Rule): Body[] => {
      if (!rule.rhs.includes(inner) || (only ? rule !== only : rule.lhs === inner)) return [rule.rhs];
      checkStates(options.length ** rule.rhs.filter((symbol) => symbol === inner).length, "rules");
      const bodies = rule.rhs.reduce<Body[]>(
        (made, symbol) =>
          made.flatMap(
            (body) => (
              spend(body.length),
              symbol === inner ? options.map((option) => [...body, ...option]) : [[...body, symbol]]
            ),
          ),
        [[]],
      );
      draft.steps.push({
        kind: "substitute",
        subject: [inner],
        before: [rule],
        after: bodies.map((rhs) => ({ lhs: rule.lhs, rhs })),
      });
      return bodies;
    };
    for (const name of grammar.nonterminals) draft.set(name, grammar.rulesOf(name).flatMap(expand));
    if (
      inner !== grammar.start &&
      !draft.nonterminals.some((name) => name !== inner && draft.bodiesOf(name).flat().includes(inner))
    )
      draft.set(inner, []);
    return draft.finish("substitution");
  };
}

/**
 * Shrinks FOLLOW(A). Where A is followed by a symbol X that can begin as A can, the two become one new nonterminal,
 * whose rules are those of A with X added. The conflict then lies between right sides, where factoring can reach it.
 */
export function followReduction(absorber: string): Transformation {
  return (grammar) => {
    const draft = new Draft(grammar);
    const sets = grammarSets(grammar);
    const names = new Map<string, string>();
    const clashes = (next: string | undefined): next is string =>
      next !== undefined && [...sets.first(next)].some((terminal) => sets.first(absorber).has(terminal));
    const rewrite = (body: Body): Body => {
      const made: string[] = [];
      for (let at = 0; at < body.length; at++) {
        const [symbol, next] = [known(body[at]), body[at + 1]];
        made.push(
          symbol === absorber && clashes(next)
            ? (at++, entryOf(names, next, () => draft.addFor([absorber, next], absorber)))
            : symbol,
        );
      }
      return made;
    };
    for (const name of grammar.nonterminals) draft.set(name, draft.bodiesOf(name).map(rewrite));
    for (const [next, name] of names) {
      draft.set(
        name,
        grammar.rulesOf(absorber).map(({ rhs }) => rewrite([...rhs, next])),
      );
      draft.steps.push({
        kind: "absorb",
        subject: [absorber, next],
        before: grammar.rulesOf(absorber),
        after: draft.rulesOf(name),
      });
    }
    return names.size === 0 ? [] : chain(() => draft.finish("follow-reduction"), withoutUnreachable)(grammar);
  };
}

/** One move against a conflict: uncover what its rules begin with, or else shrink the FOLLOW set that is to blame. */
function attack(grammar: Grammar, { nonterminal, rules, lookahead: [terminal = ""] }: LLCell): Stage[] {
  const sets = grammarSets(grammar);
  if (rules.filter(({ rhs }) => sets.firstOf(rhs).has(terminal)).length < 2) {
    const absorbed = followReduction(nonterminal)(grammar);
    // If the nonterminal only ever ends a rule, the clash lies with what follows that rule's left side.
    const owners = grammar.rules.filter(
      ({ lhs, rhs }) => rhs.at(-1) === nonterminal && lhs !== nonterminal && reachable(grammar).has(lhs),
    );
    return absorbed.length > 0 || owners[0] === undefined
      ? absorbed
      : chain(substitution(owners[0].lhs), withoutUnreachable)(grammar);
  }
  const leaders = [...new Set(rules.flatMap(({ rhs: [first = ""] }) => (grammar.isNonterminal(first) ? [first] : [])))];
  const corners = leftCorners(grammar);
  const highest = leaders.find(
    (leader) => !leaders.some((other) => other !== leader && corners.pathTo(leader, corners.edgesFrom(other))),
  );
  const draft = new Draft(grammar);
  if (highest !== undefined) substituteLeading(draft, nonterminal, highest);
  return chain(() => draft.finish("substitution"), withoutUnreachable)(grammar);
}

/** If no LL(1) grammar is found, the result is the first of those with the fewest conflicts. */
export function towardsLL1(grammar: Grammar): Stage[] {
  if (llTable(grammar).conflicts.length === 0) return [];
  let stages = chain(reduced, withoutLeftRecursion, reduced, leftFactored)(grammar);
  let [best, fewest] = [stages, Infinity];
  for (let attempt = 0; attempt <= MOST_ATTEMPTS; attempt++) {
    const current = resultOf(grammar, stages);
    const { conflicts } = llTable(current);
    if (conflicts.length < fewest) [best, fewest] = [stages, conflicts.length];
    if (current.rules.length > 100 + 3 * resultOf(grammar, best).rules.length || leftCorners(current).loops.length > 0)
      break;
    let next: Stage[] = [];
    for (const conflict of conflicts.slice(0, 20)) if (next.length === 0) next = attack(current, conflict);
    if (next.length === 0) break;
    stages = [...stages, ...chain(() => next, leftFactored)(current)];
  }
  return best;
}
