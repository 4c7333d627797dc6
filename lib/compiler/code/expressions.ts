/** Translates expressions: to an operand that holds the value, or for a condition to two lists of jumps. */
import { known } from "../../text/collections.js";
import { passingOf } from "../check/check.js";
import { RELATIONS, valueOf } from "../check/operators.js";
import { type Call, type Expression, isVariableAccess, partsOf, type Routine } from "../check/program.js";
import {
  BOOLEAN,
  CHAR,
  formatOrdinal,
  INTEGER,
  isScalar,
  NIL,
  type Parameter,
  REAL,
  SET_SIZE,
  sizeOf,
  type Type,
} from "../check/types.js";
import { textOf } from "../run/text.js";
import type { Jumps, OpenJump } from "./emitter.js";
import { at, type Location, LocationEmitter, via } from "./locations.js";
import { type Instruction, number, type Operand } from "./tac.js";

export interface Exits {
  readonly yes: Jumps;
  readonly no: Jumps;
}

const SET_OPERATIONS = { "+": "set_union", "*": "set_intersection", "-": "set_difference" } as const;

const hasCall = (node: Expression): boolean =>
  node.kind === "call" || (node.kind === "variable" && node.variable.holds === "thunk") || partsOf(node).some(hasCall);

export abstract class ExpressionEmitter extends LocationEmitter {
  /** Jumps that are taken when a call ends by a goto out of the routine that was called. */
  protected readonly unwinding: OpenJump[] = [];

  /** Translates a routine that gives the address of an argument that is passed by name. */
  protected abstract thunkFor(node: Expression, parameter: Parameter): Routine;

  protected value(node: Expression): Operand {
    const { type } = node;
    switch (node.kind) {
      case "constant":
        return number(
          node.value,
          type === REAL,
          type === NIL ? "nil" : type === CHAR ? formatOrdinal(CHAR, node.value) : undefined,
        );
      case "unary":
        return this.#unary(node);
      case "binary": {
        if (type.kind === "set") return this.addressOf(this.built(node));
        if (type === BOOLEAN && (this.workshop.options.booleans !== "numbers" || !/^(?:and|or)$/.test(node.sign)))
          return this.#truthValue(node);
        const operands = this.#inOrder(node.left, node.right);
        // A division fails because of its divisor.
        this.at = /^(?:\/|div|mod)$/.test(node.sign) ? node.right.start : node.start;
        return this.compute({ op: "binary", sign: node.sign, operands }, type === REAL);
      }
      case "call":
        return this.call(node, node.start);
      case "input":
        this.at = node.start;
        return this.system(node.sign);
      case "new": {
        const { heapTypes } = this.workshop;
        if (!heapTypes.includes(node.target)) heapTypes.push(node.target);
        return this.system("new", number(sizeOf(node.target)), number(heapTypes.indexOf(node.target)));
      }
      default:
        return isScalar(type) ? this.fetch(this.locate(node), type) : this.addressOf(this.locate(node));
    }
  }

  /** The value, checked against the range of the type that is to hold it. */
  protected valueFor(node: Expression, type: Type): Operand {
    const value = this.value(node);
    this.at = node.start;
    return type.kind === "ordinal" ? this.checked(value, node.type, type, "value") : value;
  }

  protected assign(target: () => Location, type: Type, node: Expression): void {
    // A call in the value may move what the target's indices and pointers lead to, so it comes first.
    const [early, { element }] = [
      hasCall(node) ? undefined : target(),
      type.kind === "set" ? type : { element: undefined },
    ];
    const value = this.valueFor(node, type);
    if (
      element &&
      (element.low > 0 || element.high < (element.host?.high ?? 0)) &&
      this.workshop.options.checks !== false
    )
      this.system("set_check", value, number(element.low), number(element.high));
    const location = early ?? target();
    if (isScalar(type)) this.store(location, type, value);
    else this.copy(location, via(value), type);
  }

  protected condition(node: Expression): Exits {
    this.record(node, "before");
    const exits = this.#exits(node);
    this.record(node, "after", ["true", exits.yes], ["false", exits.no]);
    return exits;
  }

