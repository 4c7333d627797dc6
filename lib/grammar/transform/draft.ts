/** A grammar while it is being transformed, and the record of what was done to it. */
import { checkStates, spend } from "../../text/budget.js";
import { entryOf } from "../../text/collections.js";
import { Grammar, type Rule } from "../grammar.js";
import { freshName } from "../notation/names.js";

export type Body = readonly string[];
export type Production = Pick<Rule, "lhs" | "rhs">;

export type StageName =
  | "productive"
  | "reachable"
  | "no-epsilon"
  | "no-unit"
  | "no-cycles"
  | "split"
  | "terminals"
  | "no-left-recursion"
  | "left-corner"
  | "leading-terminals"
  | "left-factored"
  | "substitution"
  | "follow-reduction";

export type Step =
  /** An auxiliary set, with what each round added. */
  | { readonly kind: "rounds"; readonly rounds: readonly (readonly string[])[] }
  /** The nonterminals that one derives by unit rules alone. */
  | { readonly kind: "units"; readonly of: string; readonly members: readonly string[] }
  | {
      readonly kind: "substitute" | "recursion" | "factor" | "absorb" | "variants";
      /** The symbols that the step is about: the one substituted, the common prefix, and so on. */
      readonly subject: Body;
      readonly before: readonly Production[];
      readonly after: readonly Production[];
    };

export interface Stage {
  readonly name: StageName;
  readonly before: Grammar;
  readonly after: Grammar;
  readonly steps: readonly Step[];
}

/** A transformation is a list of stages, of which each changes something. */
export type Transformation = (grammar: Grammar) => Stage[];

export function resultOf(grammar: Grammar, stages: readonly Stage[]): Grammar {
  return stages.at(-1)?.after ?? grammar;
}

export function chain(...transformations: readonly Transformation[]): Transformation {
  return (grammar) =>
    transformations.reduce<Stage[]>((stages, next) => [...stages, ...next(resultOf(grammar, stages))], []);
}

export const keyOf = ({ lhs, rhs }: Production): string => `${lhs}\n${rhs.join("\n")}`;

export class Draft {
  start: string;
  readonly steps: Step[] = [];
  readonly #bodies = new Map<string, readonly Body[]>();
  /** A new nonterminal is listed after the one that it was made for. */
  readonly #offspring = new Map<string, string[]>();
  readonly #taken: Set<string>;
  #size = 0;

  constructor(readonly grammar: Grammar) {
    this.start = grammar.start;
    this.#taken = new Set([...grammar.nonterminals, ...grammar.terminals, ...grammar.spellings.values()]);
    for (const name of grammar.nonterminals)
      this.set(
        name,
        grammar.rulesOf(name).map(({ rhs }) => rhs),
      );
  }

  get nonterminals(): string[] {
    return [...this.#bodies.keys()];
  }

  /** The number of rules. */
  get size(): number {
    return this.#size;
  }

  isNonterminal(symbol: string | undefined): symbol is string {
    return symbol !== undefined && this.#bodies.has(symbol);
  }

  bodiesOf(nonterminal: string): readonly Body[] {
    return this.#bodies.get(nonterminal) ?? [];
  }

  rulesOf(...nonterminals: readonly string[]): Production[] {
    return nonterminals.flatMap((lhs) => this.bodiesOf(lhs).map((rhs) => ({ lhs, rhs })));
  }

  /** A right side that is given twice is kept once. */
  set(nonterminal: string, bodies: readonly Body[]): void {
    const distinct = [...new Map(bodies.map((body) => (spend(body.length + 1), [body.join("\n"), body]))).values()];
    this.#size += distinct.length - this.bodiesOf(nonterminal).length;
    checkStates(this.#size, "rules");
    this.#bodies.set(nonterminal, distinct);
  }

  /** A new nonterminal called `wanted`, with up to three primes or else a number to make it new. */
  add(wanted: string, parent?: string): string {
    const stem = wanted.replace(/'+$/, "");
    const primed = [wanted, `${stem}'`, `${stem}''`, `${stem}'''`].filter(({ length }) => length >= wanted.length);
    const name =
      primed.find((candidate) => !this.#taken.has(candidate)) ??
      freshName(stem, "_", (candidate) => this.#taken.has(candidate) || /_>?$/.test(candidate));
    this.#taken.add(name);
    this.#bodies.set(name, []);
    if (parent !== undefined) entryOf(this.#offspring, parent, () => []).push(name);
    return name;
  }

  /** A new nonterminal named after the symbols that it stands for, as the books write `<X Y>`. */
  addFor(symbols: Body, parent?: string, separator?: string): string {
    const parts = symbols.map((symbol) => symbol.replace(/^<(.+)>('*)$/, "$1$2"));
    const inside = parts.join(separator ?? (parts.every((part) => /^.'*$/u.test(part)) ? "" : " "));
    return this.add(
      inside.length > 24 || /[<>"\\|]|\/[/*]|(?<![\p{L}\p{N}]'*)'/u.test(inside) ? `${parent ?? "T"}'` : `<${inside}>`,
      parent,
    );
  }

  /** Nothing, if no rule has changed. A nonterminal that is left with no rules takes with it the rules that use it. */
  finish(name: StageName): Stage[] {
    const { grammar, start } = this;
    for (let empty = new Set<string>(); ;) {
      const emptied = this.nonterminals.filter((nonterminal) => this.bodiesOf(nonterminal).length === 0);
      if (emptied.length === empty.size) break;
      empty = new Set(emptied);
      for (const [nonterminal, bodies] of this.#bodies)
        this.set(
          nonterminal,
          bodies.filter((body) => !body.some((symbol) => empty.has(symbol))),
        );
    }
    const order = new Set<string>();
    const pending = [start, ...grammar.nonterminals].reverse();
    for (let next = pending.pop(); next !== undefined; next = pending.pop())
      if (order.size < order.add(next).size)
        for (const child of this.#offspring.get(next)?.toReversed() ?? []) pending.push(child);
    const rules = [...new Set([...order, ...this.nonterminals])].flatMap((nonterminal) => this.rulesOf(nonterminal));
    const old = new Set(grammar.rules.map(keyOf));
    if (rules.length === grammar.rules.length && rules.every((rule) => old.has(keyOf(rule)))) return [];
    const used = new Set(rules.flatMap(({ rhs }) => rhs));
    const patterns = new Map([...grammar.patterns].filter(([terminal]) => used.has(terminal)));
    return [
      {
        name,
        before: grammar,
        after: new Grammar({ rules, start, spellings: grammar.spellings, patterns }),
        steps: this.steps,
      },
    ];
  }
}
