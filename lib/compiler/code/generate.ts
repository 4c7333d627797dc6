/** Translates statements and whole routines into three-address code, in one pass, by backpatching. */
import { entryOf, known } from "../../text/collections.js";
import type { Expression, Label, Program, Routine, Statement, Variable } from "../check/program.js";
import { BOOLEAN, CHAR, hostOf, isInteger, isScalar, type Parameter, REAL, sizeOf } from "../check/types.js";
import { type CodeOptions, type Jumps, type OpenJump, type PatchStep, Workshop } from "./emitter.js";
import { ExpressionEmitter } from "./expressions.js";
import { at, via } from "./locations.js";
import { number, type Operand, type Target, type Unit } from "./tac.js";

/** A case with more values than this is searched, whatever was asked. */
const LARGEST_TABLE = 2048;
const EXITS = { yes: { name: "Ltrue" }, no: { name: "Lfalse" } } as const;

type Choice = readonly [low: number, high: number, target: Target];

class RoutineEmitter extends ExpressionEmitter {
  readonly #labels = new Map<Label, Target>();
  readonly #gotos = new Map<Label, OpenJump[]>();
  /** The jumps that leave the routine for a label outside it. */
  readonly #leaving: OpenJump[] = [];
  result: Variable | undefined;

  routineCode(): void {
    const { routine, workshop } = this;
    const body = known(routine.body);
    this.at = routine.span.start;
    for (const variable of routine.level === 0 ? routine.variables : []) {
      const given = workshop.options.values?.get(variable.name.toLowerCase());
      if (given !== undefined) this.store(at(variable), variable.type, number(given, variable.type === REAL));
    }
    for (const { variable, from, isIn } of routine.copies) if (isIn) this.copy(at(variable), via(from), variable.type);
    if (body.kind === "evaluate") this.#bareExpression(body.value);
    else this.patch(this.#statement(body));
    this.record({ start: body.end, end: body.end }, "before");
    this.at = body.end;
    for (const { variable, from, isOut } of routine.copies)
      if (isOut) this.copy(via(from), at(variable), variable.type);
    this.#end(routine.result);
  }

  protected thunkFor(node: Expression, { name, type }: Parameter): Routine {
    const emitter = new RoutineEmitter(
      this.workshop,
      this.workshop.thunk(this.routine, `${name}#thunk${this.workshop.routines.length}`, node),
    );
    emitter.at = node.start;
    emitter.#end(emitter.addressFor(node, type, this.routine));
    return emitter.routine;
  }

  #end(result: Operand | undefined): void {
    const { routine, workshop, unwinding } = this;
    const leave = (): void => this.emit({ op: "return", operands: result ? [result] : [] });
    if (!workshop.program.isFragment || routine.level > 0 || unwinding.length > 0) leave();
    if (unwinding.length + this.#leaving.length > 0) {
      const own = [...workshop.program.farLabels].filter(({ owner }) => owner === routine);
      this.patch(unwinding);
      if (own.length > 0)
        this.#leaving.push(...this.jump("<>", workshop.farJump("frame"), this.compute({ op: "frame", routine })));
      for (const label of own) {
        const other = this.jump("<>", workshop.farJump("label"), workshop.numberOfLabel(label));
        this.emit({ op: "copy", to: workshop.farJump("label"), operands: [number(0)] });
        entryOf(this.#gotos, label, () => []).push(...this.jump());
        this.patch(other);
      }
      this.patch(this.#leaving);
      this.emit({ op: "return", operands: result ? [number(0, routine.result?.type === REAL)] : [] });
    }
    for (const [label, jumps] of this.#gotos) this.patch(jumps, known(this.#labels.get(label)));
    this.finish();
  }

  #bareExpression(node: Expression): void {
    const { asInBooks, booleans } = this.workshop.options;
    this.at = node.start;
    if (!asInBooks)
      this.assign(() => at((this.result = this.workshop.hidden(this.routine, "value", node.type))), node.type, node);
    else if (node.type !== BOOLEAN || booleans === "numbers") this.value(node);
    else {
      const { yes, no } = this.condition(node);
      this.patch(yes, EXITS.yes);
      this.patch(no, EXITS.no);
    }
  }

  /** Returns the jumps that go to whatever comes after the statement. */
  #statement(node: Statement): Jumps {
    this.at = node.start;
    this.record(node, "before");
    const next = this.#translate(node);
    if (node.kind !== "sequence" || node.body.length > 1) this.record(node, "after", ["next", next]);
    return next;
  }

  #translate(node: Statement): Jumps {
    switch (node.kind) {
      case "sequence":
        return node.body.reduce<Jumps>(
          (next, inner) =>
            inner.kind === "sequence" && inner.body.length === 0 ? next : (this.patch(next), this.#statement(inner)),
          [],
        );
      case "if": {
        const { yes, no } = this.condition(node.test);
        this.patch(yes);
        const next = this.#statement(node.yes);
        if (!node.no) return [...no, ...next];
        const over = this.jump();
        this.patch(no);
        return [...next, ...over, ...this.#statement(node.no)];
      }
      case "while": {
        const [top, { yes, no }] = [this.here(), this.condition(node.test)];
        this.patch(yes);
        const next = this.#statement(node.body);
        this.at = node.start;
        this.patch([...next, ...this.jump()], top);
        return no;
      }
      case "repeat": {
        const top = this.here();
        this.patch(this.#statement(node.body));
        const { yes, no } = this.condition(node.test);
        this.patch(no, top);
        return yes;
      }
      case "for":
        return this.#for(node);
      case "case":
        return this.#case(node);
      case "with":
        this.emit({ op: "copy", to: node.variable, operands: [this.addressOf(this.locate(node.record))] });
        return this.#statement(node.body);
      case "labelled":
        this.#labels.set(node.label, this.here());
        return this.#statement(node.body);
      default:
        return (this.#simple(node), []);
    }
  }

  #simple(node: Statement): void {
    const { workshop } = this;
    if (node.kind === "assign") this.assign(() => this.locate(node.target), node.target.type, node.value);
    else if (node.kind === "call") this.call(node, node.start);
    else if (node.kind === "evaluate") this.value(node.value);
    else if (node.kind === "write") this.#write(node);
    else if (node.kind === "system") this.system(node.name, ...node.items.map((item) => this.value(item)));
    else if (node.kind === "transfer") {
      const [whole, part] = [this.value(node.whole), this.addressOf(this.locate(node.first))];
      this.locate(node.last);
      this.system(
        "move",
        node.isPacking ? whole : part,
        node.isPacking ? part : whole,
        number(sizeOf(node.whole.type)),
      );
    } else if (node.kind === "goto" && node.label.owner === this.routine)
      entryOf(this.#gotos, node.label, () => []).push(...this.jump());
    else if (node.kind === "goto") {
      this.emit({ op: "copy", to: workshop.farJump("label"), operands: [workshop.numberOfLabel(node.label)] });
      this.emit({ op: "frame", to: workshop.farJump("frame"), routine: node.label.owner });
      this.#leaving.push(...this.jump());
    }
  }

  /** The default widths are those of Free Pascal. */
  #write({ value: node, width, decimals, start }: Statement & { kind: "write" }): void {
    const { type } = node;
    const value = this.value(node);
    const wide = width
      ? this.value(width)
      : number(type === REAL ? 24 : isInteger(type) ? 11 : hostOf(type) === BOOLEAN ? 5 : sizeOf(type));
    const places = decimals && this.value(decimals);
    this.at = start;
    if (places) this.system("write_fixed", value, wide, places);
    else if (isScalar(type))
      this.system(
        type === REAL
          ? "write_real"
          : isInteger(type)
            ? "write_integer"
            : hostOf(type) === CHAR
              ? "write_char"
              : "write_boolean",
        value,
        wide,
      );
    else this.system("write_string", value, number(sizeOf(type)), wide);
  }

  /** The test comes before the step, so that a loop can run up to the last value of its type. */
  #for({ counter, first, last, step, body, start }: Statement & { kind: "for" }): Jumps {
    const { type } = counter;
    const fixed = (operand: Operand): Operand =>
      operand.kind === "variable" ? this.compute({ op: "copy", operands: [operand] }) : operand;
    const [from, to] = [fixed(this.value(first)), fixed(this.value(last))];
    this.at = start;
    const never =
      from.kind === "constant" && to.kind === "constant" && step * (to.value - from.value) >= 0
        ? []
        : this.jump(step > 0 ? ">" : "<", from, to);
    if (type.kind === "ordinal")
      for (const [bound, node] of [
        [from, first],
        [to, last],
      ] as const)
        this.checked(bound, node.type, type, "value");
    this.store(this.locate(counter), type, from);
    const top = this.here();
    this.patch(this.#statement(body));
    this.at = start;
    const now = this.value(counter);
    const done = this.jump(step > 0 ? ">=" : "<=", now, to);
    if (now.kind === "variable")
      this.emit({ op: "binary", sign: step > 0 ? "+" : "-", to: now, operands: [now, number(1)], isUnchecked: true });
    else this.store(this.locate(counter), type, this.unchecked("+", now, number(step)));
    this.patch(this.jump(), top);
    return [...never, ...done];
  }

  /** The arms come first, so that all their places are known when the choice is emitted. */
  #case({ selector, arms, otherwise, start }: Statement & { kind: "case" }): Jumps {
    const value = this.value(selector);
    const [toTest, choices, next] = [this.jump(), [] as Choice[], [] as OpenJump[]];
    for (const { ranges, body } of arms) {
      for (const [low, high] of ranges) choices.push([low, high, this.here()]);
      next.push(...this.#statement(body), ...this.jump());
    }
    const fallback = this.here();
    this.at = start;
    if (otherwise) next.push(...this.#statement(otherwise));
    else if (this.workshop.options.checks !== false) this.system("no_case", value);
    next.push(...this.jump());
    this.patch(toTest);
    this.at = start;
    this.#choose(value, choices, fallback);
    return next;
  }

  #choose(value: Operand, choices: readonly Choice[], fallback: Target): void {
    const method = this.workshop.options.cases ?? "chain";
    const sorted = choices.toSorted(([a], [b]) => a - b);
    const [least = 0, most = 0] = [sorted[0]?.[0], sorted.at(-1)?.[1]];
    const test = ([low, high, target]: Choice): void => {
      const below = low === high ? [] : this.jump("<", value, number(low));
      this.patch(this.jump(low === high ? "=" : "<=", value, number(high)), target);
      this.patch(below);
    };
    const search = (some: readonly Choice[], isChain = some.length <= 2): void => {
      if (isChain) return (some.forEach(test), this.patch(this.jump(), fallback));
      const upper = this.jump(">=", value, number(known(some[some.length >> 1])[0]));
      search(some.slice(0, some.length >> 1));
      this.patch(upper);
      search(some.slice(some.length >> 1));
    };
    if (method === "table" && most - least < LARGEST_TABLE) {
      this.patch([...this.jump("<", value, number(least)), ...this.jump(">", value, number(most))], fallback);
      const targets = Array.from(
        { length: most - least + 1 },
        (_, i) => sorted.find(([low, high]) => low <= least + i && least + i <= high)?.[2] ?? fallback,
      );
      this.emit({ op: "table", operands: [least === 0 ? value : this.unchecked("-", value, number(least))], targets });
    } else if (method === "pairs" && choices.reduce((sum, [low, high]) => sum + high - low + 1, 0) <= LARGEST_TABLE) {
      const pairs = choices.flatMap(([low, high, target]) =>
        Array.from({ length: high - low + 1 }, (_, i) => [number(low + i), target] as const),
      );
      this.emit({
        op: "select",
        operands: [value, ...pairs.map(([own]) => own)],
        targets: [fallback, ...pairs.map(([, target]) => target)],
      });
    } else search(method === "chain" ? choices : sorted, method === "chain" || undefined);
  }
}

export function generate(program: Program, options: CodeOptions = {}): Unit & { readonly steps: readonly PatchStep[] } {
  const workshop = new Workshop(program, options);
  const emitters = program.routines.map((routine) => new RoutineEmitter(workshop, routine));
  for (const emitter of emitters) emitter.routineCode();
  const { routines, procedures, data, heapTypes, frames, steps } = workshop;
  return {
    program,
    procedures: routines.map((routine) => known(procedures.get(routine))),
    data,
    heapTypes,
    frames,
    steps,
    isChecked: options.checks !== false,
    result: emitters[0]?.result,
  };
}
