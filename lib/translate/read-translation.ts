/** Reads a translation: the grammar's reader finds its parts, and the actions are read here. */
import type { Rule } from "../grammar/grammar.js";
import type { Alternative } from "../grammar/notation/alternatives.js";
import { type GrammarOptions, type GrammarReading, readGrammar } from "../grammar/notation/read-grammar.js";
import { known } from "../text/collections.js";
import { Report } from "../text/diagnostic.js";
import type { Source, Span } from "../text/source.js";
import { readAction } from "./actions/read-action.js";
import { analyse, type Attribution } from "./attributes.js";
import type { Occurrence, Translation, TranslationRule } from "./translation.js";
import { readYaccProgram, warnOfTypeClashes, type YaccProgram } from "./yacc.js";

export interface TranslationReading extends GrammarReading {
  /** Of a yacc file, this has the rules alone, and the program has the actions. */
  readonly translation: Translation;
  readonly attribution: Attribution;
  readonly program?: YaccProgram;
}

/** Joins the two sides of a pair rule. If the nonterminals keep their order, each piece of output follows its input. */
function pairedBody(
  input: readonly Occurrence[],
  written: readonly Occurrence[],
  span: Span,
  report: Report,
): Pick<TranslationRule, "body" | "output"> {
  const free = input.filter(({ role }) => role === "nonterminal");
  const name = ({ symbol, index }: Occurrence): string => (index === undefined ? symbol : `${symbol}_${index}`);
  const hint = "Both sides need the same nonterminals. Indices pair them: E_1 + E_2 , E_2 E_1 +";
  const side = written.flatMap((occurrence): Occurrence[] => {
    if (occurrence.role !== "nonterminal") return [{ symbol: occurrence.symbol, role: "output" }];
    const at = free.findIndex((other) => name(other) === name(occurrence));
    if (at < 0)
      report.error(span, `${name(occurrence)} is on the output side, but has no partner on the input side`, hint);
    return at < 0 ? [] : free.splice(at, 1);
  });
  for (const occurrence of free) report.error(span, `${name(occurrence)} is missing from the output side`, hint);
  const order = side.filter(({ role }) => role === "nonterminal").map((occurrence) => input.indexOf(occurrence));
  const [body, pending] = [[] as Occurrence[], [...side]];
  for (const occurrence of input) {
    if (occurrence.role === "nonterminal" && order.every((place, i) => place > (order[i - 1] ?? -1)))
      body.push(...pending.splice(0, pending.indexOf(occurrence) + 1).slice(0, -1));
    body.push(occurrence);
  }
  body.push(...pending.filter(({ role }) => role === "output"));
  return { body, output: side.map((occurrence) => body.indexOf(occurrence)) };
}

export function translationOf(reading: GrammarReading): TranslationReading {
  const { grammar, source, written, yacc } = reading;
  const report = new Report(source);
  const outputs = written?.outputs ?? new Map<string, readonly string[]>();
  const occurrencesIn = ({ rhs, indices }: Pick<Alternative, "rhs" | "indices">): Occurrence[] =>
    rhs.map((symbol, at) => ({
      symbol,
      role: grammar.isNonterminal(symbol) ? "nonterminal" : outputs.has(symbol) ? "output" : "terminal",
      index: indices?.get(at),
    }));
  const ruleOf = (rule: Rule, i: number): TranslationRule => {
    const [alternative, span] = [written?.alternatives[i], known(reading.ruleSpans[i])];
    const body = occurrencesIn(alternative ?? rule);
    const sides = alternative?.outputSide
      ? pairedBody(body, occurrencesIn(alternative.outputSide), span, report)
      : { body, output: [...body.keys()].filter((place) => body[place]?.role !== "terminal") };
    const actions = (alternative?.actions ?? []).map((action) => ({
      ...action,
      statements: readAction(report, action, "book"),
    }));
    return {
      rule,
      head: { symbol: rule.lhs, role: "nonterminal", index: alternative?.headIndex },
      ...sides,
      actions,
      span,
    };
  };
  const rules = grammar.rules.map(ruleOf);
  const [hasActions, isInside] = [
    rules.some(({ actions }) => actions.length > 0),
    rules.some(({ actions, body }) => actions.some(({ at }) => at < body.length)),
  ];
  const statementsIn = (spans: readonly Span[] = []) => spans.flatMap((span) => readAction(report, span, "book"));
  const translation: Translation = {
    source,
    grammar,
    rules,
    outputs: new Map([
      ...rules.flatMap(({ body }) =>
        body.flatMap(({ symbol, role }) => (role === "output" ? [[symbol, []] as const] : [])),
      ),
      ...outputs,
    ]),
    form:
      written?.form === "pair"
        ? "pair"
        : hasActions
          ? (written?.form ?? (isInside ? "scheme" : "definition"))
          : "grammar",
    code: statementsIn(written?.code),
    given: statementsIn(written?.given),
  };
  if (report.hasErrors) report.finish();
  const attribution = analyse(translation, report);
  warnOfTypeClashes(reading, report);
  const program = yacc && readYaccProgram(grammar, yacc, report);
  return { ...reading, translation, attribution, program, diagnostics: [...reading.diagnostics, ...report.finish()] };
}

export function readTranslation(text: string | Source, options: GrammarOptions = {}): TranslationReading {
  return translationOf(readGrammar(text, { ...options, actions: true }));
}
