/** Where the links and pictures of a notebook lead once it is a page. */
import { existsSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, relative, resolve, sep } from "node:path";
import type { Target } from "../view/site/chapter.js";
import { homeOf, kindOf, type NotebookFile, stemOf } from "./load.js";
import type { SiteFiles } from "./site-files.js";

const ELSEWHERE = /^(?:[a-z][a-z\d+.-]*:|\/\/)/i;

/** Jupyter keeps a heading's capitals and signs in its anchor and GitHub drops them. Both come to the same here. */
function slug(name: string): string {
  const words = name
    .normalize()
    .toLowerCase()
    .replace(/[^\p{L}\p{N}\s_-]/gu, "")
    .match(/[\p{L}\p{N}]+/gu);
  return words?.join("-") ?? "section";
}

export function decoded(url: string): string {
  try {
    return decodeURIComponent(url);
  } catch {
    return url;
  }
}

export interface Reference {
  readonly from: NotebookFile;
  readonly written: string;
  readonly to: NotebookFile;
  readonly id: string;
}

export class Links {
  /** The links to anchors, to be checked when every page is written. */
  readonly references: Reference[] = [];

  constructor(
    private readonly book: readonly NotebookFile[],
    private readonly files: SiteFiles,
    private readonly warn: (file: NotebookFile, message: string) => void,
  ) {}

  /** In a single file, the id of the whole chapter. */
  chapterId(file: NotebookFile): string {
    const name = slug(stemOf(file.path));
    const alike = this.book.filter((other) => slug(stemOf(other.path)) === name);
    return alike[0] === file ? name : `${name}_${alike.indexOf(file) + 1}`;
  }

  anchor(file: NotebookFile, name: string): string {
    return this.files.inline ? `${this.chapterId(file)}--${slug(name)}` : slug(name);
  }

  pageUrl(file: NotebookFile): string {
    return this.files.inline ? `#${this.chapterId(file)}` : `${encodeURIComponent(stemOf(file.path))}.html`;
  }

  link(from: NotebookFile, written: string, trusted: boolean): Target {
    if (ELSEWHERE.test(written) || written === "#") return { url: written };
    const [path = "", fragment = ""] = written.split("#").map(decoded);
    const to = path === "" ? from : this.#chapterAt(from, path);
    if (to === undefined) {
      const url = this.#copy(from, path, trusted);
      return url === undefined ? { url: written } : this.files.inline ? { url, download: basename(path) } : { url };
    }
    if (fragment === "") return { url: this.pageUrl(to) };
    const id = this.anchor(to, fragment);
    this.references.push({ from, written, to, id });
    return { url: `${this.files.inline || to === from ? "" : this.pageUrl(to)}#${id}` };
  }

  embed(from: NotebookFile, written: string, trusted: boolean): string | undefined {
    if (/^data:/i.test(written)) return written;
    if (!ELSEWHERE.test(written)) return this.#copy(from, decoded(written.replace(/[?#].*/, "")), trusted);
    this.warn(
      from,
      `the picture ${written} is shown as a link, since pages fetch nothing. Save it beside the notebook.`,
    );
    return undefined;
  }

  /** A path starts at the notebook; in a source kept in a folder of its own, it may start at the source instead. */
  #candidates(from: NotebookFile, path: string): string[] {
    return [from.directory, dirname(from.path)].map((folder) => resolve(folder, path));
  }

  /** A notebook, its source and its page are one chapter. */
  #chapterAt(from: NotebookFile, path: string): NotebookFile | undefined {
    if (kindOf(path) === "script" && !path.endsWith(".html")) return undefined;
    const homes = this.#candidates(from, path).map((place) => resolve(homeOf(place)));
    return this.book.find(
      (file) => homes.includes(file.directory) && stemOf(file.path).normalize() === stemOf(path).normalize(),
    );
  }

  /** A notebook that is not trusted may not publish hidden files, or files from outside its folder. */
  #copy(from: NotebookFile, path: string, trusted: boolean): string | undefined {
    const found = this.#candidates(from, path).find((place) => existsSync(place) && statSync(place).isFile());
    const isOwn = (place: string): boolean =>
      !relative(realpathSync(from.directory), realpathSync(place))
        .split(sep)
        .some((part) => /^\.|:$/.test(part));
    if (found === undefined) this.warn(from, `${path} is linked to, but there is no such file`);
    else if (kindOf(found) !== "script") this.warn(from, `${path} is linked to, but is not part of this export`);
    else if (trusted || isOwn(found)) return this.files.copy(found);
    else this.warn(from, `${path} is hidden or outside the notebook's folder, so it is left out. --trust takes it in.`);
    return undefined;
  }
}
