import { readTranslation, type TranslationReading } from "../../lib/translate/read-translation.js";
import { DEFAULT_ROWS } from "../present/notation.js";
import { TranslationNotation, translationRules } from "../present/translate/rules.js";
import { count } from "../view/build.js";
import type { DefinitionKind } from "./definitions.js";
import { grammarOptions, SYMBOLS } from "./grammar-options.js";

export const TRANSLATION: DefinitionKind<TranslationReading> = {
  name: "translation",
  example: "E -> E1 + num { E.val := E1.val + num.val } | num { E.val := num.val }",
  settings: [SYMBOLS],
  read: (source, settings) => readTranslation(source, grammarOptions(settings)),
  valueOf: (reading) => reading,
  summarise: ({ grammar }) => `${count(grammar.rules.length, "rule")}, starting from ${grammar.start}`,
  preview: ({ attribution }) => [translationRules(new TranslationNotation(attribution, DEFAULT_ROWS))],
};
