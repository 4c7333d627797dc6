/** The abstract syntax tree: the derivation tree without its punctuation, its chains of unit rules and its lists. */
import type { Rule } from "../../grammar/grammar.js";
import type { ParseTree } from "../../grammar/tree.js";
import { checkNesting } from "../../text/budget.js";
import { known } from "../../text/collections.js";
import type { Source, Span } from "../../text/source.js";

/** Its kind is a token's, or one that a comment of the grammar names. */
export interface Syntax extends Span {
  readonly kind: string;
  /** A token's text, or the operator of a unary or binary node. */
  readonly text: string;
  readonly children: readonly Syntax[];
}

export const childOf = ({ children }: Syntax, at: number): Syntax => known(children.at(at));
/** Pascal does not tell capitals from small letters. */
export const keyOf = ({ text }: Syntax): string => text.toLowerCase();

const KEPT: ReadonlySet<string> = new Set(["id", "integer", "real", "string"]);

interface Parts {
  readonly nodes: Syntax[];
  readonly start: number;
  readonly end: number;
  readonly depth: number;
  /** The first token, if the tree has nothing else. */
  readonly sign?: string;
}

/** A kind that begins with `+` builds its node of all but the first symbol, which is a list that the node joins. */
export function syntaxOf(tree: ParseTree, kindOf: (rule: Rule) => string | undefined, source: Source): Syntax {
  const stack: Parts[] = [];
  let reached = 0;
  for (const { rule, token, symbol } of tree.preorder("rightmost").reverse()) {
    if (rule === undefined) {
      const { text, start, end } = known(token);
      stack.push({
        nodes: KEPT.has(symbol) ? [{ kind: symbol, text, children: [], start, end }] : [],
        start,
        end: (reached = end),
        depth: 0,
        sign: KEPT.has(symbol) ? undefined : symbol,
      });
      continue;
    }
    const all = stack.splice(stack.length - rule.rhs.length);
    const named = kindOf(rule);
    const list = named === undefined || named.startsWith("+") ? all[0] : undefined;
    const [parts, nodes] = [list ? all.slice(1) : all, list?.nodes ?? []];
    const startOf = (some: readonly Parts[]): number => some.find((part) => part.end > part.start)?.start ?? reached;
    const depth = Math.max(list?.depth ?? 0, ...parts.map((part) => part.depth + Number(named !== undefined)));
    if (named === undefined) for (const part of parts) for (const node of part.nodes) nodes.push(node);
    else
      nodes.push({
        kind: named.replace("+", ""),
        text: parts.find(({ sign }) => sign)?.sign ?? "",
        children: parts.flatMap((part) => part.nodes),
        start: startOf(parts),
        end: reached,
      });
    checkNesting(depth, () => source.locate({ start: startOf(all), end: startOf(all) + 1 }));
    stack.push({
      nodes,
      start: startOf(all),
      end: reached,
      depth,
      sign: all.length === 1 && named === undefined ? list?.sign : undefined,
    });
  }
  return known(stack[0]?.nodes[0]);
}
