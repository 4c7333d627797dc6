/** Turns a document into an output that keeps within the limit on size. */
import { listing, note, paragraph } from "./build.js";
import { type Block, type Document, treeNodes } from "./document.js";
import { writeHtml } from "./html.js";
import { writeLatex } from "./latex.js";
import { writeText } from "./text.js";

export type MimeBundle = Readonly<Record<string, string>>;
export type Format = "rich" | "text";

export const DEFAULT_OUTPUT_MB = 1;

/** A document with a graph needs `loadGraphviz` first. With `latex`, what is shown is the document's LaTeX source. */
export function render(document: Document, format: Format, megabytes = DEFAULT_OUTPUT_MB, latex = false): MimeBundle {
  const write = (blocks: Document): MimeBundle => {
    const shown = latex ? [listing(writeLatex(blocks))] : blocks;
    return { ...(format === "rich" && { "text/html": writeHtml(shown) }), "text/plain": writeText(shown) };
  };
  const sizeOf = (bundle: MimeBundle): number =>
    Object.values(bundle).reduce((sum, text) => sum + Buffer.byteLength(text), 0);
  const whole = write(document);
  const size = sizeOf(whole);
  if (size <= megabytes * 1e6) return whole;

  const needed = Math.ceil(size / 1e6);
  const notice = note(
    "warning",
    paragraph(`This output is cut to the limit of ${megabytes} MB. Use --max-output ${needed} to see it whole.`),
  );
  for (let most = 128; most >= 1; most >>= 1) {
    const cut = write([...shorten(document, most), notice]);
    if (sizeOf(cut) <= megabytes * 1e6) return cut;
  }
  return write([notice]);
}

/** Keeps about `most` rows of each table and lines of each listing, and counts what it leaves out. */
function shorten(all: readonly Block[], most: number): Block[] {
  const blocks = all.filter((block) => block.kind !== "scene" || block.still);
  const kept = blocks.slice(0, most + 8).flatMap((block): Block[] => {
    switch (block.kind) {
      case "table":
        return [
          {
            ...block,
            rows: block.rows.slice(0, most),
            omitted: (block.omitted ?? 0) + Math.max(0, block.rows.length - most),
          },
        ];
      case "listing": {
        const lines = block.text.split("\n");
        const rest = lines.length > 8 * most ? [paragraph(`… and ${lines.length - 8 * most} more lines.`)] : [];
        return [{ ...block, text: lines.slice(0, 8 * most).join("\n") }, ...rest];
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
      case "diagnostic":
        return [block];
    }
  });
  return blocks.length > most + 8 ? [...kept, paragraph(`… and ${blocks.length - most - 8} more parts.`)] : kept;
}
