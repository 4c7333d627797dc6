/** Type expressions and declarations, drawn. */
import { equivalenceClasses, EQUIVALENCES } from "../../lib/semantics/types/equivalence.js";
import type { TypeSheet } from "../../lib/semantics/types/sheet.js";
import { ARROW, bitCode, dagOf, formatTerm, type Term, type TypeNames } from "../../lib/semantics/types/term.js";
import { entryOf } from "../../lib/text/collections.js";
import { code, count, joined, paragraph, prose, remark, row, set, table } from "../view/build.js";
import type { Block, GraphEdge, GraphNode, Inline, TreeNode } from "../view/document.js";

export const termView = (type: Term): Inline => code(formatTerm(type));
export const EQUIVALENCE_NAMES = {
  name: "by name",
  implicit: "with implicit names",
  structure: "by structure",
} as const;

const sizeOf = ({ parts }: Term): number => parts.reduce((sum, part) => sum + sizeOf(part), 1);
const tooLarge = (nodes: number): Block =>
  remark(`It has ${count(nodes, "node")}, too many to draw. Raise --max-rows to see it.`);

export function termTree(type: Term, most: number): Block {
  const nodeOf = ({ name, parts, isVariable }: Term): TreeNode => ({
    label: name,
    role: isVariable ? "nonterminal" : parts.length > 0 ? "marker" : "terminal",
    children: parts.map(nodeOf),
  });
  return sizeOf(type) > most
    ? tooLarge(sizeOf(type))
    : { kind: "tree", root: nodeOf(type), description: `Tree of ${formatTerm(type)}` };
}

export function termDag(type: Term, most: number): Block {
  const nodes = dagOf(type);
  const edges = nodes.flatMap(({ parts }, from) => parts.map((to) => ({ from, to, label: [] })));
  return nodes.length > most / 2
    ? tooLarge(nodes.length)
    : {
        kind: "graph",
        arrangement: "ordered",
        nodes: nodes.map(({ name }) => ({ label: name })),
        edges,
        description: `DAG of ${formatTerm(type)}`,
      };
}

export function bitsView(type: Term, names: TypeNames): Block {
  const pieces = bitCode(type, names);
  return pieces
    ? paragraph(
        pieces.map(([name, bits], group): Inline => ({
          kind: "tagged",
          text: bits,
          tag: name === ARROW ? "returns" : name,
          group,
        })),
      )
    : remark(
        "It has none. Only pointers, arrays and functions that end in boolean, char, integer or real have a code.",
      );
}

export function declarationsTable({ declarations }: TypeSheet, most: number): Block {
  return table(
    "list",
    ["Name", "Kind", prose("Type expression")],
    declarations,
    ({ name, role, type }) => row(code(name), role, termView(type)),
    most,
  );
}

export function classesTable({ declarations, names }: TypeSheet, most: number): Block[] {
  const variables = declarations.filter(({ role }) => role === "variable").slice(0, most);
  if (variables.length < 2) return [];
  return [
    table(
      "list",
      ["Equivalence", { title: "Classes", align: "right" }, prose("Variables of one type")],
      EQUIVALENCES,
      (by) => {
        const classes = equivalenceClasses(variables, by, names);
        return row(
          EQUIVALENCE_NAMES[by],
          `${classes.length}`,
          joined(
            classes.map((members) => set(members.map(({ name }) => code(name)))),
            "\u2003",
          ),
        );
      },
    ),
  ];
}

/** A box for each declared name, and a node for each occurrence of a constructor. A name is one node, so cycles show. */
export function entityGraph({ declarations, names }: TypeSheet, most: number): Block[] {
  const nodes: GraphNode[] = declarations.map(({ name, role }) => ({
    label: name,
    lines: [{ text: role, muted: true }],
  }));
  const [edges, made] = [[] as GraphEdge[], new Map<Term | string, number>()];
  const link = (from: number, label: string, to: number): void =>
    void edges.push({ from, to, label: label ? [label] : [] });
  const nodeOf = (type: Term): number => {
    const { name, parts } = type;
    if (parts.length === 0 && names.has(name))
      return declarations.findIndex((own) => own.role === "type" && own.name === name);
    return entryOf(made, parts.length === 0 ? name : type, () => {
      const at = nodes.push({ label: name }) - 1;
      const roles = name === "array" ? ["index", "element"] : name === ARROW ? ["takes", "returns"] : [];
      for (const [i, part] of parts.entries())
        if (part.name.endsWith(":")) link(at, part.name.slice(0, -1), nodeOf(part.parts[0] ?? part));
        else link(at, roles[i] ?? "", nodeOf(part));
      return at;
    });
  };
  for (const [i, { type, parameters }] of declarations.slice(0, most).entries()) {
    for (const [name, own] of parameters ?? []) link(i, name, nodeOf(own));
    link(i, parameters ? "returns" : "", nodeOf(parameters ? (type.parts[1] ?? type) : type));
  }
  return nodes.length === 0
    ? []
    : [
        nodes.length > most / 2
          ? tooLarge(nodes.length)
          : { kind: "graph", nodes, edges, description: "Entity graph of the declarations" },
      ];
}
