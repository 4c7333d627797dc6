/** Trees for the `forest` package, and graphs for TikZ. */
import { layOutGraph } from "./column-layout.js";
import { attributeText, type Graph, TONE_SIGNS, type TreeNode, treeNodes } from "./document.js";
import type { Point } from "./graph-layout.js";
import { escapeLatex, symbolLatex, typewriter } from "./latex-text.js";

/** Points to a pixel, at which labels in `\small` fill their shapes. */
const SCALE = 0.66;

export function forest(root: TreeNode): string {
  let source = "";
  let open = 0;
  for (const { node, depth } of treeNodes(root)) {
    const note = node.note === undefined ? "" : `\\textsubscript{${escapeLatex(node.note)}}`;
    const lines = (node.attributes ?? []).map((own) => `\\\\{\\footnotesize ${typewriter(attributeText(own))}}`);
    const edge = node.pending === true ? ", edge=dashed" : node.marked === true ? ", draw, edge=thick" : "";
    source += `${"]".repeat(open - depth)}\n${"  ".repeat(depth + 1)}[{${symbolLatex(node.role, node.label)}${note}${lines.join("")}}${lines.length > 0 ? ", align=center" : ""}${edge}`;
    open = depth + 1;
  }
  return `\\begin{forest}\n  for tree={inner sep=2pt, l=0pt, l sep=9pt, s sep=6pt}${source}${"]".repeat(open)}\n\\end{forest}`;
}

export function tikz(graph: Graph): string {
  const { nodes, edges } = layOutGraph(graph);
  const at = (point: Point): string => `(${point.join(",")})`;
  const states = nodes.flatMap(({ node, centre, width, height }) => {
    const [x, y] = centre;
    const oval = (inset: number): string =>
      `\\draw ${at(centre)} ellipse (${width / 2 - inset} and ${height / 2 - inset});`;
    if (node.lines === undefined)
      return [
        oval(0),
        ...(node.final === true ? [oval(3.5)] : []),
        `\\node at ${at(centre)} {${escapeLatex(node.label)}};`,
      ];
    const heading = `\\textbf{${escapeLatex(`${node.label} ${node.tone ? TONE_SIGNS[node.tone] : ""}`.trim())}}`;
    const lines = node.lines.map(({ text, muted }) =>
      muted === true ? `\\textsl{${typewriter(text)}}` : typewriter(text),
    );
    return [
      `\\draw[rounded corners=3pt] (${(x - width / 2).toFixed(1)},${(y - height / 2).toFixed(1)}) rectangle +(${width},${height});`,
      `\\node[align=left] at ${at(centre)} {${[heading, ...lines].join("\\\\")}};`,
    ];
  });
  const arrows = edges.flatMap(({ curve, tip, edge, label }) => {
    const path = curve.map(
      (point, i) => (i === 0 ? "" : ([" .. ", " .. controls ", " and "][i % 3] ?? "")) + at(point),
    );
    const arrow = tip ? `\\draw[-stealth] ${path.join("")} -- ${at(tip)};` : `\\draw ${path.join("")};`;
    if (edge === undefined || label === undefined) return [arrow];
    const lines = edge.label.map((line) => symbolLatex(edge.role ?? "terminal", line));
    return [arrow, `\\node[align=center] at ${at(label.centre)} {${lines.join("\\\\")}};`];
  });
  const body = [...states, ...arrows].map((line) => `  ${line}\n`).join("");
  return `\\begin{tikzpicture}[x=${SCALE}pt, y=-${SCALE}pt, font=\\small]\n${body}\\end{tikzpicture}`;
}
