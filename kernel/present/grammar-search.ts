/** The bounded searches on grammars, and the CYK table. */
import type { CykCell } from "../../lib/grammar/cyk.js";
import { generalParse } from "../../lib/grammar/earley.js";
import type { Ambiguity, Difference } from "../../lib/grammar/enumeration.js";
import { sentenceInput, type Token } from "../../lib/grammar/tokenise.js";
import {
  code,
  count,
  joined,
  label,
  LINE_BREAK,
  paragraph,
  remark,
  strong,
  symbol,
  table,
  unbroken,
  verdict,
} from "../view/build.js";
import type { Block, Cell, Inline } from "../view/document.js";
import { treesView } from "./forest.js";
import { EMPTY_WORD, type Notation } from "./notation.js";
import { tokenView } from "./tokens.js";

function reach(searched: number, wanted: number): Inline {
  return searched < wanted
    ? " Beyond that length there are too many words to list."
    : [" ", code("--length N"), " searches further."];
}

export function ambiguityView(write: Notation, { sentence, searched }: Ambiguity, wanted: number): Block[] {
  if (sentence === undefined)
    return [
      verdict(
        "info",
        strong(`No ambiguous sentence up to length ${searched}.`),
        " That proves nothing: a longer one may be ambiguous.",
      ),
      remark(
        "No algorithm can decide ambiguity for every grammar. An LL or LR table with no conflict proves a grammar unambiguous.",
        reach(searched, wanted),
      ),
    ];
  const trees = generalParse(write.grammar, sentenceInput(write.grammar, sentence)).forest?.someTrees(2) ?? [];
  return [
    verdict("bad", strong("Ambiguous: "), write.word(sentence), " has more than one tree."),
    remark(sentence.length <= searched + 1 ? "No shorter sentence has." : `No sentence up to length ${searched} has.`),
    treesView(write, trees, true),
  ];
}

export function differenceView(
  { onlyFirst, onlySecond, searched, isExact }: Difference,
  first: Inline,
  second: Inline,
  wanted: number,
): Block[] {
  if (!onlyFirst && !onlySecond && isExact)
    return [
      verdict("good", strong("Equivalent: "), first, " and ", second, " have the same language."),
      remark("Both grammars are regular, so their minimal DFAs settle it for every length."),
    ];
  if (!onlyFirst && !onlySecond)
    return [
      verdict(
        "info",
        strong(`No difference up to length ${searched}: `),
        first,
        " and ",
        second,
        " have the same sentences that far.",
      ),
      remark(
        "That proves nothing about longer ones. No algorithm can decide whether two context-free grammars are equivalent.",
        reach(searched, wanted),
      ),
    ];
  const word = (symbols: readonly string[]): Inline =>
    symbols.length === 0
      ? EMPTY_WORD
      : joined(
          symbols.map((name) => symbol("terminal", name)),
          " ",
        );
  const only = (sentence: readonly string[] | undefined, has: Inline, lacks: Inline): Inline[] =>
    sentence ? [[word(sentence), " is a sentence of ", has, " and not of ", lacks]] : [];
  return [
    verdict(
      "bad",
      strong("Not equivalent: "),
      joined([...only(onlyFirst, first, second), ...only(onlySecond, second, first)], "; "),
      ".",
    ),
    remark("They agree on everything shorter."),
  ];
}

/** The longest stretch is on top, so that the table stands like the tree over the input. */
export function cykView(
  write: Notation,
  tokens: readonly Token[],
  rows: readonly (readonly CykCell[])[],
  withReasons: boolean,
): Block[] {
  const { start } = write.grammar;
  if (tokens.length === 0)
    return [
      paragraph(
        "The empty input needs no table: it is a sentence just if there is a rule ",
        write.symbol(start),
        " → ",
        EMPTY_WORD,
        ".",
      ),
    ];
  const isFound = rows.at(-1)?.[0]?.has(start) === true;
  const entry = (cell: CykCell): Inline =>
    cell.size === 0
      ? "∅"
      : withReasons
        ? joined(
            Array.from(cell.values(), ({ rule, cut }) =>
              unbroken(label(`${rule.number}`), " ", write.rule(rule), cut ? ` after ${cut}` : ""),
            ),
            LINE_BREAK,
          )
        : joined([...cell.keys()].map(write.symbol), ", ");
  return [
    table(
      "grid",
      [
        { title: "Length", align: "right" },
        ...tokens.map((token) => ({ title: tokenView(write, token), align: "center" as const })),
      ],
      rows.toReversed(),
      (cells, i) => ({
        cells: [
          { content: `${rows.length - i}` },
          ...tokens.map((_, at): Cell => ({
            content: cells[at] ? entry(cells[at]) : "",
            tone: i + at > 0 ? undefined : isFound ? "good" : "bad",
          })),
        ],
      }),
    ),
    remark(
      "A cell lists the nonterminals that derive that many symbols, from its column on. ",
      withReasons ? "Each has a rule that shows it, and the number of symbols after which the stretch is cut. " : "",
      "The cell for all ",
      count(tokens.length, "symbol"),
      isFound ? " holds " : " lacks ",
      write.symbol(start),
      ".",
    ),
  ];
}
