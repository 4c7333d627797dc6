/** How each language spells what actions do. Every number is a 64-bit real there. */
import { cString } from "../../ll/emit/c.js";
import type { LanguageName } from "../../ll/emit/parser.js";
import { pascalString } from "../../ll/emit/pascal.js";

export type ValueType = "number" | "string" | "boolean";

export interface Dialect {
  readonly types: Record<ValueType, string>;
  /** Defines `number`, `show`, `join`, `put`, `fresh`, `token`, `quotient`, `remainder` and `power`, each with the prefix `a_`. */
  readonly library: string;
  /** The signs that differ from the action language's. */
  readonly signs: ReadonlyMap<string, string>;
  string(text: string): string;
  compareStrings(left: string, sign: string, right: string): string;
  assign(target: string, value: string): string;
  global(name: string, type: string): string;
  loop(test: string, body: readonly string[]): string[];
  /** A parameter that the procedure sets, and a local that it passes to be set. */
  result(name: string): string;
  receiver(name: string): string;
  reference(name: string): string;
}

const same = (name: string): string => name;
const braced = (test: string, body: readonly string[]): string[] => [`while (${test}) {`, ...body, "}"];

const TYPESCRIPT: Dialect = {
  types: { number: "number", string: "string", boolean: "boolean" },
  library: `/** What the last call of parse wrote. */
export let output = "";
const counts = new Map<string, number>();
const a_put = (part: string): void => void (output += part);
const a_token = (): string => lexeme;
const a_number = Number;
const a_show = (x: number): string => String(Number(x.toPrecision(15)));
const a_join = (a: string, b: string): string => a + b;
const a_quotient = (a: number, b: number): number => Math.trunc(a / b);
const a_remainder = (a: number, b: number): number => a % b;
const a_power = Math.pow;
function a_fresh(prefix: string): string {
  counts.set(prefix, (counts.get(prefix) ?? 0) + 1);
  return prefix + counts.get(prefix);
}
`,
  signs: new Map(Object.entries({ "==": "===", "!=": "!==" })),
  string: (text) => JSON.stringify(text),
  compareStrings: (left, sign, right) => `(String(${left}) ${sign} ${right})`,
  assign: (target, value) => `${target} = ${value};`,
  global: (name, type) => `let ${name}: ${type};`,
  loop: braced,
  result: (name) => `${name}.value`,
  receiver: (name) => `${name}.value`,
  reference: same,
};

const C: Dialect = {
  types: { number: "double", string: "const char *", boolean: "int" },
  library: String.raw`/* Strings are never freed. */
const char *a_join(const char *a, const char *b) { return strcat(strcpy(malloc(strlen(a) + strlen(b) + 1), a), b); }
const char *a_token(void) { return memcpy(calloc(at - start + 1, 1), start, at - start); }
double a_number(const char *digits) { return atof(digits); }
const char *a_show(double x) { char *digits = malloc(32); sprintf(digits, "%.15g", x + 0.0); return digits; }
void a_put(const char *part) { fputs(part, stdout); }
double a_quotient(double a, double b) { return (long long)(a / b); }
double a_remainder(double a, double b) { return a - b * a_quotient(a, b); }
double a_power(double x, double n) { return n < 0 ? 1 / a_power(x, -n) : n < 1 ? 1 : x * a_power(x, n - 1); }
const char *a_fresh(const char *prefix) { static int counts[2]; return a_join(prefix, a_show(++counts[*prefix == 't'])); }
`,
  signs: new Map(Object.entries({ true: "1", false: "0" })),
  string: cString,
  compareStrings: (left, sign, right) => `(strcmp(${left}, ${right}) ${sign} 0)`,
  assign: (target, value) => `${target} = ${value};`,
  global: (name, type) => `static ${type} ${name};`,
  loop: braced,
  result: (name) => `*${name}`,
  receiver: same,
  reference: (name) => `&${name}`,
};

const PASCAL: Dialect = {
  types: { number: "double", string: "string", boolean: "boolean" },
  library: `var counts: array [boolean] of longint;

function a_join(a, b: string): string; begin a_join := a + b end;
function a_token: string; begin a_token := copy(source, start, position - start) end;
function a_number(digits: string): double; var x: double; stop: integer; begin val(digits, x, stop); a_number := x end;
procedure a_put(part: string); begin write(part) end;
function a_quotient(a, b: double): double; begin a_quotient := trunc(a / b) end;
function a_remainder(a, b: double): double; begin a_remainder := a - b * trunc(a / b) end;

function a_show(x: double): string;
var digits: string;
begin
  str(trunc(abs(x)), digits);
  str((x + 0):0:15 - length(digits) + ord(abs(x) < 1), digits);
  if pos('.', digits) > 0 then while digits[length(digits)] = '0' do setlength(digits, length(digits) - 1);
  if digits[length(digits)] = '.' then setlength(digits, length(digits) - 1);
  if x = 0 then a_show := '0' else a_show := digits
end;

function a_power(x, n: double): double;
begin
  if n < 0 then a_power := 1 / a_power(x, -n) else if n < 1 then a_power := 1 else a_power := x * a_power(x, n - 1)
end;

function a_fresh(prefix: string): string;
begin
  counts[prefix = 't'] := counts[prefix = 't'] + 1;
  a_fresh := prefix + a_show(counts[prefix = 't'])
end;
`,
  signs: new Map(Object.entries({ "==": "=", "!=": "<>", "&&": "and", "||": "or", "!": "not " })),
  string: pascalString,
  compareStrings: (left, sign, right) => `(${left} ${sign} ${right})`,
  assign: (target, value) => `${target} := ${value};`,
  global: (name, type) => `var ${name}: ${type};`,
  loop: (test, body) => [`while ${test} do begin`, ...body, "end;"],
  result: same,
  receiver: same,
  reference: same,
};

export const DIALECTS: Record<LanguageName, Dialect> = { ts: TYPESCRIPT, c: C, pascal: PASCAL };
