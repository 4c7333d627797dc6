/** One run of the predictive parser: its outcome, and the trace with its stepper. */
import { END, formatWord } from "../../lib/grammar/grammar.js";
import { type LLParse, type Move, symbolsOn } from "../../lib/ll/parser.js";
import { entryOf } from "../../lib/text/collections.js";
import { columns, joined, label, muted, paragraph, row, strong, table, verdict } from "../view/build.js";
import type { Block, Inline } from "../view/document.js";
import { fitsGrid, llGrid, stackBottom } from "./ll-table.js";
import { abridged, type Notation, roleOf } from "./notation.js";
import { treeView } from "./parse-tree.js";
import { failureView, remainingInput, tokensView, tokenView } from "./tokens.js";

const MOST_ON_STACK = 12;
const MOST_OUTPUT = 6;

export function outcomeView(write: Notation, parse: LLParse): Block[] {
  const { outcome, tokens, failure, moves } = parse;
  const input = tokensView(write, tokens, failure?.position);
  const guess = moves.find(({ action }) => action.kind === "expand" && action.choice === "guess");
  const guessed = guess?.stack && [
    "The table has a conflict in row ",
    write.symbol(guess.stack.top.symbol),
    ", column ",
    write.word(guess.lookahead),
    ", where the parser guessed the earliest rule.",
  ];
  if (outcome === "accepted")
    return [verdict("good", strong("Accepted: "), input), ...(guessed ? [paragraph(guessed)] : [])];
  const details = failure
    ? failureView(write, parse, failure)
    : [
        paragraph(
          "Left recursion made the parser expand the same nonterminal again with nothing read, so it was stopped.",
        ),
      ];
  if (outcome === "rejected") return [verdict("bad", strong("Rejected: "), input), ...details];
  return [
    verdict("warning", strong("Undecided: "), input),
    ...details,
    paragraph(guessed ?? "", " This does not show that the input is outside the language."),
  ];
}

export function leftParseView(write: Notation, parse: LLParse): Block[] {
  return parse.accepted
    ? [paragraph("Left parse: ", strong(joined(abridged(parse.rules, write.most, String), " ")))]
    : [];
}

function stackView(write: Notation, { stack }: Move): Inline {
  const shown: Inline[] = [];
  for (const name of symbolsOn(stack)) {
    if (shown.push(shown.length < MOST_ON_STACK ? write.symbol(name) : "…") > MOST_ON_STACK) break;
  }
  return joined([...shown, stackBottom(write)], " ");
}

function actionView(write: Notation, { action, stack }: Move): Inline {
  switch (action.kind) {
    case "expand":
      return [
        "expand ",
        write.numberedRule(action.rule),
        action.choice ? muted(action.choice === "guess" ? " (a guess)" : " (by the stack)") : "",
      ];
    case "pop":
      return ["pop ", write.symbol(stack?.top.symbol ?? "")];
    case "accept":
    case "error":
      return strong(action.kind);
    case "loop":
      return [strong("stop"), ": left recursion"];
  }
}

function caption(write: Notation, parse: LLParse, move: Move): Inline {
  const { action, stack, position } = move;
  const ahead = joined(
    move.lookahead.map((_, i) => tokenView(write, parse.tokens[position + i])),
    " ",
  );
  if (stack === undefined) {
    return action.kind === "accept"
      ? "The stack is empty and the input is used up: accept."
      : ["The stack is empty, but ", ahead, " is still to come: error."];
  }
  const top = write.symbol(stack.top.symbol);
  const situation = [top, " is on top and ", ahead, " is ahead"];
  if (action.kind === "pop") return [top, " is on top and is next in the input: pop it and read on."];
  if (action.kind === "loop") return [situation, ", as before, with nothing read: this would never end."];
  if (action.kind !== "expand")
    return [
      situation,
      write.grammar.isNonterminal(stack.top.symbol) ? ". No rule fits: error." : ". They differ: error.",
    ];
  const source = {
    guess: "Of several rules, guess ",
    stack: "Of several rules, the stack allows only ",
    table: "The table says ",
  }[action.choice ?? "table"];
  return [
    situation,
    ". ",
    source,
    label(`${action.rule.number}`),
    ": replace ",
    top,
    " by ",
    write.word(action.rule.rhs),
    ".",
  ];
}

function traceTable(write: Notation, parse: LLParse): Block {
  const output: number[] = [];
  return table(
    "list",
    [
      { title: "Step", align: "right" },
      { title: "Input", align: "right" },
      { title: "Stack", align: "right" },
      "Output",
      "Action",
    ],
    parse.moves,
    (move, i) => {
      const written = (output.length > MOST_OUTPUT ? "… " : "") + output.slice(-MOST_OUTPUT).join(" ");
      if (move.action.kind === "expand") output.push(move.action.rule.number);
      const input = remainingInput(write, parse.tokens, move.position);
      return { ...row(muted(`${i + 1}`), input, stackView(write, move), written, actionView(write, move)), steps: [i] };
    },
    write.most,
  );
}

export function parseTreeView(write: Notation, parse: LLParse): Block {
  return treeView(parse.tree, {
    roleOf: (name) => roleOf(write.grammar, name),
    mostNodes: 2 * write.most,
    stepsOf: () => new Map(parse.moves.flatMap(({ stack }, i) => (stack ? [[stack.top, i]] : []))),
  });
}

/** The trace and the tree, with a stepper over them if the whole trace is shown. */
export function traceView(write: Notation, parse: LLParse, withTree: boolean): Block[] {
  const tree = withTree ? [parseTreeView(write, parse)] : [];
  const trace = traceTable(write, parse);
  if (parse.moves.length > write.most) return [trace, ...tree];

  const consulted = new Map<string, number[]>();
  const key = (top: string, lookahead: readonly string[]): string => `${top}\n${formatWord(lookahead)}`;
  for (const [i, { stack, lookahead }] of parse.moves.entries()) {
    entryOf(consulted, key(stack?.top.symbol ?? END, lookahead), () => []).push(i);
  }
  const isSmall = fitsGrid(parse.table) && write.grammar.nonterminals.length <= 30;
  const grid = (): Block =>
    llGrid(write, parse.table, {
      full: write.grammar.terminals.length <= 8,
      numbersOnly: true,
      stepsAt: (top, word) => consulted.get(key(top, word)),
    });
  const panels: Block[] = [...tree, ...(isSmall ? [{ kind: "live", block: grid() } as const] : [])];
  return [
    {
      kind: "stepper",
      captions: parse.moves.map((move) => caption(write, parse, move)),
      blocks: [trace, columns(...panels)],
    },
  ];
}
