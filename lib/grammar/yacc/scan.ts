/** Cuts the declarations and rules of a yacc file into tokens. */
import { readCharacter } from "../../regular/read-characters.js";
import { Cursor } from "../../text/cursor.js";
import type { Report } from "../../text/diagnostic.js";
import type { Span } from "../../text/source.js";
import { skipBlock } from "../../translate/actions/scan.js";

export interface YaccToken extends Span {
  /** A head is a name with a colon after it. An alias is a name in square brackets. */
  readonly kind:
    | "name"
    | "head"
    | "character"
    | "string"
    | "number"
    | "tag"
    | "alias"
    | "directive"
    | "action"
    | "prologue"
    | "epilogue"
    | "sign";
  readonly text: string;
}

const BLANK = /(?:[\s,]+|\/\/.*|\/\*[^]*?\*\/)*/y;
const NAME = /[\p{L}_.][\p{L}\p{N}_.-]*/uy;
const ALIAS = /\[\s*([\p{L}_.][\p{L}\p{N}_.-]*)\s*\]/uy;
const QUOTED = /"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)+'|'''/y;
const TAG = /<(?:->|[^<>\n]|<(?:[^<>\n]|<[^<>\n]*>)*>)*>/y;

export function scanYacc(report: Report): YaccToken[] {
  const cursor = new Cursor(report.source.text);
  const tokens: YaccToken[] = [];
  let sections = 0;
  const unclosed = (start: number, what: string, closer: string): void => {
    report.error({ start, end: start + 1 }, `this ${what} is never closed`, `End it with ${closer}.`);
    cursor.at = cursor.text.length;
  };
  const unquoted = (start: number): string => {
    const inner = new Cursor(cursor.text.slice(0, cursor.at - 1), start + 1);
    let text = "";
    while (!inner.atEnd) text += String.fromCodePoint(readCharacter(inner, report));
    return text;
  };
  const next = (start: number): readonly [YaccToken["kind"], string] | undefined => {
    const name = cursor.take(NAME)?.[0];
    if (name === "_" && cursor.skip("(")) {
      const inner = next(cursor.at);
      return (cursor.skip(")"), inner);
    }
    if (name !== undefined) return ["name", name];
    if (cursor.next === "{" || cursor.take(/%\?\s*(?=\{)/y))
      return skipBlock(cursor, "c") ? ["action", ""] : void unclosed(start, "brace", "}");
    if (cursor.take(QUOTED)) return [cursor.text[start] === "'" ? "character" : "string", unquoted(start)];
    if (cursor.skip("%%"))
      return ++sections === 2 ? ((cursor.at = cursor.text.length), ["epilogue", ""]) : ["sign", "%%"];
    if (cursor.peek(/%\{/y)) return cursor.take(/%\{[^]*?%\}/y) ? ["prologue", ""] : void unclosed(start, "%{", "%}");
    if (cursor.peek(/\/\*/y)) return void unclosed(start, "comment", "*/");
    for (const [kind, pattern] of [
      ["directive", /%([\w-]+|[<>=])/y],
      ["number", /(0[xX][\da-fA-F]+|\d+)/y],
      ["alias", ALIAS],
    ] as const) {
      const text = cursor.take(pattern)?.[1];
      if (text !== undefined) return [kind, text];
    }
    const tag = cursor.take(TAG)?.[0];
    return tag === undefined ? ["sign", cursor.advance()] : ["tag", tag.slice(1, -1).trim()];
  };
  for (cursor.take(BLANK); !cursor.atEnd; cursor.take(BLANK)) {
    const start = cursor.at;
    const [kind, text] = next(start) ?? [];
    const at = tokens.length - (tokens.at(-1)?.kind === "alias" ? 2 : 1);
    const before = tokens[at];
    if (kind === "sign" && text === ":" && before?.kind === "name") tokens[at] = { ...before, kind: "head" };
    else if (kind !== undefined) tokens.push({ kind, text: text ?? "", start, end: cursor.at });
  }
  return tokens;
}
