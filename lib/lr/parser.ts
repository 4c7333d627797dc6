/** The shift-reduce parser, with yacc's defaults at conflicts and its recovery by the `error` token. */
import { END } from "../grammar/grammar.js";
import { type Lookahead } from "../grammar/lookahead-sets.js";
import { type Failure, type Input, inputOf, lookaheadAt, type Token } from "../grammar/tokenise.js";
import { ParseTree } from "../grammar/tree.js";
import { spend } from "../text/budget.js";
import { entryOf, known } from "../text/collections.js";
import type { Source } from "../text/source.js";
import type { LRAction, LRTable } from "./table.js";

export const ERROR_TOKEN = "error";
/** After an error, yacc reports no other until it has shifted this many tokens. */
const QUIET_TOKENS = 3;

/** Stacks share their lower parts. The entry at the bottom has no tree. */
export interface LRStack {
  readonly state: number;
  readonly tree?: ParseTree;
  readonly below?: LRStack;
}

export type LRStep =
  | (LRAction & { readonly choice?: "conflict" | "default" })
  /** In recovery: `pop` drops a state that cannot shift `error`, `resume` shifts it, and `discard` drops a token. */
  | { readonly kind: "error" | "pop" | "discard" }
  | { readonly kind: "resume"; readonly state: number }
  /** The reductions would go on for ever. */
  | { readonly kind: "loop" };

export interface LRMove {
  readonly stack: LRStack;
  readonly position: number;
  readonly step: LRStep;
}

/** What an action can ask of the parser, as `yyerrok`, `yyclearin`, `YYERROR`, `YYACCEPT` and `YYABORT` do. */
export type Request = "errok" | "clearin" | "error" | "accept" | "abort";

export interface LRListener {
  /** `below` is the stack without the handle. */
  reduced(tree: ParseTree, below: LRStack): readonly Request[];
  failed(failure: Failure): void;
}

export interface LROptions {
  /** Whether to fill empty cells with default reductions, as yacc does. By default, only where `error` is used. */
  readonly likeYacc?: boolean;
  readonly listener?: LRListener;
}

/** The stack after a reduction. The handle's trees become the children of a new one. */
export function reduceOn(table: LRTable, stack: LRStack, { rule }: LRAction & { kind: "reduce" }): LRStack {
  const [tree, children] = [new ParseTree(rule.lhs), Array<ParseTree>(rule.rhs.length)];
  let below = stack;
  for (let at = children.length - 1; at >= 0; at--) [children[at], below] = [known(below.tree), known(below.below)];
  [tree.rule, tree.children] = [rule, children];
  return { state: known(table.goto(below.state, rule.lhs)), tree, below };
}

export function shiftOn(below: LRStack, state: number, symbol: string, token?: Token): LRStack {
  const tree = new ParseTree(symbol);
  tree.token = token;
  return { state, tree, below };
}

/**
 * Watches one run of reductions. It is endless just if it puts the same state twice on one entry, or on top of an
 * entry of its own that has that state.
 */
class LoopWatch {
  readonly #pushed = new Map<LRStack | undefined, number[]>();
  readonly #own = new Set<LRStack | undefined>();

