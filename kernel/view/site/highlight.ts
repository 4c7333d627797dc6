/** Colours source text at export time. Languages are loaded when they are first met. */
import { createRequire } from "node:module";
import type { HLJSApi, LanguageFn } from "highlight.js";
import { escapeMarkup } from "../escape.js";

const load = createRequire(import.meta.url);
const highlighter = load("highlight.js/lib/core") as HLJSApi;

const ALIASES = new Map(
  Object.entries({
    ts: "typescript",
    js: "javascript",
    py: "python",
    sh: "bash",
    pascal: "delphi",
    "c++": "cpp",
    html: "xml",
    tex: "latex",
    yml: "yaml",
  }),
);

/** Each group's name is the class of what it matches. A quote after a name is a prime. */
const FIRST_LINE = /(?<keyword>^\s*%%?\S+)|(?<attr>(?<=\s)--[\w-]+)|(?<string>"[^"]*")/g;
const BODY = new RegExp(
  String.raw`(?<comment>(?<!\S)//.*|(?<!\S)/\*[^]*?\*/|^---+$)|(?<keyword>^[ \t]*%[%\w]+)|(?<string>"[^"\n]*"|(?<![\p{L}\p{N}'])'[^'\n]+')|(?<operator>-->|->|→|::=|\|)|(?<literal>ε)`,
  "gmu",
);

function paint(text: string, pattern: RegExp): string {
  let html = "";
  let copied = 0;
  for (const { 0: piece, index, groups = {} } of text.matchAll(pattern)) {
    const name = Object.keys(groups).find((key) => groups[key] !== undefined) ?? "";
    html += `${escapeMarkup(text.slice(copied, index))}<span class="hljs-${name}">${escapeMarkup(piece)}</span>`;
    copied = index + piece.length;
  }
  return html + escapeMarkup(text.slice(copied));
}

function isKnown(language: string): boolean {
  if (highlighter.getLanguage(language) !== undefined) return true;
  if (!/^[a-z\d-]+$/.test(language)) return false;
  try {
    highlighter.registerLanguage(language, load(`highlight.js/lib/languages/${language}`) as LanguageFn);
    return true;
  } catch {
    return false;
  }
}

export function highlight(source: string, name: string): string {
  const language = ALIASES.get(name.toLowerCase()) ?? name.toLowerCase();
  const [, first, magic, body = ""] = /^(\s*%%?(\w+).*)([^]*)/.exec(source) ?? [];
  if (language === "typescript" && first !== undefined)
    return paint(first, FIRST_LINE) + (magic === "ts" ? highlight(body, name) : paint(body, BODY));
  return isKnown(language)
    ? highlighter.highlight(source, { language, ignoreIllegals: true }).value
    : escapeMarkup(source);
}
