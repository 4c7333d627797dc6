import { indent, type Language, type Program, type Routine, wrapped } from "./language.js";

export const pascalString = (text: string): string =>
  `'${text.replaceAll("'", "''").replace(/[^\P{Cc}\x80-\x9f]/gu, (sign) => `'#${sign.charCodeAt(0)}'`)}'`.replace(
    /^''(?=#)|(?<=#\d+)''/g,
    "",
  );

const CLASSES = {
  identifier:
    "if has(start, ['a'..'z', 'A'..'Z', '_', #128..#255]) then offer(past(start, ['a'..'z', 'A'..'Z', '_', #128..#255, '0'..'9']), @);",
  number: "offer(numberEnd(start), @);",
  digit: "if has(start, ['0'..'9']) then offer(start + 1, @);",
};

const LEXER_PARTS = `function has(p: longint; wanted: chars): boolean;
begin
  has := (p <= length(source)) and (source[p] in wanted)
end;

function past(p: longint; wanted: chars): longint;
begin
  while has(p, wanted) do p := p + 1;
  past := p
end;

{ Takes the text from start up to finish as the token, if it is the longest so far. }
procedure offer(finish: longint; kind: symbol);
begin
  if finish > position then begin
    sym := kind;
    position := finish
  end
end;

procedure literal(spelling: string; kind: symbol);
begin
  if copy(source, start, length(spelling)) = spelling then offer(start + length(spelling), kind)
end;
`;

const NUMBER_END = `function numberEnd(p: longint): longint;
const digits = ['0'..'9'];
begin
  if has(p, digits) then begin
    p := past(p, digits);
    if has(p, ['.']) and has(p + 1, digits) then p := past(p + 1, digits);
    if has(p, ['e', 'E']) and has(p + 1 + ord(has(p + 1, ['+', '-'])), digits) then p := past(p + 2, digits)
  end;
  numberEnd := p
end;
`;

const STOPPING = `procedure error;
begin
  writeln('syntax error at character ', start);
  writeln('rejected');
  halt(1)
end;

procedure expect(s: symbol);
begin
  if sym = s then lex else error
end;
`;

const RECOVERING = `procedure error;
begin
  if start <> lastError then writeln('syntax error at character ', start);
  lastError := start
end;

procedure expect(s: symbol; context: symbols);
begin
  if sym = s then lex
  else begin
    error;
    while not (sym in context) do lex
  end
end;

procedure check(expected, context: symbols);
begin
  if not (sym in expected) then error;
  while not (sym in expected + context) do lex
end;
`;

const comment = (text: string): string => `{ ${text.replaceAll("{", "(.").replaceAll("}", ".)")} }`;
const heading = ({ name, parameters }: Routine): string =>
  `procedure ${name}${parameters.length === 0 ? "" : `(${parameters.map((p) => `${p.isResult === true ? "var " : ""}${p.name}: ${p.type}`).join("; ")})`};`;
const blockOf = ({ locals, body }: Program["main"], end: string): string[] => [
  ...(locals.length === 0 ? [] : ["var", ...indent(locals.map(({ name, type }) => `${name}: ${type};`))]),
  "begin",
  ...indent(body),
  `end${end}`,
];

function program({ title, tokens, recovers, declarations, routines, main, announces }: Program): string {
  const offers = [
    ...tokens.literals.map(([text, name]) => `literal(${pascalString(text)}, ${name});`),
    ...tokens.classes.map(([kind, name]) => CLASSES[kind].replace("@", name)),
  ];
  const reading = [
    "source := '';",
    "while not eof do begin",
    "  read(character);",
    "  source := source + character",
    "end;",
    "position := 1;",
    "lex;",
  ];
  const verdict = recovers
    ? ["if lastError = 0 then writeln('accepted') else writeln('rejected');", "halt(ord(lastError <> 0))"]
    : announces
      ? ["writeln('accepted')"]
      : [];
  return [
    comment(`${title} It reads its standard input.`),
    "{$mode fpc}{$H+}",
    "program parser;",
    "",
    "type",
    "  symbol = (",
    ...indent(indent(wrapped(tokens.names.map(symbol)))),
    "  );",
    ...(recovers ? ["  symbols = set of symbol;"] : []),
    "  chars = set of char;",
    "",
    "var",
    "  source: string;",
    "  character: char;",
    `  position, start${recovers ? ", lastError" : ""}: longint;`,
    "  sym: symbol;",
    "",
    LEXER_PARTS,
    ...(tokens.classes.some(([kind]) => kind === "number") ? [NUMBER_END] : []),
    "{ Reads the next token into sym, by longest match. }",
    "procedure lex;",
    ...blockOf(
      {
        locals: [],
        body: [
          "repeat",
          ...indent([
            "start := position;",
            "if start > length(source) then sym := END_SYM else sym := UNKNOWN;",
            ...offers,
            "if sym = UNKNOWN then position := position + 1",
          ]),
          "until (sym <> UNKNOWN) or (source[start] > ' ')",
        ],
      },
      ";\n",
    ),
    recovers ? RECOVERING : STOPPING,
    ...declarations,
    ...routines.map((routine) => `${heading(routine)} forward;`),
    "",
    ...routines.flatMap((routine) => [...routine.comment, heading(routine), ...blockOf(routine, ";"), ""]),
    ...blockOf({ ...main, body: [...reading, ...main.body, ...verdict] }, "."),
  ].join("\n");
}

/** `end` is a keyword. */
const symbol = (name: string): string => (name === "END" ? "END_SYM" : name);
const setOf = (names: readonly string[]): string => `[${names.map(symbol).join(", ")}]`;

export const PASCAL: Language = {
  name: "Pascal",
  largestSet: 256,
  setType: "symbols",
  symbol,
  test(names, asSet, negated) {
    if (!asSet && names.length === 1) return `sym ${negated === true ? "<>" : "="} ${symbol(names.join())}`;
    return negated === true ? `not (sym in ${setOf(names)})` : `sym in ${setOf(names)}`;
  },
  set: (names, base) => (base === undefined ? setOf(names) : names.length === 0 ? base : `${base} + ${setOf(names)}`),
  call: (name, values = []) => `${name}${values.length === 0 ? "" : `(${values.join(", ")})`};`,
  choice: (branches) => [
    ...branches.flatMap(({ test, body }, i) => [
      `${i === 0 ? "" : "end else "}${test === undefined ? "" : `if ${test} then `}begin`,
      ...indent(body),
    ]),
    "end;",
  ],
  comment,
  program,
};
