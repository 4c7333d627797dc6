/** The two automata of a grammar, which are the models of top-down and bottom-up parsers. */
import type { Grammar } from "../grammar/grammar.js";
import { labelOf } from "../regular/alphabet.js";
import { freshState } from "../regular/automaton.js";
import { Pushdown } from "./automaton.js";

/** Expands the nonterminal on top, or matches the terminal on top. Its runs are the leftmost derivations. */
export function topDownAutomaton(grammar: Grammar): Pushdown {
  const expansions = grammar.rules.map(({ lhs, rhs, number }) => ({
    from: "q",
    to: "q",
    pop: [lhs],
    push: rhs,
    rule: number,
  }));
  const matches = grammar.terminals.map((terminal) => ({
    from: "q",
    to: "q",
    on: labelOf(grammar.spelling(terminal)),
    pop: [terminal],
    push: [],
  }));
  return new Pushdown({
    start: "q",
    finals: [],
    bottom: grammar.start,
    accept: "empty",
    top: "left",
    moves: [...expansions, ...matches],
  });
}

/** Shifts a terminal, or reduces a right side on top. Its runs are the rightmost derivations, backwards. */
export function bottomUpAutomaton(grammar: Grammar): Pushdown {
  const bottom = freshState(grammar.isTerminal("#") ? "⊥" : "#", [...grammar.terminals, ...grammar.nonterminals]);
  const shifts = grammar.terminals.map((terminal) => ({
    from: "q",
    to: "q",
    on: labelOf(grammar.spelling(terminal)),
    pop: [],
    push: [terminal],
  }));
  const reductions = grammar.rules.map(({ lhs, rhs, number }) => ({
    from: "q",
    to: "q",
    pop: rhs.toReversed(),
    push: [lhs],
    rule: number,
  }));
  const acceptance = { from: "q", to: "r", pop: [grammar.start, bottom], push: [] };
  return new Pushdown({
    start: "q",
    finals: ["r"],
    bottom,
    accept: "final",
    top: "right",
    moves: [...reductions, ...shifts, acceptance],
  });
}
