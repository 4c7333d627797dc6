/** The document model. Magics describe what to show with it; only the writers beside it produce markup. */
import type { Diagnostic } from "../../lib/text/diagnostic.js";

/** A marker is ε, the end marker or the bottom of a stack. */
export type SymbolRole = "terminal" | "nonterminal" | "output" | "marker";

/** `mark` picks out the part in question; `label` is a rule's number. */
export type TextStyle = "strong" | "muted" | "code" | "mark" | "label" | "sub" | "sup";

export type Inline =
  | string
  | readonly Inline[]
  | { readonly kind: "symbol"; readonly role: SymbolRole; readonly name: string }
  | { readonly kind: "styled"; readonly style: TextStyle; readonly content: Inline }
  | { readonly kind: "set"; readonly members: readonly Inline[] }
  /** Kept on one line. */
  | { readonly kind: "unbroken"; readonly content: Inline }
  /** A piece of text with a tag under it. Pieces of one `group` share a colour; one with none is grey, or red if `bad`. */
  | {
      readonly kind: "tagged";
      readonly text: string;
      readonly tag: string;
      readonly group?: number;
      readonly bad?: boolean;
    }
  /** The cells of a stack, side by side. */
  | { readonly kind: "cells"; readonly cells: readonly Inline[] }
  | { readonly kind: "break" };

export type Tone = "good" | "bad" | "warning" | "info";

/** Colour never carries meaning alone: each tone has its sign. */
export const TONE_SIGNS: Record<Tone, string> = { good: "✓", bad: "✗", warning: "!", info: "i" };

export interface Column {
  readonly title?: Inline;
  readonly align?: "left" | "center" | "right";
  /** Whether the cells may wrap. */
  readonly prose?: boolean;
}

export interface Cell {
  readonly content: Inline;
  readonly tone?: Tone;
  /** The steps of the enclosing stepper at which this cell lights up. */
  readonly steps?: readonly number[];
}

export interface Row {
  readonly cells: readonly Cell[];
  readonly steps?: readonly number[];
  /** The line of the program that it comes from. Pointing at it lights up all that comes from that line. */
  readonly origin?: number;
  /** Set off from the row above. */
  readonly startsGroup?: boolean;
}

export interface Table {
  readonly kind: "table";
  /** A grid has all its lines and headings on its rows; a list has lines between rows; plain has none. */
  readonly look: "grid" | "list" | "plain";
  readonly columns: readonly Column[];
  readonly rows: readonly Row[];
  /** How many more rows there are. */
  readonly omitted?: number;
}

/** A box under a node. */
export interface TreeAttribute {
  readonly text: string;
  readonly isInherited?: boolean;
  readonly marked?: boolean;
  /** Its place in an order, and the step of the enclosing stepper that adds it. */
  readonly number?: number;
  readonly step?: number;
}

export interface TreeArrow {
  readonly from: TreeAttribute;
  readonly to: TreeAttribute;
}

export function attributeText({ text, isInherited, number }: TreeAttribute): string {
  return `${number === undefined ? "" : `(${number}) `}${isInherited === true ? "↓" : ""}${text}`;
}

export interface TreeNode {
  readonly label: string;
  readonly role: SymbolRole;
  /** Small print beside the node, such as the number of the rule that expanded it. */
  readonly note?: string;
  readonly attributes?: readonly TreeAttribute[];
  readonly children: readonly TreeNode[];
  /** Picked out, as the nodes of a path are. */
  readonly marked?: boolean;
  /** Not reached by an unfinished parse. */
  readonly pending?: boolean;
  /** The step of the enclosing stepper that adds the node, and the step that works on it. */
  readonly appears?: number;
  readonly active?: number;
}

export interface Tree {
  readonly kind: "tree";
  readonly root: TreeNode;
  readonly arrows?: readonly TreeArrow[];
  /** For those who cannot see the drawing. */
  readonly description: string;
}

