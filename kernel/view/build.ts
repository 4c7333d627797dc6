/** Short ways to write the parts of a document. */
import type { Block, Cell, Column, Inline, Row, SymbolRole, Table, TextStyle, Tone } from "./document.js";

const styled =
  (style: TextStyle) =>
  (...content: Inline[]): Inline => ({ kind: "styled", style, content });

export const strong = styled("strong");
export const muted = styled("muted");
export const code = styled("code");
export const mark = styled("mark");
export const label = styled("label");
export const sub = styled("sub");
export const sup = styled("sup");
export const LINE_BREAK: Inline = { kind: "break" };

export const symbol = (role: SymbolRole, name: string): Inline => ({ kind: "symbol", role, name });
export const set = (members: readonly Inline[]): Inline => ({ kind: "set", members });
export const unbroken = (...content: Inline[]): Inline => ({ kind: "unbroken", content });

export function joined(items: readonly Inline[], separator: Inline): Inline {
  return items.flatMap((item, i) => (i === 0 ? [item] : [separator, item]));
}

/** "a, b and c", cut short with a count when it is long. */
export function listed(items: readonly Inline[], conjunction = "and", most = 12): Inline {
  const shown = items.length > most ? [...items.slice(0, most), `${items.length - most} more`] : items;
  const last = shown.at(-1) ?? "";
  return shown.length < 2 ? last : [joined(shown.slice(0, -1), ", "), ` ${conjunction} `, last];
}

export function count(n: number, singular: string, plural = `${singular}s`): string {
  return `${n.toLocaleString("en")} ${n === 1 ? singular : plural}`;
}

export const verdict = (tone: Tone, ...content: Inline[]): Block => ({ kind: "verdict", tone, content });
export const paragraph = (...content: Inline[]): Block => ({ kind: "paragraph", content });
export const note = (tone: Tone, ...blocks: Block[]): Block => ({ kind: "note", tone, blocks });
export const listing = (text: string): Block => ({ kind: "listing", text });
export const columns = (...blocks: Block[]): Block => ({ kind: "columns", blocks });

export const group = (...blocks: Block[]): Block => ({ kind: "group", blocks });

export function section(title: Inline, blocks: readonly Block[], folded = false): Block {
  return { kind: "section", title, blocks, folded };
}

export function row(...contents: Inline[]): Row {
  return { cells: contents.map((content): Cell => ({ content })) };
}

/** A table with a row for each of the first `most` items. The others are counted, and never built. */
export function table<T>(
  look: Table["look"],
  heads: readonly (Column | string)[],
  items: readonly T[],
  rowOf: (item: T, index: number) => Row,
  most = Infinity,
): Table {
  return {
    kind: "table",
    look,
    columns: heads.map((head) => (typeof head === "string" ? { title: head } : head)),
    rows: items.slice(0, most).map(rowOf),
    omitted: Math.max(0, items.length - most),
  };
}

/** A paragraph in small voice, such as one that tells how to read a table. */
export const remark = (...content: Inline[]): Block => paragraph(muted(content));

/** A column whose cells may wrap. */
export const prose = (title: Inline): Column => ({ title, prose: true });

/** Blocks with a stepper over them, unless there are too many steps to show. */
export function stepper<T>(
  steps: readonly T[],
  most: number,
  captionOf: (step: T, index: number) => Inline,
  blocks: readonly Block[],
): Block[] {
  return steps.length > most || steps.length === 0
    ? blocks.filter(({ kind }) => kind !== "live")
    : [{ kind: "stepper", captions: steps.map(captionOf), blocks }];
}

/** A listing whose lines are tied to those of a program. */
export function linkedListing(
  lines: readonly { readonly text: string; readonly origin?: number; readonly steps?: readonly number[] }[],
  most = Infinity,
): Block[] {
  const shown = lines.slice(0, most);
  return [
    { kind: "listing", text: shown.map(({ text }) => text).join("\n"), lines: shown },
    ...(lines.length > most
      ? [remark(`… and ${count(lines.length - most, "more line")}. Raise --max-rows to see them.`)]
      : []),
  ];
}

/** A picture for each step of a stepper. */
export function scenes<T>(steps: readonly T[], still: number, draw: (step: T, index: number) => Block[]): Block {
  return group(
    ...steps.map((own, step): Block => ({ kind: "scene", step, still: step === still, blocks: draw(own, step) })),
  );
}
