/**
 * Writes a document as HTML that survives JupyterLab's sanitiser: inline styles only, drawings as images, folding by
 * `<details>`. The script and the `data-` attributes of a stepper are extras, and nothing is lost without them.
 */
import { spend } from "../../lib/text/budget.js";
import { describeLocation, type Diagnostic, type Severity, splitExcerpt } from "../../lib/text/diagnostic.js";
import {
  type Block,
  type Cell,
  type Column,
  type Document,
  type Inline,
  isSequence,
  omissionText,
  type Row,
  type Stepper,
  type SymbolRole,
  type Table,
  type TextStyle,
  type Tone,
  TONE_SIGNS,
} from "./document.js";
import type { Drawing } from "./drawing.js";
import { escapeMarkup, stepsAttribute } from "./escape.js";
import { drawGraph } from "./graph-svg.js";
import { LINK_SCRIPT } from "./link-script.js";
import { groupTint, MONOSPACE, SERIF, tint } from "./palette.js";
import { STEPPER_SCRIPT } from "./stepper-script.js";
import { drawTree } from "./tree-svg.js";

const MONO = `font-family:${MONOSPACE};font-size:.92em`;
const CHIP = `${MONO};padding:1px 3px;border-radius:3px`;
const RULE = `1px solid ${tint("grey", 0.3)}`;
const HEAVY_RULE = `1px solid ${tint("grey", 0.7)}`;

const SYMBOL_STYLES: Record<SymbolRole, string> = {
  terminal: `${CHIP};background:${tint("terminal", 0.18)}`,
  nonterminal: `font-family:${SERIF};font-style:italic;font-size:1.07em;padding:0 .12em`,
  output: `${CHIP};background:${tint("output", 0.18)};border:1px dashed ${tint("output", 0.9)}`,
  marker: MONO,
};

const TEXT_STYLES: Record<TextStyle, readonly [tag: string, style: string]> = {
  strong: ["strong", "font-weight:600"],
  muted: ["span", "opacity:.75"],
  code: ["span", `${MONO};white-space:pre-wrap`],
  mark: ["span", `background:${tint("focus", 0.3)};border-bottom:2px solid #c98a00;padding:1px 2px`],
  label: ["span", `font-size:.8em;font-weight:600;padding:1px 5px;border-radius:8px;background:${tint("grey", 0.22)}`],
  sub: ["sub", ""],
  sup: ["sup", ""],
};

const SEVERITY_TONES: Record<Severity, Tone> = { error: "bad", warning: "warning", note: "info" };

/** `attributes` must already be markup. */
function element(tag: string, style: string, content: string, attributes = ""): string {
  spend();
  return `<${tag}${attributes}${style === "" ? "" : ` style="${style}"`}>${content}</${tag}>`;
}

/** Inside a mark, symbols give up their own tint, since two tints on top of each other look muddy. */
function inlineHtml(inline: Inline, marked = false): string {
  const inner = (part: Inline): string => inlineHtml(part, marked);
  if (typeof inline === "string") return escapeMarkup(inline);
  if (isSequence(inline)) return inline.map(inner).join("");
  switch (inline.kind) {
    case "symbol": {
      const style = SYMBOL_STYLES[inline.role];
      return element("span", marked ? style.replace(/;background:[^;]*/, "") : style, escapeMarkup(inline.name));
    }
    case "styled":
      return element(...TEXT_STYLES[inline.style], inlineHtml(inline.content, marked || inline.style === "mark"));
    case "set":
      return inline.members.length === 0 ? "∅" : `{\u202f${inline.members.map(inner).join(", ")}\u202f}`;
    case "unbroken":
      return element("span", "white-space:nowrap", inner(inline.content));
    case "tagged": {
      const colour =
        inline.group === undefined
          ? tint(inline.bad === true ? "bad" : "grey", inline.bad === true ? 0.35 : 0.1)
          : groupTint(inline.group, 0.25);
      const text = element(
        "span",
        `display:block;${CHIP};white-space:pre;background:${colour}`,
        escapeMarkup(inline.text),
      );
      const tag = element(
        "span",
        "display:block;font-size:.72em;line-height:1.3",
        escapeMarkup(inline.tag || "\u00a0"),
      );
      return element("span", "display:inline-block;vertical-align:top;text-align:center;margin:2px", text + tag);
    }
    case "cells": {
      const style = `display:inline-block;min-width:1.1em;text-align:center;padding:0 3px;margin-left:-1px;border:${HEAVY_RULE}`;
      return element(
        "span",
        "white-space:nowrap",
        inline.cells.map((cell) => element("span", style, inlineHtml(cell, true))).join(""),
      );
    }
    case "break":
      return "<br>";
  }
}

function blocksHtml(blocks: readonly Block[]): string {
  return blocks.map(blockHtml).join("\n");
}

