/** What the notation's words look like, and how a terminal is named so that it cannot be taken for something else. */
import { END } from "../grammar.js";

export const EMPTY_WORDS: ReadonlySet<string> = new Set(["ε", "λ", "eps", "epsilon", "%empty"]);

export const ARROW = "-->|->|→|::=";
export const NAME_CHARACTER = String.raw`[\p{L}\p{N}\p{M}_]`;

const ESCAPES = new Map(Object.entries({ "\n": "\\n", "\t": "\\t", "\r": "\\r", "\\": "\\\\", "'": "\\'" }));

export function quote(text: string): string {
  const escape = (sign: string): string =>
    ESCAPES.get(sign) ?? `\\x${sign.charCodeAt(0).toString(16).padStart(2, "0")}`;
  return `'${text.replace(/[\p{Cc}\\']/gu, escape)}'`;
}

export function terminalName(text: string, isNonterminal: (name: string) => boolean): string {
  const misleading = text === END || EMPTY_WORDS.has(text) || isNonterminal(text) || /[\s\p{Cc}]|^'.+'$/u.test(text);
  return misleading ? quote(text) : text;
}

/** The books' kind of nonterminal: one capital, perhaps with an index or primes. */
export function isBookName(name: string): boolean {
  return /^\p{Lu}(?:\p{N}*|_[\p{L}\p{N}]+)'*$/u.test(name);
}

/** `stem` itself if it is free, else with the lowest number that makes it so. An `<angled name>` stays angled. */
export function freshName(base: string, suffix: string, isTaken: (name: string) => boolean): string {
  const [, stem = base, close = ""] = /^(<.*)(>)'*$/.exec(base) ?? /^(.+?)'*$/.exec(base) ?? [];
  for (let n = 1; ; n++) {
    const name = `${stem}${suffix}${n === 1 ? "" : n}${close}`;
    if (!isTaken(name)) return name;
  }
}
