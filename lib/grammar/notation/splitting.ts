/**
 * Splits runs of text into symbols, for grammars written without spaces as in books: `TE'`, `(E)`, `aSb`.
 *
 * No rule can do this for certain (`id` or `i d`?), so the grammar as a whole is consulted. A run is first cut into
 * words and signs. A word that has a nonterminal such as `S` inside it is cut round it; that marks the grammar as
 * compact, and shows which letters are terminals. Only in a compact grammar is a word such as `ab` then spelt out.
 */
import { spend } from "../../text/budget.js";
import { isTokenClass } from "../tokenise.js";
import { Lexicon } from "./lexicon.js";
import { EMPTY_WORDS, isBookName, NAME_CHARACTER } from "./names.js";

export type SymbolMode = "words" | "chars";

export interface Run {
  readonly text: string;
  /** Whether its alternative has spaces in it. */
  readonly spaced: boolean;
}

export interface Vocabulary {
  readonly nonterminals: ReadonlySet<string>;
  /** Terminals that are declared, or quoted somewhere. */
  readonly terminals: ReadonlySet<string>;
  readonly ebnf: boolean;
}

const IN_WORD = new RegExp(`${NAME_CHARACTER}|'`, "u");
const WORD = new RegExp(`(?:${NAME_CHARACTER}|')+`, "uy");
const HYPHENATED = /^\p{L}{2,}(?:-\p{L}{2,})+$/u;
const LETTER = /\p{Lu}(?:[₀-₉]+|_\p{N}+)'*|\P{M}\p{M}*'*|\p{M}+/uy;
const SEPARATORS = "()[]{},;";
export const EBNF_OPERATORS = "()[]{}*+?";
const OPERATORS = new Lexicon(":= <= >= <> == != && -> --> ::= => .. ... ++ -- ** << >> += -= *= /= ::".split(" "));
const KEYWORDS: ReadonlySet<string> = new Set("if do or of to in fi od op eq ne lt le gt ge id".split(" "));
const ALPHABET = "abcdefghijklmnopqrstuvwxyz";

export class Splitter {
  readonly #known: Lexicon;
  /** Single characters that are terminals in their own right, and those of them that touch a nonterminal. */
  readonly #alone = new Set<string>();
  readonly #glued = new Set<string>();
  #compact = false;
  #spaced = false;

