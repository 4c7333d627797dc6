/** Checks statements, and the rules for labels. */
import type { Span } from "../../text/source.js";
import { childOf, keyOf, type Syntax } from "../front/syntax.js";
import { calleeOf } from "./expressions.js";
import { assignable, valueOf } from "./operators.js";
import type { Arm, Expression, Label, Routine, Statement } from "./program.js";
import { StandardChecker } from "./standard.js";
import { BOOLEAN, ERROR, formatOrdinal, formatType, hostOf, isInteger, REAL } from "./types.js";

export const labelName = ({ text }: Syntax): string => text.replace(/^0+(?=\d)/, "");
const holds = (outer: Span, inner: Span): boolean => outer.start <= inner.start && inner.end <= outer.end;

export class StatementChecker extends StandardChecker {
  /** For each label that has been set, the text in which a goto may name it. */
  readonly #reach = new Map<Label, Span>();
  readonly #jumps: (readonly [Label, Span, Routine])[] = [];
  readonly assigned = new Set<Routine>();

  /** To be called after the body of each routine, when all the gotos to its labels are known. */
  checkJumps(routine: Routine, body: Span): void {
    for (const [label, goto, from] of this.#jumps.filter(([{ owner }]) => owner === routine)) {
      const reach = this.#reach.get(label);
      if (reach === undefined)
        this.environment.fail(
          goto,
          `no statement has the label ${label.name}`,
          `Put ${label.name}: before one, in ${routine.name}.`,
        );
      else if (!holds(reach, from === routine ? goto : body))
        this.environment.fail(
          goto,
          "a goto cannot jump into a statement from outside it",
          `Move the label ${label.name} out of the statement that holds it.`,
        );
    }
  }

  /** `around` is the sequence that the statement is part of. */
  statement(node: Syntax, around: Span = node): Statement {
    const span = { start: node.start, end: node.end };
    const inner = (at: number): Statement => this.statement(childOf(node, at));
    const sequence = (body: readonly Statement[]): Statement => ({ kind: "sequence", body, ...span });
    switch (node.kind) {
      case "sequence":
        return sequence(node.children.map((child) => this.statement(child, node)));
      case "assign":
        return this.#assignment(node, span);
      case "id":
      case "call":
        return sequence(
          this.#procedureCall(node.kind === "id" ? node : childOf(node, 0), node.children.slice(1), span),
        );
      case "if":
        return {
          kind: "if",
          test: this.condition(childOf(node, 0)),
          yes: inner(1),
          no: node.children.length > 2 ? inner(2) : undefined,
          ...span,
        };
      case "while":
        return { kind: "while", test: this.condition(childOf(node, 0)), body: inner(1), ...span };
      case "repeat":
        return { kind: "repeat", body: inner(0), test: this.condition(childOf(node, 1)), ...span };
      case "for":
      case "down":
        return this.#for(node, span);
      case "case":
        return this.#case(node, span);
      case "with":
        return this.#with(node.children.slice(0, -1), childOf(node, -1), span);
      case "goto": {
        const label = this.#label(childOf(node, 0));
        if (label) this.#jumps.push([label, span, this.environment.routine]);
        if (label && label.owner !== this.environment.routine) this.environment.farLabels.add(label);
        return label ? { kind: "goto", label, ...span } : sequence([]);
      }
      case "labelled": {
        const [name, label] = [childOf(node, 0), this.#label(childOf(node, 0))];
        if (label && label.owner !== this.environment.routine)
          this.environment.fail(
            name,
            `the label ${label.name} belongs to ${label.owner.name}`,
            "Declare it in this block.",
          );
        else if (label && this.#reach.has(label)) this.environment.fail(name, `the label ${label.name} is set twice`);
        if (label) this.#reach.set(label, around);
        return label ? { kind: "labelled", label, body: inner(1), ...span } : inner(1);
      }
      default:
        if (node.kind !== "empty")
          this.environment.fail(node, "this is not a statement", "To assign to it, go on with :=.");
        return sequence([]);
    }
  }

  #label(node: Syntax): Label | undefined {
    const entity = this.environment.names.lookup(labelName(node));
    if (entity?.kind === "label") return entity;
    if (entity === undefined)
      this.environment.fail(
        node,
        `the label ${node.text} is not declared`,
        `Add label ${node.text}; to the declarations.`,
      );
    this.environment.names.insert(labelName(node), { kind: "unknown", name: node.text });
    return undefined;
  }

  #procedureCall(name: Syntax, nodes: readonly Syntax[], span: Span): Statement[] {
    const entity = this.environment.find(name);
    const called = calleeOf(entity);
    if (entity.kind === "standard") return this.standard(name, nodes, span);
    if (called && !called.signature.result) return [{ kind: "call", ...this.call(name, called, nodes), ...span }];
    if (entity.kind !== "unknown")
      this.environment.fail(
        name,
        called ? `${name.text} is a function, so its value must be used` : `${name.text} is not a procedure`,
        called ? "Assign it to a variable." : undefined,
      );
    return [];
  }

