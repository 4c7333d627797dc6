/** Writes a translation as text that reads back. */
import type { Grammar } from "../grammar/grammar.js";
import { formatDeclarations } from "../grammar/notation/format-grammar.js";
import { EMPTY_WORDS, quote } from "../grammar/notation/names.js";
import { known } from "../text/collections.js";
import type { Source, Span } from "../text/source.js";
import type { AttributedRule } from "./attributes.js";
import { formatLabel, formatMention, type Mention, type SemanticRule } from "./semantic-rules.js";
import { HEAD, type Translation, type TranslationRule } from "./translation.js";

/** A terminal is quoted if it could be taken for notation, or for several symbols. */
export function terminalText(grammar: Grammar, text: string): string {
  return /^(?:\p{Ll}[\p{L}_]+|[\p{L}\p{N}]|[-+*/()[\]=<>;:.!^&#]|:=|\p{Lu}{3,})$/u.test(text) &&
    !grammar.isNonterminal(text) &&
    !EMPTY_WORDS.has(text) &&
    !/^\p{Lu}$/u.test(text)
    ? text
    : quote(text);
}

export function symbolText(
  { grammar }: Translation,
  rule: TranslationRule,
  place: number,
  label = formatLabel(rule, place),
): string {
  const { symbol, role } = known(rule.body[place]);
  if (
    role === "nonterminal" ||
    (rule.actions.length > 0 && label !== symbol && /^\p{L}/u.test(symbol) && isMentioned(rule, place))
  )
    return label;
  return role === "output" ? symbol : terminalText(grammar, grammar.spelling(symbol));
}

function isMentioned(rule: TranslationRule | AttributedRule, place: number): boolean {
  return "places" in rule && [...rule.places.values()].includes(place);
}

export function excerpt({ text }: Source, { start, end }: Span): string {
  return text
    .slice(start, end)
    .replace(/\/\/.*/g, (comment, at: number, whole: string) =>
      /["']/.test(whole.slice(whole.lastIndexOf("\n", at) + 1, at)) ? comment : "",
    )
    .replace(/\s*\n\s*/g, " ")
    .trim();
}

/** A statement as written, but for the names of attributes. Its line ends are kept, since they can end statements. */
export function statementText(
  { text }: Source,
  rule: TranslationRule,
  semantic: SemanticRule,
  rename: (mention: Mention) => string = (mention) => formatMention(rule, mention),
): string {
  const { statement, defines, uses, promises, rereads } = semantic;
  let [written, at] = ["", statement.start];
  for (const mention of [...defines, ...uses, ...promises, ...rereads].sort((a, b) => a.start - b.start))
    if (mention.start >= at) [written, at] = [written + text.slice(at, mention.start) + rename(mention), mention.end];
  return (written + text.slice(at, statement.end)).replace(/;\s*$/, "").replace(/\s*\n\s*/g, "\n      ");
}

export const braces = (statements: readonly string[]): string[] =>
  statements.length === 0 ? [] : [`{ ${statements.join("; ")} }`];

/** A left side, and the symbols and actions of a right side. */
export type RuleText = readonly [head: string, parts: readonly string[], precedence?: string];

export function formatTranslation(
  translation: Translation,
  rules: readonly RuleText[],
  form = translation.form,
  outputs = translation.outputs,
): string {
  const { grammar, source, code, given } = translation;
  const symbol = (name: string): string => terminalText(grammar, grammar.spelling(name));
  const block = (name: string, statements: readonly Span[]): string[] =>
    statements.length === 0
      ? []
      : [`%${name} {`, ...statements.map(({ start, end }) => `  ${source.text.slice(start, end)}`), "}"];
  const width = Math.min(12, Math.max(...rules.map(([head]) => head.length)));
  return [
    ...(form === "grammar" ? [] : [`%${form}`]),
    ...(form === "pair" || outputs.size === 0
      ? []
      : [
          `%output ${Array.from(outputs, ([name, attributes]) => name + (attributes.length > 0 ? `(${attributes.join(", ")})` : "")).join(" ")}`,
        ]),
    ...formatDeclarations(grammar, symbol),
    ...block("code", code),
    ...block("given", given),
    ...rules.map(([head, parts, precedence]) =>
      `${head.padEnd(width)} -> ${parts.every((part) => part.startsWith("{ ")) ? "ε " : ""}${parts.join(" ")}${precedence === undefined ? "" : ` %prec ${symbol(precedence)}`}`.trimEnd(),
    ),
  ].join("\n");
}

/** With each semantic rule where a pass from left to right runs it. */
export function scheduledText(translation: Translation, rule: AttributedRule): RuleText {
  const parts = rule.schedule.flatMap((due, place) => [
    ...braces(due.map((semantic) => statementText(translation.source, rule, semantic))),
    ...(place < rule.body.length ? [symbolText(translation, rule, place)] : []),
  ]);
  return [formatLabel(rule, HEAD), parts, rule.rule.precedence];
}
