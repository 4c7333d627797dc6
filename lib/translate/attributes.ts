/** Infers the attributes of a translation, checks that each is defined once, and finds when each rule can run. */
import { entryOf, groupBy, known } from "../text/collections.js";
import type { Report } from "../text/diagnostic.js";
import { didYouMean } from "../text/spelling.js";
import {
  formatMention,
  type Mention,
  mentionKey,
  placesOf,
  type SemanticRule,
  semanticRuleOf,
  variablesIn,
} from "./semantic-rules.js";
import { HEAD, occurrenceAt, type Translation, type TranslationRule } from "./translation.js";

export type AttributeKind = "synthesised" | "inherited";

export interface AttributedRule extends TranslationRule {
  readonly places: ReadonlyMap<string, number>;
  /** As written. */
  readonly semantics: readonly SemanticRule[];
  /** The semantic rule for each attribute that this rule defines, by {@link mentionKey}. */
  readonly definers: ReadonlyMap<string, SemanticRule>;
  /** For each semantic rule, those before it that set a local variable that it reads. */
  readonly feeders: ReadonlyMap<SemanticRule, readonly SemanticRule[]>;
  /** What runs before each symbol of the body, and then at its end, in a pass from left to right. */
  readonly schedule: readonly (readonly SemanticRule[])[];
}

/** An attribute of a right side that depends on something that is not yet known in a pass from left to right. */
export interface Breach {
  readonly rule: AttributedRule;
  readonly defined: Mention;
  readonly used?: Mention;
}

export interface Attribution {
  readonly translation: Translation;
  readonly rules: readonly AttributedRule[];
  readonly attributes: ReadonlyMap<string, ReadonlyMap<string, AttributeKind>>;
  /** The variables that every rule sets before it reads them. Each use of a rule has its own. */
  readonly locals: ReadonlySet<string>;
  readonly attributeClass: "S" | "L" | "general";
  /** What rules out the next smaller class. */
  readonly breach?: Breach;
}

export function attributesOf(
  { attributes }: Pick<Attribution, "attributes">,
  symbol: string,
  kind: AttributeKind,
): string[] {
  return [...(attributes.get(symbol) ?? [])].flatMap(([name, own]) => (own === kind ? [name] : []));
}

/** The semantic rules of the same rule that must run before one. */
export function needsOf(
  { definers, feeders }: Pick<AttributedRule, "definers" | "feeders">,
  semantic: SemanticRule,
): SemanticRule[] {
  return [...semantic.uses.flatMap((use) => definers.get(mentionKey(use)) ?? []), ...(feeders.get(semantic) ?? [])];
}

type Draft = Omit<AttributedRule, "schedule">;
type Kinds = Map<string, Map<string, AttributeKind>>;

function localsOf(
  { code }: Translation,
  rules: readonly (readonly SemanticRule[])[],
  variables: ReadonlySet<string>,
): Set<string> {
  const locals = new Set(variables);
  for (const statement of code) {
    const { reads, writes } = semanticRuleOf(statement, 0, new Map());
    for (const name of [...reads, ...writes])
      if (statement.kind !== "function" || !statement.parameters.includes(name)) locals.delete(name);
  }
  for (const semantics of rules)
    for (const [i, { reads }] of semantics.entries())
      for (const name of reads) if (!semantics.slice(0, i).some(({ writes }) => writes.has(name))) locals.delete(name);
  return locals;
}

