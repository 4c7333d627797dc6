import { PASCAL_LEXER } from "../../lib/compiler/front/definition.js";
import { type LexReading, readLexer } from "../../lib/regular/lex/read-lexer.js";
import { lexRulesTable } from "../present/lexer.js";
import { DEFAULT_ROWS } from "../present/notation.js";
import { count } from "../view/build.js";
import type { DefinitionKind } from "./definitions.js";

export const LEX: DefinitionKind<LexReading> = {
  name: "lexer",
  example: "a line %% and then [0-9]+ return NUM;",
  settings: [],
  builtIn: new Map([["pascal", PASCAL_LEXER]]),
  read: readLexer,
  valueOf: ({ lexer }) => lexer,
  summarise: ({ lexer }) => count(lexer.specification.rules.length, "rule"),
  preview: ({ lexer }) => [lexRulesTable(lexer, DEFAULT_ROWS)],
};
