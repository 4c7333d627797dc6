/** Cuts an action into tokens, and finds where a block in braces ends. */
import { readCharacter } from "../../regular/read-characters.js";
import { Cursor } from "../../text/cursor.js";
import type { Report } from "../../text/diagnostic.js";
import { normalise, type Span } from "../../text/source.js";
import type { Dialect } from "./syntax.js";
import type { Value } from "./values.js";

export interface ActionToken extends Span {
  readonly kind: "name" | "literal" | "sign" | "end";
  readonly text: string;
  readonly value?: Value;
  readonly startsLine: boolean;
}

const BLANK = /(?:[\s\u200b]|\/\/.*|\/\*[^]*?\*\/|\\\n)*/y;
const QUOTED = /"(?:[^"\\\n]|\\[^])*"|'(?:[^'\\\n]|\\.)*'|[“”][^“”\n]*[“”]|[‘’][^‘’\n]*’/y;
const PLAIN_C = /[^{}"'“”‘’/\\]+/y;
const NAMES: Record<Dialect, RegExp> = {
  c: /[\p{L}_][\p{L}\p{N}_]*|\$(?:<\w*>)?(?:\$|-?\d+|\w+|\[[\w.-]+\])/uy,
  book: /(?<=[^.]\.)[\p{L}_][\p{L}\p{N}_]*|[\p{L}_][\p{L}\p{N}_]*(?:'+(?:_?\p{N}+)?)?|\$(?:\$|-?\d+)|<\p{L}[^<>\n]*>'*(?:_?\p{N}+)?(?=\.\p{L})/uy,
};
const NUMBER = /(0[xX][\da-fA-F]+|(?:\d+(?:\.(?!\.)\d*)?|\.\d+)(?:[eE][+-]?\d+)?)[uUlLfF]*/y;
const SIGN = /<<=|>>=|:=|->|\+\+|--|<<|>>|<>|&&|\|\||\*\*|\.\.|[-+*/%&|^<>=!]=|[^]/uy;
const SPELLINGS = new Map(
  Object.entries({
    "≠": "!=",
    "<>": "!=",
    "≤": "<=",
    "≥": ">=",
    "←": ":=",
    "→": "->",
    "‖": "||",
    "∥": "||",
    "·": "*",
    "¬": "!",
    "∧": "&&",
    "∨": "||",
  }),
);

/** Passes over the block that opens at the cursor, with the strings and comments in it. False if it never closes. */
export function skipBlock(cursor: Cursor, dialect: Dialect): boolean {
  for (let depth = 0; !cursor.atEnd; cursor.take(BLANK)) {
    if (cursor.take(dialect === "c" ? PLAIN_C : NAMES.book) ?? cursor.take(QUOTED)) continue;
    const sign = cursor.advance();
    if (sign === "{") depth++;
    if (sign === "}" && --depth === 0) return true;
  }
  return false;
}

/** Passes over C up to the end of a line on which every brace is closed. False if there is no such line. */
export function skipLine(cursor: Cursor): boolean {
  while (!cursor.atEnd && cursor.next !== "\n") {
    if (cursor.next === "{" && !skipBlock(cursor, "c")) return false;
    if (
      cursor.peek(/[\n{]/y) === undefined &&
      (cursor.take(QUOTED) ?? cursor.take(/\/\/.*|\/\*[^]*?\*\//y)) === undefined
    )
      cursor.advance();
  }
  return true;
}

function numberOf(digits: string, dialect: Dialect): Value {
  if (dialect === "c" && /^0[0-7]+$/.test(digits)) return BigInt(`0o${digits}`);
  return /^(?:0x.*|\d+)$/i.test(digits) ? BigInt(digits) : Number(digits);
}

export function scanAction(report: Report, { start: from, end }: Span, dialect: Dialect): ActionToken[] {
  const cursor = new Cursor(report.source.text.slice(0, end), from);
  const tokens: ActionToken[] = [];
  for (;;) {
    const startsLine = cursor.take(BLANK)?.[0].includes("\n") === true;
    const start = cursor.at;
    const push = (kind: ActionToken["kind"], text: string, value?: Value): number =>
      tokens.push({ kind, text, value, startsLine, ...cursor.since(start) });
    if (cursor.atEnd) return (push("end", ""), tokens);
    const [name] = cursor.take(NAMES[dialect]) ?? [];
    const [, digits] = (name === undefined ? cursor.take(NUMBER) : undefined) ?? [];
    const [quoted] = ((name ?? digits) === undefined ? cursor.take(QUOTED) : undefined) ?? [];
    if (name !== undefined) push("name", name);
    else if (digits !== undefined) push("literal", digits, numberOf(digits, dialect));
    else if (quoted !== undefined) {
      const inner = new Cursor(cursor.text.slice(0, cursor.at - 1), start + 1);
      const codes: number[] = [];
      while (!inner.atEnd) if (!inner.skip("\\\n")) codes.push(readCharacter(inner, report));
      const isCharacter = dialect === "c" && /^['‘’]/.test(quoted) && codes.length === 1;
      push(
        "literal",
        quoted,
        isCharacter ? BigInt(codes[0] ?? 0) : codes.map((code) => String.fromCodePoint(code)).join(""),
      );
    } else {
      const sign = normalise(cursor.take(SIGN)?.[0] ?? "");
      push("sign", SPELLINGS.get(sign) ?? sign);
    }
  }
}