  constructor(
    private readonly vocabulary: Vocabulary,
    runs: readonly Run[],
    private readonly mode?: SymbolMode,
  ) {
    this.#known = new Lexicon([...vocabulary.nonterminals, ...vocabulary.terminals]);
    if (mode !== undefined) return;
    const cut = runs.map((run) => ({ run, pieces: this.#wordsAndSigns(run.text) }));
    for (const terminal of vocabulary.terminals) if (isOneCharacter(terminal)) this.#alone.add(terminal);
    for (const { run, pieces } of cut) {
      this.#spaced ||= run.spaced;
      for (const piece of pieces.filter(isOneCharacter)) {
        (pieces.length > 1 && !IN_WORD.test(piece) ? this.#glued : this.#alone).add(piece);
      }
    }
    for (const { run, pieces } of cut) {
      for (const parts of pieces.map((piece) => this.#aroundNonterminals(piece, run))) {
        if (parts === undefined) continue;
        this.#compact = true;
        for (const part of parts.filter(isOneCharacter)) this.#glued.add(part);
      }
    }
  }

  /** The symbols of a run. Joined together they give its text back. */
  split(run: Run): string[] {
    const { text } = run;
    if (this.#known.has(text) || EMPTY_WORDS.has(text)) return [text];
    if (this.mode === "chars") return this.#letters(text, () => true);
    if (this.mode === "words") return this.vocabulary.ebnf ? text.split(/([()[\]{}*+?])/).filter(Boolean) : [text];
    const pieces = this.#wordsAndSigns(text);
    return pieces.flatMap((piece) => {
      if (this.#known.has(piece)) return [piece];
      if (!IN_WORD.test(piece)) return this.#signs(piece, pieces.length === 1 && (run.spaced || !this.#compact));
      return (this.#aroundNonterminals(piece, run) ?? [piece]).flatMap((part) => this.#word(part));
    });
  }

  /** Whether a word that was kept whole could as well have been a string of the grammar's one-letter terminals. */
  isDoubtful(word: string): boolean {
    if (this.mode !== undefined || this.#known.has(word) || isOneCharacter(word) || !IN_WORD.test(word)) return false;
    return !isFamiliar(word) && [...word].every((letter) => this.#isTerminalLetter(letter));
  }

  #isTerminalLetter(letter: string): boolean {
    return (this.#alone.has(letter) || this.#glued.has(letter)) && !this.vocabulary.nonterminals.has(letter);
  }

  #wordsAndSigns(text: string): string[] {
    if (this.#known.has(text)) return [text];
    if (HYPHENATED.test(text) && !text.split("-").some((word) => this.#known.has(word) || isFamiliar(word)))
      return [text];
    const pieces: string[] = [];
    const endsWord = (name: string, end: number): boolean => IN_WORD.test(name) && !IN_WORD.test(text.charAt(end));
    let joinable = false;
    for (let at = 0; at < text.length;) {
      spend();
      WORD.lastIndex = at;
      const word = this.#known.longestAt(text, at, endsWord) ?? WORD.exec(text)?.[0];
      const piece = word ?? String.fromCodePoint(text.codePointAt(at) ?? 0);
      const isSign =
        word === undefined && !(this.vocabulary.ebnf ? EBNF_OPERATORS + SEPARATORS : SEPARATORS).includes(piece);
      pieces.push(isSign && joinable ? (pieces.pop() ?? "") + piece : piece);
      joinable = isSign;
      at += piece.length;
    }
    return pieces;
  }

  #signs(signs: string, standsAlone: boolean): string[] {
    const allGlued = (text: string): boolean => [...text].every((sign) => this.#glued.has(sign));
    if (standsAlone && (this.#spaced || !allGlued(signs))) return [signs];
    const parts: string[] = [];
    for (let at = 0; at < signs.length; at += parts.at(-1)?.length ?? 1) {
      const operator = OPERATORS.longestAt(signs, at, (name) => !allGlued(name));
      const declared = this.#known.longestAt(signs, at, (name) => name.length >= (operator?.length ?? 0));
      parts.push(declared ?? operator ?? String.fromCodePoint(signs.codePointAt(at) ?? 0));
    }
    return parts;
  }

  /** Known names that `wanted` allows, by longest match, and single letters between them. */
  #letters(text: string, wanted: (name: string) => boolean): string[] {
    const parts: string[] = [];
    const fits = (name: string, end: number): boolean => wanted(name) && !/['₀-₉]/.test(text.charAt(end));
    for (let at = 0; at < text.length; at += parts.at(-1)?.length ?? 1) {
      spend();
      LETTER.lastIndex = at;
      parts.push(this.#known.longestAt(text, at, fits) ?? LETTER.exec(text)?.[0] ?? text.charAt(at));
    }
    return parts;
  }

  /** A word cut round the capitals in it, if it looks like several symbols and not like one name. */
  #aroundNonterminals(word: string, run: Run): string[] | undefined {
    if (this.#known.has(word) || !/\p{Lu}/u.test(word) || isTokenClass(word)) return undefined;
    const letters = this.#letters(word, (name) => isBookName(name) || !this.vocabulary.nonterminals.has(name));
    if (letters.length === 1 || letters.includes("_")) return undefined;
    const parts: string[] = [];
    const isLoose = (part = "A"): boolean => !isBookName(part) && !this.#known.has(part);
    for (const letter of letters)
      parts.push(isLoose(letter) && isLoose(parts.at(-1)) ? (parts.pop() ?? "") + letter : letter);

    const capitals = parts.filter(isBookName);
    const defined = capitals.filter((capital) => this.#known.has(capital)).length;
    const loose = parts.filter((part) => isLoose(part));
    const familiar = loose.every((part) => isFamiliar(part) || [...part].every((c) => this.#isTerminalLetter(c)));
    if (defined === capitals.length && familiar) return parts;
    if (![...this.vocabulary.nonterminals].some(isBookName)) return undefined;

    // Something in it is new: a terminal seen nowhere else, or a capital that has no rules.
    const readsAsName = /^\p{Lu}(?:\p{Ll}+|\p{N}+)'*$/u.test(word) || /^\p{Lu}{2,}$/u.test(word);
    const short = loose.every((part) => part.length <= 1 || isFamiliar(part) || isFormal(part));
    if (run.spaced && (readsAsName || defined < capitals.length)) return undefined;
    if (defined === capitals.length) return short || (!readsAsName && !this.#spaced) ? parts : undefined;
    if (this.#spaced && !this.#compact) return undefined;
    return short && (2 * defined >= capitals.length || !readsAsName) ? parts : undefined;
  }

  /** A word with no nonterminal in it: one terminal, or one for each letter. */
  #word(word: string): string[] {
    const letters = this.#letters(word, () => true);
    if (letters.length === 1 || this.#known.has(word) || EMPTY_WORDS.has(word) || /\p{Lu}/u.test(word)) return [word];
    if (letters.every((letter) => this.#glued.has(letter))) return letters;
    if (isFamiliar(word)) return [word];
    if (this.#compact && letters.every((letter) => this.#isTerminalLetter(letter) || letter === "ε")) return letters;
    const bookish = !this.#spaced && (this.#compact || [...this.vocabulary.nonterminals].every(isBookName));
    return bookish && (isFormal(word) || (this.#compact && letters.length === 2)) ? letters : [word];
  }
}

function isOneCharacter(text: string): boolean {
  return text.length <= 2 && [...text].length === 1;
}

function isFamiliar(word: string): boolean {
  return isTokenClass(word) || KEYWORDS.has(word);
}

/** Made of the letters that theory uses for terminals, or a stretch of the alphabet. */
function isFormal(word: string): boolean {
  return /^(?:[a-c]+|[x-z]+|[01]+|(.)\1+)$/u.test(word) || ALPHABET.includes(word);
}
