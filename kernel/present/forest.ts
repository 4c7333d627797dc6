/** What the general parser found: how many trees, some of them, and their derivations. */
import type { GeneralParse } from "../../lib/grammar/earley.js";
import type { ParseTree, Side } from "../../lib/grammar/tree.js";
import { code, columns, group, joined, LINE_BREAK, muted, paragraph, remark, strong, verdict } from "../view/build.js";
import type { Block, Inline } from "../view/document.js";
import { abridged, type Notation } from "./notation.js";
import { derivationView, plainTreeView } from "./parse-tree.js";
import { failureView, tokensView } from "./tokens.js";

export function parseVerdict(write: Notation, parse: GeneralParse, shown: number): Block[] {
  const { tokens, failure, forest } = parse;
  const input = tokensView(write, tokens, failure?.position);
  if (forest === undefined)
    return [verdict("bad", strong("Rejected: "), input), ...(failure ? failureView(write, parse, failure) : [])];
  const { count } = forest;
  if (count === 1n) return [verdict("good", strong("Accepted, with one tree: "), input)];
  const digits = `${count}`.length;
  const number =
    count === "infinite" ? "infinitely many" : digits > 24 ? `more than 10^${digits - 1}` : count.toLocaleString("en");
  const cause = count === "infinite" ? "A nonterminal derives itself here, and can do so any number of times. " : "";
  return [
    verdict("warning", strong(`Accepted, and ambiguous, with ${number} trees: `), input),
    ...(count === BigInt(shown)
      ? []
      : [remark(cause, `${shown} of the trees ${shown === 1 ? "is" : "are"} shown. `, code("--trees N"), " shows N.")]),
  ];
}

export function ruleNumbers(write: Notation, numbers: readonly number[]): Inline {
  return strong(joined(abridged(numbers, write.most, String), " "));
}

export function parsesView(write: Notation, tree: ParseTree): Block {
  return paragraph(
    muted("Left parse: "),
    ruleNumbers(write, tree.leftParse),
    LINE_BREAK,
    muted("Right parse: "),
    ruleNumbers(write, tree.rightParse),
  );
}

export function treesView(write: Notation, trees: readonly ParseTree[], withParses: boolean): Block {
  const title = (i: number): Block[] => (trees.length > 1 ? [paragraph(strong(`Tree ${i + 1}`))] : []);
  return columns(
    ...trees.map((tree, i) =>
      group(...title(i), plainTreeView(write, tree), ...(withParses ? [parsesView(write, tree)] : [])),
    ),
  );
}

export function derivationsView(write: Notation, trees: readonly ParseTree[], sides: readonly Side[]): Block[] {
  const one = (tree: ParseTree, i: number, side: Side): Block =>
    group(
      paragraph(strong(side === "leftmost" ? "Leftmost" : "Rightmost", trees.length > 1 ? `, tree ${i + 1}` : "")),
      derivationView(write, tree, side),
    );
  return trees.length === 1 || sides.length === 1
    ? [columns(...trees.flatMap((tree, i) => sides.map((side) => one(tree, i, side))))]
    : sides.map((side) => columns(...trees.map((tree, i) => one(tree, i, side))));
}
