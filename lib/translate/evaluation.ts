/** What the three methods of translation share: nodes with attributes, and running a semantic rule at one of them. */
import type { Token } from "../grammar/tokenise.js";
import type { ParseTree } from "../grammar/tree.js";
import { spend } from "../text/budget.js";
import { entryOf, known, memoised } from "../text/collections.js";
import { ReadError } from "../text/diagnostic.js";
import type { Source, Span } from "../text/source.js";
import { type Context, type Place, variable } from "./actions/evaluator.js";
import { Interpreter } from "./actions/interpreter.js";
import { ActionError, nodesIn, type Statement } from "./actions/syntax.js";
import { Term, type Value } from "./actions/values.js";
import { type AttributedRule, attributesOf, type Attribution } from "./attributes.js";
import { Workspace, type WorkspaceOptions } from "./procedures.js";
import type { SemanticRule } from "./semantic-rules.js";
import { HEAD, type Occurrence } from "./translation.js";

/** Holds one attribute. A reference points to it, and a bottom-up parser shares it between nodes. */
export interface Slot {
  value?: Value;
}

export class AttributedNode {
  rule: AttributedRule | undefined;
  /** One for each symbol of the rule's body, output symbols included. */
  children: AttributedNode[] = [];
  token: Token | undefined;
  #slots: Map<string, Slot> | undefined;
  locals: Map<string, Value> | undefined;

  constructor(
    readonly occurrence: Occurrence,
    readonly parent?: AttributedNode,
    readonly place = HEAD,
  ) {}

  get slots(): Map<string, Slot> {
    return (this.#slots ??= new Map());
  }

  /** An attribute that a token was not given is its value or its text. `entry` stands for its place in the symbol table. */
  slot(name: string): Slot {
    const { token } = this;
    return entryOf(this.slots, name, () => ({
      value:
        token &&
        (token.attributes.get(name) ??
          (name === "entry" || name === "ptr"
            ? new Term(token.text)
            : /^(?:text|name|lexeme)$/.test(name)
              ? token.text
              : (token.attributes.get("value") ?? token.text))),
    }));
  }

  at(place: number): AttributedNode {
    return place === HEAD ? this : known(this.children[place]);
  }

  expand(rule: AttributedRule): void {
    this.rule = rule;
    this.children = rule.body.map((occurrence, place) => new AttributedNode(occurrence, this, place));
  }

  /** With `order`, only those children, in that order. */
  *preorder(order?: (rule: AttributedRule) => readonly number[]): Generator<AttributedNode> {
    const pending: AttributedNode[] = [this];
    for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
      spend();
      yield node;
      const { rule, children } = node;
      for (const child of (rule && order ? order(rule).map((place) => known(children[place])) : children).toReversed())
        pending.push(child);
    }
  }
}

/** The same tree, with output symbols among its leaves and room for attributes. */
export function attributedTree({ rules }: Attribution, tree: ParseTree): AttributedNode {
  const root = new AttributedNode({ symbol: tree.symbol, role: "nonterminal" });
  const pending = [[root, tree] as const];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    const [node, { rule, token, children }] = next;
    spend();
    node.token = token;
    if (rule) node.expand(known(rules[rule.number - 1]));
    for (const [i, child] of node.children.filter(({ occurrence }) => occurrence.role !== "output").entries())
      pending.push([child, known(children[i])]);
  }
  return root;
}

/** A semantic rule at the node whose grammar rule it belongs to. */
export interface Step {
  readonly node: AttributedNode;
  readonly semantic: SemanticRule;
  /** Once it has run: the stretch of the printed text that it wrote, and of the code. */
  readonly printed?: Span;
  readonly emitted?: Span;
}

export interface RunOptions extends WorkspaceOptions {
  /** Values for the start symbol's inherited attributes. They win over those of `%given`. */
  readonly given?: ReadonlyMap<string, Value>;
}

export function callsAny(statements: readonly Statement[], names: readonly string[]): boolean {
  return [...nodesIn(statements)].some((node) => node.kind === "call" && names.includes(node.name));
}

/** Turns a fault in an action into an error at its place in the definition. */
export function located<T>(source: Source, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (error instanceof ActionError)
      throw ReadError.of(error.message, error.hint, error.span && source.locate(error.span));
    throw error;
  }
}

const declares = memoised(({ translation, rules }: Attribution) =>
  callsAny(
    [...translation.code, ...rules.flatMap(({ semantics }) => semantics.map(({ statement }) => statement))],
    ["enter", "addtype"],
  ),
);

export class Evaluation {
  readonly interpreter = new Interpreter("book");
  readonly workspace: Workspace;
  readonly steps: Step[] = [];
  /** The start symbol's inherited attributes. */
  readonly given = new Map<string, Slot>();

  constructor(
    readonly attribution: Attribution,
    options: RunOptions,
  ) {
    const { source, code, given, grammar } = attribution.translation;
    this.workspace = new Workspace(this.interpreter, declares(attribution), options);
    const attributeOf = (owner: string, name: string): Place | undefined =>
      owner === grammar.start
        ? this.#place(
            entryOf(this.given, name, () => ({})),
            owner,
            name,
          )
        : undefined;
    located(source, () => (this.interpreter.declare(code), this.interpreter.run(given, { attributeOf })));
    for (const [name, value] of options.given ?? []) this.given.set(name, { value });
    const missing = attributesOf(attribution, grammar.start, "inherited").find((name) => !this.given.has(name));
    const use = attribution.rules
      .flatMap(({ rule, semantics }) => (rule.lhs === grammar.start ? semantics.flatMap(({ uses }) => uses) : []))
      .find(({ place, name }) => place === HEAD && name === missing);
    if (use)
      throw ReadError.of(
        `${grammar.start}.${use.name} is inherited, so the start symbol needs a value for it`,
        `Add a line %given ${grammar.start}.${use.name} := …`,
        source.locate(use),
      );
  }

  run({ node, semantic }: Step): void {
    const { places } = known(node.rule);
    const { globals } = this.interpreter;
    const context: Context = {
      attributeOf: (owner, name) =>
        places.has(owner) ? this.#place(node.at(known(places.get(owner))).slot(name), owner, name) : undefined,
      // A local that was not set on this path has the value that it last had anywhere.
      placeOf: (name) =>
        this.attribution.locals.has(name) && (node.locals?.has(name) === true || semantic.writes.has(name))
          ? {
              get: () =>
                node.locals?.has(name) === true ? (node.locals.get(name) ?? null) : (globals.get(name)?.get() ?? null),
              set: (value) => void ((node.locals ??= new Map()).set(name, value), globals.set(name, variable(value))),
            }
          : undefined,
    };
    const [text, lines] = [this.interpreter.output.length, this.workspace.code.length];
    located(this.attribution.translation.source, () => this.interpreter.run([semantic.statement], context));
    this.steps.push({
      node,
      semantic,
      printed: { start: text, end: this.interpreter.output.length },
      emitted: { start: lines, end: this.workspace.code.length },
    });
  }

  /** Once the input is known to be wrong, an attribute that was never set is nil. */
  #place(slot: Slot, owner: string, name: string): Place {
    const get = (): Value => {
      if (slot.value === undefined && this.workspace.errors.length === 0)
        throw new ActionError(
          `${owner}.${name} has no value here`,
          undefined,
          "Set it in every branch. If a reference fills it in, that must happen first.",
        );
      return slot.value ?? null;
    };
    return {
      name: `${owner}.${name}`,
      get,
      set: (value) => void (slot.value = value),
    };
  }
}
