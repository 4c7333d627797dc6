/**
 * Writes a document as LaTeX to paste into slides or an exam. Folded sections are left out. It defines no macros and
 * has no verbatim text, so it works inside a Beamer frame as it is.
 */
import { formatDiagnostic } from "../../lib/text/diagnostic.js";
import {
  type Block,
  type Cell,
  type Document,
  type Inline,
  isSequence,
  omissionText,
  type Table,
  type TextStyle,
  TONE_SIGNS,
} from "./document.js";
import { forest, tikz } from "./latex-drawings.js";
import { escapeLatex, symbolLatex, typewriter } from "./latex-text.js";
import { inlineText } from "./text.js";

/** Characters that fit on a line of an article. */
const LINE_WIDTH = 72;

const STYLES: Record<TextStyle, readonly [open: string, close: string]> = {
  strong: ["\\textbf{", "}"],
  muted: ["", ""],
  code: ["\\texttt{", "}"],
  mark: ["\\underline{", "}"],
  label: ["(", ")"],
  sub: ["\\textsubscript{", "}"],
  sup: ["\\textsuperscript{", "}"],
};

/** What each package is needed for. */
const PACKAGES = {
  amssymb: /\\checkmark/,
  graphicx: /\\resizebox/,
  tikz: /\\begin\{tikzpicture\}/,
  forest: /\\begin\{forest\}/,
};

/** `lineBreak` differs between a paragraph and a table. */
function inlineLatex(inline: Inline, lineBreak = "\\newline "): string {
  const inner = (part: Inline): string => inlineLatex(part, lineBreak);
  if (typeof inline === "string") return escapeLatex(inline);
  if (isSequence(inline)) return inline.map(inner).join("");
  switch (inline.kind) {
    case "symbol":
      return symbolLatex(inline.role, inline.name);
    case "styled":
      return STYLES[inline.style].join(inner(inline.content));
    case "set":
      return inline.members.length === 0 ? "$\\emptyset$" : `\\{${inline.members.map(inner).join(", ")}\\}`;
    case "unbroken":
      return inner(inline.content);
    case "tagged":
      return inline.tag === ""
        ? typewriter(inline.text)
        : `\\fbox{${typewriter(inline.text)}}\\textsubscript{${escapeLatex(inline.tag)}}\\allowbreak{}`;
    case "cells":
      return inline.cells.map((cell) => `\\fbox{\\vphantom{A}${inner(cell)}}`).join("");
    case "break":
      return lineBreak;
  }
}

/** Shrinks a box that is wider than the line, and leaves any other as it is. */
function fitted(source: string): string {
  return `\\noindent\\resizebox{\\ifdim\\width>\\linewidth\\linewidth\\else\\width\\fi}{!}{%\n${source}}`;
}

function tableLatex({ look, columns, rows, omitted = 0 }: Table): string {
  const widest = (content: Inline): number =>
    Math.max(
      ...inlineText(content)
        .split("\n")
        .map((line) => line.length),
    );
  const widths = columns.map(
    ({ title = "" }, i) =>
      rows.reduce((most, row) => Math.max(most, widest(row.cells[i]?.content ?? "")), widest(title)) + 3,
  );
  const total = widths.reduce((sum, width) => sum + width, 0);
  const wraps = columns.map(({ prose }, i) => prose === true && total > LINE_WIDTH && (widths[i] ?? 0) > 24);
  const wrapping = widths.reduce((sum, width, i) => sum + (wraps[i] === true ? width : 0), 0);
  const share = Math.max(0.55, 1 - (total - wrapping) / LINE_WIDTH) / wrapping;
  const specs = columns.map(({ align = "left" }, i) =>
    wraps[i] === true ? `p{${((widths[i] ?? 0) * share).toFixed(2)}\\linewidth}` : align.charAt(0),
  );

  const cellLatex = ({ content, tone }: Cell, i: number): string => {
    const signed = [tone === undefined ? "" : `${TONE_SIGNS[tone]} `, content];
    if (wraps[i] === true || !inlineText(content).includes("\n")) return inlineLatex(signed);
    return `\\begin{tabular}[t]{@{}l@{}}${inlineLatex(signed, "\\\\")}\\end{tabular}`;
  };
  const rule = look === "plain" ? "" : " \\hline";
  const line = (cells: readonly Cell[], end: string): string => `  ${cells.map(cellLatex).join(" & ")} \\\\${end}`;
  const hasTitles = columns.some(({ title }) => title !== undefined);
  const lines = [
    look === "grid" ? `\\begin{tabular}{|${specs.join("|")}|} \\hline` : `\\begin{tabular}{${specs.join("")}}`,
    ...(hasTitles
      ? [
          line(
            columns.map(({ title = "" }) => ({ content: title })),
            rule,
          ),
        ]
      : []),
    ...rows.map(({ cells }, i) => line(cells, look === "grid" || rows[i + 1]?.startsGroup === true ? rule : "")),
    "\\end{tabular}",
  ].join("\n");
  return (
    (total > LINE_WIDTH / 2 ? fitted(lines) : `\\noindent${lines}`) +
    (omitted > 0 ? `\n\n${escapeLatex(omissionText(omitted))}` : "")
  );
}

function listingLatex(text: string): string {
  const lines = text.split("\n").map((line) => `  ${typewriter(line.replaceAll("\t", "    "))}\\par`);
  return `\\begin{flushleft}\\small\n${lines.join("\n").replaceAll("\\texttt{}", "\\medskip")}\n\\end{flushleft}`;
}

function blockLatex(block: Block): string[] {
  switch (block.kind) {
    case "verdict":
    case "paragraph":
      return [`\\noindent ${inlineLatex(block.content)}`];
    case "diagnostic":
      return [listingLatex(formatDiagnostic(block.diagnostic))];
    case "section":
      return block.folded
        ? []
        : [`\\noindent\\textbf{${inlineLatex(block.title)}}\\nopagebreak`, ...block.blocks.flatMap(blockLatex)];
    case "listing":
      return [listingLatex(block.text)];
    case "note":
    case "columns":
    case "group":
    case "stepper":
      return block.blocks.flatMap(blockLatex);
    case "scene":
      return block.still ? block.blocks.flatMap(blockLatex) : [];
    case "live":
      return [];
    case "table":
      return [tableLatex(block)];
    case "tree":
      return [fitted(forest(block.root))];
    case "graph":
      return [fitted(tikz(block))];
  }
}

export function writeLatex(document: Document): string {
  const body = document.flatMap(blockLatex).join("\n\n\\medskip\n");
  const packages = Object.entries(PACKAGES).flatMap(([name, use]) => (use.test(body) ? [name] : []));
  const needs = [
    ...(packages.length === 0 ? [] : [`% In the preamble: \\usepackage{${packages.join(",")}}`]),
    ...(/[^\0-\u017f]/u.test(body) ? ["% Some letters here need LuaLaTeX or XeLaTeX, and a font that has them."] : []),
  ];
  return [...needs, body].join("\n");
}