/** An attribute is synthesised if the rules of its own symbol define it, and inherited if those that use the symbol do. */
function inferKinds({ outputs, grammar }: Translation, rules: readonly Draft[], report: Report): Kinds {
  const kinds: Kinds = new Map(
    Array.from(outputs, ([symbol, names]) => [symbol, new Map(names.map((name) => [name, "inherited"]))]),
  );
  const kindsAt = (rule: Draft, { place }: Mention): Map<string, AttributeKind> =>
    entryOf(kinds, occurrenceAt(rule, place).symbol, () => new Map());
  for (const rule of rules) {
    for (const mention of rule.semantics.flatMap(({ defines, promises }) => [...defines, ...promises])) {
      const [kind, name] = [
        mention.place === HEAD ? "synthesised" : "inherited",
        formatMention(rule, mention),
      ] as const;
      if (occurrenceAt(rule, mention.place).role === "terminal")
        report.error(
          mention,
          `${name} belongs to a token, so a rule cannot set it`,
          "A token gets its attributes from the input, as in i{adr=10}. To write it, list it after %output.",
        );
      else if (entryOf(kindsAt(rule, mention), mention.name, () => kind) !== kind)
        report.error(
          mention,
          `${name} is ${kind} here, but ${kind === "inherited" ? "synthesised" : "inherited"} in an earlier rule`,
          "An attribute is set either on left sides or on right sides. Use two names.",
        );
    }
  }
  for (const rule of rules) {
    for (const use of rule.semantics.flatMap(({ uses }) => uses)) {
      const [{ symbol, role }, own] = [occurrenceAt(rule, use.place), kindsAt(rule, use)];
      if (own.has(use.name)) continue;
      if (role === "terminal" || (symbol === grammar.start && use.place === HEAD))
        own.set(use.name, role === "terminal" ? "synthesised" : "inherited");
      else
        report.error(
          use,
          `no rule defines ${symbol}.${use.name}`,
          didYouMean(use.name, [...own.keys()], `Set it in each rule for ${symbol}, or wherever ${symbol} is used.`),
        );
    }
  }
  return kinds;
}

function checkDefinitions(rules: readonly Draft[], attributes: Kinds, report: Report): void {
  const used = new Set(
    rules.flatMap((rule) =>
      rule.semantics.flatMap(({ uses }) =>
        uses.map(({ place, name }) => `${occurrenceAt(rule, place).symbol}.${name}`),
      ),
    ),
  );
  for (const rule of rules) {
    const promised = new Set(rule.semantics.flatMap(({ promises }) => promises.map(mentionKey)));
    for (const semantic of rule.semantics)
      for (const mention of semantic.defines)
        if (rule.definers.get(mentionKey(mention)) !== semantic)
          report.error(
            mention,
            `${formatMention(rule, mention)} is defined twice in this rule`,
            "An attribute gets one value. Use a variable for what comes between.",
          );
    for (const place of [HEAD, ...rule.body.keys()]) {
      const { symbol, role } = occurrenceAt(rule, place);
      for (const name of attributesOf({ attributes }, symbol, place === HEAD ? "synthesised" : "inherited")) {
        const [key, missing] = [mentionKey({ place, name }), formatMention(rule, { place, name })];
        if (rule.definers.has(key) || promised.has(key)) continue;
        report[role === "output" || used.has(`${symbol}.${name}`) ? "error" : "warning"](
          rule.span,
          `this rule does not define ${missing}`,
          `It is ${place === HEAD ? "synthesised, so every rule for" : "inherited, so every rule that uses"} ${symbol} must: { ${missing} := … }`,
        );
      }
    }
  }
}

/** The three conditions on a scheme, which make each value known by the time that it is read. */
function checkScheme(rule: Draft, attributes: Kinds, report: Report): void {
  for (const [i, { at, defines, uses }] of rule.semantics.entries()) {
    for (const mention of defines)
      if (mention.place !== HEAD && mention.place < at && rule.body[mention.place]?.role === "nonterminal")
        report.error(
          mention,
          `${formatMention(rule, mention)} is set too late`,
          "In a scheme, an inherited attribute must be set by an action before its symbol.",
        );
    for (const use of uses) {
      const definer = rule.definers.get(mentionKey(use));
      if (use.place >= at && attributes.get(occurrenceAt(rule, use.place).symbol)?.get(use.name) === "synthesised")
        report.error(
          use,
          `${formatMention(rule, use)} is not known yet`,
          "In a scheme, an action cannot use a synthesised attribute of a symbol to its right.",
        );
      else if (definer && rule.semantics.indexOf(definer) >= i)
        report.error(
          use,
          `${formatMention(rule, use)} is used before it is set`,
          "In a scheme, an attribute can be computed only after all that it uses.",
        );
    }
  }
}

