/**
 * Runs a recursive-descent parser that goes on after errors. The calls still to be made are kept on a stack. Every
 * recovery either reads a token or shortens that stack, so the run ends.
 */
import { END, type Grammar, type Rule } from "../grammar/grammar.js";
import { grammarSets } from "../grammar/sets.js";
import { TerminalSet } from "../grammar/terminal-set.js";
import type { Failure, Input, Token } from "../grammar/tokenise.js";
import { spend } from "../text/budget.js";
import { groupBy, known } from "../text/collections.js";
import type { Source } from "../text/source.js";
import { type ContextWay, keysAt, proceduresOf } from "./descent.js";

export type RecoveryMethod =
  | { readonly kind: "none" }
  /** With `openers`, a key that begins a construct starts a nested parse of it. */
  | { readonly kind: "panic"; readonly keys: TerminalSet; readonly openers: ReadonlyMap<string, string> }
  | { readonly kind: "hartmann"; readonly way: ContextWay };

/** A call of a nonterminal's procedure, or of `expect`. */
export interface ProcedureCall {
  readonly symbol: string;
  readonly calls: ProcedureCall[];
  readonly context?: TerminalSet;
  rule?: Rule;
  token?: Token;
  failed?: boolean;
  wasMade?: boolean;
}

export type DescentEvent = { readonly position: number; readonly call: ProcedureCall } & (
  | { readonly kind: "expand" | "match" | "give-up" | "nested" }
  | { readonly kind: "error"; readonly expected: readonly string[] }
  /** The tokens from `position` up to `to`, in search of one of `keys`. */
  | { readonly kind: "skip"; readonly to: number; readonly keys: TerminalSet }
  | { readonly kind: "drop"; readonly dropped: readonly string[] }
);

/** Terminals that can follow a nonterminal, and begin none that must be present. */
export function defaultKeys(grammar: Grammar): TerminalSet {
  const sets = grammarSets(grammar);
  const begins = (terminal: string): boolean =>
    grammar.nonterminals.some((name) => !sets.isNullable(name) && sets.first(name).has(terminal));
  return TerminalSet.of(
    grammar,
    grammar.terminals.filter(
      (terminal) => !begins(terminal) && grammar.nonterminals.some((name) => sets.follow(name).has(terminal)),
    ),
  );
}

/** Each terminal that begins a rule with a nonterminal in it, with that rule's left side. By default, those that occur nowhere else. */
export function openersOf(grammar: Grammar, keys: TerminalSet, chosen?: readonly string[]): Map<string, string> {
  const uses = groupBy(
    grammar.rules.flatMap(({ rhs }) => rhs),
    (symbol) => symbol,
  );
  const opening = [...proceduresOf(grammar).values()]
    .flatMap(({ branches }) => branches)
    .filter(({ rule: { rhs }, on }) => on.has(rhs[0] ?? END) && rhs.length > 0);
  const isWanted = ({ rhs: [first = "", ...rest] }: Rule): boolean =>
    chosen?.includes(first) ??
    (!keys.has(first) && uses.get(first)?.length === 1 && rest.some((symbol) => grammar.isNonterminal(symbol)));
  return new Map(opening.filter(({ rule }) => isWanted(rule)).map(({ rule }) => [known(rule.rhs[0]), rule.lhs]));
}

/** Under a nested parse lies a mark, at which the recovery that it interrupted goes on. */
interface Pending {
  readonly call: ProcedureCall;
  readonly resumes?: boolean;
  /** The terminals with which this call or one under it can begin. */
  readonly usable: TerminalSet;
}

export class Descent implements Input {
  readonly source: Source;
  readonly tokens: readonly Token[];
  readonly root: ProcedureCall;
  readonly events: DescentEvent[] = [];
  /** Of several errors at one token, only the first. */
  readonly errors: Failure[] = [];
  readonly #pending: Pending[] = [];
  #position = 0;
  #lastResumed = -1;

  /** The grammar must not be left-recursive. */
  constructor(
    readonly grammar: Grammar,
    { source, tokens }: Input,
    readonly method: RecoveryMethod,
  ) {
    [this.source, this.tokens] = [source, tokens];
    const context = method.kind === "hartmann" ? TerminalSet.of(grammar, [END]) : undefined;
    this.root = { symbol: grammar.start, calls: [], context };
    this.#push({ symbol: END, calls: [], context });
    this.#push(this.root);
    for (let next = this.#pending.pop(); next !== undefined; next = this.#pending.pop()) {
      spend(8);
      next.call.wasMade = true;
      if (next.resumes === true) this.#panic(next.call);
      else if (grammar.isNonterminal(next.call.symbol)) this.#enter(next.call);
      else this.#expect(next.call);
    }
  }

