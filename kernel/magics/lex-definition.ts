import { type LexReading, readLexer } from "../../lib/regular/lex/read-lexer.js";
import { lexRulesTable } from "../present/lexer.js";
import { DEFAULT_ROWS } from "../present/notation.js";
import { count } from "../view/build.js";
import type { DefinitionKind } from "./definitions.js";

export const LEX: DefinitionKind<LexReading> = {
  name: "lexer",
  example: "a line %% and then [0-9]+ return NUM;",
  settings: [],
  read: readLexer,
  valueOf: ({ lexer }) => lexer,
  summarise: ({ lexer }) => count(lexer.specification.rules.length, "rule"),
  preview: ({ lexer }) => [lexRulesTable(lexer, DEFAULT_ROWS)],
};
