/**
 * The table-driven predictive parser.
 *
 * Where a cell holds several rules, the parser keeps those whose right side, followed by the stack, can begin with
 * the lookahead. That is all a full LL(k) parser does. If several remain, it guesses the earliest. A parse that then
 * succeeds is still a true parse, but one that fails proves nothing, and is reported as undecided.
 */
import { END, formatWord, type Rule } from "../grammar/grammar.js";
import type { Lookahead } from "../grammar/lookahead-sets.js";
import { type Failure, type Input, inputOf, lookaheadAt, type Token } from "../grammar/tokenise.js";
import { ParseTree } from "../grammar/tree.js";
import { spend } from "../text/budget.js";
import { known } from "../text/collections.js";
import type { Source } from "../text/source.js";
import type { LLTable } from "./table.js";

/** Stacks share their lower parts, so keeping every configuration costs no more than keeping the last. */
export interface Stack {
  readonly top: ParseTree;
  readonly below?: Stack;
  /** The nonterminals above this one in the tree that were expanded at input position `since`. */
  readonly ancestors?: Ancestors;
}

interface Ancestors {
  readonly symbol: string;
  readonly since: number;
  readonly above?: Ancestors;
}

export type Action =
  | { readonly kind: "expand"; readonly rule: Rule; readonly choice?: "stack" | "guess" }
  | { readonly kind: "pop" }
  | { readonly kind: "accept" }
  | { readonly kind: "error" }
  /** Left recursion has brought the same nonterminal back with nothing read. */
  | { readonly kind: "loop" };

/** A configuration, and what the parser did in it. */
export interface Move {
  readonly position: number;
  readonly stack?: Stack;
  readonly lookahead: Lookahead;
  readonly action: Action;
}

export function* symbolsOn(stack: Stack | undefined): Generator<string> {
  for (let entry = stack; entry !== undefined; entry = entry.below) yield entry.top.symbol;
}

export class LLParse {
  readonly source: Source;
  readonly tokens: readonly Token[];
  readonly tree: ParseTree;
  readonly moves: Move[] = [];
  readonly outcome: "accepted" | "rejected" | "undecided";
  readonly failure?: Failure;

  constructor(
    readonly table: LLTable,
    { source, tokens }: Input,
  ) {
    [this.source, this.tokens] = [source, tokens];
    this.tree = new ParseTree(table.grammar.start);
    const last = this.#run();
    const guessed = this.moves.some(({ action }) => action.kind === "expand" && action.choice === "guess");
    this.outcome = last === "accept" ? "accepted" : guessed || last === "loop" ? "undecided" : "rejected";
    if (last === "error") this.failure = this.#findFailure();
  }

  get accepted(): boolean {
    return this.outcome === "accepted";
  }

  /** The numbers of the rules applied: the left parse, or as much of it as was found. */
  get rules(): number[] {
    const rules: number[] = [];
    for (const { action } of this.moves) if (action.kind === "expand") rules.push(action.rule.number);
    return rules;
  }

  #run(): Action["kind"] {
    let stack: Stack | undefined = { top: this.tree };
    let position = 0;
    let lookahead = lookaheadAt(this.tokens, 0, this.table.k);
    for (;;) {
      spend(8);
      const action = this.#decide(stack, position, lookahead);
      this.moves.push({ position, stack, lookahead, action });
      if (stack === undefined || (action.kind !== "pop" && action.kind !== "expand")) return action.kind;
      const { top, ancestors }: Stack = stack;
      stack = stack.below;
      if (action.kind === "pop") {
        top.token = this.tokens[position];
        lookahead = lookaheadAt(this.tokens, ++position, this.table.k);
      } else {
        const line = {
          symbol: top.symbol,
          since: position,
          above: ancestors?.since === position ? ancestors : undefined,
        };
        for (const child of top.expand(action.rule).toReversed()) stack = { top: child, below: stack, ancestors: line };
      }
    }
  }

  #decide(stack: Stack | undefined, position: number, lookahead: Lookahead): Action {
    if (stack === undefined) return { kind: lookahead[0] === END ? "accept" : "error" };
    const { symbol } = stack.top;
    if (!this.table.grammar.isNonterminal(symbol)) return { kind: symbol === lookahead[0] ? "pop" : "error" };
    const listed = lookahead.includes("") ? [] : this.table.rulesAt(symbol, lookahead);
    const fits = (rule: Rule): boolean =>
      this.#continuations(rule.rhs, stack.below).some((word) => formatWord(word) === formatWord(lookahead));
    const [rule, rival] = listed.length > 1 ? listed.filter(fits) : listed;
    if (rule === undefined) return { kind: "error" };
    for (let above = stack.ancestors; above?.since === position; above = above.above) {
      spend();
      if (above.symbol === symbol) return { kind: "loop" };
    }
    if (listed.length === 1) return { kind: "expand", rule };
    return { kind: "expand", rule, choice: rival === undefined ? "stack" : "guess" };
  }

  #continuations(symbols: readonly string[], stack: Stack | undefined): Lookahead[] {
    return this.table.sets.firstOf(
      (function* () {
        yield* symbols;
        yield* symbolsOn(stack);
        yield END;
      })(),
    );
  }

  /**
   * The table may apply ε-rules, or with k > 1 even read on, after the input has gone wrong. So the error is sought in
   * the configurations just after a token was read: the first whose stack cannot begin with its lookahead.
   */
  #findFailure(): Failure {
    const last = known(this.moves.at(-1));
    const arrivals = this.moves.filter(
      ({ position }, i) => position > last.position - this.table.k && this.moves[i - 1]?.position !== position,
    );
    for (const { position, stack, lookahead } of [...arrivals, last]) {
      let possible = this.#continuations([], stack);
      for (const [at, terminal] of lookahead.entries()) {
        const matching = possible.filter((word) => word[at] === terminal);
        if (matching.length === 0)
          return { position: position + at, expected: [...new Set(possible.map((word) => known(word[at])))] };
        possible = matching;
      }
    }
    return { position: last.position, expected: [] };
  }
}

export function llParse(table: LLTable, input: string | Source | Input): LLParse {
  return new LLParse(table, inputOf(table.grammar, input));
}
