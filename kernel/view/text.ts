/** Writes a document as plain text, for terminals and for every output's `text/plain` form. Nothing is folded. */
import { groupBy } from "../../lib/text/collections.js";
import { displayWidth, formatDiagnostic } from "../../lib/text/diagnostic.js";
import {
  attributeText,
  type Block,
  type Cell,
  type Document,
  type Graph,
  type Inline,
  isSequence,
  omissionText,
  type Table,
  type TextStyle,
  TONE_SIGNS,
  type TreeNode,
  treeNodes,
} from "./document.js";

const BRACKETS: Partial<Record<TextStyle, readonly [string, string]>> = {
  mark: ["«", "»"],
  label: ["(", ")"],
  sub: ["_", ""],
};

export function inlineText(inline: Inline): string {
  if (typeof inline === "string") return inline;
  if (isSequence(inline)) return inline.map(inlineText).join("");
  switch (inline.kind) {
    case "symbol":
      return inline.name;
    case "styled": {
      const [open, close] = BRACKETS[inline.style] ?? ["", ""];
      return open + inlineText(inline.content) + close;
    }
    case "set":
      return inline.members.length === 0 ? "∅" : `{${inline.members.map(inlineText).join(", ")}}`;
    case "unbroken":
      return inlineText(inline.content);
    case "tagged":
      return inline.tag === "" ? inline.text : `[${inline.tag} ${inline.text}]`;
    case "cells":
      return inline.cells.map(inlineText).join(" ");
    case "break":
      return "\n";
  }
}

function indented(lines: readonly string[], first: string, rest = " ".repeat(first.length)): string[] {
  return lines.map((line, i) => (i === 0 ? first : rest) + line);
}

/** Lines of prose follow each other; anything larger gets a blank line on each side. */
function blocksText(blocks: readonly Block[]): string[] {
  const isSmall = ({ kind }: Block): boolean => kind === "paragraph" || kind === "verdict";
  const shown = blocks.filter((block) => block.kind !== "live" && (block.kind !== "scene" || block.still));
  return shown.flatMap((block, i) => {
    const previous = shown[i - 1];
    return previous === undefined || (isSmall(previous) && block.kind === "paragraph")
      ? blockText(block)
      : ["", ...blockText(block)];
  });
}

function blockText(block: Block): string[] {
  switch (block.kind) {
    case "verdict":
      return indented(inlineText(block.content).split("\n"), block.tone === "info" ? "" : `${TONE_SIGNS[block.tone]} `);
    case "paragraph":
      return inlineText(block.content).split("\n");
    case "note":
      return indented(
        block.blocks.flatMap(blockText),
        block.tone === "info" ? "note: " : `${TONE_SIGNS[block.tone]} `,
        "  ",
      );
    case "diagnostic":
      return formatDiagnostic(block.diagnostic).split("\n");
    case "section":
      return [inlineText(block.title), ...indented(blocksText(block.blocks), "  ")];
    case "listing":
      return block.text.split("\n");
    case "columns":
    case "group":
    case "scene":
    case "stepper":
      return blocksText(block.blocks);
    case "live":
      return [];
    case "table":
      return tableText(block);
    case "tree":
      return treeText(block.root);
    case "graph":
      return graphText(block);
  }
}

function tableText({ look, columns, rows, omitted = 0 }: Table): string[] {
  const linesOf = ({ content, tone }: Cell): string[] =>
    ((tone === undefined ? "" : `${TONE_SIGNS[tone]} `) + inlineText(content)).split("\n");
  const head = columns.some(({ title }) => title !== undefined)
    ? [columns.map(({ title = "" }) => linesOf({ content: title }))]
    : [];
  const body = rows.map((row) => row.cells.map(linesOf));
  const widths = columns.map((_, i) =>
    [...head, ...body]
      .flatMap((cells) => cells[i] ?? [])
      .reduce((widest, line) => Math.max(widest, displayWidth(line)), 0),
  );
  const pad = (text: string, i: number): string => {
    const space = " ".repeat((widths[i] ?? 0) - displayWidth(text));
    return columns[i]?.align === "right" ? space + text : text + space;
  };
  const rowText = (cells: readonly string[][]): string[] =>
    Array.from({ length: Math.max(...cells.map((lines) => lines.length)) }, (_, line) =>
      cells.map((lines, i) => pad(lines[line] ?? "", i)).join(look === "grid" ? " │ " : "  "),
    );
  const rule = widths.map((width) => "─".repeat(width)).join(look === "grid" ? "─┼─" : "  ");
  return [
    ...head.flatMap((cells) => [...rowText(cells), rule]),
    ...body.flatMap(rowText),
    ...(omitted > 0 ? [omissionText(omitted)] : []),
  ];
}

function treeText(root: TreeNode): string[] {
  const margins: string[] = [];
  return Array.from(treeNodes(root), ({ node, depth, parent }) => {
    const isLast = parent?.children.at(-1) === node;
    const margin = margins[depth - 1] ?? "";
    margins[depth] = parent === undefined ? "" : margin + (isLast ? "   " : "│  ");
    const branch = parent === undefined ? "" : margin + (isLast ? "└─ " : "├─ ");
    return (
      branch +
      (node.marked === true ? `«${node.label}»` : node.label) +
      (node.note === undefined ? "" : ` (${node.note})`) +
      (node.attributes ?? [])
        .map((own) => (own.marked === true ? ` «${attributeText(own)}»` : ` [${attributeText(own)}]`))
        .join("") +
      (node.pending === true ? " …" : "")
    );
  });
}

function graphText({ nodes, edges }: Graph): string[] {
  const leaving = groupBy(edges, ({ from }) => from);
  return nodes.flatMap(({ label, lines = [], start, final }, i) => {
    const roles = [start === true ? " (start)" : "", final === true ? " (final)" : ""].join("");
    const arrows = (leaving.get(i) ?? []).map(
      (edge) => `${edge.label.length > 0 ? `─ ${edge.label.join("; ")} ` : ""}→ ${nodes[edge.to]?.label ?? ""}`,
    );
    return [label + roles, ...indented([...lines.map(({ text }) => text), ...arrows], "  ")];
  });
}

export function writeText(document: Document): string {
  return blocksText(document)
    .map((line) => line.trimEnd())
    .join("\n");
}
