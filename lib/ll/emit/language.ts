/** What the generator of recursive-descent parsers needs to know about a programming language. */

export interface Parameter {
  readonly name: string;
  readonly type: string;
  /** Whether the procedure sets it for its caller. */
  readonly isResult?: boolean;
}

export interface Routine {
  readonly name: string;
  readonly comment: readonly string[];
  readonly parameters: readonly Parameter[];
  readonly locals: readonly Parameter[];
  readonly body: readonly string[];
}

/** The names of the kinds of token, and the texts that stand for each. */
export interface TokenKinds {
  /** The end marker comes first, then the kind of a character that fits no other. */
  readonly names: readonly string[];
  readonly literals: readonly (readonly [text: string, name: string])[];
  readonly classes: readonly (readonly [kind: "identifier" | "number" | "digit", name: string])[];
}

export interface Program {
  readonly title: string;
  readonly tokens: TokenKinds;
  readonly recovers: boolean;
  /** Declarations that come before the routines. */
  readonly declarations: readonly string[];
  readonly routines: readonly Routine[];
  readonly main: Pick<Routine, "locals" | "body">;
  /** Whether to say that the input was accepted. A translator's output speaks for itself. */
  readonly announces: boolean;
}

export interface Language {
  readonly name: string;
  /** How many kinds of token a set can hold. */
  readonly largestSet: number;
  readonly setType: string;
  symbol(name: string): string;
  /** Whether `sym` is one of the names, or with `negated` none of them. */
  test(names: readonly string[], asSet: boolean, negated?: boolean): string;
  set(names: readonly string[], base?: string): string;
  call(name: string, values?: readonly string[]): string;
  /** Each test in turn. A branch with no test comes last. */
  choice(branches: readonly { readonly test?: string; readonly body: readonly string[] }[]): string[];
  comment(text: string): string;
  program(program: Program): string;
}

export const indent = (lines: readonly string[]): string[] => lines.map((line) => (line === "" ? line : `  ${line}`));

/** `choice`, for the languages with braces. */
export const bracedChoice: Language["choice"] = (branches) => [
  ...branches.flatMap(({ test, body }, i) => [
    `${i === 0 ? "" : "} else "}${test === undefined ? "" : `if (${test}) `}{`,
    ...indent(body),
  ]),
  "}",
];

/** Items with commas between them, on lines that are not too long. */
export function wrapped(items: readonly string[]): string[] {
  const lines = [""];
  for (const [i, item] of items.entries()) {
    if ((lines.at(-1) ?? "").length + item.length > 90) lines.push("");
    lines.push(`${lines.pop() ?? ""} ${item}${i < items.length - 1 ? "," : ""}`.trim());
  }
  return lines;
}
