/** Draws a graph that has been laid out. */
import { known } from "../../lib/text/collections.js";
import { layOutGraph } from "./column-layout.js";
import { type Graph, type GraphNode, TONE_SIGNS } from "./document.js";
import { type Drawing, drawing, labelFont } from "./drawing.js";
import { escapeMarkup, stepsAttribute } from "./escape.js";
import { type Box, LINE_HEIGHT, type PlacedEdge } from "./graph-layout.js";
import { DRAWING, groupTint } from "./palette.js";

const round = (value: number): number => Math.round(value * 10) / 10;

function rectangle({ centre: [x, y], width, height }: Box, radius: number, paint: string): string {
  return `<rect x="${round(x - width / 2)}" y="${round(y - height / 2)}" width="${width}" height="${height}" rx="${radius}" ${paint}/>`;
}

function text(x: number, y: number, content: string, attributes = ""): string {
  return `<text x="${round(x)}" y="${round(y + 4.5)}"${attributes}>${escapeMarkup(content)}</text>`;
}

function drawNode({ node, ...box }: Box & { readonly node: GraphNode }): string {
  const {
    centre: [x, y],
    width,
    height,
  } = box;
  const paint =
    node.tone === "bad" ? DRAWING.alarm : { fill: DRAWING.fill.nonterminal, stroke: DRAWING.stroke.nonterminal };
  const colours = `fill="${paint.fill}" stroke="${paint.stroke}"`;
  const oval = (inset: number, style: string): string =>
    `<ellipse cx="${x}" cy="${y}" rx="${width / 2 - inset}" ry="${height / 2 - inset}" ${style}/>`;
  const parts: string[] = [];
  if (node.lines === undefined) {
    parts.push(
      oval(0, colours),
      node.group === undefined ? "" : oval(0, `fill="${groupTint(node.group, 0.4)}"`),
      node.final === true ? oval(3.5, `fill="none" stroke="${DRAWING.ink}"`) : "",
      text(x, y, node.label),
    );
  } else {
    const top = y - height / 2 + 6 + LINE_HEIGHT / 2;
    const heading = node.tone === undefined ? node.label : `${node.label} ${TONE_SIGNS[node.tone]}`;
    parts.push(rectangle(box, 6, colours), text(x, top, heading, ' font-weight="bold"'));
    for (const [i, line] of node.lines.entries()) {
      const style = ` text-anchor="start"${/^ | {2}/.test(line.text) ? ' xml:space="preserve"' : ""}${line.muted === true ? ` font-style="italic" fill="${DRAWING.faintInk}"` : ""}`;
      parts.push(text(x - width / 2 + 10, top + 2 + (i + 1) * LINE_HEIGHT, line.text, style));
    }
  }
  return `<g${stepsAttribute(node.steps)}>${parts.join("")}</g>`;
}

function drawArrow({ curve, tip = known(curve.at(-1)), edge }: PlacedEdge): string {
  const [first, ...rest] = curve.map((point) => point.join(" "));
  const [x, y] = known(curve.at(-1));
  const [across, down] = [(tip[1] - y) * 0.42, (x - tip[0]) * 0.42];
  const head = `M${tip.join(" ")}L${round(x + across)} ${round(y + down)}L${round(x - across)} ${round(y - down)}Z`;
  const dashes = edge?.role === "marker" ? ' stroke-dasharray="4 3"' : "";
  return `<path d="M${first ?? ""}C${rest.join(" ")}" fill="none" stroke="${DRAWING.line}"${dashes}/><path d="${head}" fill="${DRAWING.line}"/>`;
}

function drawLabel({ edge, label }: PlacedEdge): string {
  if (edge === undefined || label === undefined) return "";
  const { role = "terminal" } = edge;
  const [x, y] = label.centre;
  const font = role === "nonterminal" ? ` ${labelFont(role)}` : "";
  const lines = edge.label.map((line, i) => text(x, y + (i - (edge.label.length - 1) / 2) * LINE_HEIGHT, line, font));
  return `<g${stepsAttribute(edge.steps)}>${rectangle(label, 4, `fill="${DRAWING.fill[role]}"`)}${lines.join("")}</g>`;
}

export function drawGraph(graph: Graph): Drawing {
  const { width, height, nodes, edges } = layOutGraph(graph);
  const content = [...edges.map(drawArrow), ...edges.map(drawLabel), ...nodes.map(drawNode)].join("");
  return drawing(width, height, `<g ${labelFont("terminal")}>${content}</g>`);
}
