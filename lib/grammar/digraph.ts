/**
 * Closure over a relation, after DeRemer and Pennello: F(x) = F'(x) ∪ ⋃ { F(y) | x R y }. All the nodes of a strongly
 * connected component share one answer, so one pass over the components, successors first, is enough.
 */
import { spend } from "../text/budget.js";
import { known } from "../text/collections.js";
import { addBits } from "./terminal-set.js";

/** For each node, the nodes that it is related to. */
export type Relation = readonly (readonly number[])[];

/** Tarjan's algorithm, with an explicit stack. A component is listed after every component that it can reach. */
export function stronglyConnectedComponents(relation: Relation): number[][] {
  const DONE = relation.length + 1;
  const low = new Int32Array(relation.length);
  const open: number[] = [];
  const path: { readonly node: number; readonly depth: number; edge: number }[] = [];
  const components: number[][] = [];
  const enter = (node: number): void => {
    if (relation[node]?.length === 0) {
      low[node] = DONE;
      components.push([node]);
    } else path.push({ node, depth: (low[node] = open.push(node)), edge: 0 });
  };

  for (let root = 0; root < relation.length; root++) {
    if (low[root] === 0) enter(root);
    for (let frame = path.at(-1); frame !== undefined; frame = path.at(-1)) {
      spend();
      const successor = relation[frame.node]?.[frame.edge];
      if (successor === undefined) {
        path.pop();
        if (low[frame.node] !== frame.depth) continue;
        const component = open.splice(frame.depth - 1);
        for (const node of component) low[node] = DONE;
        components.push(component);
      } else if (low[successor] === 0) {
        enter(successor);
      } else {
        low[frame.node] = Math.min(known(low[frame.node]), known(low[successor]));
        frame.edge++;
      }
    }
  }
  return components;
}

/** Grows each of `sets`, in place, from F' to F. */
export function closeOver(relation: Relation, sets: readonly Uint32Array[]): void {
  for (const component of stronglyConnectedComponents(relation)) {
    const shared = known(sets[known(component[0])]);
    if (component.length === 1 && relation[known(component[0])]?.length === 0) continue;
    for (const node of component) {
      if (sets[node] !== shared) addBits(shared, known(sets[node]));
      for (const successor of known(relation[node])) addBits(shared, known(sets[successor]));
      spend(shared.length * known(relation[node]).length);
    }
    for (const node of component) if (sets[node] !== shared) known(sets[node]).set(shared);
  }
}
