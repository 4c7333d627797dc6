/**
 * From an automaton to a regular expression, by eliminating states. Moves are labelled with expressions, between a new
 * start and a new end. When state k goes, each way p → k → q is added to the label of p → q as (p→k)(k→k)*(k→q).
 * Any order is right. The state that adds the least text goes first, which keeps the result short.
 */
import { spend } from "../text/budget.js";
import { known } from "../text/collections.js";
import type { Label } from "./alphabet.js";
import type { FiniteAutomaton } from "./automaton.js";
import { CharSet, codeOf } from "./charset.js";
import { EPSILON_EXPRESSION, type Expression, NOTHING, sequenceOf } from "./expression.js";
import { concatenate, either, lengthOf, star } from "./simplify.js";

/** The new start is the state after the automaton's last, and the new end the one after that. */
export interface Bypass {
  readonly removed: number;
  readonly from: number;
  readonly to: number;
  readonly label: Expression;
}

export interface Elimination {
  readonly expression: Expression;
  readonly bypasses: readonly Bypass[];
}

/** An expression has only characters, so a named symbol is spelt out. */
function expressionOf(label: Label | undefined): Expression {
  if (label === undefined) return EPSILON_EXPRESSION;
  if (typeof label !== "string") return { kind: "characters", set: label };
  return sequenceOf([...label].map((character) => expressionOf(CharSet.single(codeOf(character)))));
}

export function eliminateStates(automaton: FiniteAutomaton): Elimination {
  const [start, end] = [automaton.states.length, automaton.states.length + 1];
  const maps = (): Map<number, Expression>[] => Array.from({ length: end + 1 }, () => new Map<number, Expression>());
  const [leaving, entering] = [maps(), maps()];
  const add = (from: number, to: number, more: Expression): Expression => {
    const label = either(leaving[from]?.get(to) ?? NOTHING, more);
    spend(lengthOf(label));
    leaving[from]?.set(to, label);
    entering[to]?.set(from, label);
    return label;
  };
  add(start, automaton.start, EPSILON_EXPRESSION);
  for (const { from, to, on } of automaton.moves) add(from, to, expressionOf(on));
  for (const state of automaton.finals) add(state, end, EPSILON_EXPRESSION);

  const others = (labels: Map<number, Expression>[], state: number): [number, Expression][] =>
    [...known(labels[state])].filter(([other]) => other !== state);
  const growth = (state: number): number => {
    const [ins, outs] = [others(entering, state), others(leaving, state)];
    const total = (labels: [number, Expression][]): number =>
      labels.reduce((sum, [, label]) => sum + lengthOf(label), 0);
    const loop = leaving[state]?.get(state);
    return (
      total(ins) * (outs.length - 1) +
      total(outs) * (ins.length - 1) +
      (loop ? lengthOf(loop) : 0) * (ins.length * outs.length - 1)
    );
  };

  const bypasses: Bypass[] = [];
  const remaining = new Map(automaton.states.map((_, state) => [state, growth(state)]));
  while (remaining.size > 0) {
    spend(remaining.size);
    const [removed] = [...remaining].reduce((a, b) => (b[1] <= a[1] ? b : a));
    const [ins, outs] = [others(entering, removed), others(leaving, removed)];
    const loop = star(leaving[removed]?.get(removed) ?? NOTHING);
    remaining.delete(removed);
    for (const [from] of ins) leaving[from]?.delete(removed);
    for (const [to] of outs) entering[to]?.delete(removed);
    for (const [from, before] of ins)
      for (const [to, after] of outs)
        bypasses.push({ removed, from, to, label: add(from, to, concatenate(before, loop, after)) });
    for (const [neighbour] of [...ins, ...outs])
      if (remaining.has(neighbour)) remaining.set(neighbour, growth(neighbour));
  }
  return { expression: leaving[start]?.get(end) ?? NOTHING, bypasses };
}
