/** A cell's metadata on the line that opens it, as Jupytext writes it: `tags=["hide-input"] slideshow={…}`. */
import { canonicalJson, isRecord, type Metadata } from "./notebook.js";

const KEY = /^[\w.@/-]+$/;

/** Jupytext also takes Python's spelling: single quotes, `True`, `False` and `None`. */
function parseValue(text: string): { value: unknown } | undefined {
  const asJson = (token: string): string =>
    token.startsWith("'")
      ? JSON.stringify(token.slice(1, -1))
      : token.startsWith('"')
        ? token
        : token === "None"
          ? "null"
          : token.toLowerCase();
  try {
    return { value: JSON.parse(text.replace(/"(?:[^"\\]|\\.)*"|'[^']*'|True|False|None/g, asJson)) };
  } catch {
    return undefined;
  }
}

/** Returns nothing if the text cannot be read. */
export function readCellOptions(written: string): Metadata | undefined {
  const text = written.trim();
  if (text.startsWith("{")) {
    const whole = parseValue(text)?.value;
    return isRecord(whole) ? whole : undefined;
  }
  const entries: [string, unknown][] = [];
  let option = "";
  // A value ends at the first space at which it is complete.
  for (const word of text.match(/(?:"(?:[^"\\]|\\.)*"|'[^']*'|\S)+/g) ?? []) {
    option += (option === "" ? "" : " ") + word;
    const [, key = option, value] = /^([^=\s]+)=(.*)$/s.exec(option) ?? [];
    const parsed = value === undefined ? { value: null } : parseValue(value);
    if (!KEY.test(key) || parsed === undefined) continue;
    entries.push([key, parsed.value]);
    option = "";
  }
  return option === "" ? Object.fromEntries(entries) : undefined;
}

export function writeCellOptions(metadata: Metadata): string {
  // A backtick would spoil a fence, and `-->` would end a comment.
  const json = (value: unknown): string =>
    canonicalJson(value).replaceAll("`", "\\u0060").replaceAll("-->", "--\\u003e");
  const keys = Object.keys(metadata).sort();
  return keys.every((key) => KEY.test(key))
    ? keys.map((key) => `${key}=${json(metadata[key])}`).join(" ")
    : json(metadata);
}
