/** One run of the shift-reduce parser: its outcome, and the trace with the forest growing beside it. */
import { formatWord } from "../../../lib/grammar/grammar.js";
import { lookaheadAt } from "../../../lib/grammar/tokenise.js";
import type { ParseTree } from "../../../lib/grammar/tree.js";
import { ERROR_TOKEN, type LRMove, type LRParse, type LRStack } from "../../../lib/lr/parser.js";
import { entryOf, known } from "../../../lib/text/collections.js";
import {
  code,
  columns,
  count,
  joined,
  mark,
  muted,
  paragraph,
  row,
  stepper,
  strong,
  sub,
  table,
  verdict,
} from "../../view/build.js";
import type { Block, Inline } from "../../view/document.js";
import { roleOf } from "../notation.js";
import { treeView } from "../parse-tree.js";
import { failureView, remainingInput, tokensView, tokenView } from "../tokens.js";
import type { LRNotation } from "./notation.js";
import { lrGrid } from "./table.js";

const MOST_ON_STACK = 10;
const MOST_ERRORS = 20;

export function lrOutcomeView(write: LRNotation, parse: LRParse): Block[] {
  const { outcome, tokens, errors, moves } = parse;
  const input = tokensView(write, tokens, errors[0]?.position);
  const choice = moves.find(({ step }) => "choice" in step && step.choice === "conflict");
  const chosen = choice
    ? [
        `The table has a conflict in state ${write.state(choice.stack.state)} on `,
        tokenView(write, tokens[choice.position]),
        `, where the parser took the default: ${choice.step.kind === "reduce" ? "the earliest rule" : choice.step.kind}.`,
      ]
    : "";
  if (outcome === "accepted")
    return [verdict("good", strong("Accepted: "), input), ...(choice ? [paragraph(chosen)] : [])];
  const details = [
    ...errors.slice(0, MOST_ERRORS).flatMap((failure) => failureView(write, parse, failure)),
    ...(errors.length > MOST_ERRORS ? [paragraph(`… and ${count(errors.length - MOST_ERRORS, "more error")}.`)] : []),
    ...(moves.at(-1)?.step.kind === "loop"
      ? [paragraph("The parser came back to the same configuration with nothing read, so it was stopped.")]
      : []),
  ];
  if (outcome === "recovered")
    return [
      verdict(
        "warning",
        strong(errors.length > 0 ? `Recovered from ${count(errors.length, "error")}: ` : "Recovered: "),
        input,
      ),
      ...details,
    ];
  if (outcome === "rejected") return [verdict("bad", strong("Rejected: "), input), ...details];
  return [
    verdict("warning", strong("Undecided: "), input),
    ...details,
    paragraph(chosen, " This does not show that the input is outside the language."),
  ];
}

/** From the bottom, as far down as can be shown. */
export function entriesOf(stack: LRStack, most = MOST_ON_STACK): LRStack[] {
  const entries: LRStack[] = [];
  for (let entry: LRStack | undefined = stack; entry && entries.length < most; entry = entry.below) entries.push(entry);
  return entries.reverse();
}

function stackView(write: LRNotation, { stack, step }: LRMove): Inline {
  const entries = entriesOf(stack);
  const shown = entries.map(({ state, tree }) =>
    write.namesBySymbol
      ? code(write.state(state))
      : [tree ? write.symbol(tree.symbol) : "", tree ? sub(`${state}`) : muted(`${state}`)],
  );
  const cut = Math.max(0, shown.length - (step.kind === "reduce" ? step.rule.rhs.length : 0));
  return joined(
    [
      ...(entries[0]?.below ? ["…"] : []),
      ...shown.slice(0, cut),
      ...(cut < shown.length ? [mark(joined(shown.slice(cut), " "))] : []),
    ],
    " ",
  );
}

