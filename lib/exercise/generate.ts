/**
 * Fresh problems for the mechanical kinds. Candidates are drawn until one is neither trivial nor tedious. A seed must
 * give the same problem in every release, since work is graded by generating its problem again.
 */
import { flawsOf } from "../grammar/flaws.js";
import { nullable } from "../grammar/marking.js";
import { parseGrammar } from "../grammar/notation/read-grammar.js";
import { shortestSentences } from "../grammar/sentences.js";
import { llTable } from "../ll/table.js";
import { lrTable } from "../lr/table.js";
import { nondeterminismOf } from "../regular/automaton.js";
import { minimise } from "../regular/minimise.js";
import { parseAutomaton } from "../regular/notation/read-automaton.js";
import { determinise } from "../regular/subsets.js";
import { spend } from "../text/budget.js";
import { seeded } from "./chance.js";
import type { ExerciseKind } from "./exercise.js";

export const DEFAULT_SIZE = 3;
export const LARGEST_SIZE = 7;

/** What each generated problem asks, if the lecturer says nothing. */
export const GENERATED_KINDS = new Map<ExerciseKind, string>([
  ["first", "Find FIRST of each nonterminal."],
  ["follow", "Find FOLLOW of each nonterminal."],
  ["lltable", "Fill in the LL(1) table."],
  ["items", "Build the LR(0) item sets."],
  ["lrtable", "Fill in the LR table."],
  ["derivation", "Derive the sentence."],
  ["automaton", "Make this automaton deterministic, by the subset construction."],
]);

type Chance = (bound: number) => number;

function someAutomaton(below: Chance, size: number): string | undefined {
  const states = [..."pqrstuv".slice(0, size)];
  const moves = states.flatMap((from, i) =>
    ["a", "b"].flatMap((on, letter) => {
      const to = states.filter((_, j) => below(2 * size) < 2 || (j === i + 1 && letter === below(2)));
      return to.length > 0 ? [`${from} ${on} -> ${to.join(" ")}`] : [];
    }),
  );
  if (!states.every((state) => moves.some((move) => move.startsWith(state)))) return undefined;
  const text = ["start: p", `final: ${states.at(-1) ?? ""}`, ...moves].join("\n");
  const [automaton, dfa] = [parseAutomaton(text), determinise(parseAutomaton(text))];
  return nondeterminismOf(automaton).length > 0 &&
    dfa.size > size &&
    dfa.size <= 2 * size + 1 &&
    minimise(dfa).size >= size
    ? text
    : undefined;
}

function someGrammar(below: Chance, size: number, kind: ExerciseKind): string | undefined {
  const [names, letters] = [[..."SABCDEF".slice(0, size)], [..."abcdefghijklmn".slice(0, 2 * size)]];
  const isBottomUp = kind === "items" || kind === "lrtable";
  const symbol = (): string => (below(5) < 2 ? names[below(size)] : letters[below(letters.length)]) ?? "";
  const body = (): string => Array.from({ length: 1 + below(3) }, symbol).join(" ");
  const rules = names.map(
    (name, i) =>
      `${name} -> ${[...new Set([`${body()} ${names[i + 1] ?? ""}`.trim(), i > 0 && below(isBottomUp ? 6 : 2) === 0 ? "ε" : body()])].join(" | ")}`,
  );
  const grammar = parseGrammar(rules.join("\n"), { symbols: "words" });
  if (grammar.terminals.length < 2 || flawsOf(grammar).some((flaw) => flaw.kind !== "left-recursive" || !isBottomUp))
    return undefined;
  const fits = isBottomUp
    ? lrTable(grammar, "slr").fits && lrTable(grammar, "slr").automaton.states.length <= 4 * size + 1
    : nullable(grammar).size > 0 && (kind !== "lltable" || llTable(grammar).conflicts.length === 0);
  return fits ? rules.join("\n") : undefined;
}

/** The size, from 2, is the number of nonterminals or of states. */
export function generateProblem(
  kind: ExerciseKind,
  seed: number,
  size = DEFAULT_SIZE,
): { readonly reference: string; readonly tests: readonly string[] } {
  for (const below = seeded(seed); ; spend(100)) {
    const reference = kind === "automaton" ? someAutomaton(below, size) : someGrammar(below, size, kind);
    if (reference === undefined) continue;
    const sentence =
      kind === "derivation"
        ? shortestSentences(parseGrammar(reference), 20).sentences.findLast(
            ({ length }) => length > size && length <= 3 * size,
          )
        : undefined;
    if (sentence || kind !== "derivation") return { reference, tests: sentence ? [sentence.join(" ")] : [] };
  }
}
