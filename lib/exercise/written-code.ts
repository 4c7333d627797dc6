/** Runs intermediate code that a student has typed: three-address, postfix, stack or accumulator code, on simple variables. */
import { binaryOperation, Fault, raise, unaryOperation } from "../compiler/run/arithmetic.js";
import { spend } from "../text/budget.js";
import { known } from "../text/collections.js";
import { Report } from "../text/diagnostic.js";
import type { Source } from "../text/source.js";
import { linesOf } from "./judgement.js";

export type CodeForm = "tac" | "postfix" | "stack" | "acc";

/** All four forms are read into these steps of a stack machine. The accumulator is a variable with no name. */
type Step = readonly [op: "push" | "apply" | "store" | "assign" | "jump" | "jump if" | "jump unless", text: string];

export interface WrittenCode {
  readonly steps: readonly Step[];
  readonly labels: ReadonlyMap<string, number>;
  readonly instructions: number;
}

const MOST_STEPS = 200_000;
const SIGNS = new Map(
  Object.entries({
    add: "+",
    sub: "-",
    subtract: "-",
    mul: "*",
    multiply: "*",
    div: "/",
    divide: "/",
    idiv: "div",
    neg: "uminus",
    eq: "=",
    ne: "<>",
    lt: "<",
    le: "<=",
    gt: ">",
    ge: ">=",
  }),
);
const [OPERAND, UNARY, BINARY] = [
  String.raw`(-?\d+(?:\.\d+)?|[a-z_]\w*)`,
  "uminus|not|inttoreal|odd|abs|sqr",
  String.raw`[-+*/=]|<[=>]?|>=?|\b(?:div|mod|and|or)\b`,
];
const matching = (text: string, pattern: string): string[] | undefined =>
  new RegExp(`^${pattern}$`).exec(text)?.slice(1);
const isOperator = (word: string): boolean => matching(word, `(?:${UNARY}|${BINARY})`) !== undefined;

function threeAddress(text: string): Step[] | undefined {
  const [to = "", a = "", sign = "", b = ""] =
    matching(text, String.raw`(\w+) ?:= ?${OPERAND} ?(?:(?:int|real)(?=[-+*/]))?(${BINARY}) ?${OPERAND}`) ?? [];
  const [alone, unary, only = ""] = matching(text, String.raw`(\w+) ?:= ?(?:(-|(?:${UNARY})\b) ?)?${OPERAND}`) ?? [];
  const [left = "", relation, right = "", then = ""] =
    matching(text, String.raw`if ${OPERAND} ?(<[=>]?|>=?|=) ?${OPERAND} goto (\w+)`) ?? [];
  const [label] = matching(text, String.raw`goto (\w+)`) ?? [];
  if (alone)
    return [["push", only], ...(unary ? [["apply", unary === "-" ? "uminus" : unary] as const] : []), ["store", alone]];
  if (to)
    return [
      ["push", a],
      ["push", b],
      ["apply", sign],
      ["store", to],
    ];
  return relation
    ? [
        ["push", left],
        ["push", right],
        ["apply", relation],
        ["jump if", then],
      ]
    : label
      ? [["jump", label]]
      : undefined;
}

function stepsOf(text: string, form: CodeForm): Step[] | undefined {
  if (form === "tac") return threeAddress(text);
  if (form === "postfix")
    return text === ":=" || text === "assign"
      ? [["assign", ""]]
      : isOperator(text)
        ? [["apply", text]]
        : matching(text, OPERAND) && [["push", text]];
  const [name = "", operand] = matching(text, String.raw`([a-z]+)(?: ${OPERAND})?`) ?? [];
  const sign = SIGNS.get(name) ?? (isOperator(name) ? name : undefined);
  if (operand === undefined) return form === "stack" && sign ? [["apply", sign]] : undefined;
  if (form === "stack")
    return new Map<string, Step[]>([
      ["push", [["push", operand]]],
      ["store", [["store", operand]]],
      ["jump", [["jump", operand]]],
      ["jumpf", [["jump unless", operand]]],
    ]).get(name);
  if (name === "load" || name === "store")
    return [
      ["push", name === "load" ? operand : ""],
      ["store", name === "load" ? "" : operand],
    ];
  return sign && /^[-+*/]$/.test(sign)
    ? [
        ["push", ""],
        ["push", operand],
        ["apply", sign],
        ["store", ""],
      ]
    : undefined;
}

