/**
 * Places a graph with Graphviz. Graphviz is told only the sizes of nodes and labels, never their text, so users' text
 * needs no escaping for DOT, and every writer draws the same layout in its own way.
 */
import type { Viz } from "@viz-js/viz";
import { known, memoised } from "../../lib/text/collections.js";
import { displayWidth } from "../../lib/text/diagnostic.js";
import type { Graph, GraphEdge, GraphNode } from "./document.js";

export type Point = readonly [x: number, y: number];

export interface Box {
  readonly centre: Point;
  readonly width: number;
  readonly height: number;
}

export interface PlacedEdge {
  /** Missing on the arrow that marks a start. */
  readonly edge?: GraphEdge;
  /** A point, then three for each cubic segment. The arrowhead runs from the last one to `tip`, if there is one. */
  readonly curve: readonly Point[];
  readonly tip?: Point;
  readonly label?: Box;
}

/** In pixels, with y downwards. */
export interface GraphLayout {
  readonly width: number;
  readonly height: number;
  readonly nodes: readonly (Box & { readonly node: GraphNode })[];
  readonly edges: readonly PlacedEdge[];
}

export const LINE_HEIGHT = 16;
const CHARACTER_WIDTH = 7.6;
const MARGIN = 6;

let graphviz: Viz | undefined;

/** Graphviz takes a while to load, so this is awaited only before something that may have a graph is written. */
export async function loadGraphviz(): Promise<void> {
  graphviz ??= await (await import("@viz-js/viz")).instance();
}

/** For a host that stopped a cell by force, which may have left Graphviz halfway through a layout. */
export function forgetGraphviz(): void {
  graphviz = undefined;
}

function textSize(lines: readonly string[]): [width: number, height: number] {
  return [Math.ceil(CHARACTER_WIDTH * Math.max(0, ...lines.map(displayWidth))), LINE_HEIGHT * lines.length];
}

export function nodeSize({ label, lines, final }: GraphNode): [width: number, height: number] {
  const [width, height] = textSize([label, ...(lines ?? []).map(({ text }) => text)]);
  if (lines !== undefined) return [width + 20, height + 14];
  const ring = final === true ? 6 : 0;
  return [Math.max(32, width + 16) + ring, 32 + ring];
}

function labelSize({ label }: GraphEdge): [width: number, height: number] {
  const [width, height] = textSize(label);
  return [width + 8, height + 2];
}

function toDot({ nodes, edges, arrangement }: Graph): string {
  const statements = nodes.map((node, i) => {
    const [width, height] = nodeSize(node);
    const shape = node.lines === undefined ? "ellipse" : "box";
    return `${i} [shape=${shape} width=${(width / 72).toFixed(3)} height=${(height / 72).toFixed(3)}]`;
  });
  for (const [i, { start }] of nodes.entries())
    if (start === true) statements.push(`s${i} [shape=point width=0.01]; s${i} -> ${i}`);
  for (const [i, edge] of edges.entries()) {
    const [width, height] = labelSize(edge);
    const cell = `<td fixedsize="true" width="${width + 4}" height="${height + 4}"></td>`;
    const label = `label=<<table border="0" cellpadding="0" cellspacing="0"><tr>${cell}</tr></table>>`;
    statements.push(`${edge.from} -> ${edge.to} [id=${i} ${edge.label.length > 0 ? label : ""}]`);
  }
  // Graphviz lets the label of a loop run into those of the edges beside it, so the ranks are moved apart.
  const overhang = edges.reduce(
    (most, edge) =>
      Math.max(most, edge.from === edge.to ? labelSize(edge)[0] - nodeSize(known(nodes[edge.from]))[0] : 0),
    0,
  );
  const settings = `${arrangement === undefined ? "rankdir=LR; " : arrangement === "ordered" ? "ordering=out; " : ""}nodesep=0.22; ranksep=${(arrangement ? 0.3 : Math.max(0.2, overhang / 72)).toFixed(2)}; node [label="" fixedsize=true]; edge [${arrangement === "undirected" ? "dir=none len=1.3" : "arrowsize=0.75"}]; overlap=scale; sep="+8"; splines=true`;
  return `digraph { ${settings}; ${statements.join("; ")} }`;
}

interface Placed {
  readonly bb: string;
  readonly objects?: readonly { readonly pos: string }[];
  readonly edges?: readonly { readonly id?: string; readonly pos: string; readonly lp?: string }[];
}

export const layOutWithGraphviz = memoised((graph: Graph): GraphLayout => {
  const placed = JSON.parse(
    known(graphviz).renderString(toDot(graph), {
      format: "json0",
      engine: graph.arrangement === "undirected" ? "neato" : "dot",
    }),
  ) as Placed;
  const [, , width = 0, height = 0] = placed.bb.split(",").map(Number);
  const point = (text: string): Point => {
    const [x = 0, y = 0] = text.split(",").slice(-2).map(Number);
    return [Math.round(10 * (x + MARGIN)) / 10, Math.round(10 * (height - y + MARGIN)) / 10];
  };
  const box = (centre: string, [width, height]: [number, number]): Box => ({ centre: point(centre), width, height });
  return {
    width: Math.ceil(width + 2 * MARGIN),
    height: Math.ceil(height + 2 * MARGIN),
    nodes: graph.nodes.map((node, i) => ({ node, ...box(known(placed.objects?.[i]).pos, nodeSize(node)) })),
    edges: (placed.edges ?? []).map(({ id, pos, lp }) => {
      const curve = pos.split(" ").map(point);
      const tip = pos.startsWith("e") ? curve.shift() : undefined;
      const edge = id ? graph.edges[Number(id)] : undefined;
      return { edge, curve, tip, label: edge && lp !== undefined ? box(lp, labelSize(edge)) : undefined };
    }),
  };
});
