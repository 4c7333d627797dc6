/** The place of a grammar in Chomsky's hierarchy, and derivations in grammars of types 0 and 1. */
import { chomskyType, PhraseGrammar, type PhraseRule, phraseRules } from "../../lib/grammar/chomsky.js";
import type { Grammar } from "../../lib/grammar/grammar.js";
import { isEmptyLanguage } from "../../lib/grammar/marking.js";
import type { Rewritten, Search } from "../../lib/grammar/rewriting.js";
import { pathTo } from "../../lib/regular/run.js";
import {
  code,
  count,
  label,
  listed,
  muted,
  paragraph,
  remark,
  row,
  strong,
  table,
  unbroken,
  verdict,
} from "../view/build.js";
import type { Block, Inline } from "../view/document.js";
import type { Notation } from "./notation.js";
import { markedWord } from "./parse-tree.js";

const NAMES = ["Unrestricted", "Context-sensitive", "Context-free", "Regular"];

const numbered = (write: Notation, { number, lhs, rhs }: PhraseRule): Inline =>
  unbroken(label(`${number}`), " ", write.word(lhs), " → ", write.word(rhs));

export function typeVerdict(write: Notation, grammar: Grammar | PhraseGrammar): Block {
  const { type, linear } = chomskyType(grammar);
  const { nonterminals, terminals, start } = write.grammar;
  const sizes = listed([
    count(phraseRules(grammar).length, "rule"),
    count(nonterminals.length, "nonterminal"),
    count(terminals.length, "terminal"),
  ]);
  const name = `${NAMES[type] ?? ""} grammar (type ${type}${linear ? `, ${linear}-linear` : ""})`;
  const details = [sizes, ". The start symbol is ", write.symbol(start), "."];
  return !(grammar instanceof PhraseGrammar) && isEmptyLanguage(grammar)
    ? verdict("warning", strong("The language is empty:"), ` a ${name.toLowerCase()} of `, details)
    : verdict("good", strong(`${name}:`), " ", details);
}

/** The rule that rules out the next type. */
export function typeReason(write: Notation, grammar: Grammar | PhraseGrammar): Block[] {
  const { type, reason, offenders } = chomskyType(grammar);
  if (reason === undefined) return [];
  const [first = "", second = ""] = offenders.map((rule) => numbered(write, rule));
  const why = {
    shortens: [first, " shortens the form."],
    "start-vanishes": [first, " erases the start symbol, which ", second, " uses on its right."],
    context: [first, " has several symbols on its left."],
    "not-linear": [first, " is neither right-linear nor left-linear."],
    mixed: [first, " is right-linear, but ", second, " is left-linear."],
  }[reason];
  return [remark(`Not of type ${type + 1}, as `, why)];
}

export function typeJson(grammar: Grammar | PhraseGrammar): object {
  const { type, linear, offenders } = chomskyType(grammar);
  return { type, linear, offenders: offenders.map(({ number }) => number) };
}

export function phraseRulesTable(write: Notation, { rules }: PhraseGrammar): Block {
  return table(
    "plain",
    [{ align: "right" }, { align: "right" }, {}, { prose: true }],
    rules,
    ({ number, lhs, rhs }) => row(label(`${number}`), write.word(lhs), "→", write.word(rhs)),
    write.most,
  );
}

export function searchVerdict(input: Inline, { outcome, steps, last }: Search, most: number): Block[] {
  if (last) return [verdict("good", strong("Derived: "), input, ` in ${count(pathTo(last).length - 1, "step")}`)];
  if (outcome === "impossible") {
    const why =
      steps === 0
        ? "No form can lead to it"
        : `The search tried every form that could lead to it, ${steps.toLocaleString("en")} in all`;
    return [
      verdict("bad", strong("Not derivable: "), input),
      paragraph(
        `A derivation was not found, and here that is a proof. ${why}: the others are too long, or have too many of a terminal that no rule removes.`,
      ),
    ];
  }
  const doubt =
    "This does not show that the input is outside the language: no search can decide that for every grammar of type 0. ";
  return [
    verdict("warning", strong(`Not found within ${count(Math.min(steps, most), "step")}: `), input),
    paragraph(doubt, code("--max-steps N"), " searches further."),
  ];
}

/** The part that is rewritten next is marked. */
export function rewritingView(write: Notation, last: Rewritten): Block {
  const forms = pathTo(last);
  const rowOf = ({ form, rule }: Rewritten, i: number) => {
    const next = forms[i + 1];
    return row(
      rule ? "⇒" : "",
      next?.rule ? markedWord(write, form, next.at ?? 0, next.rule.lhs.length) : write.word(form),
      rule ? [muted("by "), numbered(write, rule)] : "",
    );
  };
  return table("plain", [{ align: "right" }, {}, {}], forms, rowOf, write.most);
}
