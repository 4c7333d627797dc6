/** Stacks boxes in columns, as in a picture of memory. An arrow leaves a line of one box for the heading, or a line, of another. */
import { groupBy, known } from "../../lib/text/collections.js";
import type { Graph, GraphEdge } from "./document.js";
import {
  type Box,
  type GraphLayout,
  layOutWithGraphviz,
  LINE_HEIGHT,
  nodeSize,
  type PlacedEdge,
} from "./graph-layout.js";

const [MARGIN, GAP, HEAD, WIDEST_ARC] = [6, 8, 8, 90];

function layOutColumns({ nodes, edges }: Graph): GraphLayout {
  const boxes: Box[] = [];
  const columnOf = (node: number): number => nodes[node]?.column ?? 0;
  const reachOf = ({ from, to, toLine }: GraphEdge): number =>
    Math.min(WIDEST_ARC, 20 + 14 * Math.abs(from - to)) + (toLine === undefined ? 0 : 22);
  let [left, bottom] = [MARGIN, 0];
  for (const [column, members] of [...groupBy(nodes.keys(), columnOf)].sort(([a], [b]) => a - b)) {
    const arcs = edges.filter(({ from, to }) => columnOf(from) === column && columnOf(to) === column);
    const room = (onLeft: boolean): number =>
      Math.max(0, ...arcs.filter(({ isLeft = false }) => isLeft === onLeft).map(reachOf));
    const sizes = members.map((i) => nodeSize(known(nodes[i])));
    const width = Math.max(...sizes.map(([own]) => own));
    let top = MARGIN;
    left += room(true) + (boxes.length > 0 ? 44 : 0);
    for (const [at, [, height]] of sizes.entries()) {
      boxes[known(members[at])] = { centre: [left + width / 2, top + height / 2], width, height };
      top += height + GAP;
    }
    [left, bottom] = [left + width + room(false), Math.max(bottom, top)];
  }
  const place = (edge: GraphEdge): PlacedEdge => {
    const [from, to] = [known(boxes[edge.from]), known(boxes[edge.to])];
    const across = Math.sign(columnOf(edge.to) - columnOf(edge.from));
    const out = across || (edge.isLeft ? -1 : 1);
    const side = across ? -across : out;
    const [x, y] = [
      from.centre[0] + (out * from.width) / 2,
      from.centre[1] - from.height / 2 + 16 + ((edge.line ?? 0) + 1) * LINE_HEIGHT,
    ];
    const [toX, toY] = [
      to.centre[0] + (side * to.width) / 2,
      to.centre[1] - to.height / 2 + 14 + ((edge.toLine ?? -1) + 1) * LINE_HEIGHT,
    ];
    const reach = across ? Math.abs(toX - x) / 2 : reachOf(edge);
    return {
      edge,
      tip: [toX, toY],
      curve: [
        [x, y],
        [x + out * reach, y],
        [toX + side * (reach + HEAD), toY],
        [toX + side * HEAD, toY],
      ],
    };
  };
  return {
    width: left + MARGIN,
    height: bottom,
    nodes: nodes.map((node, i) => ({ node, ...known(boxes[i]) })),
    edges: edges.map(place),
  };
}

export function layOutGraph(graph: Graph): GraphLayout {
  return graph.arrangement === "columns" ? layOutColumns(graph) : layOutWithGraphviz(graph);
}
