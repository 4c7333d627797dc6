/** The tree of a translation: with its attributes, with its dependencies, and as a pair of trees and derivations. */
import { EPSILON } from "../../../lib/grammar/grammar.js";
import { entryOf, known } from "../../../lib/text/collections.js";
import { showValue } from "../../../lib/translate/actions/values.js";
import type { AttributedRule } from "../../../lib/translate/attributes.js";
import type { AttributedNode, Step } from "../../../lib/translate/evaluation.js";
import { excerpt } from "../../../lib/translate/format-translation.js";
import { mentionKey, type SemanticRule } from "../../../lib/translate/semantic-rules.js";
import type { TreeProduct } from "../../../lib/translate/translate.js";
import {
  code,
  columns,
  count,
  group,
  joined,
  label,
  LINE_BREAK,
  mark,
  muted,
  paragraph,
  prose,
  remark,
  row,
  stepper,
  strong,
  symbol,
  table,
} from "../../view/build.js";
import type { Block, Inline, TreeArrow, TreeAttribute, TreeNode } from "../../view/document.js";
import { lexemeNote } from "../parse-tree.js";
import type { TranslationNotation } from "./rules.js";

const LONGEST_VALUE = 28;

export const valueText = (node: AttributedNode, name: string, most = LONGEST_VALUE): string => {
  const { value } = node.slots.get(name) ?? {};
  return value === undefined ? "?" : showValue(value, most).replaceAll("\n", "↵") || '""';
};

type Order = (rule: AttributedRule) => readonly number[];
const inputOrder: Order = ({ body }) => [...body.keys()].filter((place) => body[place]?.role !== "output");
const outputOrder: Order = ({ output }) => output;

function drawn(
  write: TranslationNotation,
  root: AttributedNode,
  rowsOf: (node: AttributedNode) => TreeAttribute[],
  order?: Order,
  arrows?: readonly TreeArrow[],
): Block {
  const nodes = [...root.preorder(order)];
  if (nodes.length > write.most)
    return remark(`The tree has ${count(nodes.length, "node")}, too many to draw. Raise --max-rows to see it.`);
  const made = new Map<AttributedNode, TreeNode>();
  for (const node of nodes.toReversed()) {
    const { rule, occurrence, token } = node;
    const children = (rule && order ? order(rule).map((place) => node.at(place)) : node.children).map((child) =>
      known(made.get(child)),
    );
    const attributes = rowsOf(node);
    made.set(node, {
      label: occurrence.symbol,
      role: occurrence.role,
      attributes,
      note: attributes.length === 0 ? lexemeNote(occurrence.symbol, token) : undefined,
      pending: !rule && !token && occurrence.role !== "output",
      children: rule && children.length === 0 ? [{ label: EPSILON, role: "marker", children: [] }] : children,
    });
  }
  return {
    kind: "tree",
    root: known(made.get(root)),
    arrows,
    description: arrows ? "The tree, with the dependencies of its attributes" : "The tree of the translation",
  };
}

const isInherited = ({ attribution }: TranslationNotation, node: AttributedNode, name: string): boolean =>
  attribution.attributes.get(node.occurrence.symbol)?.get(name) === "inherited";
const namesAt = (write: TranslationNotation, node: AttributedNode): string[] =>
  [...node.slots.keys()].sort((a, b) => Number(isInherited(write, node, b)) - Number(isInherited(write, node, a)));

export function annotatedTree(write: TranslationNotation, root: AttributedNode): Block {
  return drawn(write, root, (node) =>
    namesAt(write, node).map((name) => ({
      text: `${name} = ${valueText(node, name)}`,
      isInherited: isInherited(write, node, name),
    })),
  );
}

export function treePair(write: TranslationNotation, root: AttributedNode): Block {
  return columns(
    ...(
      [
        ["Input", inputOrder],
        ["Output", outputOrder],
      ] as const
    ).map(([title, order]) =>
      group(
        paragraph(strong(title)),
        drawn(write, root, () => [], order),
      ),
    ),
  );
}

export function characteristicSentence(write: TranslationNotation, root: AttributedNode): Block {
  return paragraph(
    muted("Characteristic sentence: "),
    write.string([...root.preorder()].flatMap(({ rule, occurrence }) => (rule ? [] : [occurrence]))),
  );
}

