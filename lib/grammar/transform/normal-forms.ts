/** The normal forms of Chomsky and Greibach. */
import { entryOf, known } from "../../text/collections.js";
import type { Grammar } from "../grammar.js";
import { nullable } from "../marking.js";
import { isEpsilonFree, reduced, withoutEpsilonRules, withoutUnitRules } from "./clean.js";
import { type Body, chain, Draft, resultOf, type Stage, type Transformation } from "./draft.js";
import { bySubstitution, leftCornerForm, substituteLeading } from "./left-recursion.js";

/** Past this many nullable symbols in a rule, it is split before ε-rules are removed, or it would have 2^n variants. */
const MOST_NULLABLE = 6;

export function isChomskyForm(grammar: Grammar): boolean {
  return (
    isEpsilonFree(grammar) &&
    grammar.rules.every(
      ({ rhs }) => rhs.length <= 2 && rhs.every((symbol) => grammar.isNonterminal(symbol) === (rhs.length === 2)),
    )
  );
}

/** `A → X Y Z` becomes `A → X <YZ>` and `<YZ> → Y Z`. Rules that end alike share the new nonterminals. */
function splitLongRules(grammar: Grammar): Stage[] {
  const draft = new Draft(grammar);
  const names = new Map<string, string>();
  const split = (body: Body, lhs: string): Body => {
    let pair = body.slice(-2);
    for (let at = body.length - 3; at >= 0; at--) {
      const rest = pair;
      pair = [
        known(body[at]),
        entryOf(names, rest.join("\n"), () => {
          const name = draft.addFor(body.slice(at + 1, at + 30), lhs);
          return (draft.set(name, [rest]), name);
        }),
      ];
    }
    return pair;
  };
  for (const name of grammar.nonterminals)
    draft.set(
      name,
      draft.bodiesOf(name).map((body) => split(body, name)),
    );
  return draft.finish("split");
}

/** Puts a nonterminal `a'`, with the one rule `a' → a`, for each terminal that stands where `mayStay` does not allow one. */
function hideTerminals(mayStay: (body: Body, at: number) => boolean): Transformation {
  return (grammar) => {
    const draft = new Draft(grammar);
    const names = new Map<string, string>();
    const standIn = (terminal: string): string =>
      entryOf(names, terminal, () =>
        /^\p{L}[\p{L}\p{N}_]*$/u.test(terminal) ? draft.add(`${terminal}'`) : draft.addFor([terminal]),
      );
    for (const name of grammar.nonterminals)
      draft.set(
        name,
        draft
          .bodiesOf(name)
          .map((body) =>
            body.map((symbol, at) => (grammar.isTerminal(symbol) && !mayStay(body, at) ? standIn(symbol) : symbol)),
          ),
      );
    for (const [terminal, name] of names) draft.set(name, [[terminal]]);
    return draft.finish("terminals");
  };
}

const splitIfNeeded: Transformation = (grammar) =>
  grammar.rules.some(({ rhs }) => rhs.filter((symbol) => nullable(grammar).has(symbol)).length > MOST_NULLABLE)
    ? splitLongRules(grammar)
    : [];
const prepare = chain(reduced, splitIfNeeded, withoutEpsilonRules, withoutUnitRules, reduced);

export const chomskyForm = chain(
  prepare,
  splitLongRules,
  hideTerminals((body) => body.length === 1),
);

/** With no left recursion, some nonterminal has only rules that begin with terminals, and can be substituted in the others. */
function exposeTerminals(grammar: Grammar, mayRefuse: boolean): Stage[] | undefined {
  const draft = new Draft(grammar);
  const leadersOf = (name: string): string[] =>
    [...new Set(draft.bodiesOf(name).map(([first]) => first))].filter((first) => draft.isNonterminal(first));
  const pending = new Set(grammar.nonterminals.toReversed());
  for (const name of pending) {
    pending.delete(name);
    if (leadersOf(name).some((leader) => leadersOf(leader).length > 0)) pending.add(name);
    else if (!mayRefuse)
      draft.set(
        name,
        draft
          .bodiesOf(name)
          .flatMap((body) =>
            draft.isNonterminal(body[0])
              ? draft.bodiesOf(body[0]).map((start) => [...start, ...body.slice(1)])
              : [body],
          ),
      );
    else if (!leadersOf(name).every((leader) => substituteLeading(draft, name, leader))) return undefined;
  }
  return draft.finish("leading-terminals");
}

export function greibachForm(grammar: Grammar): Stage[] {
  const prepared = prepare(grammar);
  const ready = resultOf(grammar, prepared);
  const unrolled = bySubstitution(ready, false);
  const exposed = unrolled && exposeTerminals(resultOf(ready, unrolled), true);
  const byBook = unrolled && exposed && [...unrolled, ...exposed];
  return chain(
    () => prepared,
    byBook ? () => byBook : chain(leftCornerForm, (last) => known(exposeTerminals(last, false))),
    reduced,
    hideTerminals((_, at) => at === 0),
  )(grammar);
}
