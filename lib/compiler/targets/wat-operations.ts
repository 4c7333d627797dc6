/** Pascal's operators in WebAssembly. Each comes with the test under which it fails, since `i32.add` only wraps round. */
import { type Instruction, type Operand, worksOnReals } from "../code/tac.js";

export interface Operation {
  readonly value: string;
  /** Tested before the value is computed. */
  readonly fails?: string;
  /** Whether the value may be infinite, which is an overflow. */
  readonly mayOverflow?: boolean;
}

const NAMES: Readonly<Record<string, string>> = {
  "+": "add",
  "-": "sub",
  "*": "mul",
  "/": "div",
  "=": "eq",
  "<>": "ne",
  "<": "lt",
  "<=": "le",
  ">": "gt",
  ">=": "ge",
  and: "and",
  or: "or",
};
const [LEAST, MOST] = [-(2 ** 31), 2 ** 31 - 1];
export const HOST_FUNCTIONS = /^(?:sin|cos|exp|ln|arctan)$/;

export const i32 = (value: number): string => `(i32.const ${value})`;
export const f64 = (value: number): string => `(f64.const ${Object.is(value, -0) ? "-0" : value})`;
const constantOf = (operand: Operand | undefined): number | undefined =>
  operand?.kind === "constant" ? operand.value : undefined;

export function comparison(sign: string, isReal: boolean, a: string, b: string): string {
  return `(${isReal ? "f64" : "i32"}.${NAMES[sign] ?? ""}${isReal || sign === "=" || sign === "<>" ? "" : "_s"} ${a} ${b})`;
}

/** One unsigned comparison tests both ends of a range. */
export function outside(value: string, low: number, high: number): string {
  return `(i32.gt_u ${low === 0 ? value : `(i32.sub ${value} ${i32(low)})`} ${i32((high - low) | 0)})`;
}

function onIntegers(sign: string, a: string, b: string, fixed: number | undefined, isUnchecked = false): Operation {
  const isPositive = fixed !== undefined && fixed > 0;
  if (sign === "div")
    return {
      value: `(i32.div_s ${a} ${b})`,
      fails: isPositive
        ? undefined
        : `(i32.or (i32.eqz ${b}) (i32.and (i32.eq ${a} ${i32(LEAST)}) (i32.eq ${b} ${i32(-1)})))`,
    };
  if (sign === "mod")
    return {
      value: `(i32.add (local.tee $rest (i32.rem_s ${a} ${b})) (i32.and (i32.shr_s (local.get $rest) ${i32(31)}) ${b}))`,
      fails: isPositive ? undefined : `(i32.le_s ${b} ${i32(0)})`,
    };
  const value = `(i32.${NAMES[sign] ?? ""} ${a} ${b})`;
  if (isUnchecked || sign === "and" || sign === "or") return { value };
  if (fixed !== undefined && sign !== "*") {
    const added = sign === "+" ? fixed : -fixed;
    return {
      value,
      fails: added >= 0 ? `(i32.gt_s ${a} ${i32(MOST - added)})` : `(i32.lt_s ${a} ${i32(LEAST - added)})`,
    };
  }
  const wide = `(local.tee $wide (i64.${NAMES[sign] ?? ""} (i64.extend_i32_s ${a}) (i64.extend_i32_s ${b})))`;
  return { value: "(i32.wrap_i64 (local.get $wide))", fails: `(i64.ne ${wide} (i64.extend32_s (local.get $wide)))` };
}

export function operation(instruction: Instruction, a: string, b: string): Operation {
  const { op, sign, operands, isUnchecked } = instruction;
  const isReal = worksOnReals(instruction);
  if (op === "binary")
    return isReal
      ? { value: `(f64.${NAMES[sign] ?? ""} ${a} ${b})`, mayOverflow: true }
      : onIntegers(sign, a, b, constantOf(operands[1]), isUnchecked);
  const whole = (x: string): Operation => ({
    value: `(i32.trunc_f64_s ${x})`,
    fails: `(i32.eqz (i32.and (f64.gt ${x} ${f64(LEAST - 1)}) (f64.lt ${x} ${f64(MOST + 1)})))`,
  });
  const isLeast = `(i32.eq ${a} ${i32(LEAST)})`;
  switch (sign) {
    case "uminus":
      return isReal ? { value: `(f64.neg ${a})` } : { value: `(i32.sub ${i32(0)} ${a})`, fails: isLeast };
    case "abs":
      return isReal
        ? { value: `(f64.abs ${a})` }
        : { value: `(select (i32.sub ${i32(0)} ${a}) ${a} (i32.lt_s ${a} ${i32(0)}))`, fails: isLeast };
    case "sqr":
      return isReal ? { value: `(f64.mul ${a} ${a})`, mayOverflow: true } : onIntegers("*", a, a, undefined);
    case "sqrt":
      return { value: `(f64.sqrt ${a})`, fails: `(f64.lt ${a} ${f64(0)})` };
    case "trunc":
      return isReal ? whole(a) : { value: a };
    case "round":
      return isReal ? whole(`(f64.add ${a} (f64.copysign ${f64(0.5)} ${a}))`) : { value: a };
    case "inttoreal":
      return { value: `(f64.convert_i32_s ${a})` };
    default:
      return { value: `(i32.${sign === "not" ? "xor" : "and"} ${a} ${i32(1)})` };
  }
}
