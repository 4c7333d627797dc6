/** Reads a lex specification, builds its automaton, and warns of what will not work as written. */
import { checkSize } from "../../text/budget.js";
import { type Diagnostic, Report } from "../../text/diagnostic.js";
import type { Source } from "../../text/source.js";
import { warnOfUnrunnable } from "../../translate/actions/c-code.js";
import { nodesIn } from "../../translate/actions/syntax.js";
import { patternSource } from "../read-characters.js";
import { Lexer, shadowedRules } from "./lexer.js";
import { Scan } from "./scanner.js";
import { type LexRule, readLexSpecification } from "./specification.js";

export interface LexReading {
  readonly lexer: Lexer;
  readonly diagnostics: readonly Diagnostic[];
}

export function rejects({ action }: LexRule): boolean {
  return [...nodesIn(action.body)].some((node) => node.kind === "name" && node.name === "REJECT");
}

export function readLexer(text: string | Source): LexReading {
  const source = patternSource(text);
  checkSize(source.text.length);
  const report = new Report(source);
  const specification = readLexSpecification(report);
  if (report.hasErrors) report.finish();
  const lexer = new Lexer(specification);
  const { procedures } = new Scan(lexer, "").interpreter;
  const actions = new Set([...specification.entry, ...specification.rules.map(({ action }) => action)]);
  warnOfUnrunnable(
    report,
    [...actions].flatMap(({ body }) => body),
    (name) => procedures.has(name),
  );
  for (const { rule, example } of specification.rules.some(rejects) ? [] : shadowedRules(lexer)) {
    const hint = example
      ? `Whatever it matches, an earlier rule matches too: rule ${example.winner.number} takes ${JSON.stringify(example.text.slice(0, 60))}. Move this rule above it.`
      : "It matches no text of one character or more.";
    report.warning(rule, `rule ${rule.number} can never match`, hint);
  }
  return { lexer, diagnostics: report.finish() };
}

/** The lexer alone, for programs that have no use for warnings. */
export function parseLexer(text: string): Lexer {
  return readLexer(text).lexer;
}
