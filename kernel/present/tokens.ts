/** Inputs, as the tokens that they were split into. */
import { END } from "../../lib/grammar/grammar.js";
import type { Token } from "../../lib/grammar/tokenise.js";
import type { Failure } from "../../lib/ll/parser.js";
import { code, joined, listed, mark, paragraph } from "../view/build.js";
import type { Block, Inline } from "../view/document.js";
import { abridged, EMPTY_WORD, type Notation } from "./notation.js";

export function tokenView(write: Notation, token: Token | undefined): Inline {
  if (token === undefined) return write.symbol(END);
  return token.terminal === undefined ? code(token.text) : write.symbol(token.terminal);
}

export function tokensView(write: Notation, tokens: readonly Token[]): Inline {
  return tokens.length === 0
    ? EMPTY_WORD
    : joined(
        abridged(tokens, 30, (token) => tokenView(write, token)),
        " ",
      );
}

/** What is left of the input, with the end marker. */
export function remainingInput(write: Notation, tokens: readonly Token[], position: number, most = 12): Inline {
  const shown = tokens.slice(position, position + most).map((token) => tokenView(write, token));
  return joined([...shown, ...(tokens.length > position + most ? ["…"] : []), write.symbol(END)], " ");
}

export function failureView(
  write: Notation,
  tokens: readonly Token[],
  { position, expected }: Failure,
  column: number,
): Block[] {
  const found = tokens[position];
  const name = (terminal: string): Inline => (terminal === END ? "the end of the input" : write.symbol(terminal));
  const what =
    found === undefined
      ? "the input ends"
      : [
          "found ",
          tokenView(write, found),
          found.terminal === undefined ? ", which is no terminal of this grammar" : "",
        ];
  const wanted =
    expected.length === 0 ? "Nothing can come here." : ["Expected ", listed(expected.map(name), "or", 30), "."];
  const from = Math.max(0, position - 15);
  const context = [
    from > 0 ? "… " : "",
    tokens.slice(from, position).map((token) => [tokenView(write, token), " "]),
    mark(tokenView(write, found)),
    tokens.slice(position + 1, position + 8).map((token) => [" ", tokenView(write, token)]),
    tokens.length > position + 8 ? " …" : "",
  ];
  return [paragraph(context), paragraph(`At symbol ${position + 1} (column ${column}), `, what, ". ", wanted)];
}
