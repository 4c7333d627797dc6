/** A symbol table's structure, and a script's steps. */
import { balanceOf, type Branch, type Entry, type Picture } from "../../lib/semantics/tables/flat.js";
import type { TableCommand, TableStep } from "../../lib/semantics/tables/script.js";
import {
  code,
  columns,
  count,
  group,
  joined,
  mark,
  muted,
  paragraph,
  prose,
  remark,
  row,
  strong,
  sub,
  table,
} from "../view/build.js";
import type { Block, Inline, TreeNode } from "../view/document.js";
import { abridged } from "./notation.js";

const TALLEST_TREE = 40;

export const commandView = ({ verb, name, info }: TableCommand): Inline =>
  code(`${verb} ${name}${info && `: ${info}`}`.trim());

export function stepOutcome({ command: { verb }, found, level }: TableStep): Inline {
  if (verb === "open" || verb === "close") return `now at level ${level}`;
  if (verb === "insert") return found ? strong("✗ declared twice in this block") : `added at level ${level}`;
  return found ? [`found at level ${found.level}`, found.info && [": ", code(found.info)]] : strong("✗ not declared");
}

export function stepsTable(steps: readonly TableStep[], most: number): Block {
  return table(
    "list",
    ["Operation", "Result", { title: "Comparisons", align: "right" }, prose("Compared with")],
    steps,
    (step, i) => ({
      ...row(commandView(step.command), stepOutcome(step), `${step.comparisons}`, [
        joined(
          abridged(step.probe?.compared ?? [], 10, ({ name }) => code(name)),
          ", ",
        ),
        step.probe?.remarks.length ? muted(` (${[...new Set(step.probe.remarks)].join("; ")})`) : "",
      ]),
      steps: [i],
    }),
    most,
  );
}

/** The entries that were compared are marked. */
export function pictureView(picture: Picture, compared: readonly Entry[], most: number): Block {
  const name = (entry: Entry, withLevel = false): Inline => [
    compared.includes(entry) ? mark(code(entry.name)) : code(entry.name),
    withLevel ? sub(`${entry.level}`) : "",
  ];
  const chainsView = (chains: readonly (readonly Entry[])[], withLevels: boolean): Block =>
    table(
      "grid",
      ["Bucket", "Chain"],
      chains,
      (chain, i) =>
        row(
          `${i}`,
          joined(
            abridged(chain, 12, (entry) => name(entry, withLevels)),
            " → ",
          ),
        ),
      most,
    );
  switch (picture.kind) {
    case "array":
      return picture.entries.length === 0
        ? remark("empty")
        : table(
            "grid",
            ["", "Name", "Holds"],
            picture.entries,
            (entry, i) => row(`${i}`, name(entry), code(entry.info)),
            most,
          );
    case "hash":
      return chainsView(picture.chains, false);
    case "levels":
      return columns(
        ...picture.levels
          .slice(-12)
          .map((level, i, shown) =>
            group(
              paragraph(strong(`Level ${picture.levels.length - shown.length + i}`)),
              pictureView(level, compared, most),
            ),
          ),
      );
    case "stack": {
      const { entries, starts, chains } = picture;
      const hiding = entries.some(({ hides }) => hides);
      return columns(
        group(
          table(
            "grid",
            ["", "Name", "Holds", "Level", ...(hiding ? ["Hides"] : [])],
            entries,
            (entry, i) => ({
              ...row(
                `${i}`,
                name(entry),
                code(entry.info),
                `${entry.level}`,
                ...(hiding ? [entry.hides ? `entry ${entries.indexOf(entry.hides)}` : ""] : []),
              ),
              startsGroup: i > 0 && starts.includes(i),
            }),
            most,
          ),
          paragraph("Blocks start at ", { kind: "cells", cells: abridged(starts, 20, (start) => `${start}`) }),
        ),
        ...(chains ? [chainsView(chains, true)] : []),
      );
    }
    case "tree": {
      let size = 0;
      const nodeOf = (node: Branch | undefined): TreeNode =>
        node && size++ < most
          ? {
              label: node.entry.name,
              role: "terminal",
              note: picture.isBalanced ? `${balanceOf(node) > 0 ? "+" : ""}${balanceOf(node)}` : undefined,
              marked: compared.includes(node.entry),
              children: node.height > 1 ? [nodeOf(node.left), nodeOf(node.right)] : [],
            }
          : { label: node ? "…" : "·", role: "marker", children: [] };
      if (!picture.root) return remark("empty");
      return picture.root.height > TALLEST_TREE
        ? remark(`The tree has ${count(picture.root.height, "level")}, too many to draw.`)
        : { kind: "tree", root: nodeOf(picture.root), description: `Search tree of height ${picture.root.height}` };
    }
  }
}
