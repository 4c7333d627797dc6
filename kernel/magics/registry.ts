import { answerMagic } from "./answer.js";
import { AUTOMATON, REGEX } from "./automaton-definition.js";
import { automatonMagic } from "./automaton.js";
import { PROGRAM } from "./compile/compilation.js";
import { compileMagic } from "./compile/compile.js";
import type { DefinitionKind } from "./definitions.js";
import { exerciseMagic } from "./exercise.js";
import { GRAMMAR } from "./grammar-definition.js";
import { grammarMagic } from "./grammar.js";
import { helpMagic } from "./help.js";
import { LEX } from "./lex-definition.js";
import { lexMagic } from "./lex.js";
import { lltableMagic } from "./lltable.js";
import { lrMagic } from "./lr.js";
import type { Magic } from "./magic.js";
import { PHRASE_GRAMMAR } from "./phrase-grammar.js";
import { regexMagic } from "./regex.js";
import { resetMagic } from "./reset.js";
import { symtabMagic, TABLE_SCRIPT } from "./symtab.js";
import { transformMagic } from "./transform.js";
import { translateMagic } from "./translate.js";
import { TRANSLATION } from "./translation-definition.js";
import { TYPE_SHEET, typesMagic } from "./types.js";
import { whoMagic } from "./who.js";

/** In the order in which help lists them. */
export const MAGICS: readonly Magic[] = [
  grammarMagic,
  transformMagic,
  regexMagic,
  automatonMagic,
  lexMagic,
  lltableMagic,
  lrMagic,
  translateMagic,
  symtabMagic,
  typesMagic,
  compileMagic,
  exerciseMagic,
  answerMagic,
  helpMagic,
  whoMagic,
  resetMagic,
];

export function magicNamed(name: string): Magic | undefined {
  return MAGICS.find((magic) => magic.name === name);
}

export const KINDS: readonly DefinitionKind[] = [
  GRAMMAR,
  PHRASE_GRAMMAR,
  REGEX,
  AUTOMATON,
  LEX,
  TRANSLATION,
  TABLE_SCRIPT,
  TYPE_SHEET,
  PROGRAM,
];
