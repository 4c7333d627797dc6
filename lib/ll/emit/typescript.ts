import { bracedChoice, indent, type Language, type Program, type Routine, wrapped } from "./language.js";

const CLASSES = {
  identifier: String.raw`/[\p{L}_][\p{L}\p{N}_]*/uy`,
  number: String.raw`/\d+(\.\d+)?([eE][+-]?\d+)?/y`,
  digit: String.raw`/\d/y`,
};

const LEXER = String.raw`let text = "";
let at = 0;
let start = 0;
let lexeme = "";
let sym: Sym = Sym.END;
let errors = 0;

/** Reads the next token into sym, by longest match. */
function lex(): void {
  for (;;) {
    start = at;
    sym = at < text.length ? Sym.UNKNOWN : Sym.END;
    for (const [pattern, kind] of TOKENS) {
      if (typeof pattern !== "string") pattern.lastIndex = start;
      const match = typeof pattern !== "string" ? pattern.exec(text)?.[0] : text.startsWith(pattern, start) ? pattern : "";
      if (match && start + match.length > at) [sym, at] = [kind, start + match.length];
    }
    if (sym === Sym.UNKNOWN) at++;
    lexeme = text.slice(start, at);
    if (sym !== Sym.UNKNOWN || lexeme.trim() !== "") return;
  }
}

function is(...kinds: Sym[]): boolean {
  return kinds.includes(sym);
}
`;

const STOPPING = `class Stop extends Error {}

function error(): void {
  console.log("syntax error at character " + (start + 1));
  errors++;
  throw new Stop();
}

function expect(kind: Sym): void {
  if (is(kind)) lex();
  else error();
}
`;

const RECOVERING = `let lastError = -1;

function error(): void {
  if (start !== lastError) console.log("syntax error at character " + (start + 1));
  lastError = start;
  errors++;
}

function expect(kind: Sym, context: Sym[]): void {
  if (is(kind)) return lex();
  error();
  while (!is(...context)) lex();
}

function check(expected: Sym[], context: Sym[]): void {
  if (!is(...expected)) error();
  while (!is(...expected, ...context)) lex();
}
`;

/** A result is passed in a box. */
const declared = ({ locals }: Pick<Routine, "locals">): string[] =>
  locals.map(({ name, type, isResult }) =>
    isResult === true ? `const ${name} = {} as { value: ${type} };` : `let ${name}!: ${type};`,
  );

function program({ title, tokens, recovers, declarations, routines, main, announces }: Program): string {
  const table = [
    ...tokens.literals.map(([text, name]) => `[${JSON.stringify(text)}, Sym.${name}]`),
    ...tokens.classes.map(([kind, name]) => `[${CLASSES[kind]}, Sym.${name}]`),
  ];
  const body = [...declared(main), "lex();", ...main.body];
  return [
    `// ${title}`,
    "// Call parse(text). It prints each error, and returns whether there were none.",
    "",
    "enum Sym {",
    ...indent(wrapped(tokens.names)),
    "}",
    "",
    "const TOKENS: [string | RegExp, Sym][] = [",
    ...indent(wrapped(table)),
    "];",
    "",
    LEXER,
    recovers ? RECOVERING : STOPPING,
    ...declarations,
    ...routines.flatMap((routine) => [
      ...routine.comment,
      `function ${routine.name}(${routine.parameters.map(({ name, type, isResult }) => `${name}: ${isResult === true ? `{ value: ${type} }` : type}`).join(", ")}): void {`,
      ...indent([...declared(routine), ...routine.body]),
      "}",
      "",
    ]),
    "export function parse(input: string): boolean {",
    ...indent([
      recovers ? "[text, at, errors, lastError] = [input, 0, 0, -1];" : "[text, at, errors] = [input, 0, 0];",
      ...(recovers
        ? body
        : ["try {", ...indent(body), "} catch (thrown) {", "  if (!(thrown instanceof Stop)) throw thrown;", "}"]),
      ...(announces ? ['console.log(errors === 0 ? "accepted" : "rejected");'] : []),
      "return errors === 0;",
    ]),
    "}",
  ].join("\n");
}

const qualified = (names: readonly string[]): string[] => names.map((name) => `Sym.${name}`);

export const TYPESCRIPT: Language = {
  name: "TypeScript",
  largestSet: Infinity,
  setType: "Sym[]",
  symbol: (name) => `Sym.${name}`,
  test: (names, _, negated) => `${negated === true ? "!" : ""}is(${qualified(names).join(", ")})`,
  set: (names, base) =>
    names.length === 0 && base !== undefined
      ? base
      : `[${[...(base === undefined ? [] : [`...${base}`]), ...qualified(names)].join(", ")}]`,
  call: (name, values = []) => `${name}(${values.join(", ")});`,
  choice: bracedChoice,
  comment: (text) => `// ${text.replace(/[\u2028\u2029]/g, " ")}`,
  program,
};
