/** The syntax tree of the action language. docs/actions.md describes the language. */
import type { Span } from "../../text/source.js";
import type { Value } from "./values.js";

/** Lex and yacc files are C. The books' spelling differs where the two clash: `=`, `/`, quotes and line ends. */
export type Dialect = "c" | "book";

/** What a C variable does to a value that is stored in it. */
export type CType = "char" | "int" | "unsigned" | "long" | "float" | "double" | "other";

export type Expression = Span &
  (
    | { readonly kind: "literal"; readonly value: Value }
    | { readonly kind: "name"; readonly name: string }
    | { readonly kind: "member"; readonly owner: Expression; readonly name: string }
    | { readonly kind: "index"; readonly owner: Expression; readonly index: Expression }
    | { readonly kind: "call"; readonly name: string; readonly items: readonly Expression[] }
    | { readonly kind: "unary"; readonly sign: string; readonly operand: Expression }
    | { readonly kind: "binary"; readonly sign: string; readonly left: Expression; readonly right: Expression }
    /** `x += 1` has the sign `+`, and so has `x++`, which yields the old value. */
    | {
        readonly kind: "assign";
        readonly target: Expression;
        readonly value: Expression;
        readonly sign?: string;
        readonly yieldsOld?: boolean;
      }
    | { readonly kind: "conditional"; readonly test: Expression; readonly yes: Expression; readonly no: Expression }
    | { readonly kind: "cast"; readonly type: CType; readonly operand: Expression }
    | { readonly kind: "list"; readonly items: readonly Expression[] }
    | { readonly kind: "record"; readonly names: readonly string[]; readonly items: readonly Expression[] }
  );

export interface Declarator extends Span {
  readonly name: string;
  readonly type: CType;
  readonly isStatic: boolean;
  readonly isArray: boolean;
  readonly size?: Expression;
  readonly value?: Expression;
}

export type Statement = Span &
  (
    | { readonly kind: "expression"; readonly expression: Expression }
    | { readonly kind: "declare"; readonly declarators: readonly Declarator[] }
    | { readonly kind: "block"; readonly body: readonly Statement[] }
    | { readonly kind: "if"; readonly test: Expression; readonly yes: Statement; readonly no?: Statement }
    | {
        readonly kind: "loop";
        readonly test?: Expression;
        readonly step?: Expression;
        readonly body: Statement;
        readonly testsLast?: boolean;
      }
    | { readonly kind: "each"; readonly name: string; readonly list: Expression; readonly body: Statement }
    | { readonly kind: "switch"; readonly test: Expression; readonly body: readonly Statement[] }
    /** With no value, it is `default`. */
    | { readonly kind: "case"; readonly value?: Expression }
    | { readonly kind: "return"; readonly value?: Expression }
    | { readonly kind: "break" | "continue" }
    | {
        readonly kind: "function";
        readonly name: string;
        readonly parameters: readonly string[];
        readonly body: Statement;
      }
    /** C that is not part of the language. It is skipped when the action runs. */
    | { readonly kind: "unreadable"; readonly reason: string }
  );

export type Node = Expression | Statement;

export function childrenOf(node: Node): readonly Node[] {
  const parts =
    node.kind === "declare"
      ? node.declarators.flatMap(({ size, value }) => [size, value])
      : node.kind === "literal"
        ? []
        : Object.values(node).flat();
  return parts.filter((part): part is Node => typeof part === "object" && "kind" in part);
}

/** Parents come before their children. */
export function* nodesIn(roots: readonly Node[]): Generator<Node> {
  const pending = roots.toReversed();
  for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
    yield node;
    for (const child of childrenOf(node).toReversed()) pending.push(child);
  }
}

/** A fault in reading or running an action. Whoever knows the source turns it into a diagnostic. */
export class ActionError extends Error {
  constructor(
    message: string,
    public span?: Span,
    readonly hint?: string,
  ) {
    super(message);
  }
}
