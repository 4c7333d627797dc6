/** Writes the cells of one notebook as HTML, and gathers its headings and its text for the contents and the search. */
import type { Element, ElementContent, Root } from "hast";
import { marked } from "marked";
import { known } from "../../../lib/text/collections.js";
import { escapeMarkup } from "../escape.js";
import { LINK_SCRIPT } from "../link-script.js";
import { STEPPER_SCRIPT } from "../stepper-script.js";
import { elementsOf, nodesOf, parseHtml, serialise, textOf } from "./fragment.js";
import { highlight } from "./highlight.js";
import { type Formula, liftFormulas, PLACEHOLDER, Typesetter } from "./maths.js";

/** A heading, with the text up to the next one. The text before the first has a passage of level 0. */
export interface Passage {
  readonly id: string;
  readonly level: number;
  readonly title: string;
  text: string;
}

export interface Target {
  readonly url: string;
  /** The name to save a file under, when the URL does not show it. */
  readonly download?: string;
}

/** What a chapter needs to know of the book round it. */
export interface Surroundings {
  readonly trusted: boolean;
  /** The id of the anchor that a name stands for in this chapter. */
  readonly anchor: (name: string) => string;
  readonly link: (written: string) => Target;
  /** Nothing, if the file cannot come along. */
  readonly embed: (written: string) => string | undefined;
  readonly warn: (message: string) => void;
}

const text = (value: string): ElementContent => ({ type: "text", value });
const raw = (value: string): ElementContent => ({ type: "raw", value });

export class ChapterWriter {
  readonly passages: Passage[] = [{ id: "", level: 0, title: "", text: "" }];
  readonly ids = new Set<string>();
  readonly maths: Typesetter;

  constructor(private readonly around: Surroundings) {
    this.maths = new Typesetter(around.warn);
  }

  markdown(source: string): string {
    const { text: lifted, formulas } = liftFormulas(source);
    const tree = parseHtml(marked.parse(lifted, { async: false }), this.around.trusted);
    const restore = (value: string, as: (formula: Formula) => string): string =>
      value.replace(PLACEHOLDER, (whole, index: string) => (formulas[+index] ? as(known(formulas[+index])) : whole));
    const asWritten = (value: string): string => restore(value, ({ written }) => written);

    for (const element of elementsOf(tree)) {
      for (const [key, value] of Object.entries(element.properties))
        if (typeof value === "string") element.properties[key] = asWritten(value);
      if (!["code", "pre", "script", "style"].includes(element.tagName)) continue;
      for (const node of nodesOf(element)) if (node.type === "text") node.value = asWritten(node.value);
    }
    this.#link(tree);
    this.#index(tree, (value) => restore(value, (formula) => this.maths.plain(formula)));
    this.#decorate(tree);
    for (const node of nodesOf(tree)) {
      if (node.type !== "text" || !node.value.includes("\ue000")) continue;
      Object.assign(node, raw(restore(escapeMarkup(node.value), (formula) => this.maths.html(formula))));
    }
    return serialise(tree);
  }

  source(code: string, language: string): string {
    known(this.passages.at(-1)).text += ` ${code} `;
    return `<pre class="source"><code>${highlight(code, language)}</code></pre>`;
  }

  /** The page has the scripts of outputs once, so outputs give up their copies. */
  html(markup: string): string {
    const bare = [STEPPER_SCRIPT, LINK_SCRIPT].reduce(
      (rest, script) => rest.replace(`<script>${script}</script>`, ""),
      markup,
    );
    if (this.around.trusted && bare.startsWith('<div class="pb-output')) return bare;
    const tree = parseHtml(bare, this.around.trusted);
    this.#link(tree);
    return serialise(tree);
  }

  #freshId(name: string): string {
    const stem = this.around.anchor(name);
    let id = stem;
    for (let n = 2; this.ids.has(id); n++) id = `${stem}-${n}`;
    this.ids.add(id);
    return id;
  }

  #link(tree: Root): void {
    for (const element of elementsOf(tree)) {
      const { properties, tagName } = element;
      const name = properties.id ?? (tagName === "a" ? properties.name : undefined);
      // A trusted style or script may look for the id as it was written.
      if (typeof name === "string" && this.around.trusted && tagName !== "a") this.ids.add(name);
      else if (typeof name === "string") Object.assign(properties, { id: this.#freshId(name), name: undefined });
      if (tagName === "a" && typeof properties.href === "string") {
        const { url, download } = this.around.link(properties.href);
        Object.assign(properties, { href: url, download });
      }
      if (["img", "video", "audio", "source"].includes(tagName) && typeof properties.src === "string")
        this.#embed(element, properties.src);
    }
  }

  /** A picture that cannot come along becomes a link, so that the page asks the network for nothing. */
  #embed(element: Element, written: string): void {
    const src = this.around.embed(written);
    const alt = element.properties.alt ?? "";
    if (src !== undefined) return void Object.assign(element.properties, { src, alt, srcSet: undefined });
    const properties = /^https?:/i.test(written) ? { href: written } : {};
    Object.assign(element, { tagName: "a", properties, children: [text(`[${alt || written}]`)] });
  }

  #index(tree: Root, plain: (value: string) => string): void {
    for (const node of nodesOf(tree)) {
      if (node.type === "text") known(this.passages.at(-1)).text += plain(node.value);
      if (node.type !== "element" || !/^h[1-6]$/.test(node.tagName)) continue;
      const title = plain(textOf(node)).trim();
      const id = typeof node.properties.id === "string" ? node.properties.id : this.#freshId(title);
      node.properties.id = id;
      node.children.push(raw(`<a class="anchor" href="#${escapeMarkup(id)}" aria-label="Link to this heading"></a>`));
      this.passages.push({ id, level: Number(node.tagName.charAt(1)), title, text: "" });
    }
  }

  #decorate(tree: Root): void {
    for (const element of elementsOf(tree)) {
      const language = /language-(\S+)/.exec(String(element.properties.className))?.[1];
      if (element.tagName === "code" && language !== undefined)
        element.children = [raw(highlight(textOf(element), language))];
      if (element.tagName === "input") element.properties.ariaLabel ??= "Done";
    }
  }
}
