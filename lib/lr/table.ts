/** The action table. Precedence settles conflicts as in yacc, and those that remain are counted as Bison counts them. */
import { type Associativity, END, formatWord, type Grammar, type Rule } from "../grammar/grammar.js";
import type { Lookahead } from "../grammar/lookahead-sets.js";
import { addBits, bitsOf, clearBit, commonBits, hasBit } from "../grammar/terminal-set.js";
import { spend } from "../text/budget.js";
import { entryOf, known } from "../text/collections.js";
import type { LRAutomaton } from "./automaton.js";
import { type Entries, entriesOf, type Method, methodName } from "./methods.js";

/** Rows are bit sets, and a parser asks for the same few cells again and again. */
const MOST_CELLS_KEPT = 20_000;

export type LRAction =
  | { readonly kind: "shift"; readonly state: number }
  | { readonly kind: "reduce"; readonly rule: Rule; readonly item: number }
  | { readonly kind: "accept" };

/** Of several actions, yacc takes the first: a shift, or else the earliest rule. */
export interface LRCell {
  readonly state: number;
  readonly lookahead: Lookahead;
  readonly actions: readonly LRAction[];
}

/** A choice between a shift and a reduction that precedence made. */
export interface Resolution {
  readonly state: number;
  readonly lookahead: Lookahead;
  readonly rule: Rule;
  /** The terminal that gives the rule its precedence. */
  readonly terminal: string;
  readonly reason: Associativity | "higher" | "lower";
  readonly outcome: "shift" | "reduce" | "error";
}

interface Row {
  readonly shifts: Uint32Array;
  readonly reductions: readonly { readonly action: LRAction & { kind: "reduce" }; columns: Uint32Array }[];
  /** The columns that `%nonassoc` made errors. */
  readonly errors: number[];
}

/** What each comparison of the lookahead with the rule leads to. */
const OUTCOMES = {
  higher: "shift",
  lower: "reduce",
  left: "reduce",
  right: "shift",
  nonassoc: "error",
  precedence: undefined,
} as const;

export class LRTable {
  readonly entries: Entries;
  readonly automaton: LRAutomaton;
  /** The cells that precedence leaves with several actions. */
  readonly conflicts: LRCell[] = [];
  readonly resolutions: Resolution[] = [];
  readonly shiftReduce: number;
  readonly reduceReduce: number;
  readonly #rows: readonly Row[];
  readonly #columns: ReadonlyMap<string, number>;
  readonly #levels: ReadonlyMap<string, number>;
  readonly #cells = new Map<number, readonly LRAction[]>();
  readonly #gotos = new Map<number, ReadonlyMap<string, number>>();

  constructor(
    readonly grammar: Grammar,
    readonly method: Method,
    readonly k = 1,
  ) {
    this.entries = entriesOf(grammar, method, k);
    this.automaton = this.entries.automaton;
    this.#columns = new Map(this.entries.columns.map((column, i) => [formatWord(column), i]));
    this.#levels = new Map(
      grammar.precedence.flatMap(({ terminals }, level) => terminals.map((terminal) => [terminal, level])),
    );
    this.#rows = this.automaton.states.map((_, state) => this.#settle(state));
    for (const [state, row] of this.#rows.entries()) this.#collectConflicts(state, row);
    this.shiftReduce = this.conflicts.filter(({ actions }) => actions[0]?.kind !== "reduce").length;
    this.reduceReduce = this.conflicts.reduce(
      (sum, { actions }) => sum + actions.filter(({ kind }) => kind === "reduce").length - 1,
      0,
    );
  }

  get name(): string {
    return methodName(this.method, this.k);
  }

  /** Whether the grammar is of the method's class, which it is not if it needs precedence. */
  get fits(): boolean {
    return this.conflicts.length === 0 && this.resolutions.length === 0;
  }

  goto(state: number, symbol: string): number | undefined {
    const { automaton } = this;
    return entryOf(
      this.#gotos,
      state,
      () =>
        new Map(Array.from(automaton.at(state).targets, (to) => [automaton.items.nameOf(automaton.at(to).symbol), to])),
    ).get(symbol);
  }

