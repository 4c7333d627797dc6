/** Writes any grammar as a file for Bison. */
import { cString } from "../../ll/emit/c.js";
import { namer, wordsFor } from "../../ll/emit/names.js";
import { groupBy } from "../../text/collections.js";
import type { Grammar } from "../grammar.js";

/** A terminal that is no single character gets a token's name, with its text as the alias. */
export function formatYacc(grammar: Grammar): string {
  const { rules, precedence, start } = grammar;
  const unique = namer(false);
  const identifier = (key: string, wanted: string, prefix: string): string =>
    unique(key, /^[A-Za-z]/.test(wanted) && !/^(?:error$|YY)/.test(wanted) ? wanted : `${prefix}_${wanted}`);
  const characters = new Map<string, string>();
  const nameOf = (symbol: string): string => {
    if (grammar.isNonterminal(symbol)) return identifier(symbol, symbol.replace(/^<|>(?='*$)/g, ""), "n");
    const text = grammar.spelling(symbol);
    if (symbol === "error") return symbol;
    if (/^[\t\n -~]$/.test(text) && !/^\w{2}/.test(symbol) && (characters.get(text) ?? symbol) === symbol) {
      characters.set(text, symbol);
      return `'${text === "'" ? "\\'" : cString(text).slice(1, -1)}'`;
    }
    return identifier(symbol, /^\w+$/.test(symbol) ? symbol : wordsFor(text), "T");
  };
  const terminals = [...new Set([...grammar.terminals, ...precedence.flatMap((level) => level.terminals)])];
  const aliases = new Set<string>();
  const tokens = terminals
    .filter((terminal) => !/^'|^error$/.test(nameOf(terminal)))
    .map((terminal) => {
      const text = grammar.spelling(terminal);
      return `%token ${nameOf(terminal)}${nameOf(terminal) === text || aliases.size === aliases.add(text).size ? "" : ` ${cString(text)}`}`;
    });
  const ruleless = grammar.nonterminals.filter((name) => grammar.rulesOf(name).length === 0);
  let run = 0;
  const groups = groupBy(rules, ({ lhs, number }) => (rules[number - 2]?.lhs === lhs ? run : ++run));
  return [
    ...tokens,
    ...precedence.map((level) => `%${level.associativity} ${level.terminals.map(nameOf).join(" ")}`),
    ...(ruleless.length > 0 ? [`%nterm ${ruleless.map(nameOf).join(" ")}`] : []),
    `%start ${nameOf(start)}`,
    "%%",
    ...[...groups.values()].flatMap((own) => [
      nameOf(own[0]?.lhs ?? start),
      ...own.map(
        (rule, i) =>
          `  ${i === 0 ? ":" : "|"} ${rule.rhs.map(nameOf).join(" ") || "%empty"}${rule.precedence === undefined ? "" : ` %prec ${nameOf(rule.precedence)}`}`,
      ),
      "  ;",
    ]),
  ].join("\n");
}
