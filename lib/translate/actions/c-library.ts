/** The part of C's standard library that actions use. None of it reaches the host. */
import { type Procedure, variable } from "./evaluator.js";
import type { Interpreter } from "./interpreter.js";
import { printf, stringOf } from "./printf.js";
import { ActionError } from "./syntax.js";
import { characterOf, integerOf, numberOf, Pointer, type Value } from "./values.js";

/** Thrown by `exit`. It ends the run, and is no error. */
export class Halt extends Error {}

const CLASSES = {
  alpha: /[A-Za-z]/,
  digit: /\d/,
  alnum: /[A-Za-z\d]/,
  upper: /[A-Z]/,
  lower: /[a-z]/,
  space: /[ \t-\r]/,
  xdigit: /[\da-f]/i,
  punct: /[!-/:-@[-`{-~]/,
  print: /[ -~]/,
};
const MATHS = ["sqrt", "sin", "cos", "tan", "asin", "acos", "atan", "exp", "log", "log10", "floor", "ceil"] as const;

function copy(target: Value, text: string, offset = 0): Value {
  if (!(target instanceof Pointer)) throw new ActionError("the target of this copy is no array");
  for (const [i, code] of Pointer.to(text).cells.entries()) target.moved(offset + i).set(code);
  return target;
}

function parseInteger(text: string, base: number): bigint {
  const [, sign, prefix = "", digits = ""] = /^\s*([+-]?)(0[xX])?(\w*)/.exec(text) ?? [];
  const radix = base !== 0 ? base : prefix !== "" ? 16 : digits.startsWith("0") ? 8 : 10;
  let value = 0n;
  for (const digit of prefix === "" || radix === 16 ? digits.slice(0, 100) : "") {
    if (Number.isNaN(parseInt(digit, radix))) break;
    value = value * BigInt(radix) + BigInt(parseInt(digit, radix));
  }
  return sign === "-" ? -value : value;
}

const lengthOf = (value: Value): number => [...stringOf(value)].length;
const order = (a: string, b: string): bigint => (a < b ? -1n : a > b ? 1n : 0n);
const prefix = (text: Value, length: Value): string => [...stringOf(text)].slice(0, Number(integerOf(length))).join("");
const real = (text: Value): number => parseFloat(stringOf(text)) || 0;
const recased = (code: Value, low: bigint, by: bigint): bigint =>
  integerOf(code) + (integerOf(code) >= low && integerOf(code) < low + 26n ? by : 0n);

/** What is written to `stderr` joins the output, as it does on a terminal. */
export function addCLibrary(interpreter: Interpreter): void {
  const print = (text: string): bigint => (interpreter.print(text), BigInt(text.length));
  const procedures: Record<string, Procedure> = {
    printf: (format, ...values) => print(printf(stringOf(format), values)),
    fprintf: (_, format, ...values) => print(printf(stringOf(format), values)),
    sprintf: (target, format, ...values) => copy(target, printf(stringOf(format), values)),
    snprintf: (target, size, format, ...values) =>
      copy(target, prefix(printf(stringOf(format), values), integerOf(size) - 1n)),
    puts: (text) => print(`${stringOf(text)}\n`),
    fputs: (text) => print(stringOf(text)),
    atoi: (text) => BigInt.asIntN(32, parseInteger(stringOf(text), 10)),
    atol: (text) => parseInteger(stringOf(text), 10),
    strtol: (text, _, base) => parseInteger(stringOf(text), Number(integerOf(base))),
    atof: real,
    strtod: real,
    sscanf(text, format, target) {
      const [, letter] = /^%l?([dfgeixo])$/.exec(stringOf(format)) ?? [];
      if (letter === undefined || !(target instanceof Pointer))
        throw new ActionError("sscanf can read only one number here", undefined, "Use atoi or atof.");
      target.set(
        "fge".includes(letter) ? real(text) : parseInteger(stringOf(text), { d: 10, x: 16, o: 8 }[letter] ?? 0),
      );
      return 1n;
    },
    strlen: (text) => BigInt(lengthOf(text)),
    strcmp: (a, b) => order(stringOf(a), stringOf(b)),
    strncmp: (a, b, length) => order(prefix(a, length), prefix(b, length)),
    strcasecmp: (a, b) => order(stringOf(a).toLowerCase(), stringOf(b).toLowerCase()),
    strdup: (text) => Pointer.to(stringOf(text)),
    strndup: (text, length) => Pointer.to(prefix(text, length)),
    strcpy: (target, text) => copy(target, stringOf(text)),
    strcat: (target, text) => copy(target, stringOf(text), lengthOf(target)),
    toupper: (code) => recased(code, 97n, -32n),
    tolower: (code) => recased(code, 65n, 32n),
    abs: (x) => (numberOf(x) < 0 ? -numberOf(x) : numberOf(x)),
    fabs: (x) => Math.abs(Number(numberOf(x))),
    fmod: (x, y) => Number(numberOf(x)) % Number(numberOf(y)),
    pow: (x, y) => Number(numberOf(x)) ** Number(numberOf(y)),
    malloc: () => new Pointer([]),
    calloc: () => new Pointer([]),
    free: () => null,
    fflush: () => null,
    exit() {
      throw new Halt();
    },
  };
  for (const name of ["putchar", "putc", "fputc"]) procedures[name] = (code) => print(characterOf(integerOf(code)));
  for (const name of MATHS) procedures[name] = (x) => Math[name](Number(numberOf(x)));
  for (const [name, pattern] of Object.entries(CLASSES))
    procedures[`is${name}`] = (code) => pattern.test(characterOf(integerOf(code)));
  for (const [name, procedure] of Object.entries(procedures)) interpreter.procedures.set(name, procedure);
  for (const [name, value] of Object.entries({ EOF: -1n, stdout: 1n, stderr: 2n, M_PI: Math.PI }))
    interpreter.globals.set(name, variable(value));
}
