/** Gives each expression its type. */
import { known } from "../../text/collections.js";
import type { Span } from "../../text/source.js";
import { didYouMean } from "../../text/spelling.js";
import { childOf, keyOf, type Syntax } from "../front/syntax.js";
import { bytesOf } from "../run/text.js";
import { constant, type Environment, STANDARD_PROCEDURES } from "./environment.js";
import { assignable, binary, unary, UNARY, valueOf } from "./operators.js";
import { type Call, type Entity, type Expression, isVariableAccess, type Routine, type Variable } from "./program.js";
import {
  BOOLEAN,
  CHAR,
  conformsTo,
  ERROR,
  formatType,
  hostOf,
  INTEGER,
  MAXINT,
  NIL,
  type Ordinal,
  type Parameter,
  REAL,
  type Signature,
  stringType,
  TEXT,
} from "./types.js";

const spanOf = ({ start, end }: Span): Span => ({ start, end });

export function calleeOf(
  entity: Entity,
): { readonly callee: Routine | Variable; readonly signature: Signature } | undefined {
  return entity.kind === "routine"
    ? { callee: entity, signature: entity.signature }
    : entity.kind === "variable" && entity.type.kind === "routine"
      ? { callee: entity, signature: entity.type }
      : undefined;
}

export class ExpressionChecker {
  /** The control variables of the for statements that the checker is in. */
  protected readonly counters = new Set<Variable>();

  constructor(protected readonly environment: Environment) {}

