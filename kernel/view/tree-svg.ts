/** Draws a tree. Each subtree gets a box of its own, so the leaves read from left to right as the sentence does. */
import { known } from "../../lib/text/collections.js";
import { displayWidth } from "../../lib/text/diagnostic.js";
import { type TreeNode, treeNodes } from "./document.js";
import { type Drawing, drawing, labelFont } from "./drawing.js";
import { escapeMarkup } from "./escape.js";
import { DRAWING } from "./palette.js";

const NODE_HEIGHT = 24;
const LEVEL = 44;
const GAP = 12;
const MARGIN = 8;

interface Place {
  readonly own: number;
  readonly y: number;
  box: number;
  left: number;
  x: number;
}

function noteWidth({ note }: TreeNode): number {
  return note === undefined ? 0 : 8 + 6 * displayWidth(note);
}

function layOut(root: TreeNode): Map<TreeNode, Place> {
  const places = new Map<TreeNode, Place>();
  for (const { node, depth } of treeNodes(root)) {
    const own = Math.max(NODE_HEIGHT + 2, 14 + 8.2 * displayWidth(node.label));
    places.set(node, { own, y: MARGIN + NODE_HEIGHT / 2 + depth * LEVEL, box: 0, left: MARGIN, x: 0 });
  }
  const downwards = [...places];
  const childrenOf = (node: TreeNode): Place[] => node.children.map((child) => known(places.get(child)));
  const spanOf = (node: TreeNode): number => childrenOf(node).reduce((sum, child) => sum + child.box, 0);
  const needOf = (node: TreeNode, { own }: Place): number => own + GAP + 2 * Math.max(0, noteWidth(node) - 14);

  for (const [node, place] of downwards.toReversed()) place.box = Math.max(needOf(node, place), spanOf(node));
  for (const [node, place] of downwards) {
    let left = place.left + (place.box - spanOf(node)) / 2;
    for (const child of childrenOf(node)) [child.left, left] = [left, left + child.box];
  }
  for (const [node, place] of downwards.toReversed()) {
    const children = childrenOf(node);
    const centre = place.left + place.box / 2;
    const middle = ((children[0]?.x ?? centre) + (children.at(-1)?.x ?? centre)) / 2;
    const slack = (place.box - needOf(node, place)) / 2;
    place.x = Math.round(Math.min(centre + slack, Math.max(centre - slack, middle)));
  }
  return places;
}

/** A line shows once both its ends do. */
function drawNode(node: TreeNode, { x, y, own }: Place, parent: Place | undefined, joined = -1): string {
  const { role, appears, active } = node;
  const dashes = node.pending === true ? ' stroke-dasharray="3 3"' : node.marked === true ? ' stroke-width="2.6"' : "";
  const paint =
    node.marked === true
      ? DRAWING.marked
      : { fill: node.pending === true ? "#fff" : DRAWING.fill[role], stroke: DRAWING.stroke[role] };
  const half = Math.round(own / 2);
  const line =
    parent === undefined
      ? ""
      : `<path d="M${parent.x} ${parent.y + 12}L${x} ${y - 12}" stroke="${DRAWING.line}"${dashes}/>`;
  const isLater = appears !== undefined && joined > appears;
  const parts = [
    isLater ? `<g data-appears="${joined}">${line}</g>` : "",
    `<g${appears === undefined ? "" : ` data-appears="${appears}"`}${active === undefined ? "" : ` data-active="${active}"`}>`,
    isLater ? "" : line,
    `<rect x="${x - half}" y="${y - 12}" width="${2 * half}" height="24" rx="${role === "nonterminal" ? 12 : 4}"`,
    ` fill="${paint.fill}" stroke="${paint.stroke}"${dashes}/>`,
    `<text x="${x}" y="${y + 5}" ${labelFont(role)}>${escapeMarkup(node.label)}</text>`,
  ];
  if (node.note !== undefined) {
    const [left, width] = [x + half - 5, noteWidth(node)];
    const [shape, ink] =
      role === "nonterminal"
        ? ['rx="7" fill="#566074"', "#fff"]
        : [`rx="2" fill="#fff" stroke="${DRAWING.stroke[role]}"`, DRAWING.ink];
    parts.push(
      `<g class="note"><rect x="${left}" y="${y - 18}" width="${width}" height="14" ${shape}/>`,
      `<text x="${left + width / 2}" y="${y - 7.5}" font-size="10" fill="${ink}">${escapeMarkup(node.note)}</text></g>`,
    );
  }
  return `${parts.join("")}</g>`;
}

export function drawTree(root: TreeNode): Drawing {
  const places = layOut(root);
  const width = Math.ceil(known(places.get(root)).box + 2 * MARGIN);
  const height = [...places.values()].reduce((lowest, { y }) => Math.max(lowest, y), 0) + NODE_HEIGHT / 2 + MARGIN;
  const nodes = Array.from(treeNodes(root), ({ node, parent }) => {
    return drawNode(node, known(places.get(node)), parent && places.get(parent), parent?.appears);
  });
  return drawing(width, height, nodes.join(""));
}
