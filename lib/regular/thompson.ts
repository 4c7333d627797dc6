/**
 * Thompson's construction. Each subexpression is given its entry state and returns its exit state; no move leads
 * into an entry or out of an exit from inside the subexpression.
 */
import { checkStates, spend } from "../text/budget.js";
import { FiniteAutomaton, type Move } from "./automaton.js";
import type { CharSet } from "./charset.js";
import type { Expression } from "./expression.js";

/** The part of the automaton that stands for one subexpression. */
export interface Fragment {
  readonly expression: Expression;
  readonly entry: number;
  readonly exit: number;
}

/** Builds any number of expressions into one automaton, as a lexer needs. */
export class ThompsonBuilder {
  /** Each comes after its own parts. */
  readonly fragments: Fragment[] = [];
  readonly #moves: Move[] = [];
  #states = 0;

  fresh(): number {
    checkStates(this.#states + 1, "states");
    return this.#states++;
  }

  link(from: number, to: number, on?: CharSet): number {
    this.#moves.push({ from, to, on });
    return to;
  }

  build(expression: Expression, entry: number): number {
    spend();
    const exit = this.#exitOf(expression, entry);
    this.fragments.push({ expression, entry, exit });
    return exit;
  }

  finish(finals: Iterable<number>): FiniteAutomaton {
    const states = Array.from({ length: this.#states }, (_, i) => `${i}`);
    return new FiniteAutomaton({ states, start: 0, finals: new Set(finals), moves: this.#moves });
  }

  #exitOf(node: Expression, entry: number): number {
    switch (node.kind) {
      case "nothing":
        return this.fresh();
      case "epsilon":
        return this.link(entry, this.fresh());
      case "characters":
        return this.link(entry, this.fresh(), node.set);
      case "named":
        return this.build(node.item, entry);
      case "sequence":
        return node.items.reduce((at, item) => this.build(item, at), entry);
      case "union": {
        const exits = node.items.map((item) => this.build(item, this.link(entry, this.fresh())));
        const exit = this.fresh();
        for (const from of exits) this.link(from, exit);
        return exit;
      }
      case "repeat":
        return this.#repeat(node, entry);
    }
  }

  #repeat({ item, min, max }: Expression & { readonly kind: "repeat" }, entry: number): number {
    const copies = max === Infinity ? Math.max(1, min) : max;
    const optional: number[] = [];
    let at = copies === 0 ? this.link(entry, this.fresh()) : entry;
    for (let copy = 1; copy <= copies; copy++) {
      const loops = copy === copies && max === Infinity;
      if (copy > min) optional.push(at);
      const inner = copy > min || loops ? this.link(at, this.fresh()) : at;
      at = this.build(item, inner);
      if (loops) this.link(at, inner);
      if (loops || (copy === copies && copy > min)) at = this.link(at, this.fresh());
    }
    for (const from of optional) this.link(from, at);
    return at;
  }
}

export function thompsonConstruction(expression: Expression): {
  automaton: FiniteAutomaton;
  fragments: readonly Fragment[];
} {
  const builder = new ThompsonBuilder();
  return { automaton: builder.finish([builder.build(expression, builder.fresh())]), fragments: builder.fragments };
}

export function thompson(expression: Expression): FiniteAutomaton {
  return thompsonConstruction(expression).automaton;
}
