/** Writes the statements of the action language in another language, and finds the type of each value on the way. */
import { indent, type Language } from "../../ll/emit/language.js";
import { known } from "../../text/collections.js";
import { ActionError, type Expression, type Node, type Statement } from "../actions/syntax.js";
import type { Dialect, ValueType } from "./dialects.js";

/** An attribute or a variable. Its type is that of the first value that it is seen to get. */
export interface Holder {
  readonly code: string;
  readonly typed: { type?: ValueType };
}

interface Code {
  readonly code: string;
  readonly type?: ValueType;
}

const FUNCTIONS = new Map(Object.entries({ div: "a_quotient", "%": "a_remainder", "**": "a_power" }));
const NAMES: Partial<Record<Node["kind"], string>> = {
  list: "lists",
  record: "records",
  index: "lists",
  member: "records",
  each: "for loops",
  function: "functions",
  conditional: "conditions inside an expression",
};

export class StatementWriter {
  constructor(
    private readonly language: Language,
    private readonly dialect: Dialect,
    private readonly holderOf: (node: Expression) => Holder | undefined,
  ) {}

  #lacks(node: Node, what = NAMES[node.kind] ?? "such a construct"): ActionError {
    return new ActionError(
      `a translator generated in ${this.language.name} has no ${what}`,
      node,
      "It has numbers, strings, booleans, variables, if, while, print, emit, newtemp and newlabel.",
    );
  }

  put(parts: readonly Code[], separator: string, end: string): string[] {
    const texts = parts.flatMap((part, i) => [
      ...(i > 0 && separator !== "" ? [this.dialect.string(separator)] : []),
      this.#text(part),
    ]);
    return [...texts, ...(end === "" ? [] : [this.dialect.string(end)])].map((text) =>
      this.language.call("a_put", [text]),
    );
  }

  statement(node: Statement): string[] {
    switch (node.kind) {
      case "block":
        return node.body.flatMap((inner) => this.statement(inner));
      case "if":
        return this.language.choice([
          { test: this.#value(node.test).code, body: this.statement(node.yes) },
          ...(node.no ? [{ body: this.statement(node.no) }] : []),
        ]);
      case "loop":
        if (!node.test || node.step || node.testsLast) throw this.#lacks(node, "loops but while");
        return this.dialect.loop(this.#value(node.test).code, indent(this.statement(node.body)));
      case "expression":
        return this.#effect(node.expression);
      default:
        throw this.#lacks(node);
    }
  }

  #effect(node: Expression): string[] {
    if (node.kind === "assign")
      return this.#assignment(
        node.target,
        node.sign === undefined
          ? node.value
          : { ...node, kind: "binary", sign: node.sign, left: node.target, right: node.value },
      );
    if (node.kind !== "call") throw this.#lacks(node, node.kind === "name" ? node.name : undefined);
    const parts = node.items.map((item) => this.#value(item));
    if (node.name === "print" || node.name === "println")
      return this.put(parts, " ", node.name === "print" ? "" : "\n");
    if (node.name !== "emit" && node.name !== "gen") throw this.#lacks(node, node.name);
    const isSign = (at: number, signs: RegExp): boolean =>
      node.items[at]?.kind === "literal" &&
      typeof node.items[at].value === "string" &&
      signs.test(node.items[at].value);
    return [
      ...parts.flatMap((part, i) => [
        ...(i === 0 || isSign(i, /^[:,[\]]$/) || isSign(i - 1, /\[$/) ? [] : this.put([], "", " ")),
        ...this.put([part], "", ""),
      ]),
      ...this.put([], "", "\n"),
    ];
  }

  #assignment(target: Expression, value: Expression): string[] {
    if (value.kind === "assign") return [...this.#effect(value), ...this.#assignment(target, value.target)];
    if (value.kind === "conditional")
      return this.language.choice([
        { test: this.#value(value.test).code, body: this.#assignment(target, value.yes) },
        { body: this.#assignment(target, value.no) },
      ]);
    const [holder, { code, type }] = [this.holderOf(target), this.#value(value)];
    if (holder === undefined) throw this.#lacks(target, target.kind === "unary" ? "references" : undefined);
    if (type !== undefined && (holder.typed.type ??= type) !== type)
      throw new ActionError(
        `this is a ${type} here and a ${holder.typed.type} elsewhere, but needs one type in ${this.language.name}`,
        target,
        "Convert a number with str.",
      );
    return [this.dialect.assign(holder.code, code.replace(/^\(([^()]*)\)$/, "$1"))];
  }

  #text({ code, type }: Code): string {
    return type === "string" ? code : `a_show(${code})`;
  }

  #sign(sign: string): string {
    return this.dialect.signs.get(sign) ?? sign;
  }

  #value(node: Expression): Code {
    const holder = this.holderOf(node);
    if (holder) return { code: holder.code, type: holder.typed.type };
    if (node.kind === "literal" && typeof node.value === "string")
      return { code: this.dialect.string(node.value), type: "string" };
    if (node.kind === "literal" && typeof node.value === "boolean")
      return { code: this.#sign(`${node.value}`), type: "boolean" };
    if (node.kind === "literal" && (typeof node.value === "bigint" || typeof node.value === "number"))
      return { code: `${node.value}`.replace(/^\d+$/, this.language.name === "C" ? "$&.0" : "$&"), type: "number" };
    if ((node.kind === "name" || node.kind === "call") && /^new(?:temp|label)$/.test(node.name))
      return { code: `a_fresh(${this.dialect.string(node.name === "newtemp" ? "t" : "L")})`, type: "string" };
    if (node.kind === "name" && !/^next(?:quad|stat)$/.test(node.name))
      return { code: this.dialect.string(node.name), type: "string" };
    if (node.kind === "call" && node.name === "str" && node.items[0])
      return { code: this.#text(this.#value(node.items[0])), type: "string" };
    if (node.kind === "unary" && "-+!".includes(node.sign))
      return {
        code: `(${this.#sign(node.sign)}${this.#value(node.operand).code})`,
        type: node.sign === "!" ? "boolean" : "number",
      };
    if (node.kind !== "binary")
      throw this.#lacks(
        node,
        node.kind === "call" || node.kind === "name"
          ? node.name
          : node.kind === "unary"
            ? "references"
            : node.kind === "literal"
              ? "nil"
              : undefined,
      );
    return this.#operation(node, this.#value(node.left), this.#value(node.right));
  }

  #operation(node: Expression & { kind: "binary" }, left: Code, right: Code): Code {
    const sign = node.sign === "or" ? "||" : node.sign === "×" ? "*" : node.sign;
    const [infix, hasText] = [
      `(${left.code} ${this.#sign(sign)} ${right.code})`,
      left.type === "string" || right.type === "string",
    ];
    if ((node.sign === "||" && left.type !== "boolean") || (sign === "+" && hasText))
      return { code: `a_join(${this.#text(left)}, ${this.#text(right)})`, type: "string" };
    if (/^(?:[<>]=?|[=!]=)$/.test(sign))
      return {
        code: hasText ? this.dialect.compareStrings(this.#text(left), this.#sign(sign), this.#text(right)) : infix,
        type: "boolean",
      };
    if (sign === "&&" || sign === "||") return { code: infix, type: "boolean" };
    if (FUNCTIONS.has(sign))
      return { code: `${known(FUNCTIONS.get(sign))}(${left.code}, ${right.code})`, type: "number" };
    if (!/^[-+*/]$/.test(sign)) throw this.#lacks(node, `operator ${node.sign}`);
    return { code: infix, type: sign === "+" ? left.type && right.type : "number" };
  }
}
