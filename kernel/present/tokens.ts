/** Inputs, as the tokens that they were split into. */
import { END } from "../../lib/grammar/grammar.js";
import type { Failure, Input, Token } from "../../lib/grammar/tokenise.js";
import { code, joined, listed, mark, paragraph, symbol } from "../view/build.js";
import type { Block, Inline } from "../view/document.js";
import { abridged, EMPTY_WORD, type Notation } from "./notation.js";

export function tokenView(write: Notation, token: Token | undefined): Inline {
  if (token === undefined) return write.symbol(END);
  return token.terminal === undefined ? code(token.text) : write.symbol(token.terminal);
}

/** An input as it was typed. The token at `marked`, which may be the end marker, is picked out and kept in view. */
export function tokensView(write: Notation, tokens: readonly Token[], marked?: number): Inline {
  if (tokens.length === 0 && marked === undefined) return EMPTY_WORD;
  const typed = (token: Token | undefined): Inline =>
    token?.attributes.has("text") === true ? symbol("terminal", token.text) : tokenView(write, token);
  const from = Math.max(0, (marked ?? 0) - 20);
  const shown = [...tokens, ...(marked === tokens.length ? [undefined] : [])]
    .slice(from)
    .map((token, i) => ({ token, at: from + i }));
  return [
    from > 0 ? "… " : "",
    joined(
      abridged(shown, 30, ({ token, at }) => (at === marked ? mark(typed(token)) : typed(token))),
      " ",
    ),
  ];
}

/** What is left of the input, with the end marker. */
export function remainingInput(write: Notation, tokens: readonly Token[], position: number, most = 12): Inline {
  const shown = tokens.slice(position, position + most).map((token) => tokenView(write, token));
  return joined([...shown, ...(tokens.length > position + most ? ["…"] : []), write.symbol(END)], " ");
}

type Attempt = Input & { readonly failure?: Failure };

function failurePlace({ source, tokens }: Input, position: number): { line: number; column: number } {
  const start = tokens[position]?.start ?? source.text.trimEnd().length;
  const { line, column } = source.locate({ start, end: start });
  return { line: line - (source.origin.firstLine ?? 1) + 1, column };
}

export function failureJson(attempt: Attempt, failure = attempt.failure): object | undefined {
  return (
    failure && {
      ...failure,
      ...failurePlace(attempt, failure.position),
      found: attempt.tokens[failure.position]?.text ?? END,
    }
  );
}

export function failureView(write: Notation, input: Input, { position, expected }: Failure): Block[] {
  const { tokens, source } = input;
  const { line, column } = failurePlace(input, position);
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
  return [
    paragraph(
      `At symbol ${position + 1} (${source.text.trim().includes("\n") ? `line ${line}, ` : ""}column ${column}), `,
      what,
      ". ",
      wanted,
    ),
  ];
}