function stepView(write: LRNotation, { tokens }: LRParse, { step, position }: LRMove): Inline {
  switch (step.kind) {
    case "error":
      return strong("error");
    case "pop":
      return ["pop: this state cannot shift ", write.symbol(ERROR_TOKEN)];
    case "resume":
      return ["shift ", write.symbol(ERROR_TOKEN), `, to ${write.state(step.state)}`];
    case "discard":
      return ["discard ", tokenView(write, tokens[position])];
    case "loop":
      return [strong("stop"), ": this would never end"];
    default:
      return [
        step.kind === "accept" ? strong("accept") : write.action(step),
        step.choice ? muted(step.choice === "conflict" ? " (at a conflict)" : " (by default)") : "",
      ];
  }
}

/** The trees on the stack at the end. If there are several, they hang under a root that was never reached. */
export function forestView(write: LRNotation, parse: LRParse): Block {
  const stepsOf = (): Map<ParseTree, number> => {
    const made = new Map<ParseTree, number>();
    for (const [i, { stack }] of [...parse.moves.slice(1), parse].entries())
      if (stack.tree) entryOf(made, stack.tree, () => i);
    return made;
  };
  const trees = entriesOf(parse.stack, Infinity).flatMap(({ tree }) => tree ?? []);
  return treeView(parse.tree ?? trees, {
    roleOf: (name) => roleOf(write.grammar, name),
    mostNodes: 2 * write.most,
    stepsOf,
    growsUp: true,
  });
}

/** One more column of the trace. */
export interface TraceColumn {
  readonly title: string;
  readonly of: (move: LRMove, index: number) => Inline;
}

export function lrTraceView(
  write: LRNotation,
  parse: LRParse,
  withTree: boolean,
  extra: readonly TraceColumn[] = [],
): Block[] {
  const { moves, tokens, table: lr } = parse;
  const trace = table(
    "list",
    [
      { title: "Step", align: "right" },
      "Stack",
      { title: "Input", align: "right" },
      ...extra.map(({ title }) => title),
      "Action",
    ],
    moves,
    (move, i) => ({
      ...row(
        muted(`${i + 1}`),
        stackView(write, move),
        remainingInput(write, tokens, move.position, extra.length > 0 ? 6 : 10),
        ...extra.map(({ of }) => of(move, i)),
        stepView(write, parse, move),
      ),
      steps: [i],
    }),
    write.most,
  );
  const consulted = new Map<string, number[]>();
  for (const [i, { stack, position, step }] of moves.slice(0, write.most).entries()) {
    entryOf(consulted, `${stack.state} ${formatWord(lookaheadAt(tokens, position, lr.k))}`, () => []).push(i);
    if (step.kind === "reduce")
      entryOf(
        consulted,
        `${known(entriesOf(stack, step.rule.rhs.length + 1)[0]).state} ${step.rule.lhs}`,
        () => [],
      ).push(i);
  }
  const isSmall =
    lr.automaton.states.length <= 15 &&
    lr.entries.columns.length <= 10 &&
    !write.namesBySymbol &&
    extra.length === 0 &&
    moves.length <= write.most;
  const panels: Block[] = [
    ...(withTree ? [forestView(write, parse)] : []),
    ...(isSmall && withTree
      ? [
          {
            kind: "live",
            block: lrGrid(write, (state, symbols) => consulted.get(`${state} ${formatWord(symbols)}`)),
          } as const,
        ]
      : []),
  ];
  const caption = (move: LRMove, i: number): Inline => {
    const after = moves[i + 1]?.stack;
    const onward =
      move.step.kind === "reduce" && after?.below
        ? [
            `. That uncovers state ${write.state(after.below.state)}, whose goto on `,
            write.symbol(move.step.rule.lhs),
            ` is ${write.state(after.state)}`,
          ]
        : "";
    return [
      `In state ${write.state(move.stack.state)}, with `,
      tokenView(write, tokens[move.position]),
      " ahead: ",
      stepView(write, parse, move),
      onward,
      ".",
    ];
  };
  return stepper(moves, write.most, caption, [trace, columns(...panels)]);
}
