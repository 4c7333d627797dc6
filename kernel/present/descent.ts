/** A run of a recursive-descent parser: its errors, how it recovered from them, and its calls. */
import { END } from "../../lib/grammar/grammar.js";
import type { TerminalSet } from "../../lib/grammar/terminal-set.js";
import type { ContextWay } from "../../lib/ll/descent.js";
import type { Descent, DescentEvent, ProcedureCall, RecoveryMethod } from "../../lib/ll/recovery.js";
import { known } from "../../lib/text/collections.js";
import {
  count,
  joined,
  listed,
  mark,
  muted,
  note,
  prose,
  remark,
  row,
  stepper,
  strong,
  table,
  verdict,
} from "../view/build.js";
import type { Block, Inline, Row, TreeNode } from "../view/document.js";
import { abridged, type Notation, roleOf } from "./notation.js";
import { failureView, remainingInput, tokensView, tokenView } from "./tokens.js";

const MOST_ERRORS = 20;

const WAYS: Record<ContextWay, string> = {
  follow: "FOLLOW of the nonterminal that is called",
  first: "FIRST of the rest of the rule",
  all: "FIRST of each symbol in the rest of the rule",
};

const keysView = (write: Notation, keys: TerminalSet): Inline => write.words(Array.from(keys, (key) => [key]));

export function methodView(write: Notation, method: RecoveryMethod): Block[] {
  if (method.kind === "none") return [];
  if (method.kind === "hartmann")
    return [
      remark(
        `Hartmann's scheme. Each call gets its caller's context set, and ${WAYS[method.way]}. After an error, tokens are skipped up to one in that set.`,
      ),
    ];
  const openers = Array.from(method.openers, ([key, nonterminal]) => [
    write.symbol(key),
    " starts ",
    write.symbol(nonterminal),
  ]);
  return [
    remark(
      "Panic mode, with the keys ",
      keysView(write, method.keys),
      ". After an error, tokens are skipped up to a key that a waiting call can use.",
      openers.length > 0 ? [" On the way, ", listed(openers), "."] : "",
    ),
  ];
}

export function descentVerdict(write: Notation, run: Descent): Block[] {
  const { errors, tokens, events } = run;
  if (errors.length === 0) return [verdict("good", strong("Accepted: "), tokensView(write, tokens))];
  const skipped = events.reduce((sum, event) => sum + (event.kind === "skip" ? event.to - event.position : 0), 0);
  const shown =
    tokens.length > 40
      ? tokensView(write, tokens, errors[0]?.position)
      : joined(
          [...tokens, ...(errors.at(-1)?.position === tokens.length ? [undefined] : [])].map((token, at) => {
            const typed = token ? tokensView(write, [token]) : write.symbol(END);
            return errors.some(({ position }) => position === at) ? mark(typed) : typed;
          }),
          " ",
        );
  return [
    verdict(
      "bad",
      strong(`Rejected, with ${count(errors.length, "error")} and ${count(skipped, "token")} skipped: `),
      shown,
    ),
    note(
      "bad",
      ...errors.slice(0, MOST_ERRORS).flatMap((failure) => failureView(write, run, failure)),
      ...(errors.length > MOST_ERRORS ? [remark(`… and ${errors.length - MOST_ERRORS} more.`)] : []),
    ),
  ];
}

function eventView(write: Notation, { tokens, errors }: Descent, event: DescentEvent): Inline {
  const { call } = event;
  switch (event.kind) {
    case "expand":
      return write.numberedRule(known(call.rule));
    case "match":
      return call.symbol === END ? "stop" : "read it";
    case "give-up":
      return "return, with no rule chosen";
    case "nested":
      return "parse the construct that this key begins";
    case "error":
      return [
        strong("error"),
        ": expected ",
        write.symbols(event.expected, "or"),
        errors.some(({ expected }) => expected === event.expected) ? "" : muted(" (not reported again)"),
      ];
    case "skip":
      return [
        strong("skip "),
        mark(
          joined(
            abridged(tokens.slice(event.position, event.to), 12, (token) => tokenView(write, token)),
            " ",
          ),
        ),
        " in search of ",
        keysView(write, event.keys),
      ];
    case "drop":
      return [strong("abandon "), write.word(event.dropped)];
  }
}

export function descentTrace(write: Notation, run: Descent): Block[] {
  const { events, method, tokens } = run;
  const callView = ({ symbol }: ProcedureCall): Inline => [
    write.grammar.isNonterminal(symbol) ? "" : muted("expect "),
    write.symbol(symbol),
  ];
  const rowOf = (event: DescentEvent, i: number): Row => {
    const { call, position, kind } = event;
    const { cells } = row(
      remainingInput(write, tokens, position, 8),
      callView(call),
      ...(call.context ? [keysView(write, call.context)] : []),
    );
    return {
      cells: [...cells, { content: eventView(write, run, event), tone: kind === "error" ? "bad" : undefined }],
      steps: [i],
    };
  };
  const trace = table(
    "list",
    [
      { title: "Input", align: "right" },
      "In",
      ...(method.kind === "hartmann" ? [prose("Context set")] : []),
      prose("Action"),
    ],
    events,
    rowOf,
    write.most,
  );
  return stepper(
    events,
    write.most,
    (event) => [
      "In ",
      callView(event.call),
      ", with ",
      tokenView(write, tokens[event.position]),
      " ahead: ",
      eventView(write, run, event),
      ".",
    ],
    [trace],
  );
}

export function callsView(write: Notation, { root }: Descent): Block[] {
  const calls = [root];
  for (const call of calls) for (const inner of call.calls) calls.push(inner);
  if (calls.length > 2 * write.most)
    return [remark(`There are ${count(calls.length, "call")}, too many to draw. Raise --max-rows to see them.`)];
  const nodes = new Map<ProcedureCall, TreeNode>();
  for (const call of calls.toReversed()) {
    const role = roleOf(write.grammar, call.symbol);
    nodes.set(call, {
      label: role === "nonterminal" ? `${call.symbol}()` : call.symbol,
      role,
      note: call.failed ? "✗" : call.rule && `${call.rule.number}`,
      marked: call.failed,
      pending: !call.wasMade,
      children: call.calls.map((inner) => known(nodes.get(inner))),
    });
  }
  const legend = [
    calls.some(({ failed }) => failed) ? " ✗ marks a call that met an error." : "",
    calls.some(({ wasMade }) => !wasMade) ? " A dashed call was never made." : "",
  ];
  return [
    { kind: "tree", root: known(nodes.get(root)), description: "The tree of procedure calls" },
    remark(
      "Each procedure stands over the calls that it makes, with the number of the rule that it chose. A terminal is a call of expect.",
      legend,
    ),
  ];
}
