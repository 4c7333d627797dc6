/** Translates accesses to variables: where a value lies, and how it is fetched and stored. */
import { known } from "../../text/collections.js";
import { valueOf } from "../check/operators.js";
import type { Expression, Variable } from "../check/program.js";
import { isScalar, type Ordinal, REAL, sizeOf, type Type } from "../check/types.js";
import { Emitter } from "./emitter.js";
import { type Instruction, number, type Operand, storageOf } from "./tac.js";

/** A variable or an address, with a constant part and perhaps a computed one. */
export interface Location {
  readonly base: { readonly variable: Variable } | { readonly address: Operand };
  readonly constant: number;
  readonly computed?: () => Operand;
}

export const at = (variable: Variable): Location => ({ base: { variable }, constant: 0 });
export const via = (address: Operand): Location => ({ base: { address }, constant: 0 });

export abstract class LocationEmitter extends Emitter {
  protected abstract value(node: Expression): Operand;
  protected abstract invoke(parts: Pick<Instruction, "operands" | "routine">, result?: Type): Operand;
  /** Of a string or a set that is no variable. */
  protected abstract built(node: Expression): Location;

  protected unchecked(sign: string, a: Operand, b: Operand): Operand {
    return this.compute({ op: "binary", sign, operands: [a, b], isUnchecked: true });
  }

  /** A variable's own type vouches for its value, unless it may not have been set. */
  protected checked(value: Operand, from: Type, to: Ordinal, sign: "index" | "value"): Operand {
    const isSafe =
      value.kind === "constant"
        ? value.value >= to.low && value.value <= to.high
        : from.kind === "ordinal" && from.low >= to.low && from.high <= to.high && (sign === "value" || !from.host);
    if (!isSafe && this.workshop.options.checks !== false)
      this.emit({ op: "check", sign, operands: [value, number(to.low), number(to.high)] });
    return value;
  }

  protected locate(node: Expression): Location {
    switch (node.kind) {
      case "variable": {
        const { variable } = node;
        return variable.holds === "value"
          ? at(variable)
          : via(
              variable.holds === "thunk"
                ? this.invoke({ operands: [variable, known(variable.link)] }, { kind: "pointer" })
                : variable,
            );
      }
      case "field": {
        const record = this.locate(node.record);
        return { ...record, constant: record.constant + node.field.offset };
      }
      case "dereference": {
        const pointer = this.value(node.pointer);
        this.at = node.start;
        if (this.workshop.options.checks !== false) this.emit({ op: "check", sign: "pointer", operands: [pointer] });
        return via(pointer);
      }
      case "index":
        return this.#element(node);
      default:
        return this.built(node);
    }
  }

  protected addressOf(location: Location): Operand {
    const [base, offset] = this.#parts(location);
    return offset.kind === "constant" && offset.value === 0 ? base : this.unchecked("+", base, offset);
  }

  protected fetch(location: Location, type: Type): Operand {
    return (
      this.#named(location) ??
      this.compute({ op: "load", operands: this.#parts(location), storage: storageOf(type) }, type === REAL)
    );
  }

  protected store(location: Location, type: Type, value: Operand): void {
    const to = this.#named(location);
    this.emit(
      to
        ? { op: "copy", to, operands: [value] }
        : { op: "store", operands: [...this.#parts(location), value], storage: storageOf(type) },
    );
  }

  protected copy(to: Location, from: Location, type: Type): void {
    if (isScalar(type)) this.store(to, type, this.fetch(from, type));
    else this.system("move", this.addressOf(to), this.addressOf(from), number(sizeOf(type)));
  }

  /** That of a conformant array comes from its descriptor. */
  protected size(type: Type): Operand {
    return type.kind === "conformant"
      ? this.unchecked("*", this.#length(type), this.size(type.element))
      : number(sizeOf(type));
  }

  #length({ low, high }: Type & { kind: "conformant" }): Operand {
    return this.unchecked("+", this.unchecked("-", high, low), number(1));
  }

  #named({ base }: Location): Variable | undefined {
    return "variable" in base && isScalar(base.variable.type) ? base.variable : undefined;
  }

  /** A base and an offset. For an array with a name, all that is constant goes into the base. */
  #parts({ base, constant, computed }: Location): [Operand, Operand] {
    if ("variable" in base)
      return [
        this.compute({ op: "address", variable: base.variable, operands: [number(constant)] }),
        computed?.() ?? number(0),
      ];
    return computed && constant !== 0
      ? [this.unchecked(constant < 0 ? "-" : "+", base.address, number(Math.abs(constant) | 0)), computed()]
      : [base.address, computed?.() ?? number(constant)];
  }

  /** By Horner's rule: ((i₁ n₂ + i₂) n₃ + …) w, plus a constant that is the same sum over the lower bounds, negated. */
  #element(node: Expression & { kind: "index" }): Location {
    const indices: (Expression & { kind: "index" })[] = [];
    let array: Expression = node;
    for (; array.kind === "index"; array = array.array) indices.unshift(array);
    const whole = this.locate(array);
    const start = whole.computed ? via(this.addressOf(whole)) : whole;
    let [sum, lows] = [undefined as Operand | undefined, 0];
    for (const {
      array: { type },
      index,
    } of indices) {
      if (type.kind !== "array" && type.kind !== "conformant") continue;
      const fixed = valueOf(index);
      let own = fixed === undefined ? this.value(index) : number(fixed);
      this.at = index.start;
      if (type.kind === "array") this.checked(own, index.type, type.index, "index");
      else if (this.workshop.options.checks !== false)
        this.emit({ op: "check", sign: "index", operands: [own, type.low, type.high] });
      if (type.kind === "conformant") own = this.unchecked("-", own, type.low);
      const length = type.kind === "array" ? number(type.index.high - type.index.low + 1) : sum && this.#length(type);
      if (type.kind === "array" && length?.kind === "constant")
        lows = (Math.imul(lows, length.value) + type.index.low) | 0;
      sum =
        !sum || !length
          ? own
          : sum.kind === "constant" && own.kind === "constant" && length.kind === "constant"
            ? number(sum.value * length.value + own.value)
            : this.unchecked("+", this.unchecked("*", sum, length), own);
    }
    const [total, width] = [known(sum), this.size(node.type)];
    const constant = (start.constant - (width.kind === "constant" ? Math.imul(lows, width.value) : 0)) | 0;
    if (total.kind === "constant" && width.kind === "constant")
      return { ...start, constant: (constant + Math.imul(total.value, width.value)) | 0 };
    return {
      base: start.base,
      constant,
      computed: () => (width.kind === "constant" && width.value === 1 ? total : this.unchecked("*", width, total)),
    };
  }
}
