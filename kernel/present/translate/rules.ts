/** A translation as it was read: its rules, its attributes and its class. */
import { isEmptyLanguage } from "../../../lib/grammar/marking.js";
import { explainConflict } from "../../../lib/ll/conflicts.js";
import { explainLRConflict } from "../../../lib/lr/conflicts.js";
import { attributesOf, type Attribution } from "../../../lib/translate/attributes.js";
import { circularTree } from "../../../lib/translate/circularity.js";
import { excerpt } from "../../../lib/translate/format-translation.js";
import { labelOf, type Mention, type SemanticRule } from "../../../lib/translate/semantic-rules.js";
import type { Obstacle } from "../../../lib/translate/translate.js";
import {
  HEAD,
  irregularRule,
  type Occurrence,
  occurrenceAt,
  permutingRule,
  rivalRules,
  type TranslationRule,
} from "../../../lib/translate/translation.js";
import {
  code,
  joined,
  label,
  LINE_BREAK,
  listed,
  muted,
  paragraph,
  prose,
  remark,
  row,
  strong,
  sub,
  symbol,
  table,
  unbroken,
  verdict,
} from "../../view/build.js";
import type { Block, Inline } from "../../view/document.js";
import { conflictsView } from "../ll-conflicts.js";
import { lrConflictsView } from "../lr/conflicts.js";
import { LRNotation } from "../lr/notation.js";
import { abridged, EMPTY_WORD, Notation } from "../notation.js";

export class TranslationNotation extends Notation {
  constructor(
    readonly attribution: Attribution,
    most: number,
  ) {
    super(attribution.translation.grammar, most);
  }

  string(occurrences: readonly Occurrence[]): Inline {
    return occurrences.length === 0
      ? EMPTY_WORD
      : joined(
          abridged(occurrences, Math.max(40, this.most / 5), (own) => symbol(own.role, own.symbol)),
          " ",
        );
  }

  /** A terminal has an index only if it was written with one. */
  occurrence(rule: TranslationRule, place: number): Inline {
    const own = occurrenceAt(rule, place);
    const { index } = own.role === "nonterminal" && rule.actions.length > 0 ? labelOf(rule, place) : own;
    return [symbol(own.role, own.symbol), index === undefined ? "" : sub(index)];
  }

  attribute(rule: TranslationRule, { place, name }: Mention): Inline {
    return unbroken(this.occurrence(rule, place), code(`.${name}`));
  }

  statement({ statement }: SemanticRule, most = 300): Inline {
    const text = excerpt(this.attribution.translation.source, statement).replace(/;$/, "");
    return code(text.length > most ? `${text.slice(0, most)}…` : text);
  }

  number({ rule }: TranslationRule): Inline {
    return label(`${rule.number}`);
  }
}

export function translationRules(write: TranslationNotation): Block {
  const {
    translation: { form },
    rules,
  } = write.attribution;
  const side = (rule: TranslationRule, places: readonly number[]): Inline =>
    places.length === 0
      ? EMPTY_WORD
      : joined(
          places.map((place) => write.occurrence(rule, place)),
          " ",
        );
  return table(
    form === "definition" ? "list" : "plain",
    [
      { align: "right" },
      { align: "right" },
      {},
      { prose: form === "scheme" },
      ...(form === "pair" ? [{}, {}] : form === "definition" ? [{ prose: true }] : []),
    ],
    rules,
    (rule) => {
      const [start, places] = [[write.number(rule), write.occurrence(rule, HEAD), "→"], [...rule.body.keys()]];
      if (form === "pair")
        return row(
          ...start,
          side(
            rule,
            places.filter((place) => rule.body[place]?.role !== "output"),
          ),
          ",",
          side(rule, rule.output),
        );
      if (form !== "scheme")
        return row(
          ...start,
          side(rule, places),
          ...(form === "definition"
            ? [
                joined(
                  rule.semantics.map((semantic) => write.statement(semantic)),
                  LINE_BREAK,
                ),
              ]
            : []),
        );
      const parts = rule.schedule.flatMap((due, place): Inline[] => [
        ...(due.length === 0
          ? []
          : [
              [
                muted("{ "),
                joined(
                  due.map((semantic) => write.statement(semantic)),
                  muted("; "),
                ),
                muted(" }"),
              ],
            ]),
        ...(place < places.length ? [write.occurrence(rule, place)] : []),
      ]);
      return row(...start, joined([...(places.length === 0 ? [EMPTY_WORD] : []), ...parts], " "));
    },
    write.most,
  );
}

export function attributesTable({ attribution, grammar, most }: TranslationNotation): Block[] {
  const symbols = [...attribution.attributes].filter(([, own]) => own.size > 0).map(([name]) => name);
  const names = (name: string, kind: "inherited" | "synthesised"): Inline =>
    joined(
      attributesOf(attribution, name, kind).map((own) => code(own)),
      ", ",
    );
  const role = (name: string) =>
    grammar.isNonterminal(name) ? "nonterminal" : grammar.isTerminal(name) ? "terminal" : "output";
  return symbols.length === 0
    ? []
    : [
        table(
          "list",
          ["Symbol", prose("Inherited"), prose("Synthesised")],
          symbols,
          (name) => row(symbol(role(name), name), names(name, "inherited"), names(name, "synthesised")),
          most,
        ),
      ];
}