/** The leftmost derivation of the input, with the output beside it. The two marked nonterminals are rewritten together. */
export function pairDerivation(write: TranslationNotation, root: AttributedNode): Block {
  const rewritten = [...root.preorder(inputOrder)].filter(({ rule }) => rule);
  let forms = [[root], [root]];
  return table(
    "plain",
    [{ align: "right" }, prose("Input"), prose("Output"), {}],
    [...rewritten, undefined],
    (next, i) => {
      const shown = forms.map((form) =>
        form.length === 0
          ? write.string([])
          : joined(
              form
                .slice(0, 60)
                .map((node) => (node === next ? mark : (...parts: Inline[]) => parts)(write.string([node.occurrence]))),
              " ",
            ),
      );
      forms = forms.map((form, side) =>
        form.flatMap((node) =>
          node === next
            ? (side === 0 ? inputOrder : outputOrder)(known(node.rule)).map((place) => node.at(place))
            : [node],
        ),
      );
      const applied = rewritten[i - 1]?.rule;
      return row(applied ? "⇒" : "", ...shown, applied ? [muted("by "), write.number(applied)] : "");
    },
    write.most,
  );
}

/** An arrow leads from an attribute to each that is computed from it. A rule that defines nothing has a box of its own. */
export function dependencyGraph(
  write: TranslationNotation,
  root: AttributedNode,
  order: readonly Step[],
  cycle: readonly Step[] = [],
): Block {
  const nodes = [...root.preorder()];
  if (nodes.length > write.most) return drawn(write, root, () => []);
  type Box = { -readonly [K in keyof TreeAttribute]: TreeAttribute[K] };
  const rows = new Map<AttributedNode, Map<string | SemanticRule, Box>>();
  const boxFor = (node: AttributedNode, key: string | SemanticRule): Box =>
    entryOf(
      entryOf(rows, node, () => new Map()),
      key,
      () => {
        if (typeof key === "string")
          return {
            text: cycle.length > 0 ? key : `${key} = ${valueText(node, key, 16)}`,
            isInherited: isInherited(write, node, key),
          };
        return { text: /^[^(]{0,14}/.exec(excerpt(write.attribution.translation.source, key.statement))?.[0] ?? "" };
      },
    );
  const targetsOf = ({ node, semantic }: Step) =>
    semantic.defines.length === 0
      ? [boxFor(node, semantic)]
      : semantic.defines.map(({ place, name }) => boxFor(node.at(place), name));
  for (const [i, step] of cycle.length > 0 ? [] : order.entries())
    for (const box of targetsOf(step)) [box.step, box.number] = [i, i + 1];
  for (const step of cycle) for (const box of targetsOf(step)) box.marked = true;
  const arrows = nodes.flatMap((node) =>
    (node.rule?.semantics ?? []).flatMap((semantic) => {
      const sources = new Set([
        ...semantic.uses.map(({ place, name }) => boxFor(node.at(place), name)),
        ...(node.rule?.feeders.get(semantic) ?? []).flatMap((feeder) => targetsOf({ node, semantic: feeder })),
      ]);
      return targetsOf({ node, semantic }).flatMap((to) => Array.from(sources, (from) => ({ from, to })));
    }),
  );
  return drawn(
    write,
    root,
    (node) =>
      [...(rows.get(node)?.values() ?? [])].sort(
        (a, b) => Number(b.isInherited ?? false) - Number(a.isInherited ?? false),
      ),
    undefined,
    arrows,
  );
}

/** The numbered order of evaluation, with the graph filling in beside it. */
export function evaluationView(
  write: TranslationNotation,
  root: AttributedNode,
  { steps, printed, workspace }: TreeProduct,
  withGraph: boolean,
): Block[] {
  const effects = (step: Step): string[] =>
    [
      printed.slice(step.printed?.start, step.printed?.end).trimEnd().slice(0, 60),
      ...workspace.code.slice(step.emitted?.start, step.emitted?.end).slice(0, 6),
    ].filter(Boolean);
  const values = ({ node, semantic }: Step): Inline[] =>
    Array.from(new Map(semantic.defines.map((own) => [mentionKey(own), own])).values(), (own) => [
      write.attribute(known(node.rule), own),
      " = ",
      code(valueText(node.at(own.place), own.name, 60)),
    ]);
  const result = (step: Step): Inline =>
    joined([...values(step), ...effects(step).map((text) => symbol("output", text))], LINE_BREAK);
  const list = table(
    "list",
    [{ title: "Order", align: "right" }, "Rule", prose("Semantic rule"), prose("Result")],
    steps,
    (step, i) => ({
      ...row(
        `${i + 1}`,
        label(`${known(step.node.rule).rule.number}`),
        write.statement(step.semantic, 80),
        result(step),
      ),
      steps: [i],
    }),
    write.most,
  );
  const graph = withGraph
    ? [
        dependencyGraph(write, root, steps),
        remark("Arrows lead from a value to what is computed from it. Inherited attributes are marked ↓."),
      ]
    : [];
  return stepper(
    steps,
    write.most,
    (step) => [write.statement(step.semantic, 80), step.semantic.defines.length > 0 ? [" gives ", result(step)] : ""],
    [...graph, list],
  );
}
