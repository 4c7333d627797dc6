/** What the front end makes of a program: tokens, trees and symbols. */
import { type OperatorNode, operatorTree } from "../../../lib/compiler/check/operator-tree.js";
import type { Entity, Program, Routine } from "../../../lib/compiler/check/program.js";
import { formatNumber, formatType, sizeOf } from "../../../lib/compiler/check/types.js";
import type { PascalReading } from "../../../lib/compiler/compile.js";
import type { Syntax } from "../../../lib/compiler/front/syntax.js";
import { textOf } from "../../../lib/compiler/run/text.js";
import type { ParseTree } from "../../../lib/grammar/tree.js";
import { groupBy, known } from "../../../lib/text/collections.js";
import type { Source } from "../../../lib/text/source.js";
import { code, linkedListing, muted, paragraph, prose, row, strong, table } from "../../view/build.js";
import { type Block, type Inline, type TreeNode, treeNodes } from "../../view/document.js";
import { abridged } from "../notation.js";

/** A tree with more leaves than this is too wide to draw, and is written as an outline. */
const WIDEST_TREE = 22;

export function sourceListing(source: Source, most: number, stepsAt?: (line: number) => number[]): Block[] {
  const lines = source.text.trimEnd().split("\n");
  const [first, width] = [source.lineAt(0), `${source.lineAt(0) + lines.length}`.length];
  return linkedListing(
    lines.map((text, i) => ({
      text: `${`${first + i}`.padStart(width)}  ${text.replaceAll("\t", "  ")}`,
      origin: first + i,
      steps: stepsAt?.(first + i),
    })),
    most,
  );
}

export function tokensView({ tokens, source }: PascalReading, most: number): Block[] {
  const lines = groupBy(tokens.slice(0, 3 * most), ({ start }) => source.lineAt(start));
  const tagged = ({ terminal = "", text }: (typeof tokens)[number]): Inline => {
    const kind = ["id", "integer", "real", "string"].includes(terminal)
      ? terminal
      : /^\w/.test(terminal)
        ? "keyword"
        : "sign";
    return {
      kind: "tagged",
      text,
      tag: kind,
      group: ["id", "keyword", "sign", "integer", "real", "string"].indexOf(kind),
    };
  };
  return [
    table("plain", [{ align: "right" }, { prose: true }], [...lines], ([line, own]) => ({
      ...row(muted(`${line}`), own.map(tagged)),
      origin: line,
    })),
    ...(tokens.length > 3 * most
      ? [paragraph(muted(`… and ${tokens.length - 3 * most} more tokens. Raise --max-rows to see them.`))]
      : []),
  ];
}

export function outlineOf(root: TreeNode): string[] {
  return Array.from(
    treeNodes(root),
    ({ node, depth }) =>
      `${"  ".repeat(Math.min(depth, 60))}${node.label}${node.attributes?.[0] ? ` : ${node.attributes[0].text}` : ""}`,
  );
}

export function treeOrOutline(root: TreeNode, description: string, most: number): Block[] {
  const nodes = [...treeNodes(root)];
  const fits = nodes.filter(({ node }) => node.children.length === 0).length <= WIDEST_TREE && nodes.length <= most;
  return fits
    ? [{ kind: "tree", root, description }]
    : linkedListing(
        outlineOf(root).map((text) => ({ text })),
        most,
      );
}

/** The marks that begin a fragment were never typed, and neither was what derives nothing. */
export function derivationTree(tree: ParseTree): TreeNode {
  const drawn = new Map<ParseTree, TreeNode>();
  for (const node of tree.preorder().reverse()) {
    const children = node.children.flatMap((child) => drawn.get(child) ?? []);
    if (children.length > 0 || node.token?.text || node === tree)
      drawn.set(node, {
        label: node.token?.text ?? node.symbol,
        role: node.token ? "terminal" : "nonterminal",
        children,
      });
  }
  return known(drawn.get(tree));
}