/** In a definition, a rule for an inherited attribute moves in front of its symbol, and takes along what it needs. */
function scheduleOf(rule: Draft, isScheme: boolean): SemanticRule[][] {
  const schedule = Array.from({ length: rule.body.length + 1 }, (): SemanticRule[] => []);
  const placeOf = ({ at, defines }: SemanticRule): number =>
    isScheme ? at : Math.min(at, ...defines.flatMap(({ place }) => (place === HEAD ? [] : [place])));
  const placed = new Set<SemanticRule>();
  const put = (semantic: SemanticRule, at: number): void => {
    if (placed.size === placed.add(semantic).size) return;
    for (const needed of needsOf(rule, semantic)) put(needed, at);
    known(schedule[at]).push(semantic);
  };
  for (const [at, group] of [...groupBy(rule.semantics, placeOf)].sort(([a], [b]) => a - b))
    for (const semantic of group) put(semantic, at);
  return schedule;
}

function findBreach(
  rules: readonly AttributedRule[],
  attributes: Kinds,
): Pick<Attribution, "attributeClass" | "breach"> {
  let inherited: Breach | undefined;
  for (const rule of rules) {
    for (const semantic of rule.semantics) {
      const feeding = new Set([semantic]);
      for (const own of feeding) for (const feeder of rule.feeders.get(own) ?? []) feeding.add(feeder);
      for (const defined of semantic.defines.filter(({ place }) => place !== HEAD)) {
        const isLate = ({ place, name }: Mention): boolean =>
          place > defined.place ||
          ((place === HEAD || place === defined.place) &&
            attributes.get(occurrenceAt(rule, place).symbol)?.get(name) === "synthesised");
        const used = [...feeding].flatMap(({ uses }) => uses).find(isLate);
        if (used) return { attributeClass: "general", breach: { rule, defined, used } };
        if (rule.body[defined.place]?.role === "nonterminal") inherited ??= { rule, defined };
      }
    }
  }
  return {
    attributeClass:
      inherited || rules.some(({ head }) => attributesOf({ attributes }, head.symbol, "inherited").length > 0)
        ? "L"
        : "S",
    breach: inherited,
  };
}

export function analyse(translation: Translation, report: Report): Attribution {
  const variables = variablesIn([
    ...translation.code,
    ...translation.rules.flatMap(({ actions }) => actions.flatMap(({ statements }) => statements)),
  ]);
  const cut = translation.rules.map((rule) => {
    const places = placesOf(rule, variables, report);
    return {
      ...rule,
      places,
      semantics: rule.actions.flatMap(({ at, statements }) =>
        statements.map((statement) => semanticRuleOf(statement, at, places)),
      ),
    };
  });
  const locals = localsOf(
    translation,
    cut.map(({ semantics }) => semantics),
    variables,
  );
  const drafts = cut.map((rule): Draft => ({
    ...rule,
    definers: new Map(
      rule.semantics
        .toReversed()
        .flatMap((semantic) => semantic.defines.map((mention) => [mentionKey(mention), semantic] as const)),
    ),
    feeders: new Map(
      rule.semantics.map((semantic, i) => [
        semantic,
        rule.semantics
          .slice(0, i)
          .filter(({ writes }) => [...semantic.reads].some((name) => locals.has(name) && writes.has(name))),
      ]),
    ),
  }));
  const attributes = report.hasErrors
    ? new Map<string, Map<string, AttributeKind>>()
    : inferKinds(translation, drafts, report);
  if (!report.hasErrors) checkDefinitions(drafts, attributes, report);
  if (!report.hasErrors && translation.form === "scheme")
    for (const rule of drafts) checkScheme(rule, attributes, report);
  const rules = drafts.map((rule) => ({ ...rule, schedule: scheduleOf(rule, translation.form === "scheme") }));
  return { translation, rules, attributes, locals, ...findBreach(rules, attributes) };
}