  actionsAt(state: number, lookahead: string | Lookahead): readonly LRAction[] {
    const column = this.#columns.get(typeof lookahead === "string" ? lookahead : formatWord(lookahead));
    if (column === undefined || known(this.#rows[state]).errors.includes(column)) return [];
    const cell = state * this.#columns.size + column;
    const actions = this.#cells.get(cell) ?? this.#actions(state, column);
    if (this.#cells.size < MOST_CELLS_KEPT) this.#cells.set(cell, actions);
    return actions;
  }

  /** Whether `%nonassoc` made the cell an error. */
  forbids(state: number, lookahead: Lookahead): boolean {
    return known(this.#rows[state]).errors.includes(this.#columns.get(formatWord(lookahead)) ?? -1);
  }

  /** What yacc does in a state's empty cells: the reduction that fills most of the others, unless it can shift `error`. */
  defaultAt(state: number): LRAction | undefined {
    const { reductions, shifts } = known(this.#rows[state]);
    if (this.method === "lr1" || this.k > 1 || this.actionsAt(state, "error")[0]?.kind === "shift") return undefined;
    const taken = shifts.slice();
    let [best, most] = [undefined as LRAction | undefined, 0];
    for (const { action, columns } of reductions) {
      const filled = [...bitsOf(columns)].filter((column) => !hasBit(taken, column)).length;
      if (filled > most) [best, most] = [action, filled];
      addBits(taken, columns);
    }
    return best;
  }

  #actions(state: number, column: number): LRAction[] {
    const { shifts, reductions } = known(this.#rows[state]);
    const actions: LRAction[] = reductions.flatMap(({ action, columns }) => (hasBit(columns, column) ? [action] : []));
    const terminal = this.#terminalOf(column);
    if (hasBit(shifts, column))
      actions.unshift(
        terminal === END ? { kind: "accept" } : { kind: "shift", state: known(this.goto(state, terminal)) },
      );
    return actions;
  }

  #terminalOf(column: number): string {
    return known(this.entries.columns[column]?.[0]);
  }

  /** A rule has the precedence of its `%prec`, or else of its last terminal. */
  #settle(state: number): Row {
    const { entries, grammar, automaton } = this;
    const row: Row = {
      shifts: entries.shifts(state),
      reductions: automaton
        .at(state)
        .complete.filter((item) => item !== 1)
        .map((item) => ({
          action: { kind: "reduce", rule: automaton.items.ruleOf(item), item },
          columns: entries.reduces(state, item),
        })),
      errors: [],
    };
    for (const reduction of row.reductions) {
      const {
        action: { rule },
        columns,
      } = reduction;
      spend(columns.length);
      const terminal = rule.precedence ?? rule.rhs.findLast((symbol) => !grammar.isNonterminal(symbol)) ?? END;
      const own = this.#levels.get(terminal);
      for (const column of own === undefined ? [] : commonBits(columns, row.shifts)) {
        const level = this.#levels.get(this.#terminalOf(column));
        if (level === undefined) continue;
        const reason =
          level === own ? known(grammar.precedence[level]).associativity : level > known(own) ? "higher" : "lower";
        const outcome = OUTCOMES[reason];
        if (outcome === undefined) continue;
        if (outcome !== "shift") clearBit(row.shifts, column);
        // The set may be shared with other states.
        if (outcome !== "reduce") clearBit((reduction.columns = reduction.columns.slice()), column);
        if (outcome === "error") row.errors.push(column);
        this.resolutions.push({ state, lookahead: known(entries.columns[column]), rule, terminal, reason, outcome });
      }
    }
    return row;
  }

  #collectConflicts(state: number, { shifts, reductions }: Row): void {
    if (
      reductions.length === 0 ||
      (reductions.length === 1 && commonBits(shifts, known(reductions[0]).columns).length === 0)
    )
      return;
    const [taken, contested] = [shifts.slice(), new Set<number>()];
    for (const { columns } of reductions) {
      for (const column of commonBits(taken, columns)) contested.add(column);
      addBits(taken, columns);
    }
    spend(8 * contested.size);
    for (const column of [...contested].sort((a, b) => a - b))
      this.conflicts.push({
        state,
        lookahead: known(this.entries.columns[column]),
        actions: this.#actions(state, column),
      });
  }
}

export function lrTable(grammar: Grammar, method: Method = "lalr", k = 1): LRTable {
  return new LRTable(grammar, method, k);
}
