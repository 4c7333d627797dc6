/** Warnings about text that reads as a grammar, but probably not as the one that was meant. */
import { groupBy } from "../../text/collections.js";
import type { Report } from "../../text/diagnostic.js";
import { closest } from "../../text/spelling.js";
import { formatRule } from "../grammar.js";
import { isTokenClass } from "../tokenise.js";
import type { Alternative } from "./alternatives.js";
import type { WrittenRule } from "./layout.js";
import { ARROW, isBookName, quote } from "./names.js";
import type { Vocabulary } from "./splitting.js";
import { alternativesOf, type Piece } from "./symbols.js";

const IS_ARROW = new RegExp(`^(?:${ARROW})$`);

export function hintAtSymbols(
  bodies: readonly (readonly Piece[])[],
  vocabulary: Vocabulary,
  report: Report,
  hasActions = false,
): void {
  const { nonterminals, terminals } = vocabulary;
  const names = [...nonterminals];
  const capitalised = names.every((name) => /^\p{Lu}/u.test(name));
  const unquoted = bodies.flatMap((body) =>
    body.filter((piece, i) => piece.kind === "symbol" && piece.quoted !== true && body[i - 1]?.kind !== "prec"),
  );
  for (const [name, [piece]] of groupBy(unquoted, ({ text }) => text)) {
    if (piece === undefined || nonterminals.has(name) || terminals.has(name) || isTokenClass(name)) continue;
    // A token such as STRING is often named after the nonterminal that holds it, so capitals are not compared.
    const twin = name.length >= 4 && /\p{Ll}/u.test(name) ? closest(name, names, 1) : undefined;
    const slip = twin !== undefined && !(capitalised && /^\p{Ll}/u.test(name)) ? twin : undefined;
    if (
      slip !== undefined ||
      isBookName(name) ||
      /\p{L}'$/u.test(name) ||
      (capitalised && /^\p{Lu}\p{Ll}/u.test(name))
    ) {
      const [, stem = "", index] = /^(.+?)(\d+)$/.exec(name) ?? [];
      const indexed =
        hasActions && nonterminals.has(stem)
          ? `For an occurrence of ${stem} that no action mentions, write ${stem} or ${stem}_${index ?? ""}. `
          : "";
      const mend = `${indexed}Add a rule for ${name}, or quote it (${quote(name)}) if it is a terminal.`;
      report.warning(piece, `${name} has no rules`, slip === undefined ? mend : `Did you mean ${slip}? ${mend}`);
    } else if (name === "'$'") {
      report.note(piece, "$ is read as an ordinary terminal, '$'", "The end marker is added for you: leave it out.");
    }
  }

  const alternatives = bodies.flatMap(alternativesOf);
  const loneE = alternatives.find(([first, second]) => first?.text === "e" && second === undefined)?.[0];
  if (loneE?.kind === "symbol" && loneE.quoted !== true && !nonterminals.has("e") && !terminals.has("e")) {
    report.note(loneE, "e is read as a terminal", "If it means the empty word, write ε or add the line %epsilon e.");
  }
  for (const alternative of alternatives) {
    const lambda = alternative.length > 1 && alternative.find(({ kind, text }) => kind === "empty" && text === "λ");
    if (lambda) report.warning(lambda, "λ is read as the empty word", "Write 'λ' if it is a terminal.");
    const arrow = alternative.find(
      ({ text, quoted }, i) => IS_ARROW.test(text) && quoted !== true && /^[,;]$/.test(alternative[i - 2]?.text ?? ""),
    );
    if (arrow) report.warning(arrow, "this arrow is read as a terminal", "Put each rule on a line of its own.");
  }
}

export function hintAtLayout(rules: readonly WrittenRule[], vocabulary: Vocabulary, report: Report): void {
  const { text } = report.source;
  const usesAngles = rules.some(({ head }) => head.text.startsWith("<"));
  const angled = /<\p{L}[\p{L}\p{N}_ -]*(?<! )>/uy;
  for (const { items } of rules) {
    for (const [i, item] of items.entries()) {
      if (item.kind === "bar" && items[i + 1]?.kind === "bar" && text.startsWith("||", item.start)) {
        const hint = "Write '||' if it is a terminal.";
        report.warning({ start: item.start, end: item.end + 1 }, "|| is read as two bars, with ε between them", hint);
      }
      if (item.kind !== "run" || !item.text.includes("<")) continue;
      const start = (angled.lastIndex = item.start + item.text.indexOf("<"));
      const name = angled.exec(text)?.[0];
      if (name === undefined || (!usesAngles && (name.length < 5 || vocabulary.nonterminals.has(name.slice(1, -1)))))
        continue;
      const twin = closest(name, vocabulary.nonterminals);
      const mend = `Add a rule for ${name}, or quote it (${quote(name)}) if it is one terminal.`;
      report.warning(
        { start, end: start + name.length },
        `${name} has no rules, so it is read as terminals`,
        twin === undefined ? mend : `Did you mean ${twin}? ${mend}`,
      );
    }
  }

  const lasts = rules.map(({ items }) => items.at(-1));
  for (const sign of [";", "."]) {
    const [first] = lasts;
    if (
      first === undefined ||
      lasts.length < 2 ||
      !lasts.every((item) => item?.kind === "run" && item.text.endsWith(sign))
    )
      continue;
    const hint = `A rule with an arrow ends with its line. Remove each closing ${sign}, or quote it if it is a terminal.`;
    report.warning({ start: first.end - 1, end: first.end }, `every rule ends with the terminal ${sign}`, hint);
  }
}

export function hintAtDoubles(alternatives: readonly Alternative[], report: Report): void {
  for (const [rule, [, again]] of groupBy(alternatives, formatRule)) {
    if (again === undefined) continue;
    report.warning(again.span, `${rule} is written twice`, "Remove one: two equal rules make a grammar ambiguous.");
  }
}
