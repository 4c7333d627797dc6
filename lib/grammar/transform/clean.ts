/** The transformations that lead to a proper grammar: no useless symbols, no ε-rules, no unit rules and no cycles. */
import { checkStates, spend } from "../../text/budget.js";
import { groupBy } from "../../text/collections.js";
import type { Grammar } from "../grammar.js";
import { type Mark, nullable, productive } from "../marking.js";
import { soleSurvivors } from "../recursion.js";
import { type Body, chain, Draft, type Stage, type StageName, type Step, type Transformation } from "./draft.js";

function roundsOf(marks: ReadonlyMap<string, Mark>): Step {
  return {
    kind: "rounds",
    rounds: Array.from(groupBy(marks, ([, { round }]) => round).values(), (group) => group.map(([name]) => name)),
  };
}

function withoutUnproductive(grammar: Grammar): Stage[] {
  const draft = new Draft(grammar);
  draft.steps.push(roundsOf(productive(grammar)));
  for (const name of grammar.nonterminals) if (!productive(grammar).has(name)) draft.set(name, []);
  return draft.finish("productive");
}

export function withoutUnreachable(grammar: Grammar): Stage[] {
  const draft = new Draft(grammar);
  const [reached, rounds] = [new Set([grammar.start]), [[grammar.start]]];
  for (const round of rounds) {
    const next = round
      .flatMap((name) => draft.bodiesOf(name).flat())
      .filter((symbol) => grammar.isNonterminal(symbol) && reached.size < reached.add(symbol).size);
    if (next.length > 0) rounds.push(next);
  }
  draft.steps.push({ kind: "rounds", rounds });
  for (const name of grammar.nonterminals) if (!reached.has(name)) draft.set(name, []);
  return draft.finish("reachable");
}

/** The order matters: removing unproductive symbols can make others unreachable, but not the other way round. */
export const reduced = chain(withoutUnproductive, withoutUnreachable);

/** `S → ε` is allowed if S is on no right side. */
export function isEpsilonFree({ rules, start }: Grammar): boolean {
  return rules.every(
    ({ lhs, rhs }) => rhs.length > 0 || (lhs === start && !rules.some((rule) => rule.rhs.includes(start))),
  );
}

/** Each rule is replaced by all that come of leaving out some of its nullable symbols. */
export function withoutEpsilonRules(grammar: Grammar): Stage[] {
  if (isEpsilonFree(grammar)) return [];
  const draft = new Draft(grammar);
  const vanishing = nullable(grammar);
  draft.steps.push(roundsOf(vanishing));
  const variantsOf = (lhs: string, rhs: Body): Body[] => {
    let variants = new Map<string, Body>([["", []]]);
    for (const symbol of rhs) {
      variants = new Map(
        [...variants].flatMap(
          ([key, body]): [string, Body][] => (
            spend(body.length + 1),
            [
              [`${key}\n${symbol}`, [...body, symbol]],
              ...(vanishing.has(symbol) ? [[key, body] as [string, Body]] : []),
            ]
          ),
        ),
      );
      checkStates(variants.size, "rules");
    }
    const kept = [...variants.values()].filter((body) => body.length > 1 || (body.length === 1 && body[0] !== lhs));
    if (variants.size > 1)
      draft.steps.push({
        kind: "variants",
        subject: [...new Set(rhs)].filter((symbol) => vanishing.has(symbol)),
        before: [{ lhs, rhs }],
        after: kept.map((body) => ({ lhs, rhs: body })),
      });
    return kept;
  };
  for (const name of grammar.nonterminals)
    draft.set(
      name,
      draft.bodiesOf(name).flatMap((body) => variantsOf(name, body)),
    );
  if (vanishing.has(grammar.start)) draft.set((draft.start = draft.add(`${grammar.start}'`)), [[grammar.start], []]);
  return draft.finish("no-epsilon");
}

/** Each nonterminal takes over the other rules of those that it derives by the unit rules that are to go. */
function withoutUnits(grammar: Grammar, stage: StageName, isToGo: (lhs: string, symbol: string) => boolean): Stage[] {
  const draft = new Draft(grammar);
  for (const name of grammar.nonterminals) {
    const members = new Set([name]);
    const bodies: Body[] = [];
    for (const member of members) {
      for (const { rhs } of grammar.rulesOf(member)) {
        const [only = ""] = rhs;
        spend();
        if (rhs.length === 1 && grammar.isNonterminal(only) && isToGo(member, only)) members.add(only);
        else bodies.push(rhs);
      }
    }
    if (members.size > 1) draft.steps.push({ kind: "units", of: name, members: [...members] });
    draft.set(name, bodies);
  }
  return draft.finish(stage);
}

export const withoutUnitRules: Transformation = (grammar) => withoutUnits(grammar, "no-unit", () => true);

function withoutUnitCycles(grammar: Grammar): Stage[] {
  const loopOf = new Map(soleSurvivors(grammar).loops.flatMap((loop) => loop.map((name) => [name, loop])));
  return withoutUnits(grammar, "no-cycles", (lhs, symbol) => loopOf.has(lhs) && loopOf.get(lhs) === loopOf.get(symbol));
}

/** ε-rules are removed only if some cycle depends on them. */
export function withoutCycles(grammar: Grammar): Stage[] {
  const stages = withoutUnitCycles(grammar);
  return soleSurvivors(stages.at(-1)?.after ?? grammar).loops.length === 0
    ? stages
    : chain(withoutEpsilonRules, withoutUnitCycles)(grammar);
}

export const proper = chain(reduced, withoutEpsilonRules, withoutCycles, reduced);
