/** The second pass over a grammar: turns the items of its rules into symbols and operators. */
import type { Span } from "../../text/source.js";
import type { Item } from "./items.js";
import { EMPTY_WORDS, terminalName } from "./names.js";
import { EBNF_OPERATORS, type Run, Splitter, type SymbolMode, type Vocabulary } from "./splitting.js";

export interface Piece extends Span {
  readonly kind: "symbol" | "empty" | "operator" | "bar" | "prec" | "action";
  /** For a symbol, its name in the grammar. */
  readonly text: string;
  readonly quoted?: boolean;
  readonly index?: string;
}

/** A run whose reading was not certain, and the symbols that it was read as. */
export interface Guess extends Span {
  readonly text: string;
  readonly symbols: readonly string[];
}

export class SymbolReader {
  /** By the text of the run, in the order met. */
  readonly guesses = new Map<string, Guess>();
  readonly spellings = new Map<string, string>();
  readonly #splitter: Splitter;
  readonly #runs = new Map<Item, Run>();

  constructor(
    bodies: readonly (readonly Item[])[],
    private readonly vocabulary: Vocabulary,
    private readonly emptyWords: ReadonlySet<string>,
    mode?: SymbolMode,
  ) {
    for (const alternative of bodies
      .flatMap(alternativesOf)
      .map((items) => items.filter(({ kind }) => kind !== "action"))) {
      const spaced = alternative.some((item, i) => i > 0 && alternative[i - 1]?.end !== item.start);
      for (const item of alternative) if (item.kind === "run") this.#runs.set(item, { text: item.text, spaced });
    }
    this.#splitter = new Splitter(vocabulary, [...this.#runs.values()], mode);
    this.#tellsGuesses = mode === undefined;
  }

  readonly #tellsGuesses: boolean;

  terminal(text: string): string {
    const name = terminalName(text, (other) => this.vocabulary.nonterminals.has(other));
    if (name !== text) this.spellings.set(name, text);
    return name;
  }

  pieces(item: Item): Piece[] {
    const { kind, text, start, end, index } = item;
    if (index !== undefined) return [{ ...this.#classify(text, { start, end }), index }];
    switch (kind) {
      case "bar":
      case "prec":
      case "action":
        return [{ kind, text, start, end }];
      case "name":
        return [{ kind: "symbol", text, start, end }];
      case "quoted":
        if (text === "") return [{ kind: "empty", text, start, end }];
        return [{ kind: "symbol", text: this.terminal(text), quoted: true, start, end }];
      case "run":
        return this.#split(item);
    }
  }

  #split(item: Item): Piece[] {
    const parts = this.#splitter.split(this.#runs.get(item) ?? { text: item.text, spaced: true });
    let at = item.start;
    const pieces = parts.map((text) => this.#classify(text, { start: at, end: (at += text.length) }));
    const symbols = pieces.filter((piece) => piece.kind !== "operator").map((piece) => piece.text);
    const uncertain = symbols.length > 1 || this.#splitter.isDoubtful(item.text);
    if (this.#tellsGuesses && uncertain && !this.guesses.has(item.text))
      this.guesses.set(item.text, { ...item, symbols });
    return pieces;
  }

  #classify(text: string, span: Span): Piece {
    if (this.vocabulary.nonterminals.has(text)) return { kind: "symbol", text, ...span };
    if (this.vocabulary.ebnf && text.length === 1 && EBNF_OPERATORS.includes(text))
      return { kind: "operator", text, ...span };
    if (EMPTY_WORDS.has(text) || this.emptyWords.has(text)) return { kind: "empty", text, ...span };
    return { kind: "symbol", text: this.terminal(text), ...span };
  }
}

export function alternativesOf<T extends { readonly kind: string }>(body: readonly T[]): T[][] {
  const alternatives: T[][] = [[]];
  for (const part of body) {
    if (part.kind === "bar") alternatives.push([]);
    else alternatives.at(-1)?.push(part);
  }
  return alternatives;
}
