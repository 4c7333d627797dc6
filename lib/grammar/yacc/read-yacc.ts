/** Reads a yacc or Bison file as a grammar, and keeps the places of its C. docs/notations.md says what is understood. */
import { entryOf, known } from "../../text/collections.js";
import { Report } from "../../text/diagnostic.js";
import type { Source, Span } from "../../text/source.js";
import { didYouMean } from "../../text/spelling.js";
import { Grammar, type Rule } from "../grammar.js";
import { quote, terminalName } from "../notation/names.js";
import type { GrammarReading } from "../notation/read-grammar.js";
import { type Outline, type Part, readOutline } from "./outline.js";
import type { YaccToken } from "./scan.js";

/** What an action can name: `$$`, and `$1` onwards. */
export interface NamedValue {
  readonly symbol: string;
  readonly alias?: string;
}

export interface YaccAction {
  /** Its text, without the braces. */
  readonly span: Span;
  readonly result: NamedValue;
  /** For an action in the middle of a rule, these are the symbols before it. */
  readonly values: readonly NamedValue[];
}

export interface YaccParts extends Pick<Outline, "prologue" | "epilogue" | "union" | "settings"> {
  /** By the number of the rule. */
  readonly actions: ReadonlyMap<number, YaccAction>;
  /** The member of the union that each symbol's value is in. */
  readonly tags: ReadonlyMap<string, string>;
}

export function isYacc({ text }: Source): boolean {
  return /^[ \t]*%(?:%(?!\p{L})|\{|(?:token|union|type|term|define)\b)/mu.test(text);
}

export function readYacc(source: Source): GrammarReading {
  const report = new Report(source);
  const outline = readOutline(report);
  const { alternatives, declared, levels, start } = outline;
  const heads = new Set(alternatives.map(({ head }) => head.token.text));
  const named = new Set(
    [...declared, ...alternatives.flatMap(({ parts }) => parts)].flatMap(({ token }) =>
      token.kind === "name" ? [token.text] : [],
    ),
  );
  const spellings = new Map<string, string>();
  const [literals, taken] = [new Map<string, string>(), new Set<string>()];

  /** A literal goes by its bare text, unless that is the name of something else. */
  const nameOf = ({ kind, text }: YaccToken): string => {
    if (kind === "name" || kind === "head") return text === "YYerror" ? "error" : text;
    return entryOf(literals, `${kind} ${text}`, () => {
      const bare = terminalName(
        text,
        (other) => other === "" || other === "error" || heads.has(other) || named.has(other) || taken.has(other),
      );
      const name = taken.has(bare) ? `"${quote(text).slice(1, -1)}"` : bare;
      if (name !== text) spellings.set(name, text);
      return (taken.add(name), name);
    });
  };
  for (const { token, spelling } of declared) {
    if (spelling === undefined) continue;
    literals.set(`string ${spelling}`, nameOf(token));
    if (token.kind === "name" && spelling !== "") spellings.set(token.text, spelling);
  }

  const tags = new Map(
    declared.flatMap(({ token, tag }) => (tag === undefined ? [] : [[nameOf(token), tag] as const])),
  );
  const [rules, ruleSpans, actions] = [[] as Omit<Rule, "number">[], [] as Span[], new Map<number, YaccAction>()];
  const add = (
    rule: Omit<Rule, "number">,
    span: Span,
    action: YaccToken | undefined,
    result: NamedValue,
    values: readonly NamedValue[],
  ): void => {
    rules.push(rule);
    ruleSpans.push(span);
    if (action) actions.set(rules.length, { span: { start: action.start + 1, end: action.end - 1 }, result, values });
  };
  let markers = 0;
  for (const { head, parts, precedence } of alternatives) {
    const last = parts.at(-1)?.token.kind === "action" ? parts.at(-1) : undefined;
    const values: NamedValue[] = [];
    for (const { token, alias, tag } of last ? parts.slice(0, -1) : parts) {
      const value = { symbol: token.kind === "action" ? `$@${++markers}` : nameOf(token), alias };
      if (token.kind === "action") add({ lhs: value.symbol, rhs: [] }, token, token, value, [...values]);
      if (tag !== undefined) tags.set(value.symbol, tag);
      values.push(value);
    }
    const rule = {
      lhs: head.token.text,
      rhs: values.map(({ symbol }) => symbol),
      ...(precedence && { precedence: nameOf(precedence) }),
    };
    add(rule, (parts[0] ?? head).token, last?.token, { symbol: rule.lhs, alias: head.alias }, values);
  }

  check(outline, heads, report);
  const diagnostics = report.finish();
  const tokens = new Set(declared.filter(({ isToken }) => isToken).map(({ token }) => token.text));
  const grammar = new Grammar({
    rules,
    start: (start ?? known(alternatives[0]).head.token).text,
    nonterminals: declared.flatMap(({ token }) =>
      token.kind === "name" &&
      token.text !== "error" &&
      !tokens.has(token.text) &&
      !heads.has(token.text) &&
      rules.some(({ rhs }) => rhs.includes(token.text))
        ? [token.text]
        : [],
    ),
    precedence: levels.map(({ associativity, symbols }) => ({ associativity, terminals: symbols.map(nameOf) })),
    spellings,
  });
  return { grammar, source, diagnostics, guesses: [], ruleSpans, yacc: { ...outline, actions, tags } };
}

function check({ alternatives, declared, start }: Outline, heads: ReadonlySet<string>, report: Report): void {
  if (alternatives.length === 0 && !report.hasErrors)
    report.error(
      { start: 0, end: 0 },
      "this yacc file has no rules",
      "Write them after a line %%, such as expr : expr '+' NUM | NUM ;",
    );
  if (report.hasErrors) return;
  if (start && !heads.has(start.text))
    report.error(
      start,
      `the start symbol ${start.text} has no rules`,
      didYouMean(start.text, [...heads], "Add a rule for it."),
    );
  for (const { token, isToken } of declared)
    if (isToken && token.kind === "name" && heads.has(token.text))
      report.error(
        token,
        `${token.text} is declared as a token, but has rules`,
        "Remove the declaration, or the rules.",
      );
  const told = new Set(["error", "YYerror", ...heads, ...declared.map(({ token }) => token.text)]);
  const ends = new Set(["YYEOF", ...declared.flatMap(({ token, code }) => (code === 0 ? [token.text] : []))]);
  const check = ({ token }: Part): void => {
    if (ends.delete(token.text))
      report.warning(
        token,
        `${token.text} stands for the end of the input, but is read as an ordinary terminal`,
        "Write it at the end of each input.",
      );
    else if (!told.has(token.text))
      report.warning(
        token,
        `${token.text} has no rules and is not declared, so it is read as a terminal`,
        didYouMean(token.text, [...told], `Yacc needs %token ${token.text}.`),
      );
    told.add(token.text);
  };
  for (const { parts } of alternatives) for (const part of parts) if (part.token.kind === "name") check(part);
}
