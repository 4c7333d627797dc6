/** Writes an automaton as a JFLAP file. JFLAP's symbols are single characters, and its stack starts with Z. */
import { isCharacter } from "../../lib/regular/alphabet.js";
import { statesOf, type WrittenAutomaton, type WrittenMove } from "../../lib/regular/notation/written-automaton.js";
import { symbolsOf } from "../../lib/regular/regular-grammar.js";
import { entryOf, groupBy, known } from "../../lib/text/collections.js";
import { ReadError } from "../../lib/text/diagnostic.js";
import { escapeMarkup } from "./escape.js";

const element = (name: string, text: string): string =>
  text === ""
    ? `<${name}/>`
    : `<${name}>${escapeMarkup(text).replace(/[\t\n\r]/g, (sign) => `&#${sign.charCodeAt(0)};`)}</${name}>`;

/** Gives the first stack symbol the name Z, and any symbol that is no single character a letter that is free. */
function stackLetters({ stack, moves }: WrittenAutomaton): (symbols: readonly string[]) => string {
  const taken = new Set(["Z", ...moves.flatMap(({ pop = [], push = [] }) => [...pop, ...push])]);
  const letters = new Map([[stack?.bottom, "Z"]]);
  const free = (): string => {
    let code = 65;
    while (taken.has(String.fromCodePoint(code)) || !/\p{L}/u.test(String.fromCodePoint(code))) code++;
    return (taken.add(String.fromCodePoint(code)), String.fromCodePoint(code));
  };
  const letterOf = (symbol: string): string =>
    entryOf(letters, symbol, () => (isCharacter(symbol) && symbol !== "Z" ? symbol : free()));
  return (symbols) => (stack?.top === "right" ? symbols.toReversed() : symbols).map(letterOf).join("");
}

/** Each state stands in the column of its distance from the start. */
function placesOf(
  states: readonly string[],
  { starts, moves }: WrittenAutomaton,
): Map<string, readonly [number, number]> {
  const leaving = groupBy(moves, ({ from }) => from);
  const distances = new Map(starts.map((state) => [state, 0]));
  for (const [state, distance] of distances)
    for (const { to } of leaving.get(state) ?? []) entryOf(distances, to, () => distance + 1);
  const columns = groupBy(states, (state) => distances.get(state) ?? 0);
  return new Map(
    [...columns].flatMap(([x, column]) =>
      column.map((state, y) => [state, [80 + 140 * x, 80 + 120 * y + 40 * (x % 2)]] as const),
    ),
  );
}

export function writeJflap(written: WrittenAutomaton): string {
  const { starts, finals, stack, moves } = written;
  const hasOutput = moves.some(({ output }) => output !== undefined);
  if (stack && hasOutput) throw ReadError.of("JFLAP has no pushdown transducers", "Use --emit text.");
  const states = statesOf(written);
  const [ids, places, onStack] = [
    new Map(states.map((state, i) => [state, `${i}`])),
    placesOf(states, written),
    stackLetters(written),
  ];
  const marks = (state: string): string =>
    (starts.includes(state) ? "<initial/>" : "") +
    (finals.includes(state) && stack?.accept !== "empty" ? "<final/>" : "");
  const transitions = ({ from, to, on, pop = [], push = [], output = [] }: WrittenMove): string[] =>
    (on === undefined ? [""] : symbolsOf(on, "JFLAP")).map((symbol) => {
      const parts = {
        from: known(ids.get(from)),
        to: known(ids.get(to)),
        read: symbol,
        ...(stack && { pop: onStack(pop), push: onStack(push) }),
        ...(hasOutput && { transout: output.join("") }),
      };
      return `    <transition>${Object.entries(parts)
        .map(([name, text]) => element(name, text))
        .join("")}</transition>`;
    });
  return [
    '<?xml version="1.0" encoding="UTF-8" standalone="no"?>',
    "<structure>",
    `  <type>${stack ? "pda" : hasOutput ? "mealy" : "fa"}</type>`,
    "  <automaton>",
    ...states.map((state, id) => {
      const [x, y] = known(places.get(state));
      return `    <state id="${id}" name="${escapeMarkup(state)}"><x>${x}.0</x><y>${y}.0</y>${marks(state)}</state>`;
    }),
    ...moves.flatMap(transitions),
    "  </automaton>",
    "</structure>",
  ].join("\n");
}
