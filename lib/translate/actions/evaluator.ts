/** Evaluates the expressions of the action language. It can reach nothing but the procedures that it is given. */
import { spend } from "../../text/budget.js";
import { applyOperator, areEqual } from "./operators.js";
import { ActionError, type CType, type Dialect, type Expression } from "./syntax.js";
import { coerce, Fields, integerOf, isTrue, List, numberOf, Pointer, showValue, Term, type Value } from "./values.js";

/** Anything that can be read and assigned to. */
export interface Place {
  /** What a pointer to it is shown as. */
  readonly name?: string;
  get(): Value;
  set(value: Value): void;
}

export function variable(value: Value, type: CType = "other"): Pointer {
  return new Pointer([coerce(value, type)], 0, type, 1);
}

/** A pointer to a place that is in no array. */
class Reference extends Pointer {
  constructor(private readonly place: Place) {
    super([], 0, "other", 0);
    this.target = place.name;
  }

  override moved(by: number): Pointer {
    return by === 0 ? this : super.moved(by);
  }

  override get(): Value {
    return this.place.get();
  }

  override set(value: Value): void {
    this.place.set(value);
  }
}

const addressOf = (place: Place): Pointer => (place instanceof Pointer ? place : new Reference(place));

/** The names that a lexer or parser gives to one run of an action. */
export interface Context {
  readonly placeOf?: (name: string) => Place | undefined;
  readonly attributeOf?: (owner: string, name: string) => Place | undefined;
}

export interface Scope {
  readonly variables: Map<string, Place>;
  readonly context: Context;
  readonly outer?: Scope;
}

export type Procedure = (...values: Value[]) => Value | undefined;

/** A call of a C function that only the C compiler would know. */
export class UnknownFunction extends ActionError {}