  expression(node: Syntax): Expression {
    const { environment } = this;
    const part = (at: number): Expression => this.expression(childOf(node, at));
    switch (node.kind) {
      case "integer":
        return Number(node.text) > MAXINT
          ? environment.fail(node, `${node.text} is larger than maxint, ${MAXINT}`, "Write it as a real number.")
          : constant(Number(node.text), INTEGER, node);
      case "real":
        return Number.isFinite(Number(node.text))
          ? constant(Number(node.text), REAL, node)
          : environment.fail(node, `${node.text} is too large for a real number`);
      case "string": {
        const bytes = bytesOf(node.text.slice(1, -1).replaceAll("''", "'"));
        return bytes.length === 1
          ? constant(bytes.charCodeAt(0), CHAR, node)
          : { kind: "string", bytes, type: stringType(bytes.length), ...spanOf(node) };
      }
      case "nil":
        return constant(0, NIL, node);
      case "brackets":
        return part(0);
      case "id":
        return this.#named(node, undefined, node);
      case "call":
        return this.#named(childOf(node, 0), node.children.slice(1), node);
      case "unary":
        return unary(environment, node.text, part(0), node);
      case "binary":
        return binary(environment, node.text, part(0), part(1), node);
      case "index":
        return node.children
          .slice(1)
          .reduce((array, index) => this.indexed(array, this.expression(index), node), this.#owner(childOf(node, 0)));
      case "field":
        return this.#field(this.#owner(childOf(node, 0)), childOf(node, 1), node);
      case "dereference":
        return this.#dereference(this.#owner(childOf(node, 0)), node);
      case "set":
        return this.#set(node);
      default:
        return environment.fail(node, "a field width can stand only in write and writeln");
    }
  }

  /** An expression that the compiler can work out. */
  constant(node: Syntax): Expression {
    const expression = this.expression(node);
    const value = valueOf(expression);
    if (expression.kind === "string") return expression;
    return value === undefined
      ? this.environment.fail(node, "this must be a constant", "Its value is needed when the program is compiled.")
      : constant(value, expression.type, node);
  }

  condition(node: Syntax): Expression {
    return assignable(this.environment, this.expression(node), BOOLEAN, "a condition");
  }

  protected ordinal(value: Expression, what: string): Ordinal | undefined {
    if (value.type.kind === "ordinal") return value.type;
    if (value.type !== ERROR)
      this.environment.fail(
        value,
        `${what} must be of an ordinal type, but this is ${formatType(value.type)}`,
        "Integers, characters, booleans and enumerations are ordinal.",
      );
    return undefined;
  }

  /** A variable that is about to change. */
  protected target(node: Syntax, what: string): Expression {
    const value = this.expression(node);
    const variable = value.kind === "variable" ? value.variable : undefined;
    if (value.type === ERROR) return value;
    if (variable && this.counters.has(variable))
      return this.environment.fail(
        node,
        `${variable.name} counts a for loop, so the loop cannot change it`,
        "Use while.",
      );
    if (isVariableAccess(value) && node.kind !== "brackets" && variable?.role !== "bound") return value;
    return this.environment.fail(
      node,
      `${what} must be a variable, but this is ${value.kind === "constant" || value.kind === "string" ? "a constant" : value.kind === "call" ? "a call" : "an expression"}`,
    );
  }

  protected call(
    name: Syntax,
    { callee, signature }: NonNullable<ReturnType<typeof calleeOf>>,
    nodes: readonly Syntax[],
  ): Call {
    const { length } = signature.parameters;
    if (nodes.length !== length)
      this.environment.fail(
        name,
        `${name.text} takes ${length} ${length === 1 ? "argument" : "arguments"}, but is given ${nodes.length}`,
        `It is ${formatType(signature)}.`,
      );
    return {
      callee,
      signature,
      items:
        nodes.length === length
          ? nodes.map((node, i) => this.#argument(node, known(signature.parameters[i]), name.text))
          : [],
    };
  }

  protected indexed(array: Expression, index: Expression, span: Span): Expression {
    const { type } = array;
    if (type.kind !== "array" && type.kind !== "conformant")
      return type === ERROR
        ? array
        : this.environment.fail(
            array,
            `this is ${formatType(type)}, so it cannot be indexed`,
            array.kind === "index" ? "There are too many indices." : "Only an array can be.",
          );
    return {
      kind: "index",
      array,
      index: assignable(this.environment, index, type.index, "the index"),
      type: type.element,
      ...spanOf(span),
    };
  }

  /** Only a simple variable is declared by its use. */
  #owner(node: Syntax): Expression {
    return node.kind === "id" && this.environment.find(node).kind === "unknown"
      ? constant(0, ERROR, node)
      : this.expression(node);
  }

  #argument(node: Syntax, { name, type, isVar }: Parameter, routine: string): Expression {
    const { environment } = this;
    const place = `the argument for ${name} of ${routine}`;
    if (type.kind === "routine") {
      const entity = node.kind === "id" ? environment.find(node) : undefined;
      const passed = entity && calleeOf(entity);
      if (passed && conformsTo(passed.signature, type))
        return { kind: "routine", callee: passed.callee, type, ...spanOf(node) };
      return entity?.kind === "unknown"
        ? constant(0, ERROR, node)
        : environment.fail(
            node,
            `${place} must be ${formatType(type)}, but this is ${passed ? formatType(passed.signature) : "not"}`,
            entity?.kind === "standard"
              ? "A standard routine cannot be passed. Wrap it in one of your own."
              : undefined,
          );
    }
    if (!isVar && type.kind !== "conformant") return assignable(environment, this.expression(node), type, place);
    const value =
      isVar && (environment.options.passing === undefined || type.kind === "conformant")
        ? this.target(node, `${place}, a var parameter,`)
        : this.expression(node);
    const { type: own } = value;
    if (
      type.kind === "conformant" &&
      own.kind === "array" &&
      conformsTo(own, type) &&
      (own.index.low < type.index.low || own.index.high > type.index.high)
    )
      return environment.fail(node, `the bounds of this array lie outside ${formatType(type.index)}`);
    if (conformsTo(own, type)) return value;
    if (!isVariableAccess(value) && type.kind !== "conformant") return assignable(environment, value, type, place);
    return environment.fail(
      node,
      `${place} must be exactly ${formatType(type)}, but this is ${formatType(own)}`,
      "A var parameter is the variable itself, so nothing can be converted.",
    );
  }