export interface GraphNode {
  readonly label: string;
  /** A node with lines is a box with its label as a heading. Any other is round. */
  readonly lines?: readonly { readonly text: string; readonly muted?: boolean }[];
  readonly start?: boolean;
  readonly final?: boolean;
  readonly tone?: "bad";
  /** Nodes of one group share a colour. */
  readonly group?: number;
  readonly steps?: readonly number[];
  /** Where it is stacked, in a graph that is arranged in columns. */
  readonly column?: number;
}

/** Its ends are indices of nodes. */
export interface GraphEdge {
  readonly from: number;
  readonly to: number;
  readonly label: readonly string[];
  /** In a graph that is arranged in columns: the lines of the boxes that it leaves and meets, and whether it runs on the left. */
  readonly line?: number;
  readonly toLine?: number;
  readonly isLeft?: boolean;
  /** What the label is; by default, terminals. */
  readonly role?: SymbolRole;
  readonly steps?: readonly number[];
}

export interface Graph {
  readonly kind: "graph";
  readonly nodes: readonly GraphNode[];
  readonly edges: readonly GraphEdge[];
  /** By default, it runs from left to right. An `ordered` one runs down, and keeps the order of each node's edges. */
  readonly arrangement?: "down" | "ordered" | "columns" | "undirected";
  /** For those who cannot see the drawing. */
  readonly description: string;
}

/** Without scripts, a stepper is its blocks, whole and still. */
export interface Stepper {
  readonly kind: "stepper";
  readonly captions: readonly Inline[];
  readonly blocks: readonly Block[];
}

export type Block =
  | { readonly kind: "verdict"; readonly tone: Tone; readonly content: Inline }
  | { readonly kind: "paragraph"; readonly content: Inline }
  | { readonly kind: "note"; readonly tone: Tone; readonly blocks: readonly Block[] }
  | { readonly kind: "diagnostic"; readonly diagnostic: Diagnostic }
  | { readonly kind: "section"; readonly title: Inline; readonly folded: boolean; readonly blocks: readonly Block[] }
  | { readonly kind: "listing"; readonly text: string; readonly lines?: readonly Pick<Row, "origin" | "steps">[] }
  /** Side by side where there is room. */
  | { readonly kind: "columns"; readonly blocks: readonly Block[] }
  /** Blocks that stay together as one of several columns. */
  | { readonly kind: "group"; readonly blocks: readonly Block[] }
  /** Shown only while a stepper runs. It repeats something that the output has elsewhere. */
  | { readonly kind: "live"; readonly block: Block }
  /** One picture of many, shown at its step. The `still` one is also shown when no stepper runs. */
  | { readonly kind: "scene"; readonly step: number; readonly still: boolean; readonly blocks: readonly Block[] }
  | Table
  | Tree
  | Graph
  | Stepper;

export type Document = readonly Block[];

export function hasGraph(blocks: readonly Block[]): boolean {
  return blocks.some(
    (block) =>
      (block.kind === "graph" && block.arrangement !== "columns") ||
      hasGraph("blocks" in block ? block.blocks : "block" in block ? [block.block] : []),
  );
}

export function isSequence(inline: Inline): inline is readonly Inline[] {
  return Array.isArray(inline);
}

/** Every node of a tree, parents before children, each with its depth. */
export function* treeNodes(root: TreeNode): Generator<{ node: TreeNode; depth: number; parent?: TreeNode }> {
  const pending: { node: TreeNode; depth: number; parent?: TreeNode }[] = [{ node: root, depth: 0 }];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    yield next;
    for (const node of next.node.children.toReversed())
      pending.push({ node, depth: next.depth + 1, parent: next.node });
  }
}

export function omissionText(rows: number): string {
  return `… and ${rows.toLocaleString("en")} more ${rows === 1 ? "row" : "rows"}. Raise --max-rows and --max-output to see them.`;
}
