/** Explains a conflict: whether the choice is real, which method would remove it, and whether it shows an ambiguity. */
import { END, formatWord } from "../grammar/grammar.js";
import { shortestTree } from "../grammar/sentences.js";
import { followChain, grammarSets, type Inclusion } from "../grammar/sets.js";
import { hasBit } from "../grammar/terminal-set.js";
import { lookaheadAt, sentenceInput } from "../grammar/tokenise.js";
import type { ParseTree } from "../grammar/tree.js";
import { spend } from "../text/budget.js";
import { entryOf, known, memoised } from "../text/collections.js";
import { type Example, ExampleFinder, type Path } from "./examples.js";
import { COMPLETE } from "./items.js";
import { itemStrings, type Method } from "./methods.js";
import { type LRStack, reduceOn, shiftOn } from "./parser.js";
import type { LRAction, LRCell, LRTable } from "./table.js";

/** Stacks tried in search of a second tree. */
const MOST_STACKS = 4000;

export interface LRClaim {
  readonly action: LRAction;
  /** The items that call for it. */
  readonly items: readonly number[];
  /** Missing if the action is never right here. */
  readonly example?: Example;
  /** Then, how the lookahead got into FOLLOW of the rule's left side, if it did. */
  readonly chain?: readonly Inclusion[];
}

export interface LRConflict extends LRCell {
  readonly claims: readonly LRClaim[];
  /** A shortest stack on which two of the actions are both right. With none, the conflict is the method's own. */
  readonly shared?: Path;
  /** The weakest method that then has no such conflict. With more lookahead, that is LR(k). */
  readonly removedBy?: Method;
  /** Two trees of one sentence, which part at this conflict. */
  readonly trees?: readonly [ParseTree, ParseTree];
}

export function conflictName({ actions }: LRCell): string {
  return actions[0]?.kind === "reduce" ? "reduce/reduce" : `${known(actions[0]).kind}/reduce`;
}

function itemsFor({ automaton, k }: LRTable, { state, lookahead }: LRCell, action: LRAction): number[] {
  if (action.kind !== "shift") return [action.kind === "accept" ? 1 : action.item];
  const { items } = automaton;
  const fits = (item: number): boolean =>
    k === 1 || itemStrings(automaton, item, k).some((word) => formatWord(word) === formatWord(lookahead));
  return automaton
    .itemsOf(state)
    .filter((item) => items.next[item] === items.numberOf(known(lookahead[0])) && fits(item));
}

const findersOf = memoised<LRTable, Map<string, ExampleFinder>>(() => new Map());

function finderFor(table: LRTable, { lookahead }: LRCell): ExampleFinder {
  return entryOf(findersOf(table), formatWord(lookahead), () => new ExampleFinder(table.automaton, lookahead));
}

/** The cell's conflict is also one of the LR(k) table just if there is such a stack. */
export function sharedPath(table: LRTable, cell: LRCell): Path | undefined {
  const [finder, all] = [finderFor(table, cell), cell.actions.map((action) => itemsFor(table, cell, action))];
  for (const [i, first] of all.entries())
    for (const second of all.slice(i + 1).flat())
      for (const item of first) {
        const path = finder.pathFor(cell.state, [item, second]);
        if (path !== undefined) return path;
      }
  return undefined;
}

/** Takes an action on the example's stack, and then tries every action, breadth first, to read the example's rest. */
function treeAfter(table: LRTable, { path, prefix, after = [] }: Example, first: LRAction): ParseTree | undefined {
  const { automaton, entries, grammar, k } = table;
  const { tokens } = sentenceInput(grammar, after);
  const columns = new Map(entries.columns.map((column, i) => [formatWord(column), i]));
  const unsettled = (state: number, position: number): LRAction[] => {
    const lookahead = lookaheadAt(tokens, position, k);
    const [to, column] = [table.goto(state, known(lookahead[0])), columns.get(formatWord(lookahead))];
    const reductions = automaton
      .at(state)
      .complete.filter((item) => column !== undefined && hasBit(entries.reduces(state, item), column));
    return [
      ...(to === undefined ? [] : [{ kind: "shift", state: to } as const]),
      ...reductions.map((item): LRAction =>
        item === 1 ? { kind: "accept" } : { kind: "reduce", rule: automaton.items.ruleOf(item), item },
      ),
    ];
  };
  const start = prefix.reduce<LRStack>(
    (below, symbol, i) => ({ state: known(path[i + 1]), tree: shortestTree(grammar, symbol), below }),
    { state: 0 },
  );
  const numbers = new Map<LRStack | undefined, number>();
  const [shapes, seen] = [new Map<string, number>(), new Set<string>()];
  const numberOf = (stack: LRStack): number =>
    entryOf(numbers, stack, () =>
      entryOf(shapes, `${stack.state} ${stack.below ? numberOf(stack.below) : ""}`, () => shapes.size),
    );
  const pending = [{ stack: start, position: 0, action: first }];
  for (const { stack, position, action } of pending) {
    spend(32);
    if (action.kind === "accept" && position === tokens.length) return stack.tree;
    if (action.kind === "accept" || pending.length > MOST_STACKS) continue;
    const next =
      action.kind === "reduce"
        ? reduceOn(table, stack, action)
        : shiftOn(stack, action.state, after[position] ?? END, tokens[position]);
    const at = position + Number(action.kind === "shift");
    if (seen.size < seen.add(`${numberOf(next)} ${at}`).size)
      for (const option of unsettled(next.state, at)) pending.push({ stack: next, position: at, action: option });
  }
  return undefined;
}

function twoTrees(table: LRTable, claims: readonly LRClaim[]): [ParseTree, ParseTree] | undefined {
  const examples = claims.flatMap(({ example }) => (example?.before && example.after ? [example] : []));
  for (const example of examples.sort((a, b) => known(a.after).length - known(b.after).length)) {
    const [first, second] = claims.flatMap(({ action }) => treeAfter(table, example, action) ?? []);
    if (first && second) return [first, second];
  }
  return undefined;
}

export function explainLRConflict(table: LRTable, cell: LRCell): LRConflict {
  const { items } = table.automaton;
  const [finder, shared, terminal] = [finderFor(table, cell), sharedPath(table, cell), known(cell.lookahead[0])];
  const claims = cell.actions.map((action): LRClaim => {
    const own = itemsFor(table, cell, action);
    let example = shared && finder.exampleOn(shared, own);
    for (const item of own) {
      const path = example ? undefined : finder.pathFor(cell.state, [item]);
      example ??= path && finder.exampleOn(path, own);
    }
    const { lhs } = items.ruleOf(known(own[0]));
    const follows =
      !example &&
      table.k === 1 &&
      items.next[known(own[0])] === COMPLETE &&
      grammarSets(items.useful()).follow(lhs).has(terminal);
    return { action, items: own, example, chain: follows ? followChain(items.useful(), lhs, terminal) : undefined };
  });
  if (shared) return { ...cell, claims, shared, trees: twoTrees(table, claims) };
  const remain = (test: (claim: LRClaim) => unknown): boolean => claims.filter(test).length > 1;
  return {
    ...cell,
    claims,
    removedBy:
      table.k > 1 || remain(({ example }) => example)
        ? "lr1"
        : remain(({ example, chain }) => example ?? chain)
          ? "lalr"
          : "slr",
  };
}
