/** Every magic's name, for those who must find where cells start and should not have to load the magics for it. */
export const MAGIC_NAMES: readonly string[] = [
  "grammar",
  "transform",
  "regex",
  "automaton",
  "lex",
  "lltable",
  "lr",
  "translate",
  "symtab",
  "types",
  "compile",
  "help",
  "who",
  "reset",
  "ts",
];
