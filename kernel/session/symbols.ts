/** The grammar that a cell is about while it is being typed, for completion and inspection. */
import type { Grammar } from "../../lib/grammar/grammar.js";
import { withLimits } from "../../lib/text/budget.js";
import { ReadError } from "../../lib/text/diagnostic.js";
import { type MagicCell, roughWords } from "../magics/cell.js";
import type { Definitions, Settings, StoredDefinition } from "../magics/definitions.js";
import { GRAMMAR } from "../magics/grammar-definition.js";
import { TRANSLATION } from "../magics/translation-definition.js";

const PATIENCE_SECONDS = 2;
const MAGICS_WITH_GRAMMARS = /^(?:grammar|transform|lltable|lr|translate|answer)$/;

export const takesGrammar = ({ name }: MagicCell): boolean => MAGICS_WITH_GRAMMARS.test(name.text);

/** Gives nothing for work that cannot be done on half-written text, or not quickly. */
export function attempt<T>(work: () => T): T | undefined {
  try {
    return withLimits({ time: PATIENCE_SECONDS }, work);
  } catch (error) {
    if (error instanceof ReadError) return undefined;
    throw error;
  }
}

/** The cell's own grammar, or if it has none, the one that it names, or else the latest. */
export function grammarOf(cell: MagicCell, definitions: Definitions): Grammar | undefined {
  if (!takesGrammar(cell)) return undefined;
  const [written] = cell.parts;
  const words = roughWords(cell);
  const settings: Settings = words.includes("--symbols")
    ? { symbols: words[words.indexOf("--symbols") + 1] ?? "" }
    : {};
  if (written !== undefined && written.text.trim() !== "")
    return attempt(() => (cell.name.text === "translate" ? TRANSLATION : GRAMMAR).read(written, settings).grammar);

  const [, name = ""] = words;
  const builtIn = GRAMMAR.builtIn?.get(name);
  const isGrammar = ({ kind }: StoredDefinition): boolean => kind === GRAMMAR.name || kind === TRANSLATION.name;
  const stored =
    definitions.named(name) ??
    (builtIn === undefined ? definitions.all.findLast(isGrammar) : { kind: GRAMMAR.name, text: builtIn, settings: {} });
  if (stored === undefined || !isGrammar(stored)) return undefined;
  return attempt(() =>
    stored.kind === GRAMMAR.name ? definitions.reading(stored, GRAMMAR) : definitions.reading(stored, TRANSLATION),
  )?.grammar;
}
