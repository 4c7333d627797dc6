/** Writes a lexer as one C file, with its automaton as code or as a table. */
import { groupBy, known } from "../../text/collections.js";
import { ReadError } from "../../text/diagnostic.js";
import type { Span } from "../../text/source.js";
import { nodesIn, type Statement } from "../../translate/actions/syntax.js";
import { showLabel } from "../alphabet.js";
import { CharSet } from "../charset.js";
import { DEAD, type Dfa } from "../dfa.js";
import { minimise } from "../minimise.js";
import { subsetConstruction } from "../subsets.js";
import { thompson } from "../thompson.js";
import type { Lexer } from "./lexer.js";
import { rejects } from "./read-lexer.js";
import { RUNTIME } from "./runtime.js";
import { Scan } from "./scanner.js";
import type { LexRule } from "./specification.js";

export type ScannerStyle = "direct" | "table";

export const cComment = (text: string): string => `/* ${text.replaceAll("*/", "*\\/").replaceAll("/*", "/\\*")} */`;

function cCharacter(code: number): string {
  const escaped = JSON.stringify(String.fromCodePoint(code)).slice(1, -1).replace('\\"', '"').replace("'", "\\'");
  return code < 127 && escaped.length <= 2 ? `'${escaped}'` : `${code}`;
}

function testOf(set: CharSet): string {
  const negated = set.has(0x10ffff);
  const tests = (negated ? set.complement() : set).ranges.map(([low, high]) =>
    low === high ? `c == ${cCharacter(low)}` : `(c >= ${cCharacter(low)} && c <= ${cCharacter(high)})`,
  );
  return negated ? `!(${tests.join(" || ") || "0"})` : tests.join(" || ").replace(/^\(([^|]*)\)$/, "$1");
}

const setOf = (dfa: Dfa, letters: readonly number[]): CharSet =>
  CharSet.of(
    letters
      .map((letter) => known(dfa.alphabet.letters[letter]))
      .flatMap((label) => (typeof label === "string" ? [] : label.ranges)),
  );

function directStep(dfa: Dfa): string[] {
  const cases = dfa.tags.flatMap((_, state) => {
    const moves = [...groupBy(dfa.letters, (letter) => dfa.next(state, letter))].filter(([to]) => to !== DEAD);
    return moves.length === 0
      ? []
      : [
          `  case ${state}:`,
          ...moves.map(([to, letters]) => `    if (${testOf(setOf(dfa, letters))}) return ${to};`),
          "    break;",
        ];
  });
  return ["static int yy_step(int state, int c) {", "  switch (state) {", ...cases, "  }", "  return -1;", "}"];
}

function tableStep(dfa: Dfa): string[] {
  const { letters } = dfa;
  return [
    "/* Characters that no rule tells apart share a column. */",
    "static int yy_column(int c) {",
    ...letters.map(
      (letter) =>
        `  if (${testOf(setOf(dfa, [letter]))}) return ${letter + 1}; ${cComment(showLabel(setOf(dfa, [letter])))}`,
    ),
    "  return 0;",
    "}",
    "",
    `static const int yy_table[][${letters.length + 1}] = {`,
    ...dfa.tags.map(
      (_, state) =>
        `  {${[DEAD, ...letters.map((letter) => dfa.next(state, letter))].map((to) => `${to}`.padStart(3)).join(",")} }, /* state ${state} */`,
    ),
    "};",
    "",
    "static int yy_step(int state, int c) { return yy_table[state][yy_column(c)]; }",
  ];
}

/** The lexer's automaton, with two more starts for each rule that has trailing context: its pattern, and its context. */
function automatonOf(lexer: Lexer, withContext: readonly LexRule[]): Dfa {
  let { nfa } = lexer;
  const [starts, tags] = [[...lexer.starts], new Map(lexer.finals)];
  for (const part of withContext.flatMap(({ pattern, context }) => [
    thompson(known(pattern)),
    thompson(known(context)),
  ])) {
    const shift = nfa.states.length;
    starts.push(shift);
    for (const final of part.finals) tags.set(shift + final, 1);
    nfa = nfa.with({
      states: [...nfa.states, ...part.states],
      moves: [...nfa.moves, ...part.moves.map(({ from, to, on }) => ({ from: from + shift, to: to + shift, on }))],
    });
  }
  return minimise(subsetConstruction(nfa, { starts, tags }).dfa);
}

