/** The setting that changes how a grammar is read. */
import type { GrammarOptions } from "../../lib/grammar/notation/read-grammar.js";
import type { Settings } from "./definitions.js";
import { choice } from "./options.js";

export const SYMBOLS = choice(
  "symbols",
  ["words", "chars"],
  "Symbols end only at spaces, or each character is a symbol. Default: a guess.",
);

export function grammarOptions({ symbols }: Settings): GrammarOptions {
  return symbols === "words" || symbols === "chars" ? { symbols } : {};
}
