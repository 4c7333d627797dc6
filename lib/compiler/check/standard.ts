/** The standard procedures. They take any number of arguments, or any of several types, so each has a rule of its own. */
import type { Span } from "../../text/source.js";
import { childOf, keyOf, type Syntax } from "../front/syntax.js";
import { constant } from "./environment.js";
import { ExpressionChecker } from "./expressions.js";
import { assignable, binary, unary } from "./operators.js";
import type { Expression, Statement } from "./program.js";
import { CHAR, ERROR, formatType, hostOf, INTEGER, isInteger, REAL, stringLength, type Type } from "./types.js";

const READERS = new Map<Type, "read_integer" | "read_real" | "read_char">([
  [INTEGER, "read_integer"],
  [REAL, "read_real"],
  [CHAR, "read_char"],
]);

export class StandardChecker extends ExpressionChecker {
  protected standard(name: Syntax, given: readonly Syntax[], whole: Span): Statement[] {
    const { environment } = this;
    const [key, span] = [keyOf(name), { start: whole.start, end: whole.end }];
    const isFile =
      given[0]?.kind === "id" &&
      /^(?:in|out)put$/.test(keyOf(given[0])) &&
      environment.find(given[0]).kind === "standard";
    const nodes = isFile ? given.slice(1) : given;
    const [first, second, third] = nodes;
    const system = (own: "write_line" | "read_line" | "halt"): Statement => ({
      kind: "system",
      name: own,
      items: [],
      ...span,
    });
    if (key === "write" || key === "writeln")
      return [...nodes.map((node) => this.#write(node)), ...(key === "write" ? [] : [system("write_line")])];
    if (key === "read" || key === "readln")
      return [...nodes.flatMap((node) => this.#read(node)), ...(key === "read" ? [] : [system("read_line")])];
    if (key === "halt") return [system("halt")];
    if (key === "page" && !first) return [{ kind: "write", value: constant(12, CHAR, span), ...span }];
    if (key === "get" && isFile && !first)
      return [{ kind: "evaluate", value: { kind: "input", sign: "read_char", type: CHAR, ...span }, ...span }];
    if ((key === "new" || key === "dispose") && first) {
      const pointer = key === "new" ? this.target(first, "the argument of new") : this.expression(first);
      const { type } = pointer;
      for (const tag of nodes.slice(1)) this.constant(tag);
      if (type.kind === "pointer" && type.target)
        return [
          key === "new"
            ? { kind: "assign", target: pointer, value: { kind: "new", target: type.target, type, ...span }, ...span }
            : { kind: "system", name: "dispose", items: [pointer], ...span },
        ];
      if (type !== ERROR) environment.fail(first, `${name.text} needs a pointer, but this is ${formatType(type)}`);
    } else if ((key === "inc" || key === "dec") && first && !third) {
      const target = this.target(first, `the argument of ${key}`);
      const value =
        second || isInteger(target.type)
          ? binary(
              environment,
              key === "inc" ? "+" : "-",
              target,
              second ? this.expression(second) : constant(1, INTEGER, span),
              span,
            )
          : unary(environment, key === "inc" ? "succ" : "pred", target, span);
      return [{ kind: "assign", target, value: assignable(environment, value, target.type, "the result"), ...span }];
    } else if (key.endsWith("pack") && first && second && third && nodes.length === 3)
      return key === "pack"
        ? this.#transfer(third, first, second, true, span)
        : this.#transfer(first, second, third, false, span);
    else
      environment.fail(
        name,
        /pack|new|dispose|inc|dec|page|get/.test(key)
          ? `${name.text} does not take these arguments`
          : `${name.text} is a function, so its value must be used`,
      );
    return [];
  }

  #write(node: Syntax): Statement {
    const { environment } = this;
    const value = this.expression(node.kind === "width" ? childOf(node, 0) : node);
    const [width, decimals] = (node.kind === "width" ? node.children.slice(1) : []).map((part) =>
      assignable(environment, this.expression(part), INTEGER, "a field width"),
    );
    const { type } = value;
    if (!(
      type === ERROR ||
      type === REAL ||
      stringLength(type) !== undefined ||
      (type.kind === "ordinal" && type.family !== "enumeration")
    ))
      environment.fail(
        value,
        `a value of type ${formatType(type)} cannot be written`,
        type.kind === "ordinal" ? "Write its ord, or use a case statement." : "Write its parts one by one.",
      );
    else if (decimals && type !== REAL && type !== ERROR)
      environment.fail(decimals, "only a real number can have decimal places");
    return { kind: "write", value, width, decimals, start: node.start, end: node.end };
  }

  #read(node: Syntax): Statement[] {
    const target = this.target(node, "what is read into");
    const [type, { start, end }] = [hostOf(target.type), node];
    const sign = READERS.get(type);
    if (sign === undefined && type !== ERROR)
      this.environment.fail(
        node,
        `a value of type ${formatType(target.type)} cannot be read`,
        "Only integers, reals and single characters can.",
      );
    return sign ? [{ kind: "assign", target, value: { kind: "input", sign, type, start, end }, start, end }] : [];
  }

  #transfer(packed: Syntax, loose: Syntax, from: Syntax, isPacking: boolean, span: Span): Statement[] {
    const [whole, array, index] = [this.expression(packed), this.expression(loose), this.expression(from)];
    if (whole.type.kind !== "array" || array.type.kind !== "array" || whole.type.element !== array.type.element) {
      if (whole.type !== ERROR && array.type !== ERROR)
        this.environment.fail(span, "this needs two arrays with one type of element");
      return [];
    }
    const last: Expression = {
      kind: "binary",
      sign: "+",
      left: index,
      right: constant(whole.type.index.high - whole.type.index.low, INTEGER, span),
      type: hostOf(index.type),
      ...span,
    };
    return [
      {
        kind: "transfer",
        whole,
        first: this.indexed(array, index, span),
        last: this.indexed(array, last, span),
        isPacking,
        ...span,
      },
    ];
  }
}
