/** What `%%lltable` does for `--emit`, `--recover` and `--show calls`. */
import type { Grammar } from "../../lib/grammar/grammar.js";
import { readSymbols } from "../../lib/grammar/notation/read-grammar.js";
import { TerminalSet } from "../../lib/grammar/terminal-set.js";
import { checkDescends } from "../../lib/ll/descent.js";
import { emitParser } from "../../lib/ll/emit/parser.js";
import { defaultKeys, type Descent, openersOf, type RecoveryMethod } from "../../lib/ll/recovery.js";
import { ReadError } from "../../lib/text/diagnostic.js";
import { callsView, descentTrace, descentVerdict } from "../present/descent.js";
import type { Notation } from "../present/notation.js";
import { failureJson } from "../present/tokens.js";
import type { Block } from "../view/document.js";
import type { Call } from "./call.js";
import { K } from "./grammar-definition.js";
import { EMIT_FILE } from "./magic.js";
import { choice, flag, text } from "./options.js";

export const EMIT = choice("emit", ["ts", "pascal", "c"], "Generates a recursive-descent parser in that language.");
export const SIMPLIFY = flag("simplify", "Leaves the needless tests out of the generated code.");
const RECOVER = choice(
  "recover",
  ["panic", "recursive", "hartmann"],
  "Goes on after errors: by fixed keys, by keys and nested parses, or by context sets.",
);
const CONTEXT = choice(
  "context",
  ["follow", "first", "all"],
  "What a call adds to the context set: FOLLOW of its nonterminal, FIRST of the rest of the rule, or FIRST of each symbol in the rest. Default: all.",
);
const KEYS = text(
  "keys",
  "TERMINALS",
  "The keys of panic mode. Default: those that can follow a nonterminal, and begin none that must be present.",
);
const OPENERS = text(
  "openers",
  "TERMINALS",
  "The keys that start a nested parse. Default: those that occur only at the start of one rule.",
);

export const DESCENT_OPTIONS = [EMIT, SIMPLIFY, EMIT_FILE, RECOVER, CONTEXT, KEYS, OPENERS];

function terminalsIn(call: Call, grammar: Grammar, option: typeof KEYS): string[] | undefined {
  const given = call.get(option);
  const symbols = given && call.reading(given, (written) => readSymbols(grammar, written));
  const wrong = symbols?.find((symbol) => grammar.isNonterminal(symbol));
  if (wrong !== undefined)
    throw ReadError.of(`${wrong} is a nonterminal, so it cannot be a key`, "List terminals only.", given?.location);
  return symbols;
}

/** An option that belongs to one method is enough to choose it. */
function recoveryOf(call: Call, grammar: Grammar): RecoveryMethod {
  const name =
    call.get(RECOVER) ??
    (call.has(CONTEXT) ? "hartmann" : call.has(OPENERS) ? "recursive" : call.has(KEYS) ? "panic" : undefined);
  for (const option of name === "hartmann" ? [KEYS, OPENERS] : name === "panic" ? [CONTEXT, OPENERS] : [CONTEXT]) {
    const [given] = call.occurrences(option);
    if (given)
      throw ReadError.of(
        `--${option.name} does not go with --recover ${name ?? ""}`,
        "Remove one of them.",
        given.location,
      );
  }
  if (name === undefined) return { kind: "none" };
  if (name === "hartmann") return { kind: name, way: call.get(CONTEXT) ?? "all" };
  const keys = TerminalSet.of(grammar, terminalsIn(call, grammar, KEYS) ?? defaultKeys(grammar));
  return {
    kind: "panic",
    keys,
    openers:
      name === "panic" ? new Map<string, string>() : openersOf(grammar, keys, terminalsIn(call, grammar, OPENERS)),
  };
}

export interface DescentPlan {
  readonly method: RecoveryMethod;
  /** Whether the inputs are to be run by recursive descent. */
  readonly runs: boolean;
  readonly emitted?: string;
}

export function descentPlan(call: Call, grammar: Grammar): DescentPlan {
  const [method, language] = [recoveryOf(call, grammar), call.get(EMIT)];
  const runs = method.kind !== "none" || (call.asksFor("calls") && call.get(K) === 1);
  if (!runs && language === undefined) return { method, runs };
  if (call.get(K) > 1)
    throw ReadError.of(
      "recursive descent here looks one symbol ahead",
      "Remove --k. %%transform --to ll1 may make the grammar fit.",
      call.occurrences(K)[0]?.location,
    );
  call.reading(call.cell.name, () => checkDescends(grammar));
  if (language !== undefined && method.kind === "panic")
    throw ReadError.of(
      "generated parsers recover only by context sets",
      "Use --recover hartmann.",
      call.occurrences(EMIT)[0]?.location,
    );
  return {
    method,
    runs,
    emitted:
      language &&
      emitParser(grammar, language, {
        simplify: call.get(SIMPLIFY),
        context: method.kind === "hartmann" ? method.way : undefined,
      }),
  };
}

export function recoveryView(call: Call, write: Notation, run: Descent, isFirst: boolean): Block[] {
  return [
    ...descentVerdict(write, run),
    ...call.section("trace", "Trace", () => descentTrace(write, run), call.showingIf("trace", isFirst)),
    ...call.section("calls", "Calls", () => callsView(write, run)),
  ];
}

export function recoveryJson(run: Descent): object {
  return {
    errors: run.errors.map((failure) => failureJson(run, failure)),
    skipped: run.events.flatMap((event) =>
      event.kind === "skip" ? run.tokens.slice(event.position, event.to).map((token) => token.text) : [],
    ),
  };
}
