/** Writes a grammar as text that reads back as the same grammar. */
import { formatExpression } from "../../regular/format-expression.js";
import { ReadError } from "../../text/diagnostic.js";
import { EPSILON, type Grammar } from "../grammar.js";
import { quote } from "./names.js";
import { readGrammar } from "./read-grammar.js";

/** The names of yacc's mid-rule actions need angles. */
const readable = (name: string): string => (/^[$.]|[.-]'*$/.test(name) ? `<${name}>` : name);

export function formatDeclarations(grammar: Grammar, symbol: (terminal: string) => string): string[] {
  const ruleless = grammar.nonterminals.filter((name) => grammar.rulesOf(name).length === 0);
  return [
    ...(grammar.rules[0]?.lhs === grammar.start ? [] : [`%start ${grammar.start}`]),
    ...(ruleless.length === 0 ? [] : [`%nonterminals ${ruleless.join(" ")}`]),
    ...grammar.precedence.map(({ associativity, terminals }) => `%${associativity} ${terminals.map(symbol).join(" ")}`),
    ...Array.from(
      grammar.patterns,
      ([terminal, pattern]) => `%pattern ${grammar.spelling(terminal)} ${formatExpression(pattern)}`,
    ),
  ];
}

function written(grammar: Grammar, quoting: boolean): string {
  const { rules, nonterminals } = grammar;
  const symbol = (name: string): string =>
    grammar.isNonterminal(name)
      ? readable(name)
      : quoting
        ? quote(/^['"]/.test(name) ? grammar.spelling(name) : name)
        : name;
  const lines = formatDeclarations(grammar, symbol);
  const width = Math.min(
    12,
    nonterminals.reduce((most, name) => Math.max(most, name.length), 0),
  );
  for (const [i, { lhs, rhs, precedence }] of rules.entries()) {
    const body =
      (rhs.map(symbol).join(" ") || EPSILON) + (precedence === undefined ? "" : ` %prec ${symbol(precedence)}`);
    if (rules[i - 1]?.lhs !== lhs) lines.push(`${readable(lhs).padEnd(width)} -> ${body}`);
    else
      lines.push(
        (lines.at(-1) ?? "").length + body.length < 76
          ? `${lines.pop() ?? ""} | ${body}`
          : `${" ".repeat(width)}  | ${body}`,
      );
  }
  return lines.join("\n");
}

/** Terminals are quoted only if the text would be misread, or warned of, without the quotes. */
export function formatGrammar(grammar: Grammar): string {
  const plain = written(grammar, false);
  try {
    const back = readGrammar(plain);
    if (back.diagnostics.length === 0 && JSON.stringify(back.grammar.rules) === JSON.stringify(grammar.rules))
      return plain;
  } catch (error) {
    if (!(error instanceof ReadError)) throw error;
  }
  return written(grammar, true);
}