  protected call({ callee, signature, items }: Call, start: number): Operand {
    const after: (() => void)[] = [];
    const operands = items.flatMap((item, i) =>
      this.#argument(item, known(signature.parameters[i]), after).map((operand) =>
        items.slice(i + 1).some(hasCall) ? this.#held(operand) : operand,
      ),
    );
    this.at = start;
    const result = this.invoke(
      callee.kind === "routine"
        ? { routine: callee, operands }
        : { operands: [callee, known(callee.link), ...operands] },
      signature.result,
    );
    for (const tidy of after) tidy();
    return result;
  }

  protected invoke(parts: Pick<Instruction, "operands" | "routine">, result?: Type): Operand {
    const to = result && this.temporary(result === REAL);
    this.emit({ op: "call", to, ...parts });
    if (this.workshop.program.farLabels.size > 0)
      this.unwinding.push(...this.jump("<>", this.workshop.farJump("label"), number(0)));
    return to ?? number(0);
  }

  protected built(node: Expression): Location {
    const { workshop, routine } = this;
    if (node.kind === "string")
      return via(workshop.constant(node.bytes, `'${textOf(node.bytes).replaceAll("'", "''")}'`));
    const ranges =
      node.kind === "set"
        ? node.elements.map(([low, high = low]) => [valueOf(low), valueOf(high)] as const)
        : undefined;
    if (ranges?.flat().includes(undefined) === false) {
      const byteAt = (i: number): number =>
        [0, 1, 2, 3, 4, 5, 6, 7].reduce(
          (byte, bit) =>
            byte | (Number(ranges.some(([low = 0, high = 0]) => low <= 8 * i + bit && 8 * i + bit <= high)) << bit),
          0,
        );
      return via(
        workshop.constant(
          String.fromCharCode(...Array.from({ length: SET_SIZE }, (_, i) => byteAt(i))),
          workshop.program.source.text.slice(node.start, node.end).replace(/\s+/g, " "),
        ),
      );
    }
    const parts = node.kind === "binary" ? [this.value(node.left), this.value(node.right)] : [];
    const address = this.addressOf(at(workshop.hidden(routine, "set#", node.type)));
    if (node.kind === "binary")
      this.system(SET_OPERATIONS[node.sign as keyof typeof SET_OPERATIONS], address, ...parts);
    else this.system("set_clear", address);
    for (const [low, high] of node.kind === "set" ? node.elements : []) {
      const first = this.value(low);
      this.system("set_add", address, first, high ? this.value(high) : first);
    }
    return via(address);
  }

  /** A variable's value now, before a call can change it. */
  #held(operand: Operand): Operand {
    return operand.kind === "variable"
      ? this.compute({ op: "copy", operands: [operand] }, operand.holds === "value" && operand.type === REAL)
      : operand;
  }

  #inOrder(left: Expression, right: Expression): [Operand, Operand] {
    const first = this.value(left);
    return [hasCall(right) ? this.#held(first) : first, this.value(right)];
  }

  #unary(node: Expression & { kind: "unary" }): Operand {
    const { sign, type } = node;
    const { booleans, coerces } = this.workshop.options;
    if (sign === "not" && booleans !== "numbers" && node.operand.kind === "binary") return this.#truthValue(node);
    const operand = this.value(node.operand);
    this.at = node.start;
    if (sign === "+" || sign === "ord" || (sign === "inttoreal" && coerces === false)) return operand;
    if (sign === "chr") return this.checked(operand, INTEGER, CHAR, "value");
    if (sign !== "succ" && sign !== "pred")
      return this.compute({ op: "unary", sign, operands: [operand] }, type === REAL);
    const next = this.compute({ op: "binary", sign: sign === "succ" ? "+" : "-", operands: [operand, number(1)] });
    return type.kind === "ordinal" ? this.checked(next, INTEGER, type, "value") : next;
  }

  #truthValue(node: Expression): Operand {
    const { yes, no } =
      node.kind === "binary" && !/^(?:and|or)$/.test(node.sign)
        ? { yes: this.#comparison(node), no: [] }
        : this.condition(node);
    const to = this.temporary();
    this.patch(no);
    this.emit({ op: "copy", to, operands: [number(0)] });
    const over = this.jump();
    this.patch(yes);
    this.emit({ op: "copy", to, operands: [number(1)] });
    this.patch(over);
    this.record(node, "after");
    return to;
  }

  #exits(node: Expression): Exits {
    const asJumps = this.workshop.options.booleans !== "numbers";
    if (asJumps && node.kind === "constant")
      return node.value === 1 ? { yes: this.jump(), no: [] } : { yes: [], no: this.jump() };
    if (asJumps && node.kind === "unary" && node.sign === "not") {
      const { yes, no } = this.condition(node.operand);
      return { yes: no, no: yes };
    }
    if (!asJumps || node.kind !== "binary")
      return { yes: this.jump("<>", this.value(node), number(0)), no: this.jump() };
    if (node.sign !== "and" && node.sign !== "or") return { yes: this.#comparison(node), no: this.jump() };
    const [left, middle] = [this.condition(node.left), this.here()];
    const right = this.condition(node.right);
    this.patch(node.sign === "and" ? left.yes : left.no, middle);
    return node.sign === "and"
      ? { yes: right.yes, no: [...left.no, ...right.no] }
      : { yes: [...left.yes, ...right.yes], no: right.no };
  }

  /** A jump that is taken if the comparison holds. */
  #comparison({ sign, left, right, start }: Expression & { kind: "binary" }): Jumps {
    const [a, b] = this.#inOrder(left, right);
    this.at = start;
    if (!RELATIONS.includes(sign)) return this.jump("<>", this.system("set_in", a, b), number(0));
    if (isScalar(left.type)) return this.jump(sign, a, b);
    if (left.type.kind === "set" && (sign === "<=" || sign === ">="))
      return this.jump(
        "<>",
        sign === "<=" ? this.system("set_subset", a, b) : this.system("set_subset", b, a),
        number(0),
      );
    return this.jump(sign, this.system("compare", a, b, number(sizeOf(left.type))), number(0));
  }

  #closure(routine: Routine): Operand[] {
    return [
      this.compute({ op: "frame", routine: routine.outer }),
      number(this.workshop.routines.indexOf(routine), false, routine.name),
    ];
  }

  /** What the caller passes for one parameter, in the order of the callee's `incoming`. */
  #argument(node: Expression, parameter: Parameter, after: (() => void)[]): Operand[] {
    const [{ type }, passing] = [parameter, passingOf(parameter, this.workshop.program.passing)];
    if (node.kind === "routine")
      return node.callee.kind === "routine" ? this.#closure(node.callee) : [known(node.callee.link), node.callee];
    if (type.kind === "conformant") {
      const bounds: Operand[] = [];
      for (
        let [formal, actual] = [type as Type, node.type];
        formal.kind === "conformant" && (actual.kind === "array" || actual.kind === "conformant");
        [formal, actual] = [formal.element, actual.element]
      )
        bounds.push(
          ...(actual.kind === "array"
            ? [number(actual.index.low), number(actual.index.high)]
            : [actual.low, actual.high]),
        );
      const address = this.value(node);
      if (parameter.isVar) return [...bounds, address];
      // Its size is not known when the frame is laid out, so the copy lives on the heap.
      const size = this.size(node.type);
      const copy = this.system("new", size, number(-1));
      this.system("move", copy, address, size);
      after.push(() => this.system("dispose", copy));
      return [...bounds, copy];
    }
    if (passing === "name") return this.#closure(this.thunkFor(node, parameter));
    if (passing === "value") return [this.valueFor(node, type)];
    return [this.addressFor(node, type, this.routine)];
  }

  /** The address of a variable, or else of a place in the frame of `owner` that is given the value. */
  protected addressFor(node: Expression, type: Type, owner: Routine): Operand {
    if (isVariableAccess(node) && sizeOf(node.type) === sizeOf(type)) return this.addressOf(this.locate(node));
    const holder = at(this.workshop.hidden(owner, "argument#", type));
    this.assign(() => holder, type, node);
    return this.addressOf(holder);
  }
}
