/** A notebook in memory, whichever kind of file it came from. Field names are nbformat's. */

export type Metadata = Readonly<Record<string, unknown>>;

/** By MIME type. Text is one string here, and is split into lines only in the file. */
export type Bundle = Readonly<Record<string, unknown>>;

export type SavedOutput =
  | { readonly output_type: "stream"; readonly name: string; readonly text: string }
  | { readonly output_type: "display_data"; readonly data: Bundle; readonly metadata: Metadata }
  | {
      readonly output_type: "execute_result";
      readonly data: Bundle;
      readonly metadata: Metadata;
      readonly execution_count: number | null;
    }
  | {
      readonly output_type: "error";
      readonly ename: string;
      readonly evalue: string;
      readonly traceback: readonly string[];
    };

export interface NotebookCell {
  readonly type: "code" | "markdown" | "raw";
  readonly source: string;
  readonly metadata: Metadata;
  readonly attachments?: Readonly<Record<string, Bundle>>;
  readonly outputs?: readonly SavedOutput[];
  readonly executionCount?: number;
  /** In a text file, the line on which the cell's source begins. */
  readonly line?: number;
}

export interface Notebook {
  readonly cells: readonly NotebookCell[];
  readonly metadata: Metadata;
}

/** Marks a cell that students' copies leave out, and that pages fold. */
export const SOLUTION_TAG = "solution";
export const KERNEL_NAME = "parsebook";
export const KERNELSPEC = { display_name: "Parsebook", language: "typescript", name: KERNEL_NAME };

export function isRecord(value: unknown): value is Metadata {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** The string at a path of keys, if there is one. */
export function textAt(value: unknown, ...path: string[]): string | undefined {
  const found = path.reduce((holder, key) => (isRecord(holder) ? holder[key] : undefined), value);
  return typeof found === "string" ? found : undefined;
}

export function without(metadata: Metadata, ...keys: string[]): Metadata {
  return Object.fromEntries(Object.entries(metadata).filter(([key]) => !keys.includes(key)));
}

export function languageOf({ metadata }: Pick<Notebook, "metadata">): string {
  return textAt(metadata, "kernelspec", "language") ?? textAt(metadata, "language_info", "name") ?? KERNELSPEC.language;
}

/** A notebook that names no kernel and no other language is ours. */
export function isParsebook(notebook: Notebook): boolean {
  const kernel = textAt(notebook.metadata, "kernelspec", "name");
  return kernel === undefined ? languageOf(notebook) === KERNELSPEC.language : kernel === KERNEL_NAME;
}

export function hasTag({ metadata: { tags } }: NotebookCell, tag: string): boolean {
  return Array.isArray(tags) && (tags.includes(tag) || tags.includes(tag.replace("-", "_")));
}

/** JSON with its keys sorted, as Jupyter writes it, so that equal values give equal bytes. */
export function canonicalJson(value: unknown, indent?: number): string {
  const sorted = (_: string, item: unknown): unknown =>
    isRecord(item) ? Object.fromEntries(Object.entries(item).sort(([a], [b]) => (a < b ? -1 : 1))) : item;
  return JSON.stringify(value, sorted, indent);
}
