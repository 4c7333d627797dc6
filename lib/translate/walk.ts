/**
 * Evaluates a tree from left to right, with a stack of what is still to do: the stack of a top-down translator. A
 * semantic rule that needs an attribute from further right first has that computed, and whatever it needs in turn.
 */
import { spend } from "../text/budget.js";
import { entryOf, known } from "../text/collections.js";
import type { AttributedNode, Evaluation, Step } from "./evaluation.js";
import { mentionKey, type SemanticRule } from "./semantic-rules.js";
import { HEAD } from "./translation.js";

/** The step that defines an attribute: in its node's own rule if it is synthesised, and else in the parent's. */
function definerOf(node: AttributedNode, name: string): Step | undefined {
  const [own, inherited] = [
    node.rule?.definers.get(mentionKey({ place: HEAD, name })),
    node.parent?.rule?.definers.get(mentionKey({ place: node.place, name })),
  ];
  return own ? { node, semantic: own } : inherited && { node: known(node.parent), semantic: inherited };
}

function needsOf({ node, semantic }: Step): Step[] {
  return [
    ...semantic.uses.flatMap(({ place, name }) => definerOf(node.at(place), name) ?? []),
    ...(node.rule?.feeders.get(semantic) ?? []).map((feeder) => ({ node, semantic: feeder })),
  ];
}

/** What is on the stack: a symbol, or a semantic rule. The top is last. */
export type Pending = readonly (AttributedNode | Step)[];

export interface Walk {
  /** Steps that each need the next, and the last the first. */
  readonly cycle?: readonly Step[];
  /** The first node that an unfinished parse did not reach. */
  readonly stoppedAt?: AttributedNode;
}

/** With no evaluation, nothing is run, and only a cycle is sought. `watch` sees the stack before each move. */
export function walk(root: AttributedNode, evaluation?: Evaluation, watch?: (pending: Pending) => void): Walk {
  const states = new Map<SemanticRule, Map<AttributedNode, "waiting" | "done">>();
  const statesOf = ({ semantic }: Step): Map<AttributedNode, "waiting" | "done"> =>
    entryOf(states, semantic, () => new Map());
  const force = (first: Step): readonly Step[] | undefined => {
    const path = statesOf(first).has(first.node) ? [] : [first];
    for (let step = path.at(-1); step !== undefined; step = path.at(-1)) {
      spend(4);
      statesOf(step).set(step.node, "waiting");
      const needed = needsOf(step).find((other) => statesOf(other).get(other.node) !== "done");
      if (needed && statesOf(needed).has(needed.node))
        return path.slice(path.findIndex(({ node, semantic }) => node === needed.node && semantic === needed.semantic));
      if (needed) path.push(needed);
      else {
        evaluation?.run(step);
        statesOf(step).set(known(path.pop()).node, "done");
      }
    }
    return undefined;
  };

  for (const [name, slot] of evaluation?.given ?? []) root.slots.set(name, slot);
  const pending: (AttributedNode | Step)[] = [root];
  for (let next = pending.at(-1); watch?.(pending), next !== undefined; next = pending.at(-1)) {
    pending.pop();
    spend();
    if ("semantic" in next) {
      const cycle = force(next);
      if (cycle) return { cycle };
    } else if (next.rule) {
      for (let at = next.children.length; at >= 0; at--) {
        pending.push(...next.children.slice(at, at + 1));
        for (const semantic of known(next.rule.schedule[at]).toReversed()) pending.push({ node: next, semantic });
      }
    } else if (evaluation && next.occurrence.role !== "output" && !next.token) return { stoppedAt: next };
  }
  return {};
}