/** What the actions use and nothing declares: token names, which a parser's header would define, and counters. */
function undeclared(
  lexer: Lexer,
  body: readonly Statement[],
  outside: string,
): { tokens: string[]; counters: string[] } {
  const { globals, procedures } = new Scan(lexer, "").interpreter;
  const nodes = [...nodesIn(body)];
  const declared = new Set([
    ...(outside.match(/\w+/g) ?? []),
    ...nodes.flatMap((node) => (node.kind === "declare" ? node.declarators.map(({ name }) => name) : [])),
  ]);
  const assigned = new Set(
    nodes.flatMap((node) => (node.kind === "assign" && node.target.kind === "name" ? [node.target.name] : [])),
  );
  const names = [...new Set(nodes.flatMap((node) => (node.kind === "name" ? [node.name] : [])))].filter(
    (name) => !declared.has(name) && !globals.has(name) && !procedures.has(name),
  );
  return { tokens: names.filter((name) => !assigned.has(name)), counters: names.filter((name) => assigned.has(name)) };
}

export function emitScanner(lexer: Lexer, style: ScannerStyle): string {
  const { source, rules, conditions, prologue, entry, epilogue, hasDefault } = lexer.specification;
  const text = ({ start, end }: Span): string => source.text.slice(start, end).trim();
  const refused = rules.find(rejects);
  if (refused)
    throw ReadError.of(
      "the generated scanner cannot have REJECT",
      "Rewrite the rule, or use flex.",
      source.locate(refused),
    );
  const withContext = rules.filter(({ context }) => context !== undefined);
  const dfa = automatonOf(lexer, withContext);
  const own = [...prologue, ...(epilogue ? [epilogue] : [])]
    .map(text)
    .join("\n")
    .replace(/\/\*[^]*?\*\/|"(?:[^"\\\n]|\\.)*"/g, "");
  const { tokens, counters } = undeclared(
    lexer,
    [...entry, ...rules.map(({ action }) => action)].flatMap(({ body }) => body),
    own,
  );
  const hasHeader = /#\s*include\s*"/.test(prologue.map(text).join("\n"));
  const cases = rules.flatMap((rule, i) => [
    `    case ${rule.number}: ${cComment(text(rule))}`,
    ...(rules[i + 1]?.action === rule.action
      ? []
      : [`      { ${text(rule.action)}${text(rule.action).includes("//") ? "\n     " : ""} }`, "      break;"]),
  ]);
  const splits = withContext.map(({ number }, i) => {
    const [head, tail] = dfa.starts.slice(2 * (conditions.length + i));
    return `    if (yy_rule == ${number}) yy_end = yy_split(${known(head)}, ${known(tail)}, yy_end);`;
  });
  return [
    cComment(`A scanner generated by Parsebook, with its automaton as ${style === "direct" ? "code" : "a table"}.`),
    RUNTIME.head,
    `enum { ${conditions.map(({ name }) => name).join(", ")} };`,
    ...(tokens.length === 0 || hasHeader
      ? []
      : [`enum { ${tokens.map((name, i) => (i === 0 ? `${name} = 258` : name)).join(", ")} };`]),
    ...(hasHeader ? [] : counters.map((name) => `static int ${name};`)),
    ...(hasHeader || /(?<!extern\s+\w+\s+)\byylval\b/.test(own) ? [] : ["int yylval;"]),
    ...prologue.map(text),
    "",
    "/* The next state, or -1 if the automaton is stuck. */",
    ...(style === "direct" ? directStep(dfa) : tableStep(dfa)),
    "",
    "/* The rule that each state accepts, or 0. Each start condition has a second start, for the beginning of a line. */",
    `static const int yy_accepts[] = { ${dfa.tags.join(", ")} };`,
    `static const int yy_starts[] = { ${dfa.starts.slice(0, 2 * conditions.length).join(", ")} };`,
    `static const int yy_end_rules[] = { ${conditions.map((_, i) => lexer.endRule(i)?.number ?? 0).join(", ")} };`,
    RUNTIME.match,
    ...(splits.length === 0 ? [] : [RUNTIME.split]),
    "int yylex(void) {",
    ...entry.map((code) => `  ${text(code)}`),
    "  for (;;) {",
    "    int yy_rule;",
    "    long yy_end = yy_match(&yy_rule);",
    "    if (yy_rule < 0) return 0;",
    ...splits,
    "    yy_take(yy_end);",
    "    switch (yy_rule) {",
    ...cases,
    "    default:",
    hasDefault ? "      ECHO;" : '      fprintf(stderr, "no rule matches %s\\n", yytext);',
    "    }",
    "  }",
    "}",
    "",
    ...(epilogue ? [text(epilogue)] : []),
    ...(/\bmain\s*\(/.test(own) ? [] : [RUNTIME.main]),
  ].join("\n");
}
