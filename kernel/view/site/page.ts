/** The frame of a page: its sidebar, its links to the neighbouring pages, and the table of contents. */
import { escapeMarkup as escape } from "../escape.js";
import type { Passage } from "./chapter.js";

export interface Entry {
  readonly title: string;
  readonly url: string;
  readonly passages: readonly Passage[];
}

export interface Page {
  readonly book: string;
  readonly home: string;
  readonly entries: readonly Entry[];
  /** The chapter that the page holds, if it holds just one. */
  readonly current?: Entry;
  readonly language: string;
  /** Markup, both. */
  readonly head: string;
  readonly content: string;
}

export function passageUrl({ url }: Entry, { id }: Passage): string {
  return id === "" ? url : `${url.replace(/#.*/, "")}#${id}`;
}

const link = (url: string, title: string, attributes = ""): string =>
  `<a href="${escape(url)}"${attributes}>${escape(title)}</a>`;

function outline(entries: readonly Entry[], isOpen: (entry: Entry) => boolean, current?: Entry): string {
  const items = entries.map((entry) => {
    const sections = entry.passages.filter(({ level }) => level === 2 && isOpen(entry));
    const inner = sections.map((section) => `<li>${link(passageUrl(entry, section), section.title)}</li>`).join("");
    return `<li>${link(entry.url, entry.title, entry === current ? ' aria-current="page"' : "")}${inner && `<ul>${inner}</ul>`}</li>`;
  });
  return `<ul class="outline">${items.join("\n")}</ul>`;
}

export function contents(book: string, entries: readonly Entry[], introduction?: string): string {
  return `${introduction ?? `<h1>${escape(book)}</h1>`}\n<nav class="contents" aria-label="Contents">${outline(entries, () => true)}</nav>`;
}

export function article(id: string, html: string): string {
  return `<article id="${escape(id)}">\n${html}</article>\n`;
}

export function stylesheet(css: string, url?: string): string {
  return url === undefined ? `<style>${css}</style>` : `<link rel="stylesheet" href="${escape(url)}">`;
}

export function script(code: string, url?: string): string {
  return url === undefined ? `<script>${code}</script>` : `<script src="${escape(url)}"></script>`;
}

function neighbours({ entries, current, home }: Page): string {
  if (current === undefined) return "";
  const at = entries.indexOf(current);
  const step = (entry: Pick<Entry, "title" | "url"> | undefined, rel: string, word: string): string =>
    entry === undefined
      ? ""
      : `<a rel="${rel}" href="${escape(entry.url)}"><small>${word}</small> ${escape(entry.title)}</a>`;
  const previous = step(entries[at - 1] ?? { title: "Contents", url: home }, "prev", "Previous");
  return `<nav class="neighbours" aria-label="Previous and next">${previous}${step(entries[at + 1], "next", "Next")}</nav>`;
}

export function pageHtml(page: Page): string {
  const { book, home, entries, current } = page;
  const title = current === undefined || current.title === book ? book : `${current.title} · ${book}`;
  return `<!doctype html>
<html lang="${escape(page.language)}">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escape(title)}</title>
<link rel="icon" href="data:,">
${page.head}
</head>
<body>
<a class="skip" href="#_main">Skip to the text</a>
<header>
<div class="bar">
${link(home, book, ' class="book"')}
<button type="button" class="theme" aria-label="Switch between light and dark" title="Light or dark">◐</button>
<button type="button" class="menu" aria-expanded="false">Menu</button>
</div>
<div class="drawer">
<div role="search"><input type="search" aria-label="Search the book" placeholder="Search"><div class="results" aria-live="polite"></div></div>
<nav aria-label="Chapters">${outline(entries, (entry) => entry === current || entries.length === 1, current)}</nav>
</div>
</header>
<main id="_main">
${page.content}
${neighbours(page)}
</main>
</body>
</html>
`;
}