export function syntaxTree({ kind, text, children }: Syntax): TreeNode {
  const kept = children.filter(
    (child) => child.children.length > 0 || !["declarations", "parameters", "empty"].includes(child.kind),
  );
  if (kept[0] && kept.length === 1 && ["fragment", "sequence", "brackets"].includes(kind)) return syntaxTree(kept[0]);
  const isToken = children.length === 0 && text !== "";
  return {
    label: isToken || kind === "unary" || kind === "binary" ? text : kind === "assign" ? ":=" : kind,
    role: isToken ? "terminal" : "nonterminal",
    children: kept.map(syntaxTree),
  };
}

export function typedTree(program: Program, routine: Routine): TreeNode {
  const nodeOf = ({ label, kind, type, children }: OperatorNode): TreeNode => ({
    label,
    role: kind === "variable" || kind === "constant" ? "terminal" : "nonterminal",
    marked: label === "inttoreal",
    attributes: type && [{ text: formatType(type).replace(/^(.{24}).{3,}/, "$1…") }],
    children: children.map(nodeOf),
  });
  return nodeOf(operatorTree(program, known(routine.body)));
}

const PASSED = {
  value: "parameter",
  address: "parameter, by address",
  thunk: "parameter, by name",
  routine: "parameter",
} as const;

/** Name, kind, type or value, width and offset. */
function symbolColumns(entity: Entity): readonly string[] {
  switch (entity.kind) {
    case "variable":
      return [
        entity.name,
        entity.role === "parameter" ? PASSED[entity.holds] : entity.role,
        formatType(entity.type),
        `${entity.holds === "value" ? sizeOf(entity.type) : 4}`,
        `${entity.offset}`,
      ];
    case "constant": {
      const { value } = entity;
      return [
        entity.name,
        "constant",
        value.kind === "constant"
          ? `${formatType(value.type)} = ${formatNumber(value.type, value.value)}`
          : value.kind === "string"
            ? `'${textOf(value.bytes)}'`
            : formatType(value.type),
        "",
        "",
      ];
    }
    case "type":
      return [
        entity.name,
        "type",
        formatType(entity.type, entity.type.name === entity.name),
        `${sizeOf(entity.type)}`,
        "",
      ];
    case "routine":
      return [entity.name, entity.result ? "function" : "procedure", formatType(entity.signature), "", ""];
    default:
      return [entity.name, entity.kind, "", "", ""];
  }
}

export function symbolsOf(program: Program): (readonly [Routine, (readonly string[])[]])[] {
  return program.scopes.map(([routine, { entries }]) => [
    routine,
    [...entries.values(), ...(routine.result ? [routine.result] : [])].flatMap((entity) => [
      symbolColumns(entity),
      ...(entity.kind === "type" && entity.type.kind === "record"
        ? Array.from(entity.type.fields.values(), ({ name, type, offset }) => [
            `  .${name}`,
            "field",
            formatType(type),
            `${sizeOf(type)}`,
            `${offset}`,
          ])
        : []),
    ]),
  ]);
}

export function symbolsView(program: Program, most: number): Block[] {
  const scopes = symbolsOf(program);
  const heads = [
    "Name",
    "Kind",
    prose("Type"),
    { title: "Width", align: "right" },
    { title: "Offset", align: "right" },
  ] as const;
  return [
    ...scopes
      .slice(0, most)
      .flatMap(([{ name, level, outer, size }, symbols]) => [
        paragraph(
          strong(code(name)),
          muted(
            `, level ${level}`,
            outer ? [", inside ", code(outer.name)] : "",
            `. Header and variables: ${size} bytes.`,
          ),
        ),
        ...(symbols.length > 0
          ? [
              table(
                "list",
                heads,
                symbols,
                ([own = "", kind = "", type = "", ...numbers]) => row(code(own), kind, code(type), ...numbers),
                most,
              ),
            ]
          : []),
      ]),
    ...(scopes.length > most ? [paragraph(abridged(scopes, most, () => ""))] : []),
  ];
}
