/** Draws a tree. Each subtree gets a box of its own, so the leaves read from left to right as the sentence does. */
import { known } from "../../lib/text/collections.js";
import { displayWidth } from "../../lib/text/diagnostic.js";
import { attributeText, type Tree, type TreeAttribute, type TreeNode, treeNodes } from "./document.js";
import { type Drawing, drawing, labelFont } from "./drawing.js";
import { escapeMarkup } from "./escape.js";
import { DRAWING, MONOSPACE } from "./palette.js";
import { drawArrow, roomForArrows, type Spot } from "./tree-arrows.js";

const NODE_HEIGHT = 24;
const LEVEL = 44;
const GAP = 12;
const MARGIN = 8;
const ROW = 19;

const rowWidth = (attribute: TreeAttribute): number => Math.round(10 + 6.7 * displayWidth(attributeText(attribute)));

interface Place {
  readonly own: number;
  /** The height of the attributes under it. */
  readonly below: number;
  y: number;
  box: number;
  left: number;
  x: number;
}

function noteWidth({ note }: TreeNode): number {
  return note === undefined ? 0 : 8 + 6 * displayWidth(note);
}

/** With `air`, there is room for arrows. */
function layOut(root: TreeNode, air: number): Map<TreeNode, Place> {
  const places = new Map<TreeNode, Place>();
  const tallest: number[] = [];
  for (const { node, depth } of treeNodes(root)) {
    const own = Math.max(NODE_HEIGHT + 2, 14 + 8.2 * displayWidth(node.label));
    const below = ROW * (node.attributes?.length ?? 0);
    tallest[depth] = Math.max(tallest[depth] ?? 0, below);
    places.set(node, { own, below, y: MARGIN + NODE_HEIGHT / 2, box: 0, left: MARGIN, x: 0 });
  }
  for (const { node, parent, depth } of treeNodes(root))
    if (parent)
      known(places.get(node)).y = known(places.get(parent)).y + LEVEL + (air > 0 ? 12 : 0) + (tallest[depth - 1] ?? 0);
  const downwards = [...places];
  const childrenOf = (node: TreeNode): Place[] => node.children.map((child) => known(places.get(child)));
  const spanOf = (node: TreeNode): number => childrenOf(node).reduce((sum, child) => sum + child.box, 0);
  const needOf = (node: TreeNode, { own }: Place): number =>
    Math.max(
      own + GAP + 2 * Math.max(0, noteWidth(node) - 14),
      ...(node.attributes ?? []).map((attribute) => rowWidth(attribute) + GAP + air),
    );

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
      : `<path d="M${parent.x} ${parent.y + 12 + parent.below}L${x} ${y - 12}" stroke="${DRAWING.line}"${dashes}/>`;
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

const timing = ({ step }: TreeAttribute, isActive: boolean): string =>
  step === undefined ? "" : ` data-appears="${step}"${isActive ? ` data-active="${step}"` : ""}`;

function drawAttribute(attribute: TreeAttribute, { x, y, half }: Spot): string {
  const { fill, stroke } = attribute.marked === true ? DRAWING.alarm : { fill: "#fff", stroke: DRAWING.line };
  return `<g${timing(attribute, true)}><rect x="${x - half}" y="${y - 8}" width="${2 * half}" height="17" rx="3" fill="${fill}" stroke="${stroke}" stroke-width="${attribute.marked === true ? 2.4 : 0.7}"/><text x="${x}" y="${y + 4}" font-family="${MONOSPACE}" font-size="11">${escapeMarkup(attributeText(attribute))}</text></g>`;
}

export function drawTree({ root, arrows = [] }: Tree): Drawing {
  const rows = Array.from(treeNodes(root), ({ node }) => node.attributes?.length ?? 0);
  const air = arrows.length > 0 ? 2 * roomForArrows(rows.reduce((a, b) => Math.max(a, b))) : 0;
  const places = layOut(root, air);
  const width = Math.ceil(known(places.get(root)).box + 2 * MARGIN);
  const height =
    [...places.values()].reduce((lowest, { y, below }) => Math.max(lowest, y + below), 0) + NODE_HEIGHT / 2 + MARGIN;
  const spots = new Map(
    [...places].flatMap(([{ attributes = [] }, { x, y }]) =>
      attributes.map(
        (own, i) =>
          [
            own,
            {
              x,
              y: y + 22 + i * ROW,
              half: Math.max(...attributes.map(rowWidth)) / 2,
              level: y,
              above: i,
              below: attributes.length - 1 - i,
            },
          ] as const,
      ),
    ),
  );
  const nodes = Array.from(treeNodes(root), ({ node, parent }) =>
    drawNode(node, known(places.get(node)), parent && places.get(parent), parent?.appears),
  );
  const lines = arrows.map((arrow) => `<g${timing(arrow.to, false)}>${drawArrow(arrow, spots)}</g>`);
  return drawing(
    width,
    height,
    [...nodes, ...lines, ...Array.from(spots, ([own, spot]) => drawAttribute(own, spot))].join(""),
  );
}