/** Where a term is compared, a name of one letter that has no value stands for any part, and is set to it. */
const PATTERN_VARIABLE = /^(?:_|\p{L}\p{N}*'*)$/u;

export abstract class Evaluator {
  readonly globals = new Map<string, Place>();
  readonly procedures = new Map<string, Procedure>();
  /** The value of a name that has none. */
  constantFor = (name: string): Value => new Term(name);

  constructor(readonly dialect: Dialect) {}

  protected evaluate(node: Expression, scope: Scope): Value {
    spend();
    try {
      return this.#valueOf(node, scope);
    } catch (error) {
      if (error instanceof ActionError) error.span ??= node;
      throw error;
    }
  }

  #valueOf(node: Expression, scope: Scope): Value {
    const value = (part: Expression): Value => this.evaluate(part, scope);
    switch (node.kind) {
      case "literal":
        return node.value;
      case "name": {
        const [place, procedure] = [this.#find(node.name, scope), this.procedures.get(node.name)];
        return place ? place.get() : procedure?.length === 0 ? (procedure() ?? null) : this.constantFor(node.name);
      }
      case "member":
      case "index":
        return this.#place(node, scope).get();
      case "call": {
        const procedure = this.procedures.get(node.name);
        if (procedure === undefined && this.dialect === "c") throw new UnknownFunction(`${node.name} is not known`);
        if (procedure === undefined) return new Term(node.name, node.items.map(value));
        if (node.items.length < procedure.length)
          throw new ActionError(
            `${node.name} needs ${procedure.length} ${procedure.length === 1 ? "argument" : "arguments"}`,
          );
        return procedure(...node.items.map(value)) ?? null;
      }
      case "unary":
        return this.#unary(node, scope);
      case "binary":
        return this.#binary(node, scope);
      case "assign": {
        const given = value(node.value);
        const place = this.#place(node.target, scope);
        const old = node.sign === undefined ? null : place.get();
        const result = node.sign === undefined ? given : applyOperator(node.sign, old, given, this.dialect);
        place.set(result);
        return node.yieldsOld === true ? old : result;
      }
      case "conditional":
        return value(isTrue(value(node.test)) ? node.yes : node.no);
      case "cast":
        return coerce(value(node.operand), node.type);
      case "list":
        return List.of(node.items.map(value));
      case "record":
        return new Fields(new Map(node.items.map((item, i) => [node.names[i] ?? "", value(item)])));
    }
  }

  #unary(node: Expression & { kind: "unary" }, scope: Scope): Value {
    if (node.sign === "*") return this.#place(node, scope).get();
    if (node.sign === "&") return addressOf(this.#place(node.operand, scope));
    const operand = this.evaluate(node.operand, scope);
    if (node.sign === "!") return !isTrue(operand);
    return node.sign === "~" ? ~integerOf(operand) : node.sign === "-" ? -numberOf(operand) : numberOf(operand);
  }

  #binary({ sign, left, right }: Expression & { kind: "binary" }, scope: Scope): Value {
    const first = this.evaluate(left, scope);
    if (sign === "&&") return isTrue(first) && isTrue(this.evaluate(right, scope));
    if (sign === "or" || (sign === "||" && (this.dialect === "c" || typeof first === "boolean")))
      return isTrue(first) || isTrue(this.evaluate(right, scope));
    if (sign === "==" && this.dialect === "book") return this.#matches(first, right, scope, false);
    return applyOperator(sign, first, this.evaluate(right, scope), this.dialect);
  }

  #matches(value: Value, pattern: Expression, scope: Scope, isPart: boolean): boolean {
    if (
      pattern.kind === "name" &&
      isPart &&
      PATTERN_VARIABLE.test(pattern.name) &&
      this.#find(pattern.name, scope) === undefined
    ) {
      if (pattern.name !== "_") scope.variables.set(pattern.name, variable(value));
      return true;
    }
    const isInfix = pattern.kind === "binary" && value instanceof Term && ["->", "×", ".."].includes(pattern.sign);
    const [name, parts] = isInfix
      ? [pattern.sign, [pattern.left, pattern.right]]
      : pattern.kind === "call" && !this.procedures.has(pattern.name)
        ? [pattern.name, pattern.items]
        : [];
    if (parts === undefined) return areEqual(value, this.evaluate(pattern, scope));
    if (!(value instanceof Term) || value.name !== name || value.parts.length !== parts.length) return false;
    const bound: Scope = { ...scope, variables: new Map(), outer: scope };
    if (!parts.every((part, i) => this.#matches(value.parts[i] ?? null, part, bound, true))) return false;
    for (const [variableName, place] of bound.variables) scope.variables.set(variableName, place);
    return true;
  }

  #find(name: string, scope: Scope): Place | undefined {
    for (let at: Scope | undefined = scope; at !== undefined; at = at.outer)
      if (at.variables.has(name)) return at.variables.get(name);
    return scope.context.placeOf?.(name) ?? this.globals.get(name);
  }

  /** Assigning to a name that is not declared makes it a global variable, which starts at 0. */
  #place(node: Expression, scope: Scope): Place {
    if (node.kind === "name")
      return (
        this.#find(node.name, scope) ?? { get: () => 0n, set: (value) => this.globals.set(node.name, variable(value)) }
      );
    if (node.kind === "unary" && node.sign === "*") return this.#element(node.operand, 0n, scope);
    if (node.kind === "index") return this.#element(node.owner, this.evaluate(node.index, scope), scope);
    if (node.kind === "call" && node.name === "top" && node.items[0]) return this.#element(node.items[0], -1n, scope);
    if (node.kind !== "member") {
      const set = (): never => {
        throw new ActionError("this cannot be assigned to", node);
      };
      return { get: () => this.evaluate(node, scope), set };
    }
    const attribute = node.owner.kind === "name" ? scope.context.attributeOf?.(node.owner.name, node.name) : undefined;
    return attribute ?? this.#field(this.#place(node.owner, scope), node.name);
  }

  #field(owner: Place, name: string): Place {
    const get = (): Value => {
      const record = owner.get();
      const field = record instanceof Fields ? record.fields.get(name) : undefined;
      if (field === undefined && this.dialect === "book")
        throw new ActionError(`${showValue(record, 40)} has no field ${name}`);
      return field === undefined ? 0n : field;
    };
    const set = (value: Value): void => {
      const record = owner.get();
      owner.set(new Fields(new Map(record instanceof Fields ? record.fields : []).set(name, value)));
    };
    return { get, set };
  }

  /** Lists count from 0, and from the end with a negative index. A record may be indexed by the name of a field. */
  #element(node: Expression, index: Value, scope: Scope): Place {
    const place = this.#place(node, scope);
    const owner = place.get();
    if (owner instanceof Fields) return this.#field(place, showValue(index));
    const at = Number(integerOf(index));
    if (owner instanceof Pointer) return owner.moved(at);
    if (typeof owner === "string" && this.dialect === "c") return Pointer.to(owner).moved(at);
    const items =
      owner instanceof List
        ? owner.items()
        : owner instanceof Term
          ? owner.parts
          : typeof owner === "string"
            ? [...owner]
            : [];
    const item = items.at(at);
    if (item === undefined) throw new ActionError(`${showValue(owner, 40)} has no element ${at}`);
    return { get: () => item, set: (value) => (spend(items.length), place.set(List.of(items.with(at, value)))) };
  }
}