function breachView(write: TranslationNotation): Inline {
  const { breach, attributeClass } = write.attribution;
  if (breach === undefined) return attributeClass === "L" ? " Not S-attributed, as the start symbol inherits." : "";
  const { rule, defined, used } = breach;
  if (!used)
    return [
      " Not S-attributed, as rule ",
      write.number(rule),
      " defines the inherited ",
      write.attribute(rule, defined),
      ".",
    ];
  const why =
    used.place === HEAD
      ? ", which the left side synthesises."
      : used.place === defined.place
        ? ", which that symbol itself synthesises."
        : ", which is to its right.";
  return [
    " In rule ",
    write.number(rule),
    ", ",
    write.attribute(rule, defined),
    " depends on ",
    write.attribute(rule, used),
    why,
  ];
}

export function translationVerdict(write: TranslationNotation): Block[] {
  const { attribution } = write;
  const { translation, attributeClass } = attribution;
  const { form, grammar } = translation;
  if (isEmptyLanguage(grammar))
    return [verdict("warning", strong("The language is empty,"), " so nothing is translated.")];
  if (circularTree(attribution))
    return [verdict("bad", strong("Circular:"), " in some trees, an attribute depends on itself.")];
  const rivals = rivalRules(translation);
  const doubt = [
    "Not semantically unambiguous: rules ",
    listed(rivals.map((rule) => write.number(rule))),
    " read the same, and write differently.",
  ];
  if (form === "definition" || form === "scheme") {
    const name =
      attributeClass === "general"
        ? `General ${form}: not L-attributed, and not circular.`
        : `${attributeClass}-attributed ${form}.`;
    return [
      verdict("good", strong(name), form === "scheme" ? " It meets the three conditions." : "", breachView(write)),
      ...(rivals.length > 0 ? [remark(doubt)] : []),
    ];
  }
  const [permuting, irregular] = [permutingRule(translation), irregularRule(translation)];
  const facts = [
    permuting ? "not simple" : "simple",
    irregular ? "not regular" : "regular",
    `${rivals.length > 0 ? "not " : ""}semantically unambiguous`,
  ];
  const reason = permuting
    ? ["Not simple, as rule ", write.number(permuting), " permutes its nonterminals. "]
    : irregular
      ? ["Not regular, as rule ", write.number(irregular), " has a nonterminal that is not last. "]
      : "";
  return [
    verdict("good", strong(`${form === "pair" ? "Pair" : "Translation"} grammar: `), facts.join(", "), "."),
    ...(reason === "" && rivals.length === 0 ? [] : [remark(reason, rivals.length > 0 ? doubt : "")]),
  ];
}

/** Each rule under the two homomorphisms. */
export function homomorphismsTable(write: TranslationNotation): Block[] {
  const { rules, outputs, grammar } = write.attribution.translation;
  if (outputs.size === 0) return [];
  return [
    table(
      "list",
      ["", "Input grammar", "Output grammar"],
      rules,
      (rule) =>
        row(write.number(rule), write.rule(rule.rule), [
          write.symbol(rule.rule.lhs),
          " → ",
          write.string(rule.output.map((place) => occurrenceAt(rule, place))),
        ]),
      write.most,
    ),
    remark(
      "The input homomorphism erases ",
      write.string([...outputs.keys()].map((name) => ({ symbol: name, role: "output" }))),
      ", and the output homomorphism erases ",
      write.word(grammar.terminals),
      ". Each keeps every other symbol.",
    ),
  ];
}

export function obstacleView(write: TranslationNotation, obstacle: Obstacle, method: string): Block[] {
  const refusal = (...reason: Inline[]): Block =>
    verdict("bad", strong(`It cannot be translated during ${method.toUpperCase()} parsing:`), " ", reason);
  const otherwise = remark(code("--method tree"), " builds the whole tree first, and has no such limit.");
  switch (obstacle.kind) {
    case "permutes":
      return [
        refusal(
          "rule ",
          obstacle.rules.map((rule) => write.number(rule)),
          " writes its parts in another order than it reads them.",
        ),
        otherwise,
      ];
    case "rivals":
      return [
        refusal("the input cannot tell rules ", listed(obstacle.rules.map((rule) => write.number(rule))), " apart."),
        otherwise,
      ];
    case "general":
      return [refusal("it is not L-attributed.", breachView(write)), otherwise];
    case "circular":
      return [refusal("it is circular.")];
    case "not-ll":
      return [
        refusal("the input grammar is not LL(1)."),
        ...conflictsView(
          new Notation(write.grammar, write.most),
          obstacle.table,
          obstacle.table.conflicts.slice(0, 1).map((cell) => explainConflict(obstacle.table, cell)),
          "%%lltable explains them all.",
        ),
        paragraph("For left recursion, ", code("--to no-left-recursion"), " rewrites the rules and their actions."),
      ];
    default: {
      const { table: lr } = obstacle;
      const reason =
        obstacle.kind === "markers"
          ? "it must act inside a rule before the parser knows that it is in that rule. The markers for those places cause a conflict."
          : "the input grammar is not LALR(1), and precedence does not settle it.";
      return [
        refusal(reason),
        ...lrConflictsView(
          new LRNotation(lr, write.most),
          lr.conflicts.slice(0, 1).map((cell) => explainLRConflict(lr, cell)),
          1,
          false,
        ),
        otherwise,
      ];
    }
  }
}
