/** Transformations of a grammar: what changed, and the working of each stage. */
import { Grammar } from "../../lib/grammar/grammar.js";
import { keyOf, type Production, type Stage, type StageName, type Step } from "../../lib/grammar/transform/draft.js";
import { groupBy } from "../../lib/text/collections.js";
import {
  code,
  columns,
  group,
  joined,
  LINE_BREAK,
  mark,
  muted,
  paragraph,
  prose,
  remark,
  row,
  section,
  strong,
  table,
  unbroken,
} from "../view/build.js";
import type { Block, Inline } from "../view/document.js";
import { abridged, Notation } from "./notation.js";

const STAGES: Record<StageName, readonly [title: string, method: string]> = {
  productive: [
    "Remove unproductive symbols",
    "A nonterminal is productive if one of its rules has only terminals and productive nonterminals. The others go, with every rule that uses them.",
  ],
  reachable: [
    "Remove unreachable symbols",
    "The start symbol is reachable, and so is every symbol in a rule of a reachable nonterminal. The others go.",
  ],
  "no-epsilon": [
    "Remove ε-rules",
    "Each rule gives way to all that come of leaving out some of its nullable symbols. If ε is a sentence, a new start symbol keeps it.",
  ],
  "no-unit": [
    "Remove unit rules",
    "Each nonterminal takes over the other rules of those that it derives by unit rules alone.",
  ],
  "no-cycles": [
    "Remove cycles",
    "The nonterminals of a cycle take over each other's rules, and the unit rules between them go.",
  ],
  split: [
    "Split long rules",
    "All but the first symbol of a long right side become one new nonterminal, which is named after them.",
  ],
  terminals: [
    "Give terminals rules of their own",
    "Where the form allows no terminal, a new nonterminal stands in for it.",
  ],
  "no-left-recursion": [
    "Remove left recursion",
    "The nonterminals of a loop are taken in order. Earlier ones are substituted at the front of later ones' rules, and the recursion that is then direct is moved to the right.",
  ],
  "left-corner": [
    "Turn left corners round",
    "Substitution would make the grammar too large. Instead, a new nonterminal <A-B> derives the rest of an A that has begun with a B.",
  ],
  "leading-terminals": [
    "Bring a terminal to the front",
    "A nonterminal whose rules all begin with terminals is substituted wherever it begins a rule.",
  ],
  "left-factored": ["Factor out common prefixes", "A → α β | α γ becomes A → α A' and A' → β | γ."],
  substitution: ["Substitute", "A nonterminal is replaced by each of its right sides in turn."],
  "follow-reduction": [
    "Reduce FOLLOW",
    "A nonterminal and the symbol that clashes with it become one new nonterminal, so that the symbol follows it no longer.",
  ],
};

const stageTitle = ({ name }: Stage): string => STAGES[name][0];

/** One line for each nonterminal. With `other`, the right sides that it lacks are marked and signed. */
function rulesView(write: Notation, other: Grammar, sign: string): Block {
  const kept = new Set(other.rules.map(keyOf));
  const { rules, start } = write.grammar;
  if (rules.length === 0) return paragraph("No rule is left for ", write.symbol(start), ".");
  return table(
    "plain",
    [{}, { align: "right" }, {}, { prose: true }],
    [...groupBy(rules, ({ lhs }) => lhs)],
    ([lhs, own]) =>
      row(
        own.every((rule) => kept.has(keyOf(rule))) ? "" : strong(sign),
        write.symbol(lhs),
        "→",
        joined(
          abridged(own, write.most / 4, (rule) =>
            unbroken(kept.has(keyOf(rule)) ? write.word(rule.rhs) : mark(write.word(rule.rhs))),
          ),
          muted(" | "),
        ),
      ),
    write.most,
  );
}

