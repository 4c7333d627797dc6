import { generalParse } from "../../lib/grammar/earley.js";
import type { Grammar } from "../../lib/grammar/grammar.js";
import { isEmptyLanguage } from "../../lib/grammar/marking.js";
import { formatGrammar } from "../../lib/grammar/notation/format-grammar.js";
import { readSymbols } from "../../lib/grammar/notation/read-grammar.js";
import { chain, resultOf, type Transformation } from "../../lib/grammar/transform/draft.js";
import { type Target, TARGETS } from "../../lib/grammar/transform/targets.js";
import { followReduction, substitution } from "../../lib/grammar/transform/towards-ll1.js";
import { explainConflict } from "../../lib/ll/conflicts.js";
import { llTable } from "../../lib/ll/table.js";
import { lazy } from "../../lib/text/collections.js";
import { ReadError } from "../../lib/text/diagnostic.js";
import { parseVerdict, treesView } from "../present/forest.js";
import { conflictsView } from "../present/ll-conflicts.js";
import { Notation } from "../present/notation.js";
import { beforeAndAfter, CHANGES_LEGEND, stagesSummary, stagesWorking } from "../present/transform.js";
import { columns, count, group, listing, note, paragraph, remark, strong, verdict } from "../view/build.js";
import type { Block } from "../view/document.js";
import type { Call } from "./call.js";
import type { Argument } from "./cell.js";
import { GRAMMAR, grammarInputs, grammarJson, grammarSubject, LEXER } from "./grammar-definition.js";
import { SYMBOLS } from "./grammar-options.js";
import { AS, type Magic, STEPS } from "./magic.js";
import { choiceList, number, texts } from "./options.js";

const FORMS: Record<Target, string> = {
  reduced: "Reduced",
  "no-epsilon": "Without ε-rules",
  "no-unit": "Without unit rules",
  "no-cycles": "Without cycles",
  proper: "Proper",
  cnf: "In Chomsky normal form",
  gnf: "In Greibach normal form",
  "no-left-recursion": "Without left recursion",
  "left-factored": "Left-factored",
  ll1: "LL(1)",
};

const TO = choiceList(
  "to",
  Object.keys(FORMS) as Target[],
  "The forms to bring the grammar into, one after another. Default: reduced.",
);
const SUBSTITUTE = texts("substitute", "A", "Replaces a nonterminal by its right sides in the rules of the others.");
const ONE_RULE = "Confines the first --substitute to one rule.";
const RULE = { ...number("rule", "N", ONE_RULE, 1), help: ONE_RULE };
const REDUCE_FOLLOW = texts(
  "reduce-follow",
  "A",
  "Merges a nonterminal with each following symbol that can begin as it does.",
);

interface Request {
  readonly title: string;
  readonly column: number;
  readonly target?: Target;
  readonly apply: Transformation;
}

function nonterminalIn(call: Call, grammar: Grammar, argument: Argument): string {
  const [name = "", ...rest] = call.reading(argument, (text) => readSymbols(grammar, text));
  if (grammar.isNonterminal(name) && rest.length === 0) return name;
  throw ReadError.of(
    `${argument.text} is not a nonterminal`,
    `Name one of ${grammar.nonterminals.slice(0, 20).join(", ")}.`,
    argument.location,
  );
}

function substitutionFor(call: Call, argument: Argument, isFirst: boolean): Transformation {
  return (grammar) => {
    const name = nonterminalIn(call, grammar, argument);
    const [given] = isFirst ? call.occurrences(RULE) : [];
    const rule = given && grammar.rules[call.get(RULE) - 1];
    if (given && rule?.rhs.includes(name) !== true) {
      const users = grammar.rules.filter(({ rhs }) => rhs.includes(name)).map((user) => user.number);
      throw ReadError.of(
        `${name} is not on the right side of rule ${given.text}`,
        users.length > 0 ? `It is in ${users.slice(0, 20).join(", ")}.` : "No rule uses it.",
        given.location,
      );
    }
    return substitution(name, rule)(grammar);
  };
}

/** In the order written. */
function requestsOf(call: Call): Request[] {
  const [rule] = call.occurrences(RULE);
  if (rule && !call.has(SUBSTITUTE))
    throw ReadError.of("--rule goes with --substitute", "Name the nonterminal to replace in that rule.", rule.location);
  const toForm = (target: Target, column: number): Request => ({
    title: FORMS[target],
    column,
    target,
    apply: TARGETS[target],
  });
  const requests: Request[] = [
    ...call.occurrences(TO).flatMap((given) => TO.read([given]).map((target) => toForm(target, given.location.column))),
    ...call.get(SUBSTITUTE).map((given, i) => ({
      title: `With ${given.text} substituted`,
      column: given.location.column,
      apply: substitutionFor(call, given, i === 0),
    })),
    ...call.get(REDUCE_FOLLOW).map((given) => ({
      title: `With FOLLOW(${given.text}) reduced`,
      column: given.location.column,
      apply: (grammar: Grammar) => followReduction(nonterminalIn(call, grammar, given))(grammar),
    })),
  ];
  return requests.length === 0 ? [toForm("reduced", 0)] : requests.sort((a, b) => a.column - b.column);
}

