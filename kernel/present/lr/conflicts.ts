/** Explains the conflicts of an LR table: the items, an input that gets there, and a derivation for each action. */
import { END } from "../../../lib/grammar/grammar.js";
import { hiddenLeftRecursion } from "../../../lib/grammar/recursion.js";
import { shortestWord } from "../../../lib/grammar/sentences.js";
import type { ParseTree } from "../../../lib/grammar/tree.js";
import { conflictName, type LRClaim, type LRConflict } from "../../../lib/lr/conflicts.js";
import type { Example } from "../../../lib/lr/examples.js";
import { methodName } from "../../../lib/lr/methods.js";
import { known } from "../../../lib/text/collections.js";
import {
  code,
  columns,
  count,
  group,
  joined,
  LINE_BREAK,
  mark,
  muted,
  note,
  paragraph,
  remark,
  row,
  section,
  strong,
  sup,
  table,
} from "../../view/build.js";
import type { Block, Inline } from "../../view/document.js";
import { abridged } from "../notation.js";
import { plainTreeView } from "../parse-tree.js";
import { followReason } from "../sets.js";
import type { LRNotation } from "./notation.js";

const MOST_FORMS = 5;
const DOT = strong("•");

const spaced = (write: LRNotation, ...parts: readonly (readonly string[] | { readonly inline: Inline })[]): Inline =>
  joined(
    parts.flatMap((part) => ("inline" in part ? [part.inline] : part.length === 0 ? [] : [write.word(part)])),
    " ",
  );

/** Each form has the right side that was just put in marked. A long way down from the start is cut short. */
function derivationView(write: LRNotation, { spine }: Example): Inline {
  let [left, right] = [[] as string[], [] as string[]];
  const forms = spine.slice(spine.length > 1 ? 1 : 0).map(({ rule: { rhs }, dot }, i, all) => {
    const body =
      i === all.length - 1 ? spaced(write, rhs.slice(0, dot), { inline: DOT }, rhs.slice(dot)) : write.word(rhs);
    const form = spaced(write, left, { inline: mark(body) }, right);
    [left, right] = [
      [...left, ...rhs.slice(0, dot)],
      [...rhs.slice(dot + 1), ...right],
    ];
    return form;
  });
  if (spine.length === 1) return [forms, " is the whole input"];
  return [
    write.symbol(write.grammar.start),
    forms.slice(-MOST_FORMS).map((form, i) => [" ⇒", i === 0 && forms.length > MOST_FORMS ? sup("*") : "", " ", form]),
  ];
}

function claimView(write: LRNotation, { lookahead }: LRConflict, { items, example, chain }: LRClaim): Inline {
  const lines = abridged(items, 3, (item) => write.item(item));
  const { lhs } = write.table.automaton.items.ruleOf(known(items[0]));
  if (example) {
    lines.push([muted("as in "), derivationView(write, example)]);
    if (example.before && example.after)
      lines.push([muted("for the sentence "), spaced(write, example.before, { inline: DOT }, example.after)]);
  } else {
    lines.push([
      muted("never right: in this state, no sentence goes on with "),
      write.word(lookahead),
      muted(" by way of this item"),
    ]);
    if (write.table.method === "lr0") lines.push(muted("LR(0) reduces whatever is ahead"));
    else if (chain)
      lines.push(
        [muted("it is in "), write.setOf("follow", [lhs]), muted(" only for another place:")],
        ...chain
          .slice(0, 6)
          .map((link) => [link.rule ? ["in ", write.rule(link.rule), ", "] : "", followReason(write, link)]),
      );
  }
  return joined(lines, LINE_BREAK);
}

function lookaheadAdvice(write: LRNotation, longerWorks: boolean): Inline {
  if (longerWorks) return [strong("Two symbols can"), ": try ", code("--method slr --k 2"), "."];
  const hidden = hiddenLeftRecursion(write.table.grammar);
  if (hidden === undefined) return "A short search found no sentence with two trees, so more lookahead may help.";
  return [
    "No lookahead makes this grammar LR: ",
    write.rule(hidden),
    " hides left recursion behind what can vanish, and the parser would have to count ahead.",
  ];
}

