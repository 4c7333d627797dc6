/** What a translation made of one input, and the stacks of the parsers that made it. */
import { END } from "../../../lib/grammar/grammar.js";
import type { ParseTree } from "../../../lib/grammar/tree.js";
import type { LRParse } from "../../../lib/lr/parser.js";
import { known } from "../../../lib/text/collections.js";
import { showValue } from "../../../lib/translate/actions/values.js";
import type { BottomUpRun } from "../../../lib/translate/bottom-up.js";
import type { AttributedNode } from "../../../lib/translate/evaluation.js";
import type { Workspace } from "../../../lib/translate/procedures.js";
import type { Product, Translated } from "../../../lib/translate/translate.js";
import { rivalRules } from "../../../lib/translate/translation.js";
import type { Pending } from "../../../lib/translate/walk.js";
import {
  code,
  columns,
  count,
  joined,
  listing,
  muted,
  note,
  paragraph,
  prose,
  remark,
  row,
  section,
  stepper,
  strong,
  sub,
  symbol,
  table,
  verdict,
} from "../../view/build.js";
import type { Block, Inline } from "../../view/document.js";
import { LRNotation } from "../lr/notation.js";
import { entriesOf, lrTraceView } from "../lr/parse.js";
import { abridged, EMPTY_WORD, type Notation } from "../notation.js";
import { failureView, remainingInput, tokensView } from "../tokens.js";
import type { TranslationNotation } from "./rules.js";
import { valueText } from "./trees.js";

const SHORT_TEXT = 60;
const MOST_ON_STACK = 9;

const isShort = (text: string): boolean => text.length <= SHORT_TEXT && !text.trimEnd().includes("\n");

/** What fits on the line of a verdict. */
export function productLine(
  { most, grammar }: Notation,
  { written, printed, attributes, workspace }: Product,
): Inline[] {
  const symbols = abridged(written, most / 2, ({ text, values }) =>
    symbol("output", [text, ...values.map((value) => showValue(value, 30))].join(" ")),
  );
  const values = Array.from(attributes, ([name, value]): Inline => [
    symbol("nonterminal", grammar.start),
    code(`.${name}`),
    " = ",
    code(showValue(value, 200)),
  ]);
  return [
    ...(written.length > 0 ? [joined(symbols, " ")] : []),
    ...(printed !== "" && isShort(printed) ? [symbol("output", printed.trimEnd())] : []),
    ...(printed === "" && workspace.code.length === 0 ? values : []),
  ];
}

function symbolsTable({ symbols }: Workspace, most: number): Block[] {
  const entries = symbols.scopes.flatMap((scope, i) =>
    Array.from(scope.entries, ([name, entry]) => ({ scope: i, level: scope.level, name, ...entry })),
  );
  const [hasScopes, hasOffsets] = [symbols.scopes.length > 1, entries.some(({ offset }) => offset !== undefined)];
  if (entries.length === 0) return [];
  return [
    section("Symbol table", [
      table(
        "list",
        [
          ...(hasScopes ? ["Level"] : []),
          "Name",
          prose("Type"),
          ...(hasOffsets ? [{ title: "Offset", align: "right" } as const] : []),
        ],
        entries,
        ({ scope, level, name, type, offset }, i) => ({
          ...row(
            ...(hasScopes ? [`${level}`] : []),
            code(name),
            code(showValue(type, 200)),
            ...(hasOffsets ? [offset === undefined ? "" : showValue(offset, 30)] : []),
          ),
          startsGroup: i > 0 && entries[i - 1]?.scope !== scope,
        }),
        most,
      ),
    ]),
  ];
}

