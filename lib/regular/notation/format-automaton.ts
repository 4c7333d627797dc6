/** Writes an automaton in the books' notation, as text that reads back as the same automaton. */
import { EMPTY_WORDS, quote } from "../../grammar/notation/names.js";
import { groupBy, known } from "../../text/collections.js";
import { normalise } from "../../text/source.js";
import { examplesOf, isCharacter, type Label } from "../alphabet.js";
import { formatClass } from "../charset.js";
import { statesOf, type WrittenAutomaton, type WrittenMove } from "./written-automaton.js";

/** Signs that the reader would take for their look-alikes in ASCII. */
function escaped(text: string): string {
  return text.replace(/\P{ASCII}/gu, (sign) =>
    normalise(sign) === sign ? sign : `\\u{${(sign.codePointAt(0) ?? 0).toString(16)}}`,
  );
}

function name(text: string): string {
  const isPlain =
    /^(?:<[^<>\n]+>'*|[^\s\p{C}→∅(){}[\]<,;=/'"][^\s\p{C}→(){}[\],;=/"]*)$/u.test(text) && !text.includes("->");
  return isPlain && !EMPTY_WORDS.has(text) && normalise(text) === text ? text : escaped(quote(text));
}

function label(on: Label | undefined): string {
  if (on === undefined) return "ε";
  if (typeof on === "string" || on.size === 1) return name(known(examplesOf(on, 1)[0]));
  return on.size === 0 ? "[^\\0-\\u{10ffff}]" : escaped(formatClass(on).replace(/[,()]/g, "\\$&"));
}

const string = (symbols: readonly string[]): string => symbols.map(name).join(" ") || "ε";

function result({ to, push, output }: WrittenMove): string {
  const parts = [push, output].flatMap((symbols) => (symbols ? [string(symbols)] : []));
  return parts.length === 0 ? name(to) : `(${[name(to), ...parts].join(", ")})`;
}

export function formatAutomaton(written: WrittenAutomaton): string {
  const { starts, finals, stack } = written;
  const hasOutput = written.moves.some(({ output }) => output !== undefined);
  const moves = written.moves.map((move) => (hasOutput ? { ...move, output: move.output ?? [] } : move));
  const long = (symbols: readonly string[]): string[] => [...new Set(symbols)].filter((symbol) => !isCharacter(symbol));
  const read = new Set(moves.map(({ on }) => label(on)));
  const states = statesOf(written);
  const implied = statesOf({ ...written, states: [] });
  const heading = (title: string, items: readonly string[]): string[] =>
    items.length === 0 ? [] : [`${title}: ${items.join(" ")}`];
  const equations = groupBy(
    moves,
    ({ from, on, pop }) => `δ(${[name(from), label(on), ...(pop ? [string(pop)] : [])].join(", ")})`,
  );
  return [
    ...heading("states", states.every((state, i) => state === implied[i]) ? [] : states.map(name)),
    ...heading("start", starts.map(name)),
    ...(stack?.accept === "empty" ? ["accept: empty"] : [`final: ${finals.map(name).join(" ") || "∅"}`]),
    ...heading(
      "alphabet",
      written.alphabet.map(label).every((text) => read.has(text)) ? [] : written.alphabet.map(label),
    ),
    ...heading(
      "stack",
      stack
        ? [...new Set([stack.bottom, ...long(moves.flatMap(({ pop = [], push = [] }) => [...pop, ...push]))])].map(name)
        : [],
    ),
    ...heading("top", stack?.top === "right" ? ["right"] : []),
    ...heading("output", long(moves.flatMap(({ output = [] }) => output)).map(name)),
    ...Array.from(equations, ([left, group]) => `${left} = {${[...new Set(group.map(result))].join(", ")}}`),
  ].join("\n");
}
