/** What `%%translate` does with a yacc file. */
import { ReadError } from "../../lib/text/diagnostic.js";
import { plainValue, showValue } from "../../lib/translate/actions/values.js";
import type { WorkspaceOptions } from "../../lib/translate/procedures.js";
import { outputOf, type Product } from "../../lib/translate/translate.js";
import { runYacc, type YaccProgram } from "../../lib/translate/yacc.js";
import { rulesTable } from "../present/grammar.js";
import { LRNotation } from "../present/lr/notation.js";
import { forestView, lrOutcomeView } from "../present/lr/parse.js";
import { conflictCounts } from "../present/lr/table.js";
import { failureJson } from "../present/tokens.js";
import { productLine, productView, valueStackTrace } from "../present/translate/runs.js";
import { count, joined, paragraph, remark, strong, verdict } from "../view/build.js";
import type { Call } from "./call.js";
import { grammarInputs, grammarJson, type GrammarSubject, LEXER } from "./grammar-definition.js";
import type { Result } from "./magic.js";
import type { Option } from "./options.js";

export function productJson(product: Product | undefined): object {
  const workspace = product?.workspace;
  return {
    output: product ? outputOf(product) : "",
    attributes: Object.fromEntries(Array.from(product?.attributes ?? [], ([name, value]) => [name, plainValue(value)])),
    code: workspace?.code ?? [],
    symbols:
      workspace?.symbols.scopes.flatMap(({ level, entries }) =>
        Array.from(entries, ([name, { type, offset }]) => ({
          name,
          level,
          type: showValue(type),
          offset: offset === undefined ? offset : plainValue(offset),
        })),
      ) ?? [],
    errors: workspace?.errors ?? [],
  };
}

export function yaccResult(
  call: Call,
  subject: GrammarSubject,
  program: YaccProgram,
  options: WorkspaceOptions,
  refused: readonly Option[],
): Result {
  const { grammar, yacc, diagnostics, warnings } = subject;
  for (const option of refused) {
    const [given] = call.occurrences(option);
    if (given && !(option.name === "method" && given.text === "lr"))
      throw ReadError.of(
        `--${option.name} does not apply to a yacc file`,
        "Its actions run during its LALR(1) parse.",
        given.location,
      );
  }
  const table = program.table();
  const write = new LRNotation(table, subject.write.most);
  const runs = grammarInputs(call, grammar, yacc).map((input) => runYacc(program, input, options));
  const conflicts =
    table.conflicts.length > 0
      ? ` Conflicts that the defaults settle: ${conflictCounts(table)}. %%lr explains them.`
      : "";
  if (program.hasEpilogue)
    call.diagnostics.push({
      severity: "note",
      message: "the C code after the second %% is not run",
      hint: call.has(LEXER)
        ? "The tokens come from --lexer."
        : "The tokens come from the built-in lexer, or from a %%lex definition with --lexer NAME.",
    });
  return {
    diagnostics,
    view: () => [
      verdict(
        conflicts === "" ? "good" : "warning",
        strong(`Yacc file with ${count(grammar.rules.length, "rule")} and ${count(program.actions.size, "action")}.`),
        ` ${count(table.automaton.states.length, "state")}.`,
        conflicts,
      ),
      ...warnings(),
      ...call.section("rules", "Rules", () => [rulesTable(write)], call.showingIf("rules", false)),
      ...runs.flatMap((run) => {
        const line = productLine(write, run);
        const valuesOf = (tree: Parameters<typeof run.valueOf>[0]): string[] =>
          [run.valueOf(tree)].flatMap((value) => (value === undefined ? [] : [showValue(value, 12)]));
        return [
          ...lrOutcomeView(write, run.parse),
          ...(line.length > 0 ? [paragraph(run.printed === "" ? "" : "Printed: ", joined(line, ", "))] : []),
          ...productView(write, run, false),
          ...call.section(
            "trace",
            "Trace",
            () => [
              ...valueStackTrace(write.most, run.parse, valuesOf),
              remark("In an action, $1 is the value under the first symbol of the handle, and $0 the one before it."),
            ],
            call.showingIf("trace", false),
          ),
          ...call.section("tree", "Tree", () => [forestView(write, run.parse)], call.showingIf("tree", false)),
        ];
      }),
    ],
    json: () => ({
      ...grammarJson(grammar),
      form: "yacc",
      attributeClass:
        program.inherits ||
        [...program.actions.values()].some(
          ({ result, references }) =>
            result.symbol.startsWith("$@") && [...references.values()].some(({ offset }) => offset !== undefined),
        )
          ? "L"
          : "S",
      runs: runs.map((run) => ({
        input: run.parse.source.text.trim(),
        accepted: run.parse.accepted,
        outcome: run.parse.outcome,
        ...productJson(run),
        error: failureJson(run.parse),
        syntaxErrors: run.parse.errors.map((failure) => failureJson(run.parse, failure)),
      })),
    }),
  };
}
