/**
 * Formulas are lifted out of Markdown before it is read, lest `_`, `*` and `|` in them be taken for its own signs.
 * `$` is also the end marker, so a pair of them is a formula only where it looks like one.
 */
import katex from "katex";
import { memoised } from "../../../lib/text/collections.js";
import { parseHtml, textOf } from "./fragment.js";

export interface Formula {
  readonly written: string;
  readonly tex: string;
  readonly display: boolean;
}

/** Stands for a formula in the text, by its index. */
export const PLACEHOLDER = /\ue000(\d+)\ue001/g;

const INSIDE = String.raw`(?:[^$\\\x60\n]|\\[^]|\n(?![ \t>]*\n))`;
const PIECES = new RegExp(
  [
    String.raw`^[ \t>]*(?<fence>\x60{3,}|~{3,})[^\n\x60]*\n[^]*?^[ \t>]*\k<fence>`,
    String.raw`(?<ticks>\x60+)(?!\x60)(?:[^\n]|\n(?!\s*\n))*?(?<!\x60)\k<ticks>(?!\x60)`,
    String.raw`\$\$(?<display>(?:${INSIDE}|\$(?!\$))+)\$\$`,
    String.raw`\\\\\[(?<bracketed>${INSIDE}+?)\\\\\]`,
    String.raw`\\\\\((?<round>${INSIDE}+?)\\\\\)`,
    String.raw`(?<environment>\\begin\{(?<name>[a-z]+\*?)\}[^\x60]*?\\end\{\k<name>\})`,
    String.raw`\$(?<inline>${INSIDE}+)\$(?!\d)`,
    String.raw`\\[^]|\]\([^)\s]*\)|<[a-z][^<>\n$]*>`,
  ].join("|"),
  "gm",
);

function looksLikeFormula(tex: string): boolean {
  let depth = 0;
  for (const [sign] of tex.matchAll(/\\.|[{}]/g))
    if ((depth += sign === "{" ? 1 : sign === "}" ? -1 : 0) < 0) return false;
  if (depth > 0 || /^[,;)]/.test(tex)) return false;
  return tex === tex.trim() || /[\\^_]/.test(tex);
}

export function liftFormulas(markdown: string): { text: string; formulas: Formula[] } {
  const formulas: Formula[] = [];
  const source = markdown.replace(/[\ue000\ue001]/g, "\ufffd");
  let text = "";
  let copied = 0;
  PIECES.lastIndex = 0;
  for (let match = PIECES.exec(source); match !== null; match = PIECES.exec(source)) {
    const { display, bracketed, round, environment, inline } = match.groups ?? {};
    const tex = display ?? bracketed ?? environment ?? round ?? inline;
    if (tex === undefined) continue;
    if (inline !== undefined && !looksLikeFormula(inline)) {
      // Its second dollar may yet open a formula.
      PIECES.lastIndex = match.index + 1;
      continue;
    }
    text += `${source.slice(copied, match.index)}\ue000${formulas.length}\ue001`;
    copied = PIECES.lastIndex;
    formulas.push({
      written: match[0],
      tex: tex.replace(/\n[ \t]*>/g, "\n"),
      display: (round ?? inline) === undefined,
    });
  }
  return { text: text + source.slice(copied), formulas };
}

/** Typesets the formulas of one page, which share the macros that they define. */
export class Typesetter {
  used = false;
  readonly #macros = {};

  constructor(private readonly warn: (message: string) => void) {}

  readonly html = memoised((formula: Formula) => this.#typeset(formula));

  /** The formula's own signs, as `A→ε`, for titles and the search. */
  plain(formula: Formula): string {
    return textOf(
      parseHtml((/<semantics>(.*?)<annotation/s.exec(this.html(formula))?.[1] ?? "").replace(/<[^>]*>/g, ""), true),
    );
  }

  #typeset({ tex, display }: Formula): string {
    const options = { displayMode: display, macros: this.#macros, globalGroup: true, strict: false };
    this.used = true;
    try {
      return katex.renderToString(tex, options);
    } catch (error) {
      this.warn(
        `the formula ${tex.trim()} cannot be typeset: ${error instanceof katex.ParseError ? error.rawMessage : String(error)}`,
      );
      return katex.renderToString(tex, { ...options, throwOnError: false });
    }
  }
}
