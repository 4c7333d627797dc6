/** The files of an exported book. They are gathered in memory, so that a failure on the way writes none of them. */
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, dirname, extname, join } from "node:path";
import { writeAtomically } from "../atomic.js";
import { script, stylesheet } from "../view/site/page.js";

const MEDIA = {
  image: "png gif webp avif jpeg",
  video: "mp4 webm",
  audio: "ogg wav",
  font: "woff2",
  application: "pdf",
};
const TYPES = new Map([
  ...Object.entries(MEDIA).flatMap(([kind, names]) =>
    names.split(" ").map((name) => [name, `${kind}/${name}`] as const),
  ),
  ...Object.entries({ jpg: "image/jpeg", svg: "image/svg+xml", mp3: "audio/mpeg" }),
]);

function dataUrl(path: string): string {
  const type = TYPES.get(extname(path).slice(1).toLowerCase()) ?? "application/octet-stream";
  return `data:${type};base64,${readFileSync(path).toString("base64")}`;
}

export class SiteFiles {
  /** The users' files that were taken in. */
  readonly sources = new Set<string>();
  readonly #files = new Map<string, string | Uint8Array>();

  /** With `inline`, everything goes into the page itself. */
  constructor(readonly inline: boolean) {}

  add(name: string, content: string | Uint8Array): void {
    this.#files.set(name, content);
  }

  /** The URL of a copy. Its folder is named after its content, so two files of one name never meet. */
  copy(path: string): string {
    this.sources.add(path);
    if (this.inline) return dataUrl(path);
    const content = readFileSync(path);
    const folder = `files/${createHash("sha256").update(content).digest("hex").slice(0, 10)}`;
    this.add(`${folder}/${basename(path)}`, content);
    return `${folder}/${encodeURIComponent(basename(path))}`;
  }

  /** The element that brings a style sheet or a script into a page. */
  include(name: `${string}.css` | `${string}.js`, content: string): string {
    if (!this.inline) this.add(`assets/${name}`, content);
    return (name.endsWith(".css") ? stylesheet : script)(content, this.inline ? undefined : `assets/${name}`);
  }

  /** KaTeX's style sheet, with its fonts in the one format that every browser now reads. */
  includeMaths(): string {
    const path = createRequire(import.meta.url).resolve("katex/dist/katex.min.css");
    const css = readFileSync(path, "utf8").replace(/src:url\((fonts\/[^)]+\.woff2)\)[^;}]*/g, (_, font: string) => {
      const file = join(dirname(path), font);
      if (!this.inline) this.add(`assets/${font}`, readFileSync(file));
      return `src:url(${this.inline ? dataUrl(file) : font})`;
    });
    return this.include("katex.css", css);
  }

  /** Pages go last, so that none is ever there without what it needs. */
  write(folder: string): void {
    const isPage = (name: string): number => Number(!name.includes("/"));
    for (const [name, content] of [...this.#files].sort(([a], [b]) => isPage(a) - isPage(b)))
      writeAtomically(join(folder, name), content);
  }
}
