/** Pieces of HTML as trees, so that they can be sanitised and their links followed. */
import type { Element, Nodes, Root } from "hast";
import { fromParse5 } from "hast-util-from-parse5";
import { defaultSchema, sanitize, type Schema } from "hast-util-sanitize";
import { toHtml } from "hast-util-to-html";
import { parseFragment } from "parse5";

declare module "hast" {
  interface ElementContentMap {
    raw: { type: "raw"; value: string };
  }
  interface RootContentMap {
    raw: ElementContentMap["raw"];
  }
}

/** A style that cannot fetch anything or lift an element out of its place. */
const PLAIN_STYLE = /^(?![^]*(?:url|image|src\s*\(|\\|@|position))/i;

const UNTRUSTED: Schema = {
  ...defaultSchema,
  tagNames: [
    ...(defaultSchema.tagNames ?? []).filter((name) => name !== "source"),
    "abbr",
    "caption",
    "center",
    "col",
    "colgroup",
    "figcaption",
    "figure",
    "mark",
    "small",
    "u",
  ],
  attributes: {
    "*": [
      ...(defaultSchema.attributes?.["*"] ?? []).filter((name) => name !== "name"),
      "className",
      "dataSteps",
      ["style", PLAIN_STYLE],
    ],
    a: ["href", "name"],
    img: ["src"],
    input: [
      ["type", "checkbox"],
      ["disabled", true],
    ],
  },
  protocols: { href: ["http", "https", "mailto"], src: ["http", "https", "data", "attachment"] },
  strip: ["script", "style", "svg", "iframe", "title"],
  // Only links keep their names, and every id is rewritten when its page is linked.
  clobber: [],
};

export function parseHtml(html: string, trusted: boolean): Root {
  const tree = fromParse5(parseFragment(html));
  const kept = trusted ? tree : sanitize(tree, UNTRUSTED);
  return kept.type === "root" ? kept : { type: "root", children: [kept] };
}

/** Nodes of type `raw` are ours: no parser makes them. */
export function serialise(tree: Nodes): string {
  return toHtml(tree, { allowDangerousHtml: true });
}

export function* nodesOf(root: Nodes): Generator<Nodes> {
  const pending = [root];
  for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
    yield node;
    if ("children" in node) for (const child of node.children.toReversed()) pending.push(child);
  }
}

export function elementsOf(root: Nodes): Element[] {
  return [...nodesOf(root)].filter((node) => node.type === "element");
}

export function textOf(root: Nodes): string {
  return Array.from(nodesOf(root), (node) => (node.type === "text" ? node.value : "")).join("");
}
