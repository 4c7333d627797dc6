/** Looks for a difference between two grammars among sentences that are too long to list in full. */
import { generalParse } from "./earley.js";
import type { Difference } from "./enumeration.js";
import type { Grammar } from "./grammar.js";
import { coveringSentences } from "./sentences.js";
import { sentenceInput } from "./tokenise.js";

const MOST_SAMPLES = 300;
const LONGEST_SAMPLE = 60;

/** Words are given by the spellings of their terminals. */
function generates(grammar: Grammar, word: readonly string[]): boolean {
  const terminals = new Map(grammar.terminals.map((terminal) => [grammar.spelling(terminal), terminal]));
  const sentence = word.flatMap((spelling) => terminals.get(spelling) ?? []);
  return sentence.length === word.length && generalParse(grammar, sentenceInput(grammar, sentence)).accepted;
}

function samplesOf(grammar: Grammar, longerThan: number): string[][] {
  const samples = new Map<string, string[]>();
  for (const sentence of coveringSentences(grammar)) {
    if (sentence.length > longerThan && sentence.length <= LONGEST_SAMPLE)
      samples.set(
        sentence.join(" "),
        sentence.map((terminal) => grammar.spelling(terminal)),
      );
    if (samples.size === MOST_SAMPLES) break;
  }
  return [...samples.values()];
}

/** Tries the given words, and the covering sentences of both grammars that are longer than `searched`. */
export function compareOnSamples(
  first: Grammar,
  second: Grammar,
  searched: number,
  given: readonly (readonly string[])[] = [],
): Difference & { readonly tried: number } {
  const words = [...given, ...samplesOf(first, searched), ...samplesOf(second, searched)];
  const word = words
    .sort((a, b) => a.length - b.length)
    .find((own) => generates(first, own) !== generates(second, own));
  return {
    ...(word && (generates(first, word) ? { onlyFirst: word } : { onlySecond: word })),
    searched,
    tried: words.length,
  };
}