function causeView(write: LRNotation, { removedBy, trees, claims, actions }: LRConflict, longerWorks: boolean): Inline {
  const { k, grammar } = write.table;
  if (removedBy === "lr1" && k > 1)
    return `No stack leaves a real choice, so an LR(${k}) table would not have this conflict.`;
  if (removedBy === "lr1") {
    const stacks = claims.flatMap(({ action, example }) =>
      example ? [[LINE_BREAK, "after ", write.word(example.prefix), " it calls for ", write.action(action)]] : [],
    );
    return [
      "This state merges several LR(1) states, in which the lookahead means different things:",
      stacks,
      LINE_BREAK,
      strong("LR(1) removes this conflict"),
      ", by keeping them apart.",
    ];
  }
  if (removedBy) return ["Only one action is ever right. ", strong(`${methodName(removedBy)} removes this conflict.`)];
  if (!trees)
    return [
      `The choice is real: the stack and ${k === 1 ? "one symbol" : `${k} symbols`} of lookahead cannot settle it. `,
      lookaheadAdvice(write, longerWorks),
    ];
  const [first, second] = actions;
  const canRank =
    first?.kind === "shift" &&
    second?.kind === "reduce" &&
    (second.rule.precedence !== undefined || second.rule.rhs.some((symbol) => grammar.isTerminal(symbol)));
  return [
    "The grammar is ",
    strong("ambiguous"),
    ", so no method removes this conflict. Rewrite the rules",
    canRank ? ", or give the rule and the lookahead a precedence." : ".",
  ];
}

/** Two trees of one sentence, without the root that they share. */
function differingParts([first, second]: readonly [ParseTree, ParseTree]): [ParseTree, ParseTree] {
  const leaves = (tree: ParseTree): number => tree.preorder().filter(({ rule }) => !rule).length;
  const shape = (tree: ParseTree): string => tree.leftParse.join();
  while (first.rule === second.rule) {
    const [at, ...more] = [...first.children.keys()].filter(
      (i) => shape(known(first.children[i])) !== shape(known(second.children[i])),
    );
    const [a, b] = [first.children[at ?? -1], second.children[at ?? -1]];
    if (!a || !b || more.length > 0 || leaves(a) !== leaves(b)) break;
    [first, second] = [a, b];
  }
  return [first, second];
}

function conflictView(write: LRNotation, conflict: LRConflict, isFirst: boolean, longerWorks: boolean): Block {
  const { state, lookahead, claims, shared, trees } = conflict;
  const { automaton } = write.table;
  const path = [state];
  if (!shared) for (let at = state; at > 0;) path.unshift((at = known(automaton.predecessors()[at]?.[0])));
  const stack = (shared ?? claims.find(({ example }) => example)?.example?.path ?? path)
    .slice(1)
    .map((at) => automaton.items.nameOf(automaton.at(at).symbol));
  const read = shortestWord(write.grammar, stack);
  const input = [
    stack.length === 0
      ? "At the very start"
      : [
          "After reading ",
          read ? write.word(read) : "a very long input",
          read?.join() === stack.join() ? "" : [", with ", write.word(stack), " on the stack"],
        ],
    ", and ",
    mark(write.word(lookahead)),
    lookahead[0] === END ? " next" : " ahead",
  ];
  const facts: [Inline, Inline][] = [
    [muted("Input"), input],
    ...claims.map((claim, i): [Inline, Inline] => [
      [
        strong(claim.action.kind === "reduce" ? `reduce ${claim.action.rule.number}` : claim.action.kind),
        i === 0 ? [LINE_BREAK, muted("(the default)")] : "",
      ],
      claimView(write, conflict, claim),
    ]),
    [muted("Cause"), causeView(write, conflict, longerWorks)],
  ];
  const sentence = trees ? [...trees[0].preorder()].flatMap(({ rule, symbol }) => (rule ? [] : [symbol])) : [];
  const parts = trees && differingParts(trees);
  return note(
    "bad",
    paragraph(
      strong(`${conflictName(conflict).replace(/^./, (first) => first.toUpperCase())} conflict`),
      ` in state ${write.state(state)}, on `,
      write.word(lookahead),
    ),
    table("plain", [{}, { prose: true }], facts, (fact) => row(...fact)),
    ...(parts
      ? [
          section(
            ["Two trees for ", write.word(sentence)],
            [
              columns(...parts.map((tree) => group(plainTreeView(write, tree)))),
              ...(parts[0] === trees[0] ? [] : [remark("Only the parts that differ are drawn.")]),
            ],
            !isFirst,
          ),
        ]
      : []),
  );
}

export function lrConflictsView(
  write: LRNotation,
  explained: readonly LRConflict[],
  total: number,
  longerWorks: boolean,
): Block[] {
  const more = paragraph(
    `… and ${count(total - explained.length, "more conflict")}. `,
    code(`--conflicts ${total}`),
    " explains them all.",
  );
  return [
    ...explained.map((conflict, i) => conflictView(write, conflict, i === 0, longerWorks)),
    ...(total > explained.length ? [more] : []),
  ];
}