  /** Inside a function, its name on the left stands for its result. */
  #assignment(node: Syntax, span: Span): Statement {
    const { environment } = this;
    const left = childOf(node, 0);
    const entity = left.kind === "id" ? environment.names.lookup(keyOf(left)) : undefined;
    let inside: Routine | undefined = environment.routine;
    while (inside && inside !== entity) inside = inside.outer;
    if (inside) this.assigned.add(inside);
    const target: Expression = inside?.result
      ? { kind: "variable", variable: inside.result, type: inside.result.type, start: left.start, end: left.end }
      : entity?.kind === "routine"
        ? environment.fail(
            left,
            entity.result
              ? `the result of ${left.text} can be set only inside it`
              : `${left.text} is a procedure, so it has no result`,
          )
        : this.target(left, "the left side of :=");
    const value = this.expression(childOf(node, 1));
    const isRetyped =
      ((value.type === REAL && isInteger(target.type)) || (value.type === BOOLEAN && target.type !== BOOLEAN)) &&
      environment.retype(target, value.type);
    if (target.type.kind === "conformant")
      environment.fail(left, "a conformant array cannot be assigned as a whole", "Copy its elements in a loop.");
    return {
      kind: "assign",
      target,
      value: isRetyped
        ? value
        : assignable(
            environment,
            value,
            target.type,
            `the value for ${environment.report.source.text.slice(left.start, Math.min(left.end, left.start + 40))}`,
          ),
      ...span,
    };
  }

  #for(node: Syntax, span: Span): Statement {
    const counter = this.target(childOf(node, 0), "the counter of a for loop");
    const type = this.ordinal(counter, "the counter of a for loop");
    const bound = (at: number): Expression =>
      assignable(
        this.environment,
        this.expression(childOf(node, at)),
        type ? hostOf(type) : ERROR,
        "a bound of this loop",
      );
    const [first, last, variable] = [bound(1), bound(2), counter.kind === "variable" ? counter.variable : undefined];
    if (variable) this.counters.add(variable);
    const body = this.statement(childOf(node, 3));
    if (variable) this.counters.delete(variable);
    return { kind: "for", counter, first, last, step: node.kind === "for" ? 1 : -1, body, ...span };
  }

  #case(node: Syntax, span: Span): Statement {
    const selector = this.expression(childOf(node, 0));
    const type = this.ordinal(selector, "the selector of a case");
    const taken: (readonly [number, number])[] = [];
    const rangeOf = (choice: Syntax): (readonly [number, number])[] => {
      const ends = (choice.kind === "range" ? choice.children : [choice]).map((own) =>
        assignable(this.environment, this.constant(own), type ? hostOf(type) : ERROR, "a label of this case"),
      );
      const [low = 0, high = low] = ends.map(valueOf);
      if (!type || ends.some((end) => end.type === ERROR) || low > high) return [];
      const clash = taken.find(([from, to]) => from <= high && low <= to);
      if (clash)
        this.environment.fail(choice, `the case label ${formatOrdinal(type, Math.max(low, clash[0]))} occurs twice`);
      return (taken.push([low, high]), [[low, high]]);
    };
    const arms = node.children
      .filter(({ kind }) => kind === "arm")
      .map((arm): Arm => ({
        ranges: childOf(arm, 0).children.flatMap(rangeOf),
        body: this.statement(childOf(arm, 1)),
      }));
    return {
      kind: "case",
      selector,
      arms,
      otherwise: childOf(node, -1).kind === "sequence" ? this.statement(childOf(node, -1)) : undefined,
      ...span,
    };
  }

  /** The record's address is worked out once, and kept in a hidden variable. */
  #with([first, ...rest]: readonly Syntax[], body: Syntax, span: Span): Statement {
    if (first === undefined) return this.statement(body);
    const { names, routine } = this.environment;
    const record = this.target(first, "the subject of with");
    const { type } = record;
    if (type.kind !== "record") {
      // Its body would only yield errors about the fields that are not there.
      if (type !== ERROR)
        this.environment.fail(
          first,
          `with needs a record, but this is ${formatType(type)}`,
          type.kind === "pointer" ? "Follow the pointer with ^." : undefined,
        );
      return { kind: "sequence", body: [], ...span };
    }
    const variable = routine.allocate(`with#${routine.variables.length}`, type, "hidden", "address");
    names.open();
    for (const [key, field] of type.fields)
      names.insert(key, { kind: "field", name: field.name, record: variable, field });
    const inner = this.#with(rest, body, span);
    names.close();
    return { kind: "with", variable, record, body: inner, ...span };
  }
}
