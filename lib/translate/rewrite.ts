/** Transformations of schemes. Each gives the text of a scheme that translates in the same way. */
import { freshName } from "../grammar/notation/names.js";
import { leftCorners } from "../grammar/recursion.js";
import { entryOf, groupBy, known } from "../text/collections.js";
import { ReadError, Report } from "../text/diagnostic.js";
import { analyse, type AttributedRule, attributesOf, type Attribution } from "./attributes.js";
import { isPassedOn } from "./bottom-up.js";
import { withDistinctOutputs } from "./conversions.js";
import {
  braces,
  formatTranslation,
  type RuleText,
  scheduledText,
  statementText,
  symbolText,
} from "./format-translation.js";
import { formatLabel, formatMention, type Mention, mentionKey, type SemanticRule } from "./semantic-rules.js";
import { HEAD, occurrenceAt, permutingRule } from "./translation.js";

function refusal(
  { translation }: Attribution,
  { span }: Pick<AttributedRule, "span">,
  message: string,
  hint: string,
): ReadError {
  return ReadError.of(message, hint, translation.source.locate(span));
}

/** Throws unless one pass from left to right will do. A pair grammar becomes a translation grammar. */
function inOnePass(attribution: Attribution): Attribution {
  const { attributeClass, breach, translation } = attribution;
  const permuting = permutingRule(translation);
  if (permuting)
    throw refusal(
      attribution,
      permuting,
      "this rule permutes its nonterminals, so no scheme can do its work",
      "Only a simple translation can be rewritten.",
    );
  if (attributeClass === "general" && breach)
    throw refusal(
      attribution,
      { span: breach.defined },
      "this attribute depends on something to its right, so no scheme can compute it",
      "Only an L-attributed definition can be rewritten.",
    );
  return translation.form === "pair"
    ? analyse(withDistinctOutputs(translation), new Report(translation.source))
    : attribution;
}

function namer({ translation: { grammar, outputs } }: Attribution): (wanted: string) => string {
  const taken = new Set([...grammar.nonterminals, ...grammar.terminals, ...outputs.keys()]);
  return (wanted) => {
    const name =
      [wanted, ...(wanted.endsWith("'") ? [`${wanted}'`] : [..."NOPQ"])].find((option) => !taken.has(option)) ??
      `<${freshName(wanted, "", (option) => taken.has(`<${option}>`))}>`;
    return (taken.add(name), name);
  };
}

export function asScheme(given: Attribution): string {
  const attribution = inOnePass(given);
  const { translation, rules } = attribution;
  return formatTranslation(
    translation,
    rules.map((rule) => scheduledText(translation, rule)),
    translation.form === "definition" ? "scheme" : translation.form,
  );
}

const isCopy = ({ statement }: SemanticRule): boolean =>
  statement.kind === "expression" &&
  statement.expression.kind === "assign" &&
  statement.expression.target.kind === "member" &&
  statement.expression.value.kind === "member";

/**
 * Each action inside a rule moves to the ε-rule of a new marker. What it read, the marker inherits, and what it set,
 * the marker synthesises. Only copy rules are left behind, and those a parser's stack does for nothing.
 */
export function withMarkers(given: Attribution): string {
  const attribution = inOnePass(given);
  const { translation } = attribution;
  const [fresh, markers] = [namer(attribution), [] as RuleText[]];
  const rules = attribution.rules.map((rule): RuleText => {
    const [parts, atEnd] = [[] as string[], [] as string[]];
    for (const [place, due] of rule.schedule.entries()) {
      if (place === rule.body.length || due.every(isCopy))
        atEnd.push(...due.map((semantic) => statementText(translation.source, rule, semantic)));
      else {
        const crossing = rule.semantics.find(
          (semantic) =>
            (due.includes(semantic) && semantic.promises.length > 0) ||
            rule.feeders.get(semantic)?.some((feeder) => due.includes(feeder) !== due.includes(semantic)),
        );
        if (crossing)
          throw refusal(
            attribution,
            { span: crossing.statement },
            "this statement shares a variable or a reference with another action, so a marker cannot take it over",
            "Keep the value in an attribute.",
          );
        const [marker, names] = [fresh("M"), new Map<string, string>()];
        const nameOf = (mention: Mention): string =>
          entryOf(names, mentionKey(mention), () =>
            freshName(`${marker}.${mention.name}`, "", (name) => [...names.values()].includes(name)),
          );
        const defined = new Map(due.flatMap(({ defines }) => defines).map((mention) => [mentionKey(mention), mention]));
        const used = new Map(
          due
            .flatMap(({ uses }) => uses)
            .flatMap((mention) => (defined.has(mentionKey(mention)) ? [] : [[mentionKey(mention), mention] as const])),
        );
        atEnd.push(
          ...Array.from(used.values(), (mention) => `${nameOf(mention)} := ${formatMention(rule, mention)}`),
          ...Array.from(defined.values(), (mention) => `${formatMention(rule, mention)} := ${nameOf(mention)}`),
        );
        markers.push([
          marker,
          braces(due.map((semantic) => statementText(translation.source, rule, semantic, nameOf))),
        ]);
        parts.push(marker);
      }
      if (place < rule.body.length) parts.push(symbolText(translation, rule, place));
    }
    return [formatLabel(rule, HEAD), [...parts, ...braces(atEnd)], rule.rule.precedence];
  });
  return formatTranslation(
    translation,
    [...rules, ...markers],
    translation.form === "scheme" ? "definition" : translation.form,
  );
}

