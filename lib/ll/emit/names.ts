/** Identifiers for a grammar's symbols. They are ASCII, and differ in more than case, as Pascal needs. */
import { END, type Grammar } from "../../grammar/grammar.js";
import { tokenClassOf } from "../../grammar/tokenise.js";
import { determinise } from "../../regular/subsets.js";
import { thompson } from "../../regular/thompson.js";
import { countWords, shortestWords } from "../../regular/words.js";
import { entryOf } from "../../text/collections.js";
import { ReadError } from "../../text/diagnostic.js";
import type { TokenKinds } from "./language.js";

const SIGNS = new Map(
  Array.from(
    "+PLUS -MINUS *STAR /SLASH (LPAREN )RPAREN [LBRACKET ]RBRACKET {LBRACE }RBRACE ,COMMA ;SEMICOLON :COLON .DOT =EQUALS <LESS >GREATER !BANG ?QUERY &AND |BAR ^CARET %PERCENT #HASH $DOLLAR @AT ~TILDE \nNEWLINE".split(
      " ",
    ),
    (pair) => [pair.charAt(0), pair.slice(1)],
  ),
);
const MOST_SPELLINGS = 100;

/** Gives each key its own identifier. */
export function namer(ignoresCase = true): (key: string, wanted: string) => string {
  const [names, taken] = [new Map<string, string>(), new Set<string>()];
  return (key, wanted) =>
    entryOf(names, key, () => {
      const base = wanted
        .normalize("NFKD")
        .replace(/\p{M}/gu, "")
        .replace(/'+/g, ({ length }) => `${length}`)
        .replace(/\W+/g, "_")
        .replace(/^_+|_+$/g, "")
        .slice(0, 60);
      let name = base;
      const folded = (): string => (ignoresCase ? name.toLowerCase() : name);
      for (let n = 2; taken.has(folded()); n++) name = `${base}_${n}`;
      return (taken.add(folded()), name);
    });
}

/** `:=` is COLON EQUALS. */
export function wordsFor(text: string): string {
  return [...text]
    .map((sign) => (SIGNS.has(sign) ? ` ${SIGNS.get(sign) ?? ""} ` : sign))
    .join("")
    .toUpperCase()
    .trim();
}

export function tokenKindsOf(grammar: Grammar): TokenKinds & { readonly nameOf: (terminal: string) => string } {
  const unique = namer();
  const nameOf = (terminal: string): string => {
    const words = wordsFor(grammar.spelling(terminal));
    return terminal === END
      ? "END"
      : unique(terminal, `${/^[A-Z]/.test(words) && words !== "END" ? "" : "T_"}${words.replaceAll("'", "")} SYM`);
  };
  const spellingsOf = (terminal: string): string[] => {
    const pattern = grammar.patterns.get(terminal);
    const dfa = pattern && determinise(thompson(pattern));
    if (dfa && (countWords(dfa) ?? Infinity) > MOST_SPELLINGS)
      throw ReadError.of(
        `the pattern of ${terminal} matches too many texts for the generated lexer`,
        `It lists up to ${MOST_SPELLINGS}. Call the terminal id or num instead.`,
      );
    return [
      grammar.spelling(terminal),
      ...(dfa ? shortestWords(dfa, MOST_SPELLINGS).map((word) => word.join("")) : []),
    ];
  };
  return {
    nameOf,
    names: ["END", "UNKNOWN", ...grammar.terminals.map(nameOf)],
    literals: grammar.terminals.flatMap((terminal) =>
      spellingsOf(terminal).map((text) => [text, nameOf(terminal)] as const),
    ),
    classes: grammar.terminals.flatMap((terminal) => {
      const kind = grammar.patterns.has(terminal) ? undefined : tokenClassOf(terminal);
      return kind ? [[kind, nameOf(terminal)] as const] : [];
    }),
  };
}