function blockHtml(block: Block): string {
  switch (block.kind) {
    case "verdict": {
      const style = `padding:6px 12px;border-radius:6px;background:${tint(block.tone, 0.15)}`;
      return signed(block.tone, style, inlineHtml(block.content), "pb-verdict");
    }
    case "paragraph":
      return element("div", "margin:4px 0", inlineHtml(block.content));
    case "note":
      return noteHtml(block.tone, blocksHtml(block.blocks));
    case "diagnostic":
      return diagnosticHtml(block.diagnostic);
    case "section": {
      const summary = element("summary", "cursor:pointer;font-weight:600;padding:2px 0", inlineHtml(block.title));
      const body = element("div", "margin:2px 0 10px 15px", blocksHtml(block.blocks));
      return element("details", "margin:4px 0", summary + body, block.folded ? "" : " open");
    }
    case "listing":
      return preformatted(block.lines ? linesHtml(block.text, block.lines) : escapeMarkup(block.text));
    case "scene":
      return element(
        "div",
        block.still ? "" : "display:none",
        blocksHtml(block.blocks),
        ` class="pb-scene" data-step="${block.step}"${block.still ? " data-still" : ""}`,
      );
    case "columns": {
      const items = block.blocks.map((item) => {
        const isLive = item.kind === "live";
        const attributes = isLive ? ' class="pb-live"' : "";
        return element(
          "div",
          `max-width:100%${isLive ? ";display:none" : ""}`,
          blockHtml(isLive ? item.block : item),
          attributes,
        );
      });
      return element("div", "display:flex;flex-wrap:wrap;column-gap:28px;align-items:flex-start", items.join("\n"));
    }
    case "group":
      return blocksHtml(block.blocks);
    case "live":
      return live(blockHtml(block.block));
    case "table":
      return tableHtml(block);
    case "tree":
      return drawingHtml(drawTree(block), block.description);
    case "graph":
      return drawingHtml(drawGraph(block), block.description);
    case "stepper":
      return stepperHtml(block);
  }
}

function signed(tone: Tone, style: string, content: string, name: string): string {
  const sign = element("span", "font-weight:700;min-width:12px;text-align:center", TONE_SIGNS[tone]);
  const body = element("div", "min-width:0;flex-grow:1", content);
  return element(
    "div",
    `display:flex;column-gap:9px;align-items:baseline;margin:6px 0;${style}`,
    sign + body,
    ` class="${name}"`,
  );
}

function noteHtml(tone: Tone, content: string): string {
  const style = `padding:1px 12px 1px 9px;border-left:3px solid ${tint(tone, 0.85)};background:${tint(tone, 0.07)}`;
  return signed(tone, style, content, "pb-note");
}

function preformatted(content: string): string {
  const style = `${MONO};line-height:1.45;white-space:pre;padding:6px 10px;background:${tint("grey", 0.1)};border-radius:4px`;
  return scrolling(element("div", `${style};display:inline-block;min-width:100%;box-sizing:border-box`, content));
}

function linkAttributes({ origin, steps }: Pick<Row, "origin" | "steps"> = {}): string {
  return (origin === undefined ? "" : ` data-line="${origin}"`) + stepsAttribute(steps);
}

function linesHtml(text: string, lines: readonly Pick<Row, "origin" | "steps">[]): string {
  return text
    .split("\n")
    .map((line, i) => element("div", "", escapeMarkup(line || " "), linkAttributes(lines[i])))
    .join("");
}

function scrolling(content: string): string {
  return element("div", "overflow:auto;margin:6px 0", content, ' class="pb-scroll"');
}

function live(content: string): string {
  return element("div", "display:none", content, ' class="pb-live"');
}

function diagnosticHtml({ severity, message, hint, location }: Diagnostic): string {
  const place = location === undefined ? "" : `, ${describeLocation(location)}`;
  const heading = `${severity.charAt(0).toUpperCase()}${severity.slice(1)}${place}:`;
  const parts = [
    blockHtml({ kind: "paragraph", content: [{ kind: "styled", style: "strong", content: heading }, " ", message] }),
  ];
  if (location !== undefined && location.excerpt.trim() !== "") {
    const [before, marked, after] = splitExcerpt(location);
    parts.push(preformatted(inlineHtml([before, { kind: "styled", style: "mark", content: marked || " " }, after])));
  }
  if (hint !== undefined) parts.push(blockHtml({ kind: "paragraph", content: hint }));
  return noteHtml(SEVERITY_TONES[severity], parts.join(""));
}

