/** Builds the type that a piece of a declaration denotes, and lays out its records. */
import { childOf, keyOf, type Syntax } from "../front/syntax.js";
import { constant, type Environment } from "./environment.js";
import type { ExpressionChecker } from "./expressions.js";
import { valueOf } from "./operators.js";
import {
  aligned,
  alignmentOf,
  areCompatible,
  ERROR,
  type Field,
  formatType,
  type Ordinal,
  sizeOf,
  subrange,
  type Type,
} from "./types.js";

/** In bytes: of one type, and of the variables of one block. */
export const LARGEST = 64 * 2 ** 20;

export class TypeChecker {
  /** A pointer may name a type that comes later in the block. */
  readonly #pointers: (readonly [Type & { kind: "pointer" }, Syntax])[] = [];

  constructor(
    private readonly environment: Environment,
    private readonly values: ExpressionChecker,
  ) {}

  settlePointers(): void {
    for (const [pointer, name] of this.#pointers.splice(0)) pointer.target = this.type(name);
  }

  ordinal(node: Syntax, what: string): Ordinal | undefined {
    const type = this.type(node);
    if (type.kind === "ordinal") return type;
    if (type !== ERROR)
      this.#fail(
        node,
        `${what} must be an ordinal type, but this is ${formatType(type)}`,
        "Use a subrange such as 1..10, char, boolean or an enumeration.",
      );
    return undefined;
  }

  type(node: Syntax, isPacked = false): Type {
    switch (node.kind) {
      case "id": {
        const entity = this.environment.find(node);
        return entity.kind === "type"
          ? entity.type
          : entity.kind === "unknown"
            ? ERROR
            : this.#fail(node, `${node.text} is not a type`);
      }
      case "packed":
        return this.type(childOf(node, 0), true);
      case "enumeration": {
        const type: Ordinal = {
          kind: "ordinal",
          family: "enumeration",
          low: 0,
          high: node.children.length - 1,
          constants: node.children.map(({ text }) => text),
        };
        for (const [i, name] of node.children.entries())
          this.environment.declare(name, { kind: "constant", name: name.text, value: constant(i, type, name) });
        return type;
      }
      case "range":
        return this.#subrange(node);
      case "pointer": {
        const pointer = { kind: "pointer", target: ERROR } as Type & { kind: "pointer" };
        return (this.#pointers.push([pointer, childOf(node, 0)]), pointer);
      }
      case "array": {
        const indices = node.children.slice(0, -1).map((index) => this.ordinal(index, "an index"));
        const type = indices.reduceRight(
          (element: Type, index): Type => (index ? { kind: "array", index, element, isPacked } : ERROR),
          this.type(childOf(node, -1)),
        );
        return sizeOf(type) > LARGEST
          ? this.#fail(node, `this array needs more than the limit of ${LARGEST / 2 ** 20} MB`, "Narrow its index.")
          : type;
      }
      case "setof": {
        const element = this.ordinal(childOf(node, 0), "the base of a set");
        if (element && (element.low < 0 || element.high > 255))
          return this.#fail(
            childOf(node, 0),
            "a set can hold only values from 0 to 255",
            "Use a subrange, such as set of 0..99.",
          );
        return element ? { kind: "set", element } : ERROR;
      }
      case "record": {
        const fields = new Map<string, Field>();
        const end = this.#fields(node.children, 0, fields);
        const alignment = [...fields.values()].reduce((most, { type }) => Math.max(most, alignmentOf(type)), 1);
        return { kind: "record", fields, alignment, size: aligned(end, alignment) };
      }
      default:
        return this.#fail(node, "the only files are input and output", "Use an array, or a linked list.");
    }
  }

  #fail(node: Syntax, message: string, hint?: string): Type {
    return this.environment.fail(node, message, hint).type;
  }

  #subrange(node: Syntax): Type {
    const [low, high] = [this.values.constant(childOf(node, 0)), this.values.constant(childOf(node, 1))];
    const [from = 0, to = 0] = [valueOf(low), valueOf(high)];
    if (low.type === ERROR || high.type === ERROR) return ERROR;
    if (low.type.kind !== "ordinal" || !areCompatible(low.type, high.type))
      return this.#fail(
        node,
        `the bounds of a range must be of one ordinal type, but these are ${formatType(low.type)} and ${formatType(high.type)}`,
      );
    return from > to
      ? this.#fail(node, "this range is empty", "The lower bound comes first.")
      : subrange(low.type, from, to);
  }

  /** Returns the offset at which the fields end. The variants all start at one offset. */
  #fields(nodes: readonly Syntax[], start: number, fields: Map<string, Field>): number {
    let offset = start;
    const add = (name: Syntax, type: Type): void => {
      if (fields.has(keyOf(name)))
        this.#fail(
          name,
          `the field ${name.text} is declared twice`,
          "Even fields of different variants need different names.",
        );
      fields.set(keyOf(name), { name: name.text, type, offset: (offset = aligned(offset, alignmentOf(type))) });
      offset += sizeOf(type);
    };
    for (const node of nodes) {
      if (node.kind === "var") {
        const type = this.type(childOf(node, 1));
        for (const name of childOf(node, 0).children) add(name, type);
        continue;
      }
      const [tag, variants] = [childOf(node, 0), node.children.slice(1)];
      const type = this.ordinal(childOf(tag, -1), "the tag of a variant") ?? ERROR;
      if (tag.children.length > 1) add(childOf(tag, 0), type);
      for (const choice of variants
        .flatMap((variant) => childOf(variant, 0).children)
        .flatMap((own) => (own.kind === "range" ? own.children : [own]))) {
        const found = this.values.constant(choice).type;
        if (!areCompatible(found, type))
          this.#fail(choice, `this label must be ${formatType(type)}, but is ${formatType(found)}`);
      }
      const from = offset;
      offset = variants.reduce(
        (end, variant) => Math.max(end, this.#fields(variant.children.slice(1), from, fields)),
        from,
      );
    }
    return offset;
  }
}
