/** Cuts a document down, for an output that would be too large. */
import { muted, paragraph } from "./build.js";
import { type Block, type Inline, isSequence, treeNodes } from "./document.js";

/** The cells, nodes and blocks of a document. Each takes some bytes in any form of it. */
export function partsIn(blocks: readonly Block[]): number {
  const own = (block: Block): number => {
    if (block.kind === "table") return block.rows.length * block.columns.length;
    if (block.kind === "tree") return [...treeNodes(block.root)].length;
    if (block.kind === "graph") return block.nodes.length + block.edges.length;
    return "blocks" in block ? partsIn(block.blocks) : 0;
  };
  return blocks.reduce((sum, block) => sum + 1 + own(block), 0);
}

/** The start of a line: about so many pieces, a piece being a symbol or ten characters. */
function clip(whole: Inline, pieces: number): Inline {
  let room = pieces;
  const some = (parts: readonly Inline[]): Inline[] => parts.flatMap((part) => (room < 0 ? [] : [start(part)]));
  const start = (inline: Inline): Inline => {
    if (typeof inline === "string") {
      const kept = inline.slice(0, Math.ceil(10 * room));
      room -= inline.length / 10;
      return kept;
    }
    if (isSequence(inline)) return some(inline);
    if ("content" in inline) return { ...inline, content: start(inline.content) };
    if (inline.kind === "set") return { ...inline, members: some(inline.members) };
    if (inline.kind === "cells") return { ...inline, cells: some(inline.cells) };
    room--;
    return inline.kind === "symbol" ? { ...inline, name: inline.name.slice(0, 10 * pieces) } : inline;
  };
  const kept = start(whole);
  return room < 0 ? [kept, muted(" …")] : whole;
}

/** Keeps about `most` rows of each table and lines of each listing, and the start of a very long line. Counts what it leaves out. */
export function shorten(all: readonly Block[], most: number): Block[] {
  const blocks = all.filter((block) => block.kind !== "scene" || block.still);
  const kept = blocks.slice(0, most + 8).flatMap((block): Block[] => {
    switch (block.kind) {
      case "table":
        return [
          {
            ...block,
            rows: block.rows.slice(0, most).map((row) => ({
              ...row,
              cells: row.cells.map((cell) => ({ ...cell, content: clip(cell.content, 40 + 2 * most) })),
            })),
            omitted: (block.omitted ?? 0) + Math.max(0, block.rows.length - most),
          },
        ];
      case "listing": {
        const clipped = (line: string): string => (line.length > 400 * most ? `${line.slice(0, 400 * most)} …` : line);
        const lines = block.text.split("\n");
        const rest = lines.length > 8 * most ? [paragraph(`… and ${lines.length - 8 * most} more lines.`)] : [];
        return [
          {
            ...block,
            text: lines
              .slice(0, 8 * most)
              .map(clipped)
              .join("\n"),
          },
          ...rest,
        ];
      }
      case "tree": {
        const size = [...treeNodes(block.root)].length;
        return [size <= 4 * most ? block : paragraph(`A tree of ${size} nodes is left out.`)];
      }
      case "graph":
        return [
          block.edges.length <= 2 * most ? block : paragraph(`A graph of ${block.nodes.length} nodes is left out.`),
        ];
      case "stepper":
        return shorten(block.blocks, most);
      case "scene":
        return shorten(block.blocks, most);
      case "live":
        return [];
      case "note":
      case "section":
      case "columns":
      case "group":
        return [{ ...block, blocks: shorten(block.blocks, most) }];
      case "verdict":
      case "paragraph":
        return [{ ...block, content: clip(block.content, 40 + 4 * most) }];
      case "diagnostic":
        return [block];
    }
  });
  return blocks.length > most + 8 ? [...kept, paragraph(`… and ${blocks.length - most - 8} more parts.`)] : kept;
}
