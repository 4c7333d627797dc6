/** Splits Pascal into tokens, with the library's own scanner. */
import type { Token } from "../../grammar/tokenise.js";
import { parseLexer } from "../../regular/lex/read-lexer.js";
import { scan } from "../../regular/lex/scanner.js";
import { lazy } from "../../text/collections.js";
import type { Report } from "../../text/diagnostic.js";
import { PASCAL_LEXER } from "./definition.js";

const lexer = lazy(() => parseLexer(PASCAL_LEXER));
const SPELLINGS = new Map(Object.entries({ "(.": "[", ".)": "]", "@": "^", "↑": "^" }));
const NO_ATTRIBUTES = new Map<string, never>();

export function tokenFor(terminal: string, text: string, start: number): Token {
  return { terminal, text, start, end: start + text.length, attributes: NO_ATTRIBUTES };
}

/** What follows the final `end.` is not part of the program. */
export function pascalTokens(report: Report): Token[] {
  const { text: whole } = report.source;
  const tokens: Token[] = [];
  let [offset, counted] = [0, 0];
  for (const { kind, text, start } of scan(lexer(), whole, "skip").lexemes) {
    for (; counted < start; counted++) offset += (whole.codePointAt(offset) ?? 0) > 0xffff ? 2 : 1;
    const span = { start: offset, end: offset + text.length };
    if (tokens.at(-1)?.terminal === "." && tokens.at(-2)?.terminal === "end") break;
    if (kind === "OPEN_COMMENT")
      report.error(
        { start: offset, end: offset + 1 },
        "this comment is never closed",
        `End it with ${text.startsWith("{") ? "}" : "*)"}.`,
      );
    else if (kind === "OPEN_STRING")
      report.error(
        { start: offset, end: offset + 1 },
        "this string is not closed on its line",
        "End it with '. A quote inside a string is written twice.",
      );
    else if (kind === "UNKNOWN" && text.length > 1 && text.startsWith('"'))
      report.error(span, "Pascal's strings take single quotes", `Write '${text.slice(1, -1)}'.`);
    else if (kind === "UNKNOWN")
      report.error(
        span,
        `${text} is not part of Pascal`,
        text === "!"
          ? 'Write "not equal" as <>, and negation as not.'
          : text === "%"
            ? "The remainder is written mod."
            : "Outside strings and comments, only ASCII letters, digits and Pascal's signs may stand.",
      );
    else if (kind !== undefined)
      tokens.push(
        tokenFor(
          kind === "KEYWORD"
            ? text.toLowerCase()
            : kind === "SIGN"
              ? (SPELLINGS.get(text) ?? text)
              : kind.toLowerCase(),
          text,
          offset,
        ),
      );
  }
  return tokens;
}