/** Every property that JupyterLab's and nbconvert's own table styles set is set again here. */
function tableHtml({ look, columns, rows, omitted = 0 }: Table): string {
  const cellHtml = (cell: Cell, column: Column | undefined, heading?: "col" | "row", startsGroup = false): string => {
    const styles = [
      `padding:${look === "plain" ? "1px 10px 1px 0" : "3px 10px"}`,
      `text-align:${column?.align ?? "left"}`,
      "vertical-align:baseline;max-width:none",
      `white-space:${column?.prose === true ? "normal" : "nowrap"}`,
      look === "grid" ? `border:${RULE}` : "border:0",
    ];
    if (look === "list") styles.push(`border-bottom:${heading === "col" ? HEAVY_RULE : RULE}`);
    if (startsGroup && look !== "plain") styles.push(`border-top:2px solid ${tint("grey", 0.6)}`);
    if (heading !== undefined) styles.push(`font-weight:${look === "grid" ? 400 : 600}`);
    if (cell.tone !== undefined) styles.push(`background:${tint(cell.tone, 0.18)}`);
    else if (heading !== undefined && look === "grid") styles.push(`background:${tint("grey", 0.1)}`);
    const content =
      cell.tone === undefined
        ? inlineHtml(cell.content)
        : element(
            "span",
            "display:inline-flex;column-gap:6px;align-items:baseline",
            `<strong>${TONE_SIGNS[cell.tone]}</strong> <span>${inlineHtml(cell.content)}</span>`,
          );
    const isHeading = heading !== undefined && content !== "";
    const attributes = (isHeading ? ` scope="${heading}"` : "") + stepsAttribute(cell.steps);
    return element(isHeading ? "th" : "td", styles.join(";"), content, attributes);
  };
  const rowHtml = ({ cells, startsGroup, ...links }: Row): string => {
    const content = cells.map((cell, i) =>
      cellHtml(cell, columns[i], look === "grid" && i === 0 ? "row" : undefined, startsGroup),
    );
    return element("tr", "background:transparent", content.join(""), linkAttributes(links));
  };
  const titles = columns.map((column) => cellHtml({ content: column.title ?? "" }, column, "col"));
  const hasTitles = columns.some((column) => column.title !== undefined);
  const head = hasTitles ? element("thead", "border:0", element("tr", "background:transparent", titles.join(""))) : "";
  const style = "border-collapse:collapse;table-layout:auto;margin:0;border:0;font-size:1em;color:inherit";
  const html = scrolling(element("table", style, `${head}<tbody>\n${rows.map(rowHtml).join("\n")}\n</tbody>`));
  return omitted === 0 ? html : html + element("div", "opacity:.75", escapeMarkup(omissionText(omitted)));
}

/** A wide drawing shrinks to fit, but only so far; after that it scrolls. */
function drawingHtml({ svg, width, height }: Drawing, description: string): string {
  const source = `data:image/svg+xml;base64,${Buffer.from(svg).toString("base64")}`;
  const style = `display:block;margin:0;height:auto;max-width:100%;min-width:${Math.round(width * 0.7)}px;background:transparent`;
  const attributes = `class="pb-drawing" alt="${escapeMarkup(description)}" width="${width}" height="${height}"`;
  return scrolling(`<img ${attributes} style="${style}" src="${source}">`);
}

function stepperHtml({ captions, blocks }: Stepper): string {
  const opening: Inline = { kind: "styled", style: "muted", content: "Press Next to go through it step by step." };
  const texts = [opening, ...captions].map((caption) =>
    element("div", "display:none", inlineHtml(caption), ' class="pb-caption"'),
  );
  const captionArea = live(element("div", "min-height:1.8em", texts.join("\n")));
  return element("div", "", `${captionArea}\n${blocksHtml(blocks)}`, ' class="pb-stepper"');
}

export function writeHtml(document: Document): string {
  // The end marker is a dollar sign, so MathJax 2 and 3 are both told to keep out.
  const attributes = ' class="pb-output mathjax_ignore tex2jax_ignore"';
  const html = element(
    "div",
    "line-height:1.6;min-width:0;max-width:100%;overflow-wrap:break-word",
    blocksHtml(document),
    attributes,
  );
  const scripts = [
    ...(html.includes('class="pb-stepper"') ? [STEPPER_SCRIPT] : []),
    ...(html.includes(' data-line="') ? [LINK_SCRIPT] : []),
  ];
  return html + scripts.map((script) => `\n<script>${script}</script>`).join("");
}

/** A document as a page that needs nothing else. */
export function writePage(title: string, document: Document): string {
  const style =
    ":root{color-scheme:light dark}body{font-family:system-ui,sans-serif;max-width:50em;margin:2em auto;padding:0 1em}";
  const head = `<meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1"><title>${escapeMarkup(title)}</title><style>${style}</style>`;
  return `<!doctype html>\n<html lang="en"><head>${head}</head>\n<body><main><h1>${escapeMarkup(title)}</h1>\n${writeHtml(document)}</main></body></html>\n`;
}