/**
 * `A → A α | β` becomes `A → β R` and `R → α R | ε`. The value that A had so far goes down R as an inherited attribute,
 * and the last one comes back up as a synthesised attribute.
 */
function unrolled(attribution: Attribution, own: readonly AttributedRule[], rest: string): RuleText[] {
  const { translation } = attribution;
  const name = known(own[0]).rule.lhs;
  const [synthesised, inherited] = [
    attributesOf(attribution, name, "synthesised"),
    attributesOf(attribution, name, "inherited"),
  ];
  const isPlain = synthesised.length === 1 && inherited.length === 0;
  const [down, up] = [
    (attribute: string): string => (isPlain ? "i" : `${attribute}_so_far`),
    (attribute: string): string => (isPlain ? "s" : attribute),
  ];
  const rewritten = (rule: AttributedRule): RuleText => {
    const recurs = rule.rule.rhs[0] === name;
    if (recurs && (rule.body[0]?.role === "output" || !known(rule.schedule[0]).every(isPassedOn)))
      throw refusal(
        attribution,
        rule,
        `this rule acts before its leading ${name}, which a top-down parser cannot do`,
        "It would have to know how many turns the recursion takes. Compute a value, and write it afterwards.",
      );
    const [head, next] = recurs ? [rest, `${rest}_1`] : [name, rest];
    const rename = (mention: Mention): string => {
      if (mention.place > 0 || (mention.place === 0 && !recurs)) return formatMention(rule, mention);
      return inherited.includes(mention.name)
        ? `${head}.${mention.name}`
        : `${mention.place === HEAD ? next : head}.${down(mention.name)}`;
    };
    const parts = rule.schedule.flatMap((due, place) => {
      const isEnd = place === rule.body.length;
      const statements = [
        ...due.map((semantic) => statementText(translation.source, rule, semantic, rename)),
        ...(isEnd ? inherited.map((attribute) => `${next}.${attribute} := ${head}.${attribute}`) : []),
      ];
      return recurs && place === 0
        ? []
        : [
            ...braces(statements),
            isEnd
              ? next
              : symbolText(
                  translation,
                  rule,
                  place,
                  occurrenceAt(rule, place).symbol === name && formatLabel(rule, place) === name
                    ? `${name}_1`
                    : undefined,
                ),
          ];
    });
    return [
      head,
      [
        ...parts,
        ...braces(
          synthesised.map((attribute) => `${head}.${recurs ? up(attribute) : attribute} := ${next}.${up(attribute)}`),
        ),
      ],
    ];
  };
  const ordered = [false, true].flatMap((recurs) => own.filter(({ rule }) => (rule.rhs[0] === name) === recurs));
  return [
    ...ordered.map(rewritten),
    [rest, braces(synthesised.map((attribute) => `${rest}.${up(attribute)} := ${rest}.${down(attribute)}`))],
  ];
}

export function schemeWithoutLeftRecursion(given: Attribution): string {
  const attribution = inOnePass(given);
  const { translation, rules } = attribution;
  const [fresh, corners] = [namer(attribution), leftCorners(translation.grammar)];
  const rewritten = [...groupBy(rules, ({ rule }) => rule.lhs)].flatMap(([name, own]) => {
    const loop = corners.loops.find((members) => members.includes(name));
    if (loop === undefined) return own.map((rule) => scheduledText(translation, rule));
    const hidden = corners
      .edgesFrom(name)
      .find(
        (edge) =>
          loop.includes(edge.rule.rhs[edge.at] ?? "") &&
          (edge.at > 0 || edge.rule.rhs[0] !== name || edge.rule.rhs.length === 1),
      );
    if (hidden)
      throw refusal(
        attribution,
        known(rules[hidden.rule.number - 1]),
        `the left recursion of ${name} is not direct`,
        `Only rules of the form ${name} -> ${name} α can be rewritten. Substitute the other nonterminal's rules first.`,
      );
    return unrolled(attribution, own, fresh(`${name}'`));
  });
  return formatTranslation(translation, rewritten, translation.form === "definition" ? "scheme" : translation.form);
}
