/** How states, items and actions are written. */
import { END } from "../../../lib/grammar/grammar.js";
import { TerminalSet } from "../../../lib/grammar/terminal-set.js";
import type { Item } from "../../../lib/lr/items.js";
import type { LRAction, LRTable } from "../../../lib/lr/table.js";
import { groupBy, known, lazy } from "../../../lib/text/collections.js";
import { strong, symbol, unbroken } from "../../view/build.js";
import type { Inline } from "../../view/document.js";
import { Notation } from "../notation.js";

const subscript = (n: number): string => `${n}`.replace(/\d/g, (digit) => "₀₁₂₃₄₅₆₇₈₉".charAt(Number(digit)));

export class LRNotation extends Notation {
  /** As in the books: the symbol that leads to the state, with an index if it leads to several. */
  readonly #symbolNames = lazy(() => {
    const { automaton } = this.table;
    const alike = groupBy(automaton.states.keys(), (state) => automaton.at(state).symbol);
    return automaton.states.map(({ symbol: own }, state) => {
      const group = known(alike.get(own));
      return state === 0
        ? this.grammar.isTerminal("#")
          ? END
          : "#"
        : automaton.items.nameOf(own) + (group.length > 1 ? subscript(group.indexOf(state) + 1) : "");
    });
  });

  constructor(
    readonly table: LRTable,
    most: number,
    readonly namesBySymbol = false,
  ) {
    super(table.grammar, most);
  }

  state(state: number): string {
    return this.namesBySymbol ? known(this.#symbolNames()[state]) : `${state}`;
  }

  item(item: number | Item): Inline {
    const { rule, dot } = typeof item === "number" ? this.table.automaton.items.itemAt(item) : item;
    const [before, after] = [rule.rhs.slice(0, dot), rule.rhs.slice(dot)];
    const parts = [
      symbol("nonterminal", rule.lhs),
      " →",
      before.length > 0 ? [" ", this.word(before)] : "",
      " ",
      strong("•"),
      after.length > 0 ? [" ", this.word(after)] : "",
    ];
    return rule.rhs.length > 6 ? parts : unbroken(parts);
  }

  terminalsIn(bits: Uint32Array): string[] {
    return [...new TerminalSet(this.grammar, bits)];
  }

  terminalSet(names: readonly string[]): Inline {
    return this.words(names.map((name) => [name]));
  }

  /** For a cell of the table. */
  entry(action: LRAction): string {
    return action.kind === "shift"
      ? this.namesBySymbol
        ? "s"
        : `s${action.state}`
      : action.kind === "reduce"
        ? `r${action.rule.number}`
        : "acc";
  }

  action(action: LRAction): Inline {
    return action.kind === "shift"
      ? `shift ${this.state(action.state)}`
      : action.kind === "reduce"
        ? ["reduce ", this.numberedRule(action.rule)]
        : "accept";
  }
}
