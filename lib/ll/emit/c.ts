import { cComment } from "../../regular/lex/emit.js";
import { bracedChoice, indent, type Language, type Program, type Routine, wrapped } from "./language.js";

export const cString = (text: string): string =>
  JSON.stringify(text)
    .replace(/\\u00(..)/g, (_, hex: string) => `\\${parseInt(hex, 16).toString(8).padStart(3, "0")}`)
    .replaceAll("??", "?\\?");

const CLASSES = {
  identifier: "if (is_letter(*end)) while (is_letter(*end) || isdigit(*end)) end++;",
  number: "end = number_end(end);",
  digit: "if (isdigit(*end)) end++;",
};

const IS_LETTER = "static int is_letter(int c) { return isalpha(c) || c == '_' || c >= 128; }\n";
const NUMBER_END = String.raw`static const unsigned char *number_end(const unsigned char *p) {
  if (!isdigit(*p)) return p;
  while (isdigit(*p)) p++;
  if (*p == '.' && isdigit(p[1])) for (p++; isdigit(*p);) p++;
  if (tolower(*p) == 'e' && isdigit(p[1 + (p[1] == '+' || p[1] == '-')])) for (p += 2; isdigit(*p);) p++;
  return p;
}
`;

const lexer = (
  classes: readonly string[],
): string => String.raw`/* Reads the next token into sym, by longest match. Its text runs from start to at. */
static void lex(void) {
  const unsigned char *end;
  int i;
  do {
    start = at;
    sym = *at ? UNKNOWN : END;
    for (i = 0; tokens[i].text; i++) {
      end = start + strlen(tokens[i].text);
      if (end > at && !strncmp((const char *)start, tokens[i].text, end - start)) sym = tokens[i].kind, at = end;
    }
${classes.map((line) => `    ${line}\n`).join("")}    if (sym == UNKNOWN) at++;
  } while (sym == UNKNOWN && isspace(*start));
}
`;

const STOPPING = String.raw`static void error(void) {
  printf("syntax error at character %d\nrejected\n", (int)(start - text) + 1);
  exit(1);
}

static void expect(enum sym kind) {
  if (sym == kind) lex();
  else error();
}
`;

const RECOVERING = String.raw`typedef unsigned long long symbols;
#define SET(kind) (1ULL << (kind))
static const unsigned char *last_error;

static void error(void) {
  if (start != last_error) printf("syntax error at character %d\n", (int)(start - text) + 1);
  last_error = start;
}

static void expect(enum sym kind, symbols context) {
  if (sym == kind) lex();
  else for (error(); !(SET(sym) & context);) lex();
}

void check(symbols expected, symbols context) {
  if (!(SET(sym) & expected)) error();
  while (!(SET(sym) & (expected | context))) lex();
}
`;

const heading = ({ name, parameters }: Routine): string =>
  `static void ${name}(${parameters.map((p) => `${p.type} ${p.isResult === true ? "*" : ""}${p.name}`).join(", ") || "void"})`;
const bodyOf = ({ locals, body }: Program["main"]): string[] =>
  indent([...locals.map(({ name, type }) => `${type} ${name} = 0;`), ...body]);

function program({ title, tokens, recovers, declarations, routines, main, announces }: Program): string {
  const has = (kind: string): boolean => tokens.classes.some(([other]) => other === kind);
  const verdict = recovers
    ? ['puts(last_error ? "rejected" : "accepted");', "return last_error != NULL;"]
    : [...(announces ? ['puts("accepted");'] : []), "return 0;"];
  return [
    cComment(`${title} It reads its standard input.`),
    ...["ctype", "stdio", "stdlib", "string"].map((name) => `#include <${name}.h>`),
    "",
    "enum sym {",
    ...indent(wrapped(tokens.names)),
    "};",
    "",
    "static const struct { const char *text; enum sym kind; } tokens[] = {",
    ...indent(wrapped([...tokens.literals.map(([text, name]) => `{${cString(text)}, ${name}}`), "{NULL, END}"])),
    "};",
    "",
    "static unsigned char text[1 << 22];",
    "static const unsigned char *at = text, *start;",
    "static enum sym sym;",
    "",
    ...(has("identifier") ? [IS_LETTER] : []),
    ...(has("number") ? [NUMBER_END] : []),
    lexer(
      tokens.classes.flatMap(([kind, name]) => [
        "end = start;",
        CLASSES[kind],
        `if (end > at) sym = ${name}, at = end;`,
      ]),
    ),
    recovers ? RECOVERING : STOPPING,
    ...declarations,
    ...routines.map((routine) => `${heading(routine)};`),
    "",
    ...routines.flatMap((routine) => [...routine.comment, `${heading(routine)} {`, ...bodyOf(routine), "}", ""]),
    "int main(void) {",
    ...bodyOf({
      ...main,
      body: ["text[fread(text, 1, sizeof text - 1, stdin)] = 0;", "lex();", ...main.body, ...verdict],
    }),
    "}",
  ].join("\n");
}

export const C: Language = {
  name: "C",
  largestSet: 64,
  setType: "symbols",
  symbol: (name) => name,
  test: (names, _, negated) =>
    names.map((name) => `sym ${negated === true ? "!=" : "=="} ${name}`).join(negated === true ? " && " : " || "),
  set: (names, base) =>
    [...(base === undefined ? [] : [base]), ...names.map((name) => `SET(${name})`)].join(" | ") || "0",
  call: (name, values = []) => `${name}(${values.join(", ")});`,
  choice: bracedChoice,
  comment: cComment,
  program,
};