function transformVerdict(requests: readonly Request[], before: Grammar, after: Grammar, conflicts: number): Block {
  const size = `${count(after.rules.length, "rule")} and ${count(after.nonterminals.length, "nonterminal")}`;
  if (isEmptyLanguage(after))
    return verdict(
      "warning",
      strong("The language is empty: "),
      "no derivation ends in terminals alone",
      after.rules.length === 0 ? ", so no rule is left." : ".",
    );
  if (conflicts > 0)
    return verdict(
      "bad",
      strong(`Still not LL(1): ${count(conflicts, "conflict remains", "conflicts remain")}.`),
      ` The best grammar found has ${size}.`,
    );
  const title = requests
    .map((request, i) =>
      i === 0 || request.target === "ll1" ? request.title : request.title.replace(/^./, (first) => first.toLowerCase()),
    )
    .join(", then ");
  if (before !== after)
    return verdict(
      "good",
      strong(`${title}: `),
      `${size}, from ${before.rules.length} and ${before.nonterminals.length}.`,
    );
  return verdict(
    "info",
    strong("Nothing to change: "),
    requests.every(({ target }) => target)
      ? "the grammar has this form already."
      : "no rule has a place where this applies.",
  );
}

export const transformMagic: Magic = {
  name: "transform",
  operand: "[NAME]",
  summary: "Turns a grammar into an equivalent one: reduced, proper, in a normal form, or LL(1).",
  takesDefinition: true,
  options: [TO, SUBSTITUTE, RULE, REDUCE_FOLLOW, AS, LEXER, SYMBOLS],
  sections: [
    { name: "steps", help: "Each stage, with its auxiliary sets.", byDefault: "hidden", openedBy: STEPS },
    { name: "changes", help: "The grammar before and after.", byDefault: "open" },
    { name: "conflicts", help: "The conflicts that --to ll1 could not remove.", byDefault: "open" },
    { name: "text", help: "The result as text that reads back.", byDefault: "folded" },
    { name: "tree", help: "The tree of each input, before and after.", byDefault: "open" },
  ],
  examples: [
    "%%transform sums --to ll1 --as ready\nE -> E + T | T\nT -> id | id ( E )\n---\nx + y",
    "%transform sums --to cnf --steps",
    "%transform sums --substitute T --rule 2",
  ],

  run(call) {
    const { grammar, write, diagnostics, summary } = grammarSubject(call);
    const requests = requestsOf(call);
    const stages = chain(...requests.map(({ apply }) => apply))(grammar);
    const result = resultOf(grammar, stages);
    const after = new Notation(result, write.most);
    const ll = requests.at(-1)?.target === "ll1" ? llTable(result) : undefined;
    const conflicts = ll?.conflicts ?? [];
    const text = lazy(() => formatGrammar(result));
    const stored = call.keep(GRAMMAR, text);
    const [old, fresh] = [grammar, result].map((either) =>
      grammarInputs(call, either).map((input) => generalParse(either, input)),
    );
    const losesPrecedence = grammar.precedence.length > 0 && result !== grammar;

    return {
      diagnostics,
      view: () => [
        transformVerdict(requests, grammar, result, conflicts.length),
        ...(losesPrecedence
          ? [note("warning", paragraph("Precedence belongs to the old rules, so it is not carried over."))]
          : []),
        ...(call.asksFor("steps") ? stagesWorking(stages, write.most) : stagesSummary(stages)),
        ...(result === grammar
          ? []
          : call.section("changes", "Changes", () => [beforeAndAfter(grammar, result, write.most), CHANGES_LEGEND])),
        ...(ll && conflicts.length > 0
          ? call.section("conflicts", "What remains", () => [
              ...conflictsView(
                after,
                ll,
                conflicts.slice(0, 3).map((cell) => explainConflict(ll, cell)),
                "%%lltable explains them all.",
              ),
              remark("No method always succeeds, so an LL(1) grammar for this language may exist even so."),
            ])
          : []),
        ...call.section("text", "As text", () => [listing(text())]),
        ...summary("The grammar as given has these symbols. "),
        ...stored,
        ...(fresh ?? []).flatMap((parse, i) => {
          const sides = [
            ["Before", write, old?.[i]],
            ["After", after, parse],
          ] as const;
          const trees = (): Block[] => [
            columns(
              ...sides.map(([title, notation, own]) =>
                group(paragraph(strong(title)), treesView(notation, own?.forest?.someTrees(1) ?? [], false)),
              ),
            ),
          ];
          return [
            ...parseVerdict(after, parse, 1),
            ...(parse.accepted ? call.section("tree", "Trees", trees, call.showingIf("tree", i === 0)) : []),
          ];
        }),
      ],
      json: () => ({
        ...grammarJson(result),
        empty: isEmptyLanguage(result),
        text: text(),
        stages: stages.map(({ name }) => name),
        conflicts:
          ll &&
          conflicts.map(({ nonterminal, lookahead, rules }) => ({
            nonterminal,
            lookahead: lookahead.join(" "),
            rules: rules.map((rule) => rule.number),
          })),
        runs: fresh?.map(({ source, accepted }) => ({ input: source.text.trim(), accepted })),
      }),
    };
  },
};
