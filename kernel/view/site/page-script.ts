/** What a page does in the browser: theme, menu, search and steppers. It reads without any of them. */
import { asScript } from "../escape.js";
import { LINK_SCRIPT } from "../link-script.js";
import { STEPPER_SCRIPT } from "../stepper-script.js";

export interface SearchEntry {
  readonly url: string;
  readonly chapter: string;
  readonly title: string;
  readonly text: string;
}

/** Runs before the page is drawn, so that it never flashes in the wrong theme. Storage may be refused on `file:`. */
function startTheme(): void {
  const root = document.documentElement;
  const remembered = (theme?: string): string | null => {
    try {
      if (theme !== undefined) localStorage.setItem("parsebook-theme", theme);
      return localStorage.getItem("parsebook-theme");
    } catch {
      return null;
    }
  };
  root.dataset.theme = remembered() ?? (matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light");
  document.addEventListener("click", ({ target }) => {
    if (!(target instanceof Element)) return;
    if (target.matches("header .theme"))
      remembered((root.dataset.theme = root.dataset.theme === "dark" ? "light" : "dark"));
    const menu = document.querySelector("header .menu");
    if (target !== menu && target.closest("header a") === null) return;
    menu?.setAttribute("aria-expanded", `${root.classList.toggle("menu-open", target === menu ? undefined : false)}`);
  });
}

function startSearch(entries: readonly SearchEntry[]): void {
  const [input, results] = [
    document.querySelector<HTMLInputElement>("header input"),
    document.querySelector("header .results"),
  ];
  // One character for each, so that a place in the folded text is the same place in the real one.
  const fold = (text: string): string =>
    text.replace(/[^ -@[-~]/g, (sign) => sign.toLowerCase().normalize("NFD").charAt(0));
  const make = (tag: string, ...children: (Node | string)[]): HTMLElement => {
    const element = document.createElement(tag);
    element.append(...children);
    return element;
  };
  let folded: { entry: SearchEntry; title: string; text: string }[] | undefined;
  input?.addEventListener("input", () => {
    folded ??= entries.map((entry) => ({ entry, title: fold(entry.title), text: fold(entry.text) }));
    const phrase = fold(input.value.normalize().trim());
    const words = phrase.split(/\s+/);
    const found = folded
      .filter(({ title, text }) => words.every((word) => title.includes(word) || text.includes(word)))
      .map((hit) => ({
        ...hit,
        score:
          10 * words.filter((word) => hit.title.includes(word)).length + Math.min(9, hit.text.split(phrase).length),
      }))
      .sort((a, b) => b.score - a.score);
    const links = found.slice(0, 20).map(({ entry, text }) => {
      const word = [phrase, ...words].find((part) => text.includes(part)) ?? "";
      const [start, end] = [text.indexOf(word), text.indexOf(word) + word.length];
      const before = (start > 40 ? "…" : "") + entry.text.slice(Math.max(0, start - 40), start);
      const excerpt = make(
        "span",
        before,
        make("mark", entry.text.slice(start, end)),
        `${entry.text.slice(end, end + 70)}…`,
      );
      return Object.assign(make("a", make("small", entry.chapter), make("strong", entry.title), excerpt), {
        href: entry.url,
      });
    });
    const summary = make(
      "p",
      found.length === 0
        ? "Nothing found."
        : `Found in ${found.length} ${found.length === 1 ? "section" : "sections"}.`,
    );
    results?.replaceChildren(...(phrase === "" ? [] : [summary, ...links]));
  });
  input?.addEventListener("keydown", ({ key }) => key === "Enter" && results?.querySelector("a")?.click());
}

/** Whatever scrolls must be within reach of the keyboard. */
function startScrolling(): void {
  const mark = (): void => {
    for (const element of document.querySelectorAll<HTMLElement>(
      ".pb-scroll, pre, .output, .katex-display, .prose table",
    )) {
      if (element.scrollWidth > element.clientWidth || element.scrollHeight > element.clientHeight + 2)
        element.tabIndex = 0;
    }
  };
  for (const event of ["load", "resize", "toggle"]) addEventListener(event, mark, true);
  void document.fonts.ready.then(mark);
}

export function pageScript(entries: readonly SearchEntry[]): string {
  const whenRead = [STEPPER_SCRIPT, LINK_SCRIPT, asScript(startSearch, entries), asScript(startScrolling)].join("\n");
  return `${asScript(startTheme)}\naddEventListener("DOMContentLoaded", () => {\n${whenRead}\n});\n`;
}
