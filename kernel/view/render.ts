/** Turns a document into an output that keeps within the limit on size. */
import { listing, note, paragraph } from "./build.js";
import type { Document } from "./document.js";
import { writeHtml } from "./html.js";
import { writeLatex } from "./latex.js";
import { partsIn, shorten } from "./shorten.js";
import { writeText } from "./text.js";

export type MimeBundle = Readonly<Record<string, string>>;
export type Format = "rich" | "text";

export const DEFAULT_OUTPUT_MB = 1;
const PARTS_IN_A_MEGABYTE = 250_000;

/** A document with a graph needs `loadGraphviz` first. With `latex`, what is shown is the document's LaTeX source. */
export function render(document: Document, format: Format, megabytes = DEFAULT_OUTPUT_MB, latex = false): MimeBundle {
  const write = (blocks: Document): MimeBundle => {
    const shown = latex ? [listing(writeLatex(blocks))] : blocks;
    return { ...(format === "rich" && { "text/html": writeHtml(shown) }), "text/plain": writeText(shown) };
  };
  const sizeOf = (bundle: MimeBundle): number =>
    Object.values(bundle).reduce((sum, text) => sum + Buffer.byteLength(text), 0);
  const fits = (bundle: MimeBundle): boolean => sizeOf(bundle) <= megabytes * 1e6;
  // A document that is sure to be far too large is not even written.
  const isHopeless = (blocks: Document): boolean => partsIn(blocks) > PARTS_IN_A_MEGABYTE * megabytes;
  const whole = isHopeless(document) ? undefined : write(document);
  if (whole && fits(whole)) return whole;

  const advice = whole
    ? `Use --max-output ${Math.ceil(sizeOf(whole) / 1e6)} to see it whole.`
    : "Raise --max-output to see more.";
  const notice = note("warning", paragraph(`This output is cut to the limit of ${megabytes} MB. ${advice}`));
  for (let most = 128; most >= 1; most >>= 1) {
    const shorter = shorten(document, most);
    const cut = isHopeless(shorter) ? undefined : write([...shorter, notice]);
    if (cut && fits(cut)) return cut;
  }
  return write([...shorten(document.slice(0, 1), 1).filter(({ kind }) => kind === "verdict"), notice]);
}