/** What does not fit on that line. */
export function productView(write: Notation, product: Product, withAttributes = true): Block[] {
  const { printed, workspace, attributes } = product;
  const { code: lines, errors, firstAddress, isNumbered } = workspace;
  const margin = (line: string): string =>
    lines.some((other) => other.endsWith(":")) && !line.endsWith(":") ? "    " : "";
  const text = lines
    .slice(0, 5 * write.most)
    .map((line, i) => (isNumbered ? `${firstAddress + i}: ${line}` : margin(line) + line));
  const rest =
    withAttributes && (printed !== "" || lines.length > 0)
      ? Array.from(attributes, ([name, value]): Inline => [
          symbol("nonterminal", write.grammar.start),
          code(`.${name}`),
          " = ",
          code(showValue(value, 200)),
        ])
      : [];
  return [
    ...(errors.length === 0
      ? []
      : [note("bad", ...abridged(errors, 20, (message) => message).map((message) => paragraph(message)))]),
    ...(isShort(printed) ? [] : [listing(printed.replace(/\n$/, ""))]),
    ...(rest.length > 0 ? [paragraph(joined(rest, ", "))] : []),
    columns(
      ...(lines.length === 0
        ? []
        : [
            section("Code", [
              listing(text.join("\n")),
              ...(text.length < lines.length
                ? [remark(`… and ${count(lines.length - text.length, "more line")}.`)]
                : []),
            ]),
          ]),
      ...symbolsTable(workspace, write.most),
    ),
  ];
}

export function translatedView(write: TranslationNotation, run: Translated): Block[] {
  const { tokens, failure, products, isAmbiguous, isCut } = run;
  const [input, first] = [tokensView(write, tokens, failure?.position), products[0]];
  const lineOf = (product: Product): Inline =>
    productLine(write, product).length === 0 && write.attribution.translation.outputs.size > 0
      ? EMPTY_WORD
      : joined(productLine(write, product), ", ");
  const arrow = (product: Product): Inline =>
    productLine(write, product).length > 0 || write.attribution.translation.outputs.size > 0
      ? [" → ", lineOf(product)]
      : "";
  if (!run.accepted || !first) {
    const partial = first && productLine(write, { ...first, attributes: new Map() });
    return [
      verdict("bad", strong("Rejected: "), input),
      ...(failure ? failureView(write, run, failure) : []),
      ...(partial?.length ? [paragraph("Written by then: ", joined(partial, ", "))] : []),
    ];
  }
  if (first.cycle)
    return [
      verdict("bad", strong("Not evaluated: "), input),
      paragraph("In this tree, an attribute depends on itself."),
    ];
  if (products.length === 1) {
    const errors = first.workspace.errors.length;
    const ambiguity = isAmbiguous
      ? [remark(`The input has several trees, and ${isCut ? "those that were tried" : "they all"} give this result.`)]
      : [];
    return [
      verdict(
        errors > 0 ? "warning" : "good",
        strong(errors > 0 ? `Translated, with ${count(errors, "error")}: ` : "Translated: "),
        input,
        arrow(first),
      ),
      ...ambiguity,
      ...productView(write, first),
    ];
  }
  return [
    verdict("warning", strong(`Ambiguous, with ${isCut ? "at least " : ""}${products.length} results: `), input),
    ...products.flatMap((product, i) => [
      paragraph(strong(`${i + 1}.`), " ", lineOf(product)),
      ...productView(write, product),
    ]),
    rivalRules(write.attribution.translation).length > 0
      ? remark(
          "Rules with the same input side translate it differently, and nothing in the input chooses between them.",
        )
      : remark(
          "Each comes from another tree. If operators are the cause, ",
          code("%left"),
          " or ",
          code("%right"),
          " picks one.",
        ),
  ];
}

/** In the order in which they were declared, which is the order in which they are written. */
const valuesAt = ({ attribution }: TranslationNotation, node: AttributedNode): string[] =>
  [...new Set([...(attribution.attributes.get(node.occurrence.symbol)?.keys() ?? []), ...node.slots.keys()])]
    .filter((name) => node.slots.get(name)?.value !== undefined)
    .map((name) => valueText(node, name, 12));

/** Watches a top-down translation, and keeps its first configurations, since attributes change as it goes on. */
export class TopDownTrace {
  readonly #rows: { readonly read: number; readonly stack: Inline; readonly action: Inline }[] = [];
  #read = 0;
  #moves = 0;

