/** Reads any notebook of nbformat 4, and writes nbformat 4.5. */
import { createHash } from "node:crypto";
import { ReadError } from "../../lib/text/diagnostic.js";
import {
  type Bundle,
  canonicalJson,
  isRecord,
  type Metadata,
  type Notebook,
  type NotebookCell,
  type SavedOutput,
} from "./notebook.js";

const isJsonType = (mime: string): boolean => /^application\/(?:.*\+)?json$/.test(mime);
const recordOf = (value: unknown): Metadata => (isRecord(value) ? value : {});

function mapValues<T, U>(record: Readonly<Record<string, T>>, change: (value: T, key: string) => U): Record<string, U> {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [key, change(value, key)]));
}

function joinLines(value: unknown): string {
  return Array.isArray(value) ? value.join("") : typeof value === "string" ? value : "";
}

export function readBundle(value: unknown): Bundle {
  return mapValues(recordOf(value), (data, mime) => (isJsonType(mime) ? data : joinLines(data)));
}

function readOutput(value: unknown): SavedOutput[] {
  const {
    output_type: type,
    name,
    text,
    data,
    metadata,
    execution_count: count,
    ename,
    evalue,
    traceback,
  } = recordOf(value);
  const rich = { data: readBundle(data), metadata: recordOf(metadata) };
  switch (type) {
    case "stream":
      return [{ output_type: type, name: joinLines(name), text: joinLines(text) }];
    case "display_data":
      return [{ output_type: type, ...rich }];
    case "execute_result":
      return [{ output_type: type, ...rich, execution_count: typeof count === "number" ? count : null }];
    case "error":
      return [
        {
          output_type: type,
          ename: joinLines(ename),
          evalue: joinLines(evalue),
          traceback: Array.isArray(traceback) ? traceback.map(String) : [],
        },
      ];
    default:
      return [];
  }
}

function parseJson(text: string, file: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const message = error instanceof Error ? error.message : "";
    const conflict = /^<{7} /m.exec(text)?.index;
    const offset =
      conflict ?? Number(/position (\d+)/.exec(message)?.[1] ?? (message.includes("end of JSON") ? text.length : NaN));
    const before = text.slice(0, offset).split("\n");
    const [line, start] = [before.length, before.at(-1) ?? ""];
    const excerpt = text.slice(offset - start.length).split(/\r?\n/, 1)[0] ?? "";
    const location = Number.isNaN(offset) ? undefined : { file, line, column: start.length + 1, length: 1, excerpt };
    const hint =
      conflict === undefined ? message.replace(/ in JSON at.*/s, ".") : "It holds the marks of a merge conflict.";
    throw ReadError.of(`${location ? "this" : file} is not valid JSON, so it is no notebook`, hint, location);
  }
}

export function readIpynb(text: string, file: string): Notebook {
  const { cells, metadata, nbformat } = recordOf(parseJson(text, file));
  if (typeof nbformat === "number" && nbformat !== 4) {
    throw ReadError.of(
      `${file} is in notebook format ${nbformat}, and only 4 is read`,
      "Open it in JupyterLab and save it again.",
    );
  }
  if (!Array.isArray(cells)) throw ReadError.of(`${file} is no notebook: it has no list of cells`);
  const readCell = (value: unknown, index: number): NotebookCell => {
    const { cell_type: type, source, metadata, attachments, outputs, execution_count: count } = recordOf(value);
    if (type !== "code" && type !== "markdown" && type !== "raw") {
      throw ReadError.of(`${file}, cell ${index + 1}: its cell_type is not code, markdown or raw`);
    }
    return {
      type,
      source: joinLines(source),
      metadata: recordOf(metadata),
      ...(isRecord(attachments) &&
        Object.keys(attachments).length > 0 && { attachments: mapValues(attachments, readBundle) }),
      ...(Array.isArray(outputs) && { outputs: outputs.flatMap(readOutput) }),
      ...(typeof count === "number" && { executionCount: count }),
    };
  };
  return { cells: cells.map(readCell), metadata: recordOf(metadata) };
}

function asLines(text: string): string[] {
  return text.match(/[^\n]*\n|[^\n]+/g) ?? [];
}

function writeBundle(bundle: Bundle): Bundle {
  return mapValues(bundle, (data, mime) =>
    typeof data === "string" && /^text\/|svg/.test(mime) ? asLines(data) : data,
  );
}

function writeOutput(output: SavedOutput): object {
  if (output.output_type === "stream") return { ...output, text: asLines(output.text) };
  return output.output_type === "error" ? output : { ...output, data: writeBundle(output.data) };
}

export function digest(text: string, length: number): string {
  return createHash("sha256").update(text).digest("hex").slice(0, length);
}

/** A cell's id comes from its text, so that it stays the same when other cells are added, changed or moved. */
export function writeIpynb({ cells, metadata }: Notebook): string {
  const uses = new Map<string, number>();
  const writeCell = (cell: NotebookCell): object => {
    const hash = digest(`${cell.type}\n${cell.source}`, 8);
    const use = (uses.get(hash) ?? 0) + 1;
    uses.set(hash, use);
    const common = {
      cell_type: cell.type,
      id: use === 1 ? hash : `${hash}-${use}`,
      metadata: cell.metadata,
      source: asLines(cell.source),
    };
    if (cell.type !== "code")
      return { ...common, attachments: cell.attachments && mapValues(cell.attachments, writeBundle) };
    return { ...common, execution_count: cell.executionCount ?? null, outputs: (cell.outputs ?? []).map(writeOutput) };
  };
  return `${canonicalJson({ cells: cells.map(writeCell), metadata, nbformat: 4, nbformat_minor: 5 }, 1)}\n`;
}
