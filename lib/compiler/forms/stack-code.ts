/** The typed tree written in a line: prefix, postfix, and code for a stack machine. */
import { spend } from "../../text/budget.js";
import { known } from "../../text/collections.js";
import type { OperatorNode } from "../check/operator-tree.js";

export interface StackInstruction {
  readonly op: "push" | "address" | "apply" | "call" | "store" | "assign" | "label" | "jump" | "jump if false";
  readonly text: string;
  readonly at: number;
  /** What is pushed or applied. */
  readonly node?: OperatorNode;
}

const MNEMONICS = new Map(
  Object.entries({
    "+": "ADD",
    "-": "SUB",
    "*": "MUL",
    "/": "DIV",
    div: "IDIV",
    uminus: "NEG",
    "=": "EQ",
    "<>": "NE",
    "<": "LT",
    "<=": "LE",
    ">": "GT",
    ">=": "GE",
    "[]": "INDEX",
    "^": "DEREF",
    "..": "RANGE",
  }),
);
const JUMPS = { jump: "jump", "jump if false": "jumpf" } as const;

/** An operator whose number of operands varies carries that number. */
export function prefixOf(root: OperatorNode): OperatorNode[] {
  const [order, pending] = [[] as OperatorNode[], [root]];
  for (let node = pending.pop(); node; node = pending.pop()) {
    const varies = node.kind === "call" || [";", "if", "case", "of", "set"].includes(node.label);
    order.push(varies ? { ...node, label: `${node.label}/${node.children.length}` } : node);
    for (const child of node.children.toReversed()) pending.push(child);
  }
  return order;
}

/** With `pushesTargets`, as in postfix, the variable of an assignment comes before the value, like any other operand. */
export function stackCodeOf(root: OperatorNode, pushesTargets = false): StackInstruction[] {
  const code: StackInstruction[] = [];
  let labels = 0;
  const walk = (node: OperatorNode): void => {
    const { label, kind, children, at } = node;
    const [first = node, second = node, third = node] = children;
    const emit = (op: StackInstruction["op"], text: string, own?: OperatorNode): void =>
      void code.push({ op, text, at, node: own });
    const operator = (sign: string, ...operands: OperatorNode[]): OperatorNode => ({
      label: sign,
      kind: "operator",
      children: operands,
      at,
    });
    const assign = (target: OperatorNode, value: OperatorNode): void =>
      walk({ ...operator(":=", target, value), kind: "statement" });
    const jump = (op: keyof typeof JUMPS, test: OperatorNode | undefined, to = `L${++labels}`): string => (
      test && walk(test),
      emit(op, to),
      to
    );
    const here = (name = `L${++labels}`): string => (emit("label", name), name);
    const held = (value: OperatorNode): OperatorNode => {
      const holder: OperatorNode = { label: `t${++labels}`, kind: "variable", children: [], at };
      return value.kind === "constant" ? value : (assign(holder, value), holder);
    };
    spend(8);
    if (kind === "variable" || kind === "constant") return emit("push", label, node);
    if (kind !== "statement") return (children.forEach(walk), emit(kind === "call" ? "call" : "apply", label, node));
    if (label === ":=") {
      const isStored = first.kind === "variable" && !pushesTargets;
      if (first.kind !== "variable") walk(first);
      else if (!isStored) emit("address", first.label, first);
      walk(second);
      emit(isStored ? "store" : "assign", isStored ? first.label : label);
    } else if (label === "if") {
      const otherwise = jump("jump if false", first);
      walk(second);
      const end = children.length > 2 ? jump("jump", undefined) : undefined;
      here(otherwise);
      if (end === undefined) return;
      walk(third);
      here(end);
    } else if (label === "while") {
      const [top, end] = [here(), jump("jump if false", first)];
      walk(second);
      jump("jump", undefined, top);
      here(end);
    } else if (label === "repeat") {
      const top = here();
      walk(second);
      jump("jump if false", first, top);
    } else if (label.startsWith("for")) {
      const [last, isUp] = [held(third), label === "for"];
      assign(first, second);
      const [top, end] = [here(), jump("jump if false", operator(isUp ? "<=" : ">=", first, last))];
      walk(known(children[3]));
      assign(first, operator(isUp ? "+" : "-", first, { label: "1", kind: "constant", children: [], value: 1, at }));
      jump("jump", undefined, top);
      here(end);
    } else if (label === "case") {
      const [value, end] = [held(first), `L${++labels}`];
      for (const arm of children.slice(1)) {
        const tests = arm.children
          .slice(0, -1)
          .map(({ children: [low, high] }, i) =>
            low && high
              ? operator("and", operator(">=", value, low), operator("<=", value, high))
              : operator("=", value, known(arm.children[i])),
          );
        const next =
          tests.length > 0
            ? jump(
                "jump if false",
                tests.reduce((a, b) => operator("or", a, b)),
              )
            : undefined;
        walk(known(arm.children.at(-1)));
        if (next === undefined) continue;
        jump("jump", undefined, end);
        here(next);
      }
      here(end);
    } else if (label === "with") {
      assign({ ...second, kind: "variable" }, operator("address", first));
      walk(third);
    } else if (label === "label") {
      here(first.label);
      walk(second);
    } else if (label === "goto") emit("jump", first.label);
    else children.forEach(walk);
  };
  return (walk(root), code);
}

export function postfixWord({ op, text, node }: StackInstruction): string {
  if (op === "label") return `${text}:`;
  if (op === "jump" || op === "jump if false") return `${text} ${JUMPS[op]}`;
  return op === "call" || text === "set" ? `${text}/${node?.children.length ?? 0}` : text;
}

export function stackText({ op, text, node }: StackInstruction): string {
  switch (op) {
    case "label":
      return `${text}:`;
    case "apply":
      return text.startsWith(".") && text !== ".."
        ? `FIELD ${text.slice(1)}`
        : text === "set"
          ? `SET ${node?.children.length ?? 0}`
          : (MNEMONICS.get(text) ?? text.toUpperCase());
    case "call":
      return `CALL ${text}, ${node?.children.length ?? 0}`;
    case "assign":
      return "ASSIGN";
    case "push":
    case "address":
    case "store":
      return `${op.toUpperCase()} ${text}`;
    default:
      return `${JUMPS[op].toUpperCase()} ${text}`;
  }
}
