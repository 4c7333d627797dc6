/** What the operators compute, and when they fail. Every machine and the optimiser use this one definition. */

/** An error at run time. The machine that meets it adds the place. */
export class Fault extends Error {
  constructor(
    message: string,
    readonly hint?: string,
  ) {
    super(message);
  }
}

export const overflow = (): Fault =>
  new Fault("integer overflow", "The result lies outside -2147483648..2147483647. Use real numbers, or mod.");
export const realOverflow = (): Fault => new Fault("real overflow", "The result is larger than about 1.8e308.");

export function raise(fault: Fault): never {
  throw fault;
}

const integer = (x: number): number => ((x | 0) === x ? x | 0 : raise(overflow()));
const real = (x: number): number => (x - x === 0 ? x : raise(realOverflow()));
const divisor = (x: number): number => (x === 0 ? raise(new Fault("division by zero")) : x);

type Binary = (a: number, b: number) => number;

const COMMON: Record<string, Binary> = {
  "=": (a, b) => Number(a === b),
  "<>": (a, b) => Number(a !== b),
  "<": (a, b) => Number(a < b),
  "<=": (a, b) => Number(a <= b),
  ">": (a, b) => Number(a > b),
  ">=": (a, b) => Number(a >= b),
  "/": (a, b) => real(a / divisor(b)),
  and: (a, b) => a & b,
  or: (a, b) => a | b,
  div: (a, b) => integer(Math.trunc(a / divisor(b))),
  // In ISO Pascal the remainder is never negative.
  mod: (a, b) =>
    divisor(b) < 0 ? raise(new Fault("mod needs a positive divisor")) : (a % b < 0 ? (a % b) + b : a % b) | 0,
};
const ON_INTEGERS: Record<string, Binary> = {
  "+": (a, b) => integer(a + b),
  "-": (a, b) => integer(a - b),
  "*": (a, b) => integer(a * b),
};
const ON_REALS: Record<string, Binary> = {
  "+": (a, b) => real(a + b),
  "-": (a, b) => real(a - b),
  "*": (a, b) => real(a * b),
};
const ON_ADDRESSES: Record<string, Binary> = { "+": (a, b) => (a + b) | 0, "-": (a, b) => (a - b) | 0, "*": Math.imul };

/** An unchecked operation wraps round, as those on addresses may. */
export function binaryOperation(sign: string, isReal: boolean, isUnchecked = false): Binary {
  return (
    COMMON[sign] ??
    (isReal ? ON_REALS : isUnchecked ? ON_ADDRESSES : ON_INTEGERS)[sign] ??
    raise(new Fault(`${sign} is not an operator on numbers`))
  );
}

const FUNCTIONS: Record<string, (x: number) => number> = {
  not: (x) => x ^ 1,
  odd: (x) => x & 1,
  succ: (x) => integer(x + 1),
  pred: (x) => integer(x - 1),
  trunc: (x) => integer(Math.trunc(x)),
  round: (x) => integer(Math.trunc(x + (x < 0 ? -0.5 : 0.5))),
  sqrt: (x) => (x < 0 ? raise(new Fault("sqrt of a negative number")) : Math.sqrt(x)),
  ln: (x) => (x <= 0 ? raise(new Fault("ln of a number that is not positive")) : Math.log(x)),
  exp: (x) => real(Math.exp(x)),
  sin: Math.sin,
  cos: Math.cos,
  arctan: Math.atan,
};

/** The signs that only change a type leave the number as it is. */
export function unaryOperation(sign: string, isReal: boolean): (x: number) => number {
  const checked = isReal ? real : integer;
  if (sign === "uminus") return (x) => checked(-x);
  if (sign === "abs") return (x) => checked(Math.abs(x));
  return sign === "sqr" ? (x) => checked(x * x) : (FUNCTIONS[sign] ?? ((x) => x));
}

export function rangeFault(sign: string, value: number, low: number, high: number): Fault {
  return new Fault(`${sign === "index" ? "the index" : "the value"} ${value} is outside the range ${low}..${high}`);
}