export function beforeAndAfter(before: Grammar, after: Grammar, most: number): Block {
  return columns(
    group(paragraph(strong("Before")), rulesView(new Notation(before, most), after, "−")),
    group(paragraph(strong("After")), rulesView(new Notation(after, most), before, "+")),
  );
}

export const CHANGES_LEGEND = remark("Marked right sides go (−) or are new (+).");

function productions(write: Notation, rules: readonly Production[]): Inline {
  if (rules.length === 0) return muted("nothing");
  const lines = Array.from(
    groupBy(rules, ({ lhs }) => lhs),
    ([lhs, own]) => [
      write.symbol(lhs),
      " → ",
      joined(
        abridged(own, 30, ({ rhs }) => unbroken(write.word(rhs))),
        muted(" | "),
      ),
    ],
  );
  return joined(lines, LINE_BREAK);
}

function reasonFor(write: Notation, { kind, subject }: Extract<Step, { subject: unknown }>): Inline {
  switch (kind) {
    case "variants":
      return [write.symbols(subject), " can vanish"];
    case "substitute":
      return ["substitute ", write.word(subject)];
    case "recursion":
      return [write.word(subject), " begins its own rule"];
    case "factor":
      return ["the prefix ", write.word(subject), " is shared"];
    case "absorb":
      return ["merge ", write.word(subject)];
  }
}

function stepsView({ name, before, after, steps }: Stage, most: number): Block[] {
  const rewrites = steps.filter((step) => "subject" in step);
  const passing = rewrites.flatMap((step) => step.after.map(({ lhs }) => lhs));
  const write = new Notation(
    new Grammar({
      rules: [],
      start: before.start,
      nonterminals: [...before.nonterminals, ...after.nonterminals, ...passing],
    }),
    most,
  );
  const setOf = (names: readonly string[]): Inline => write.words(names.map((member) => [member]));
  const title = name === "no-epsilon" ? "Nullable" : name === "productive" ? "Productive" : "Reachable";
  const rounds = steps.flatMap((step) => (step.kind === "rounds" ? [step.rounds] : []));
  const units = steps.filter((step) => step.kind === "units");
  return [
    ...rounds.map((added) =>
      added.length === 0
        ? paragraph("No nonterminal is productive.")
        : table(
            "list",
            ["Round", prose("Adds"), prose(`${title} so far`)],
            added,
            (names, i) => row(`${i + 1}`, write.symbols(names), setOf(added.slice(0, i + 1).flat())),
            most,
          ),
    ),
    ...(units.length === 0
      ? []
      : [
          table(
            "list",
            ["Nonterminal", prose("Derives by unit rules")],
            units,
            ({ of, members }) => row(write.symbol(of), setOf(members)),
            most,
          ),
        ]),
    ...(rewrites.length === 0
      ? []
      : [
          table(
            "list",
            [prose("Rules"), prose("Reason"), prose("Become")],
            rewrites,
            (step) => row(productions(write, step.before), reasonFor(write, step), productions(write, step.after)),
            most,
          ),
        ]),
  ];
}

/** Each stage with its method, its auxiliary sets, and the grammar that it leaves. */
export function stagesWorking(stages: readonly Stage[], most: number): Block[] {
  return stages.map((stage, i) =>
    section(`${stages.length > 1 ? `${i + 1}. ` : ""}${stageTitle(stage)}`, [
      remark(STAGES[stage.name][1]),
      ...stepsView(stage, most),
      ...(stages.length > 1 ? [rulesView(new Notation(stage.after, most), stage.before, "+")] : []),
    ]),
  );
}

export function stagesSummary(stages: readonly Stage[]): Block[] {
  const [only] = stages;
  if (only === undefined) return [];
  if (stages.length === 1) return [remark(STAGES[only.name][1])];
  return [
    remark(
      "In order: ",
      stages.map((stage) => stageTitle(stage).replace(/^./, (first) => first.toLowerCase())).join("; "),
      ". Add ",
      code("--steps"),
      " to see each.",
    ),
  ];
}