const HINTS: Record<CodeForm, string> = {
  tac: "Write x := y + z, x := - y, x := y, goto L, or if x < y goto L.",
  postfix: "Put spaces between the symbols. The minus with one operand is uminus.",
  stack: "Write PUSH x, STORE x, ADD, SUB, MUL, DIV, NEG, LT, JUMP L or JUMPF L.",
  acc: "Write LOAD, STORE, ADD, SUBTRACT, MULTIPLY or DIVIDE, and one operand.",
};

export function readWrittenCode(source: Source, form: CodeForm): WrittenCode {
  const [report, steps, labels] = [new Report(source), [] as Step[], new Map<string, number>()];
  const pieces = linesOf(source).flatMap(({ text, start }) =>
    Array.from(
      text.matchAll(form === "postfix" ? /:=|<[=>]|>=|[\w.]+|\S/g : /[^;\s][^;]*/g),
      ({ 0: piece, index }) => ({
        text: piece.trim().toLowerCase().replace(/\s+/g, " "),
        start: start + index,
        end: start + index + piece.length,
      }),
    ),
  );
  const read = pieces.map((piece) => {
    const [, label, text = ""] = /^(?:(\w+) ?:(?!=) ?)?(.*)$/.exec(piece.text) ?? [];
    if (label !== undefined) labels.set(label, steps.length);
    const own = text === "" ? [] : stepsOf(text, form);
    if (!own) report.error(piece, "this is not an instruction", HINTS[form]);
    steps.push(...(own ?? []));
    return [piece, own ?? []] as const;
  });
  for (const [piece, own] of read)
    for (const [op, label] of own)
      if (op.startsWith("jump") && !labels.has(label))
        report.error(
          piece,
          "this jumps to a label that is not there",
          "A label may stand alone on the last line, as in L3:",
        );
  report.finish();
  return { steps, labels, instructions: read.filter(([, own]) => own.length > 0).length };
}

/** Changes `memory`, and returns what is left on the stack or in the accumulator, or was set last. Throws a {@link Fault}. */
export function runWrittenCode({ steps, labels }: WrittenCode, memory: Map<string, number>): number | undefined {
  // A variable is fetched when it is used, since in postfix it may turn out to be the target of an assignment.
  const stack: (readonly [name: string, value: number | undefined])[] = [];
  const pop = (): (typeof stack)[number] => stack.pop() ?? raise(new Fault("an operator finds too few operands"));
  const popValue = ([name, value] = pop()): number =>
    value ?? raise(new Fault(`${name || "the accumulator"} is used before it has a value`));
  let last: number | undefined;
  for (let [at, count] = [0, 0]; at < steps.length; spend()) {
    const [op, text] = known(steps[at++]);
    if (count++ > MOST_STEPS) throw new Fault("it does not stop");
    if (op === "push") stack.push([text, /^-?\d/.test(text) ? Number(text) : memory.get(text)]);
    else if (op === "apply") {
      const b = popValue();
      stack.push([
        "",
        matching(text, `(?:${UNARY})`) ? unaryOperation(text, true)(b) : binaryOperation(text, true)(popValue(), b),
      ]);
    } else if (op === "store" || op === "assign") {
      last = popValue();
      memory.set(op === "store" ? text : pop()[0], last);
    } else if (op === "jump" || (popValue() !== 0) === (op === "jump if")) at = known(labels.get(text));
  }
  if (stack.length > 1) throw new Fault(`${stack.length} values are left on the stack`);
  return stack.length > 0 ? popValue() : last;
}