  #named(name: Syntax, nodes: readonly Syntax[] | undefined, whole: Span): Expression {
    const { environment } = this;
    const [entity, span] = [environment.find(name, nodes === undefined), spanOf(whole)];
    const called = calleeOf(entity);
    if (called?.signature.result)
      return { kind: "call", ...this.call(name, called, nodes ?? []), type: called.signature.result, ...span };
    if (called ?? (entity.kind === "standard" && STANDARD_PROCEDURES.includes(entity.name)))
      return environment.fail(name, `${name.text} is a procedure, so it has no value`, "Call it as a statement.");
    if (entity.kind === "standard") return this.#standard(name, nodes ?? [], span);
    if (entity.kind === "unknown") return constant(0, ERROR, span);
    if (entity.kind === "type")
      return environment.fail(
        name,
        `${name.text} is a type, and not a value`,
        nodes && "There are no casts. Use ord, chr, trunc or round.",
      );
    if (nodes) return environment.fail(name, `${name.text} is not a function`, "An array is indexed with [ ].");
    if (entity.kind === "field")
      return {
        kind: "field",
        record: { kind: "variable", variable: entity.record, type: entity.record.type, ...span },
        field: entity.field,
        type: entity.field.type,
        ...span,
      };
    return entity.kind === "variable"
      ? { kind: "variable", variable: entity, type: entity.type, ...span }
      : entity.kind === "constant"
        ? { ...entity.value, ...span }
        : constant(0, ERROR, span);
  }

  #standard(name: Syntax, nodes: readonly Syntax[], span: Span): Expression {
    const [sign, [first, ...more]] = [keyOf(name), nodes.map((node) => this.expression(node))];
    if ((sign === "input" || sign === "output") && !first) return constant(Number(sign === "output"), TEXT, span);
    if ((sign === "eof" || sign === "eoln") && more.length === 0 && (first?.type ?? TEXT) === TEXT)
      return { kind: "input", sign, type: BOOLEAN, ...span };
    if (first && more.length === 0 && UNARY.has(sign)) return unary(this.environment, sign, first, span);
    return this.environment.fail(
      name,
      UNARY.has(sign)
        ? `${name.text} takes 1 argument, but is given ${nodes.length}`
        : `${name.text} does not take these arguments`,
    );
  }

  #field(record: Expression, name: Syntax, span: Span): Expression {
    const { type } = record;
    const field = type.kind === "record" ? type.fields.get(keyOf(name)) : undefined;
    if (field) return { kind: "field", record, field, type: field.type, ...spanOf(span) };
    if (type.kind !== "record")
      return type === ERROR
        ? record
        : this.environment.fail(
            record,
            `this is ${formatType(type)}, so it has no fields`,
            type.kind === "pointer" ? `Follow the pointer first: ^.${name.text}` : "Only a record has.",
          );
    const names = Array.from(type.fields.values(), (own) => own.name);
    return this.environment.fail(
      name,
      `${type.name ?? "this record"} has no field ${name.text}`,
      didYouMean(name.text, names, `Its fields are ${names.slice(0, 20).join(", ")}.`),
    );
  }

  #dereference(pointer: Expression, span: Span): Expression {
    const { type } = pointer;
    if (type === TEXT && valueOf(pointer) === 0) return { kind: "input", sign: "peek", type: CHAR, ...spanOf(span) };
    if (type.kind === "pointer" && type.target)
      return { kind: "dereference", pointer, type: type.target, ...spanOf(span) };
    return type === ERROR
      ? pointer
      : this.environment.fail(
          pointer,
          `this is ${formatType(type)}, so ^ cannot follow it`,
          "Only a pointer can be followed.",
        );
  }

  #set(node: Syntax): Expression {
    let element: Ordinal | undefined;
    const member = (own: Syntax): Expression => {
      const value = this.expression(own);
      const type = this.ordinal(value, "a member of a set");
      element ??= type?.host ?? type;
      const known = valueOf(value) ?? 0;
      if (known < 0 || known > 255) return this.environment.fail(own, "a set can hold only values from 0 to 255");
      return type && element ? assignable(this.environment, value, hostOf(element), "each member of this set") : value;
    };
    const elements = node.children.map((own) =>
      own.kind === "range" ? ([member(childOf(own, 0)), member(childOf(own, 1))] as const) : ([member(own)] as const),
    );
    return { kind: "set", elements, type: { kind: "set", element }, ...spanOf(node) };
  }
}