  get #ahead(): string {
    const token = this.tokens[this.#position];
    return token ? (token.terminal ?? "") : END;
  }

  #push(call: ProcedureCall, resumes = false): void {
    const below = this.#pending.at(-1)?.usable ?? TerminalSet.of(this.grammar, [END]);
    this.#pending.push({
      call,
      resumes,
      usable:
        this.method.kind === "panic" && !resumes ? below.union(grammarSets(this.grammar).first(call.symbol)) : below,
    });
  }

  #expect(call: ProcedureCall): void {
    if (this.#ahead !== call.symbol) return this.#fail(call, TerminalSet.of(this.grammar, [call.symbol]));
    this.events.push({ kind: "match", position: this.#position, call });
    call.token = this.tokens[this.#position++];
  }

  #enter(call: ProcedureCall): void {
    const { grammar, method } = this;
    const { branches, expected, tests } = known(proceduresOf(grammar).get(call.symbol));
    if ((tests || method.kind === "panic") && !expected.has(this.#ahead)) {
      this.#fail(call, expected);
      if (method.kind !== "hartmann") return;
    }
    const rule = (call.rule = (tests ? branches.find(({ on }) => on.has(this.#ahead)) : branches[0])?.rule);
    this.events.push({ kind: rule ? "expand" : "give-up", position: this.#position, call });
    for (const [at, symbol] of rule?.rhs.entries() ?? []) {
      call.calls.push({
        symbol,
        calls: [],
        context:
          method.kind === "hartmann" ? call.context?.union(keysAt(grammar, known(rule), at, method.way)) : undefined,
      });
    }
    for (const inner of call.calls.toReversed()) this.#push(inner);
  }

  #fail(call: ProcedureCall, expected: TerminalSet): void {
    const failure = { position: this.#position, expected: [...expected] };
    call.failed = true;
    this.events.push({ kind: "error", call, ...failure });
    if (this.errors.at(-1)?.position !== failure.position) this.errors.push(failure);
    if (this.method.kind === "none") this.#pending.length = 0;
    else if (call.context) {
      const keys = this.grammar.isNonterminal(call.symbol) ? call.context.union(expected) : call.context;
      this.#skip(call, keys, () => keys.has(this.#ahead));
    } else {
      this.#push(call);
      this.#panic(call);
    }
  }

  #skip(call: ProcedureCall, keys: TerminalSet, isFound: () => boolean): void {
    const position = this.#position;
    for (; this.#ahead !== END && !isFound(); this.#position++) spend();
    if (this.#position > position) this.events.push({ kind: "skip", position, to: this.#position, keys, call });
  }

  /** Skips to a key that some waiting call can use, and gives up the calls above that one. */
  #panic(call: ProcedureCall): void {
    if (this.method.kind !== "panic") return;
    const { keys, openers } = this.method;
    const { usable } = known(this.#pending.at(-1));
    const isNew = (): boolean => this.#position > this.#lastResumed;
    this.#skip(
      call,
      keys,
      () => isNew() && (openers.has(this.#ahead) || (keys.has(this.#ahead) && usable.has(this.#ahead))),
    );
    const [position, ahead] = [(this.#lastResumed = this.#position), this.#ahead];
    const nested = keys.has(ahead) && usable.has(ahead) ? undefined : openers.get(ahead);
    if (nested !== undefined) {
      const inner = { symbol: nested, calls: [] };
      call.calls.push(inner);
      this.events.push({ kind: "nested", position, call: inner });
      this.#push(call, true);
      return this.#push(inner);
    }
    const from = this.#pending.findLastIndex(
      (waiting) => waiting.resumes !== true && grammarSets(this.grammar).first(waiting.call.symbol).has(ahead),
    );
    const dropped = this.#pending
      .splice(from + 1)
      .flatMap((waiting) => (waiting.resumes === true ? [] : [waiting.call.symbol]));
    if (dropped.length > 0) this.events.push({ kind: "drop", position, call, dropped: dropped.reverse() });
  }
}
