/** The frames round a notebook's cells, and the outputs of any kernel. */
import { stripVTControlCharacters } from "node:util";
import { escapeMarkup } from "../escape.js";
import type { ChapterWriter } from "./chapter.js";

const IMAGES = ["image/svg+xml", "image/png", "image/jpeg", "image/gif", "image/webp"];

export function folded(what: string, html: string): string {
  return html === "" ? "" : `<details class="hidden"><summary>Show the ${what}</summary>${html}</details>`;
}

export function framed(kind: "prose" | "code" | "output", html: string): string {
  return html === "" ? "" : `<div class="${kind}">${html}</div>\n`;
}

/** As on a terminal, what comes before a carriage return is written over. */
export function printed(text: string, isError = false): string {
  const shown = stripVTControlCharacters(text)
    .replace(/\r+\n/g, "\n")
    .split("\n")
    .map((line) => line.slice(line.lastIndexOf("\r") + 1));
  return `<pre class="${isError ? "error" : "printed"}">\n${escapeMarkup(shown.join("\n").trimEnd())}</pre>`;
}

/** The picture in a bundle, as a `data:` URL. Jupyter keeps SVG as text and every other kind in base 64. */
export function imageUrl(bundle: Readonly<Record<string, unknown>>): string | undefined {
  const mime = IMAGES.find((type) => typeof bundle[type] === "string");
  if (mime === undefined) return undefined;
  const data = String(bundle[mime]);
  return `data:${mime};base64,${data.includes("<") ? Buffer.from(data).toString("base64") : data.replace(/\s/g, "")}`;
}

/** The richest form that a static page can show. */
export function bundleHtml(writer: ChapterWriter, bundle: Readonly<Record<string, unknown>>): string {
  const form = (mime: string): string | undefined => (typeof bundle[mime] === "string" ? bundle[mime] : undefined);
  const [html, prose, plain] = [form("text/html"), form("text/markdown") ?? form("text/latex"), form("text/plain")];
  const rich = html === undefined ? "" : writer.html(html);
  // Of a plot that a script draws, the sanitiser leaves only an empty frame.
  if (/<(?:img|script|svg|iframe|video|audio)/.test(rich) || /\S/.test(rich.replace(/<[^>]*>/g, ""))) return rich;
  const image = imageUrl(bundle);
  if (image !== undefined)
    return `<img class="figure" src="${escapeMarkup(image)}" alt="${escapeMarkup(plain ?? "Output")}">`;
  return prose === undefined ? (plain === undefined ? "" : printed(plain)) : writer.markdown(prose);
}
