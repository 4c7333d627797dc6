/** The branches of a nondeterministic automaton on one input, as a tree of configurations. */
import { remark } from "../view/build.js";
import type { Block, TreeNode } from "../view/document.js";

export interface Computation<C> {
  readonly first: C;
  readonly successors: (at: C) => readonly C[];
  /** Two configurations are the same if their labels are. */
  readonly labelOf: (at: C) => string;
  readonly accepts: (at: C) => boolean;
  /** How many configurations to follow. */
  readonly most: number;
}

interface Branch<C> {
  readonly at: C;
  readonly parent?: Branch<C>;
  readonly node: { -readonly [K in keyof TreeNode]: TreeNode[K] } & { children: TreeNode[] };
}

/** Breadth first, so the marked path is a shortest one that accepts. */
export function computationTree<C>({ first, successors, labelOf, accepts, most }: Computation<C>): Block[] {
  if (most === 0) return [];
  const branchFor = (at: C, parent?: Branch<C>): Branch<C> => ({
    at,
    parent,
    node: { label: labelOf(at), role: "marker", children: [] },
  });
  const root = branchFor(first);
  const [branches, seen] = [[root], new Set<string>()];
  for (const branch of branches) {
    const { at, node } = branch;
    const isRepeat = seen.has(node.label);
    seen.add(node.label);
    if (isRepeat || branches.length >= most) {
      [node.pending, node.note] = [true, isRepeat ? "=" : "…"];
      continue;
    }
    for (const next of successors(at).map((after) => branchFor(after, branch)))
      node.children.push((branches.push(next), next.node));
    node.note = accepts(at) ? "✓" : node.children.length === 0 ? "✗" : undefined;
  }
  const winner = branches.find(({ node }) => node.note === "✓");
  for (let branch = winner; branch !== undefined; branch = branch.parent) branch.node.marked = true;
  const meanings = {
    "✓": "accepts",
    "✗": "is stuck",
    "=": "is followed elsewhere in the tree",
    "…": "is not followed further; raise --max-rows for more",
  };
  const legend = Object.entries(meanings).filter(([sign]) => branches.some(({ node }) => node.note === sign));
  return [
    { kind: "tree", root: root.node, description: "The branches of the computation" },
    remark(
      `Every branch${winner ? ", with an accepting path marked" : ""}. `,
      legend.map(([sign, meaning]) => `${sign} ${meaning}`).join("; "),
      ".",
    ),
  ];
}