  repeats(entry: LRStack): boolean {
    const tried = entryOf(this.#pushed, entry.below, () => []);
    for (let at = entry.below; this.#own.has(at); at = at?.below) if (at?.state === entry.state) return true;
    this.#own.add(entry);
    return tried.includes(entry.state) || tried.push(entry.state) === 0;
  }
}

export class LRParse implements Input {
  readonly source: Source;
  readonly tokens: readonly Token[];
  readonly moves: LRMove[] = [];
  /** Those that were reported. */
  readonly errors: Failure[] = [];
  /** `undecided` is a failure after a choice at a conflict, which shows nothing about the input. */
  readonly outcome: "accepted" | "recovered" | "rejected" | "undecided";
  /** The stack at the end. */
  stack: LRStack = { state: 0 };
  #position = 0;
  #quiet = 0;
  /** The stack as the last shift left it. */
  #arrival = this.stack;
  #watch = new LoopWatch();
  #hasFailed = false;
  readonly #defaults = new Map<number, { readonly action?: LRAction }>();

  constructor(
    readonly table: LRTable,
    { source, tokens }: Input,
    private readonly options: LROptions = {},
  ) {
    [this.source, this.tokens] = [source, tokens];
    let isAccepted: boolean | undefined;
    while (isAccepted === undefined) isAccepted = this.#advance();
    const isUnsure = this.moves.some(
      ({ step }) => step.kind === "loop" || ("choice" in step && step.choice === "conflict"),
    );
    this.outcome = isAccepted ? (this.#hasFailed ? "recovered" : "accepted") : isUnsure ? "undecided" : "rejected";
  }

  get accepted(): boolean {
    return this.outcome === "accepted";
  }

  get failure(): Failure | undefined {
    return this.errors[0];
  }

  get tree(): ParseTree | undefined {
    return this.moves.at(-1)?.step.kind === "accept" ? this.stack.tree : undefined;
  }

  /** The numbers of the rules reduced by: the right parse, or as much of it as was found. */
  get rules(): number[] {
    const rules: number[] = [];
    for (const { step } of this.moves) if (step.kind === "reduce") rules.push(step.rule.number);
    return rules;
  }

  #record(step: LRStep): void {
    spend(8);
    this.moves.push({ stack: this.stack, position: this.#position, step });
  }

  #decide(lookahead: Lookahead): (LRAction & { choice?: "conflict" | "default" }) | undefined {
    const {
      table,
      stack: { state },
    } = this;
    const [action, rival] = table.actionsAt(state, lookahead);
    if (action !== undefined) return rival ? { ...action, choice: "conflict" } : action;
    if (!(this.options.likeYacc ?? table.grammar.isTerminal(ERROR_TOKEN)) || table.forbids(state, lookahead))
      return undefined;
    const fallback = entryOf(this.#defaults, state, () => ({ action: table.defaultAt(state) })).action;
    return fallback && { ...fallback, choice: "default" };
  }

  /** Makes one move. Returns whether the input is accepted, once the parse is over. */
  #advance(): boolean | undefined {
    const lookahead = lookaheadAt(this.tokens, this.#position, this.table.k);
    const step = this.#decide(lookahead);
    this.#record(step ?? { kind: "error" });
    if (step === undefined) return this.#fail();
    if (step.kind === "accept") return true;
    if (step.kind === "shift") {
      this.#quiet = Math.max(0, this.#quiet - 1);
      return this.#arrive(shiftOn(this.stack, step.state, known(lookahead[0]), this.tokens[this.#position++]));
    }
    const { below } = (this.stack = reduceOn(this.table, this.stack, step));
    const requests = this.options.listener?.reduced(known(this.stack.tree), known(below)) ?? [];
    if (requests.includes("errok")) this.#quiet = 0;
    if (requests.includes("clearin") && this.#hasLookedAhead() && this.#position < this.tokens.length) this.#discard();
    if (requests.includes("accept") || requests.includes("abort")) return requests.includes("accept");
    if (requests.includes("error")) return ((this.stack = known(below)), this.#recover());
    if (!this.#watch.repeats(this.stack)) return undefined;
    this.#record({ kind: "loop" });
    return false;
  }

  /** Yacc reads no token in a state that can only reduce by one rule. */
  #hasLookedAhead(): boolean {
    for (
      let i = this.moves.length - 1, move = this.moves[i];
      move?.position === this.#position;
      move = this.moves[--i]
    ) {
      const { complete, targets } = this.table.automaton.at(move.stack.state);
      if (
        move.step.kind === "error" ||
        (move.step.kind === "reduce" &&
          (complete.length > 1 ||
            targets.some((to) => this.table.automaton.at(to).symbol < this.table.automaton.items.end)))
      )
        return true;
    }
    return false;
  }

  #arrive(stack: LRStack): undefined {
    this.#arrival = this.stack = stack;
    this.#watch = new LoopWatch();
    return undefined;
  }

  #discard(): void {
    this.#record({ kind: "discard" });
    this.#position++;
    this.#watch = new LoopWatch();
  }

  #fail(): false | undefined {
    if (this.#quiet === 0) {
      const failure = this.#findFailure();
      // With `yyerrok` and no token read, the same error can come back for ever.
      if (this.errors.at(-100)?.position === failure.position) return (this.#record({ kind: "loop" }), false);
      this.errors.push(failure);
      this.options.listener?.failed(failure);
    } else if (this.#quiet === QUIET_TOKENS) {
      if (this.#position === this.tokens.length) return false;
      this.#discard();
    }
    return this.#recover();
  }

  #recover(): false | undefined {
    [this.#quiet, this.#hasFailed] = [QUIET_TOKENS, true];
    const resumption = ({ state }: LRStack): number | undefined =>
      this.table.k > 1 || this.table.actionsAt(state, ERROR_TOKEN)[0]?.kind === "shift"
        ? this.table.goto(state, ERROR_TOKEN)
        : undefined;
    let target: LRStack | undefined = this.stack;
    while (target && resumption(target) === undefined) target = target.below;
    if (target === undefined) return false;
    for (; this.stack !== target; this.stack = known(this.stack.below)) this.#record({ kind: "pop" });
    const state = known(resumption(target));
    this.#record({ kind: "resume", state });
    return this.#arrive(
      shiftOn(target, state, ERROR_TOKEN, { terminal: ERROR_TOKEN, text: "", attributes: new Map(), start: 0, end: 0 }),
    );
  }

  /** The table may reduce after the input has gone wrong, so each column is tried from where the last shift left off. */
  #findFailure(): Failure {
    const { table } = this;
    const leadsOn = (column: Lookahead): boolean => {
      const watch = new LoopWatch();
      for (let stack = this.#arrival; ; spend(8)) {
        const [action] = table.actionsAt(stack.state, column);
        if (action?.kind !== "reduce") return action !== undefined;
        if (watch.repeats((stack = reduceOn(table, stack, action)))) return false;
      }
    };
    let possible = table.entries.columns.filter((column) => column[0] !== ERROR_TOKEN && leadsOn(column));
    let at = 0;
    for (const terminal of lookaheadAt(this.tokens, this.#position, table.k).slice(0, -1)) {
      if (terminal === END || !possible.some((column) => column[at] === terminal)) break;
      possible = possible.filter((column) => column[at] === terminal);
      at++;
    }
    return { position: this.#position + at, expected: [...new Set(possible.map((column) => known(column[at])))] };
  }
}

export function lrParse(table: LRTable, input: string | Source | Input, options?: LROptions): LRParse {
  return new LRParse(table, inputOf(table.grammar, input), options);
}
