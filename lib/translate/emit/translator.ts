/** A recursive-descent translator. Inherited attributes are passed by value, and synthesised ones by reference. */
import { tokenClassOf } from "../../grammar/tokenise.js";
import type { Parameter } from "../../ll/emit/language.js";
import { namer } from "../../ll/emit/names.js";
import { emitParser, type LanguageName, LANGUAGES } from "../../ll/emit/parser.js";
import { entryOf, known } from "../../text/collections.js";
import type { Expression } from "../actions/syntax.js";
import { type AttributedRule, attributesOf, type Attribution } from "../attributes.js";
import { located } from "../evaluation.js";
import { formatLabel, variablesIn } from "../semantic-rules.js";
import { HEAD, occurrenceAt, outputText } from "../translation.js";
import { DIALECTS, type ValueType } from "./dialects.js";
import { type Holder, StatementWriter } from "./statements.js";

/** The translation must suit the method `ll`. */
export function emitTranslator(attribution: Attribution, name: LanguageName, simplify = false): string {
  const { translation, rules, locals } = attribution;
  const { grammar, code, given, source } = translation;
  const [language, dialect, unique] = [LANGUAGES[name], DIALECTS[name], namer()];
  const variables = variablesIn([
    ...code,
    ...rules.flatMap(({ semantics }) => semantics.map(({ statement }) => statement)),
  ]);
  const types = new Map<string, Holder["typed"]>();
  const typed = (key: string): Holder["typed"] => entryOf(types, key, () => ({}));
  const declared = new Map<string, Map<string, Parameter & { readonly key: string }>>();
  /** Declares a name in a procedure, or globally for "". */
  const declare = (owner: string, key: string, wanted: string, isResult = false): string => {
    const identifier = unique(`${key} ${wanted}`, wanted);
    entryOf(declared, owner, () => new Map()).set(identifier, { name: identifier, type: "", isResult, key });
    return identifier;
  };
  const typeName = (key: string): string => dialect.types[typed(key).type ?? "number"];
  const declaredIn = (owner: string): Parameter[] =>
    Array.from(declared.get(owner)?.values() ?? [], (local) => ({ ...local, type: typeName(local.key) }));
  const ordered = (symbol: string): string[] => [
    ...attributesOf(attribution, symbol, "inherited"),
    ...attributesOf(attribution, symbol, "synthesised"),
  ];
  const isResult = (symbol: string, attribute: string): boolean =>
    grammar.isNonterminal(symbol) && attribution.attributes.get(symbol)?.get(attribute) === "synthesised";
  const parameter = (attribute: string): string => unique(`.${attribute}`, `my_${attribute}`);
  const local = (
    owner: string,
    label: string,
    symbol: string,
    attribute: string,
  ): Holder & { readonly argument: string } => {
    const identifier = declare(
      owner,
      `${symbol}.${attribute}`,
      `${/^\p{L}/u.test(label) ? "" : "s"}${label}_${attribute}`,
      isResult(symbol, attribute),
    );
    const own = typed(`${symbol}.${attribute}`);
    return isResult(symbol, attribute)
      ? { code: dialect.receiver(identifier), typed: own, argument: dialect.reference(identifier) }
      : { code: identifier, typed: own, argument: identifier };
  };
  const attributeAt = (rule: AttributedRule, place: number, attribute: string) =>
    local(rule.rule.lhs, formatLabel(rule, place), occurrenceAt(rule, place).symbol, attribute);

  const writerFor = (rule?: AttributedRule): StatementWriter =>
    new StatementWriter(language, dialect, (node: Expression): Holder | undefined => {
      if (node.kind === "name")
        return variables.has(node.name)
          ? {
              code: declare(rule && locals.has(node.name) ? rule.rule.lhs : "", node.name, `v_${node.name}`),
              typed: typed(node.name),
            }
          : undefined;
      if (node.kind !== "member" || node.owner.kind !== "name") return undefined;
      if (rule === undefined)
        return node.owner.name === grammar.start ? local(" main", "root", grammar.start, node.name) : undefined;
      const place = rule.places.get(node.owner.name);
      if (place !== HEAD) return place === undefined ? undefined : attributeAt(rule, place, node.name);
      return {
        code: isResult(rule.rule.lhs, node.name) ? dialect.result(parameter(node.name)) : parameter(node.name),
        typed: typed(`${rule.rule.lhs}.${node.name}`),
      };
    });
  const valueOf = ({ code: text, typed: { type } }: Holder): { code: string; type?: ValueType } => ({
    code: text,
    type,
  });

  /** The code before each input symbol of a rule, and at its end. */
  const stretchesOf = (rule: AttributedRule): string[][] => {
    const [writer, stretches] = [writerFor(rule), [[]] as string[][]];
    for (const [place, due] of rule.schedule.entries()) {
      const [lines, occurrence] = [known(stretches.at(-1)), rule.body[place]];
      lines.push(...due.flatMap(({ statement }) => writer.statement(statement)));
      if (occurrence === undefined) break;
      const { symbol, role } = occurrence;
      const attributes = ordered(symbol).filter(
        (attribute) =>
          role !== "terminal" ||
          rule.semantics.some(({ uses }) => uses.some((use) => use.place === place && use.name === attribute)),
      );
      const holders = attributes.map((attribute) => attributeAt(rule, place, attribute));
      if (role === "output")
        lines.push(
          ...writer.put(
            [{ code: dialect.string(outputText(translation, symbol)), type: "string" }, ...holders.map(valueOf)],
            " ",
            " ",
          ),
        );
      else stretches.push([]);
      for (const [i, holder] of role === "terminal" ? holders.entries() : []) {
        const isNumber =
          /number|digit/.test(tokenClassOf(symbol) ?? "") && !/^(?:text|name|lexeme)$/.test(attributes[i] ?? "");
        holder.typed.type = isNumber ? "number" : "string";
        const token = language.call("a_token").slice(0, -1);
        lines.push(dialect.assign(holder.code, isNumber ? `a_number(${token})` : token));
      }
    }
    return stretches;
  };

  return located(source, () => {
    const write = () => ({
      opening: [...code, ...given].flatMap((statement) => writerFor().statement(statement)),
      stretches: rules.map(stretchesOf),
    });
    const settled = (): number => [...types.values()].filter(({ type }) => type).length;
    for (let before = -1; before < settled();) [before] = [settled(), write()];
    const { opening, stretches } = write();
    const roots = ordered(grammar.start).map((attribute) => ({
      attribute,
      ...local(" main", "root", grammar.start, attribute),
    }));
    const results = roots
      .filter(({ attribute }) => isResult(grammar.start, attribute))
      .flatMap((root) =>
        writerFor().put([{ code: dialect.string(`${root.attribute} =`), type: "string" }, valueOf(root)], " ", "\n"),
      );
    return emitParser(grammar, name, {
      simplify,
      semantics: {
        declarations: [dialect.library, ...declaredIn("").map((global) => dialect.global(global.name, global.type))],
        parametersOf: (symbol) =>
          ordered(symbol).map((attribute) => ({
            name: parameter(attribute),
            type: typeName(`${symbol}.${attribute}`),
            isResult: isResult(symbol, attribute),
          })),
        localsOf: declaredIn,
        codeAt: ({ number }, at) => known(stretches[number - 1]?.[at]),
        argumentsAt({ number }, at) {
          const rule = known(rules[number - 1]);
          const place = known([...rule.body.keys()].filter((own) => rule.body[own]?.role !== "output")[at]);
          return ordered(occurrenceAt(rule, place).symbol).map(
            (attribute) => attributeAt(rule, place, attribute).argument,
          );
        },
        main: (callStart) => ({
          locals: declaredIn(" main"),
          body: [
            ...(name === "ts" ? ['output = "";', "counts.clear();"] : []),
            ...opening,
            ...callStart(roots.map(({ argument }) => argument)),
            ...results,
          ],
        }),
      },
    });
  });
}
