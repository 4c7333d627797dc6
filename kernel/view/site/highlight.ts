/** Colours source text at export time. Languages are loaded when they are first met. */
import type { HLJSApi, LanguageFn } from "highlight.js";
import { createRequire } from "node:module";
import { type Colour, coloursOf } from "../../editor/notations.js";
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

/** The classes of highlight.js, so that one style sheet serves both. */
const CLASSES: Record<Colour, string> = {
  magic: "keyword",
  option: "attr",
  comment: "comment",
  keyword: "keyword",
  string: "string",
  number: "number",
  operator: "operator",
  constant: "literal",
  name: "title",
};

function paint(cell: string): string {
  let [html, copied] = ["", 0];
  for (const { start, end, colour } of coloursOf(cell)) {
    html += `${escapeMarkup(cell.slice(copied, start))}<span class="hljs-${CLASSES[colour]}">${escapeMarkup(cell.slice(start, end))}</span>`;
    copied = end;
  }
  return html + escapeMarkup(cell.slice(copied));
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
    return magic === "ts" ? paint(first) + highlight(body, name) : paint(source);
  return isKnown(language)
    ? highlighter.highlight(source, { language, ignoreIllegals: true }).value
    : escapeMarkup(source);
}