  constructor(private readonly write: TranslationNotation) {}

  readonly watch = (pending: Pending): void => {
    const { write } = this;
    const top = pending.at(-1);
    if (this.#moves++ >= write.most) return;
    const entry = (own: Pending[number]): Inline => {
      if ("semantic" in own) return muted("{ }");
      const values = valuesAt(write, own);
      return [write.string([own.occurrence]), values.length > 0 ? sub(code(values.join(","))) : ""];
    };
    const stack = joined(
      [
        ...pending.slice(-MOST_ON_STACK).reverse().map(entry),
        ...(pending.length > MOST_ON_STACK ? ["…"] : []),
        symbol("marker", write.grammar.isTerminal("#") ? END : "#"),
      ],
      " ",
    );
    const action = !top
      ? strong("stop")
      : "semantic" in top
        ? ["run ", write.statement(top.semantic, 40)]
        : top.rule
          ? ["expand ", write.number(top.rule)]
          : top.token
            ? "pop"
            : top.occurrence.role === "output"
              ? ["write ", entry(top)]
              : strong("error");
    this.#rows.push({ read: this.#read, stack, action });
    if (top && !("semantic" in top) && top.token) this.#read++;
  };

  view({ tokens }: Translated): Block[] {
    const rows = this.#rows;
    const trace = table(
      "list",
      [
        { title: "Step", align: "right" },
        { title: "Input", align: "right" },
        { title: "Stack", align: "right" },
        "Action",
      ],
      rows,
      ({ read, stack, action }, i) => ({
        ...row(muted(`${i + 1}`), remainingInput(this.write, tokens, read, 6), stack, action),
        steps: [i],
      }),
    );
    return [
      ...stepper(rows, this.write.most - 1, ({ action }) => action, [{ ...trace, omitted: this.#moves - rows.length }]),
      remark(
        "The top of the stack is on the left. { } is a semantic rule, and the small print is the attributes that are known.",
      ),
    ];
  }
}

export function valueStackTrace(
  most: number,
  parse: LRParse,
  valuesOf: (tree: ParseTree) => readonly string[],
  written?: (move: number) => Inline,
): Block[] {
  const cells = (trees: readonly ParseTree[]): Inline =>
    trees.length === 0 ? "" : { kind: "cells", cells: trees.map((tree) => code(valuesOf(tree).join(",") || "·")) };
  return lrTraceView(new LRNotation(parse.table, most), parse, false, [
    { title: "Values", of: ({ stack }) => cells(entriesOf(stack).flatMap(({ tree }) => tree ?? [])) },
    ...(written ? [{ title: "Writes", of: (_: unknown, i: number) => written(i) }] : []),
  ]);
}

export function bottomUpTrace(write: TranslationNotation, { parse, values, written, writtenBy }: BottomUpRun): Block[] {
  const valuesOf = (tree: ParseTree): string[] => {
    const entry = values.get(tree);
    if (entry)
      return entry.next
        ? [...entry.next.slots.keys()]
            .filter(
              (name) =>
                write.attribution.attributes.get(known(entry.next).occurrence.symbol)?.get(name) === "inherited",
            )
            .map((name) => valueText(known(entry.next), name, 12))
        : [...entry.node.slots.keys()]
            .filter((name) => write.attribution.attributes.get(tree.symbol)?.get(name) === "synthesised")
            .map((name) => valueText(entry.node, name, 12));
    return [...(tree.token?.attributes ?? [])]
      .filter(([name]) => name !== "value")
      .map(([, value]) => showValue(value, 12));
  };
  const wrote = (move: number): Inline => {
    const made = parse.moves[move]?.step.kind === "reduce" ? (parse.moves[move + 1] ?? parse).stack.tree : undefined;
    return joined(
      (made ? (writtenBy.get(made) ?? []) : []).map((node) =>
        symbol("output", [node.occurrence.symbol, ...valuesAt(write, node)].join(" ")),
      ),
      " ",
    );
  };
  return valueStackTrace(write.most, parse, valuesOf, written.length > 0 ? wrote : undefined);
}
