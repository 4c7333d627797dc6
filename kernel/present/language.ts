/** What is known of a regular language: its size, its shortest words, and how it stands to another. */
import type { Dfa } from "../../lib/regular/dfa.js";
import { type Comparison, shortestWords } from "../../lib/regular/words.js";
import { groupBy } from "../../lib/text/collections.js";
import { code, count, joined, paragraph, prose, remark, row, strong, table, verdict } from "../view/build.js";
import type { Block, Inline } from "../view/document.js";
import { wordView } from "./automaton.js";

export function languageFacts(words: bigint | undefined, minimalStates: number, what: string): string {
  if (words === 0n) return `The ${what} is empty: no final state can be reached.`;
  const size =
    words === undefined
      ? "infinite"
      : `finite, with ${words > 10n ** 24n ? `more than 10^${`${words}`.length - 1}` : words.toLocaleString("en")} ${words === 1n ? "word" : "words"}`;
  return `The ${what} is ${size}, and its minimal DFA has ${count(minimalStates, "state")}.`;
}

export function wordsView(dfa: Dfa, wanted: number, total: bigint | undefined): Block[] {
  const words = shortestWords(dfa, wanted);
  if (words.length === 0) return [paragraph("There are none: the language is empty.")];
  const rows = [...groupBy(words, ({ length }) => length)];
  return [
    table("list", [{ title: "Length", align: "right" }, prose("Words")], rows, ([length, group]) =>
      row(
        `${length}`,
        joined(
          group.map((word) => wordView(word)),
          " ",
        ),
      ),
    ),
    total === BigInt(words.length)
      ? remark("That is the whole language.")
      : remark("There are more. ", code("--words N"), " lists N of them."),
  ];
}

export function comparisonView({ onlyFirst, onlySecond }: Comparison, first: Inline, second: Inline): Block[] {
  if (!onlyFirst && !onlySecond)
    return [
      verdict("good", strong("Equivalent: "), first, " and ", second, " have the same language."),
      paragraph("Run side by side, their minimal DFAs never reach a pair of states of which just one is final."),
    ];
  const relation =
    onlyFirst && onlySecond
      ? "neither language includes the other."
      : [
          "the language of ",
          onlyFirst ? second : first,
          " is a proper subset of that of ",
          onlyFirst ? first : second,
          ".",
        ];
  const only = (word: readonly string[] | undefined, has: Inline, lacks: Inline): Block[] =>
    word ? [paragraph("A shortest word that ", has, " has and ", lacks, " lacks is ", wordView(word), ".")] : [];
  return [
    verdict("bad", strong("Not equivalent: "), relation),
    ...only(onlyFirst, first, second),
    ...only(onlySecond, second, first),
  ];
}
