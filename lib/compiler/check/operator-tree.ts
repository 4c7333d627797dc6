/** The typed tree in one plain shape, operators over operands, for drawing it and for writing it in a line. */
import { textOf } from "../run/text.js";
import { type Expression, partsOf, type Program, type Statement } from "./program.js";
import { formatNumber, NIL, type Type } from "./types.js";

export interface OperatorNode {
  readonly label: string;
  readonly kind: "variable" | "constant" | "operator" | "call" | "statement";
  readonly children: readonly OperatorNode[];
  readonly type?: Type;
  readonly value?: number;
  /** Its offset in the source. */
  readonly at: number;
}

export function operatorTree({ isUntyped }: Program, body: Statement): OperatorNode {
  const name = (label: string, at: number, value?: number): OperatorNode => ({
    label,
    kind: "constant",
    children: [],
    at,
    value,
  });
  const expression = (node: Expression): OperatorNode => {
    const { type, start: at } = node;
    const made = (
      label: string,
      kind: OperatorNode["kind"] = "operator",
      children = partsOf(node).map(expression),
    ): OperatorNode => ({ label, kind, children, type, at });
    switch (node.kind) {
      case "constant":
        return { ...made(type === NIL ? "nil" : formatNumber(type, node.value), "constant"), value: node.value };
      case "string":
        return made(`'${textOf(node.bytes)}'`, "constant");
      case "variable":
        return made(node.variable.name, "variable");
      case "unary":
        return node.sign === "+" || (node.sign === "inttoreal" && isUntyped)
          ? expression(node.operand)
          : made(node.sign);
      case "binary":
        return made(node.sign);
      case "input":
        return made(node.sign, "call");
      case "field":
        return made(`.${node.field.name}`);
      case "set":
        return made(
          "set",
          "operator",
          node.elements.map(([low, high]) =>
            high ? made("..", "operator", [low, high].map(expression)) : expression(low),
          ),
        );
      case "call":
      case "routine":
        return made(node.callee.name, node.kind === "call" ? "call" : "constant");
      case "new":
        return made("new", "call");
      case "index":
      case "dereference":
        return made(node.kind === "index" ? "[]" : "^");
    }
  };
  const statement = (node: Statement): OperatorNode => {
    const at = node.start;
    const made = (
      label: string,
      values: readonly (Expression | undefined)[],
      ...rest: OperatorNode[]
    ): OperatorNode => ({
      label,
      kind: "statement",
      children: [...values.flatMap((value) => (value ? expression(value) : [])), ...rest],
      at,
    });
    switch (node.kind) {
      case "assign":
        return made(":=", [node.target, node.value]);
      case "call":
        return { ...made(node.callee.name, node.items), kind: "call" };
      case "write":
        return { ...made("write", [node.value, node.width, node.decimals]), kind: "call" };
      case "system":
        return { ...made(node.name, node.items), kind: "call" };
      case "transfer":
        return { ...made(node.isPacking ? "pack" : "unpack", [node.whole, node.first]), kind: "call" };
      case "sequence":
        return node.body[0] && node.body.length === 1
          ? statement(node.body[0])
          : {
              ...made(";", []),
              children: node.body.map(statement).filter(({ label, children }) => label !== ";" || children.length > 0),
            };
      case "if":
        return made("if", [node.test], statement(node.yes), ...(node.no ? [statement(node.no)] : []));
      case "while":
      case "repeat":
        return made(node.kind, [node.test], statement(node.body));
      case "for":
        return made(node.step > 0 ? "for" : "for down", [node.counter, node.first, node.last], statement(node.body));
      case "case": {
        const bound = (value: number): OperatorNode => name(formatNumber(node.selector.type, value), at, value);
        const arms = node.arms.map(({ ranges, body }) =>
          made(
            "of",
            [],
            ...ranges.map(([low, high]) => (low === high ? bound(low) : made("..", [], bound(low), bound(high)))),
            statement(body),
          ),
        );
        return made(
          "case",
          [node.selector],
          ...arms,
          ...(node.otherwise ? [made("else", [], statement(node.otherwise))] : []),
        );
      }
      case "with":
        return made("with", [node.record], name(node.variable.name, at), statement(node.body));
      case "goto":
        return made("goto", [], name(node.label.name, at));
      case "labelled":
        return made("label", [], name(node.label.name, at), statement(node.body));
      case "evaluate":
        return expression(node.value);
    }
  };
  return statement(body);
}
