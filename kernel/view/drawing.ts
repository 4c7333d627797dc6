/** What the drawings of trees and of graphs share. */
import type { SymbolRole } from "./document.js";
import { DRAWING, MONOSPACE, SERIF } from "./palette.js";

export interface Drawing {
  readonly svg: string;
  readonly width: number;
  readonly height: number;
}

export function labelFont(role: SymbolRole): string {
  return role === "nonterminal"
    ? `font-family="${SERIF}" font-style="italic" font-size="14"`
    : `font-family="${MONOSPACE}" font-size="12.5"`;
}

/** `content` must already be markup. */
export function drawing(width: number, height: number, content: string): Drawing {
  const svg =
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}"` +
    ` text-anchor="middle" font-family="sans-serif" fill="${DRAWING.ink}" stroke-width="1.2">${content}</svg>`;
  return { svg, width, height };
}
