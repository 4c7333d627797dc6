/**
 * Tells whether a file has edits that would be lost if it were made again from its twin.
 *
 * Times of modification do not survive a checkout or a copy. So a generated file carries a stamp: the fingerprint of
 * what an author wrote in it at that moment. Running a notebook and saving it changes no fingerprint.
 */
import { statSync } from "node:fs";
import { digest } from "./ipynb.js";
import type { NotebookFile } from "./load.js";
import { canonicalJson, isRecord, type Metadata, type Notebook, textAt, without } from "./notebook.js";

const SET_BY_JUPYTER = ["collapsed", "scrolled", "trusted", "execution", "ExecuteTime"];

function authored(metadata: Metadata): Metadata {
  const isDefault = ([key, value]: [string, unknown]): boolean =>
    ['["tags",[]]', '["editable",true]', '["slideshow",{"slide_type":""}]'].includes(JSON.stringify([key, value]));
  return Object.fromEntries(Object.entries(without(metadata, ...SET_BY_JUPYTER)).filter((entry) => !isDefault(entry)));
}

export function fingerprint({ cells, metadata }: Notebook): string {
  const written = cells.map((cell) => [
    cell.type,
    cell.source.replace(/\r\n?/g, "\n"),
    authored(cell.metadata),
    cell.attachments ?? {},
  ]);
  return digest(
    canonicalJson([written, without(metadata, "kernelspec", "language_info", "jupytext", "parsebook", "widgets")]),
    16,
  );
}

export function stampOf({ metadata }: Notebook): string | undefined {
  return textAt(metadata, "parsebook", "stamp");
}

export function withStamp(notebook: Notebook, stamp: string | undefined): Notebook {
  const others = without(isRecord(notebook.metadata.parsebook) ? notebook.metadata.parsebook : {}, "stamp");
  const parsebook = stamp === undefined ? others : { ...others, stamp };
  return {
    ...notebook,
    metadata: { ...without(notebook.metadata, "parsebook"), ...(Object.keys(parsebook).length > 0 && { parsebook }) },
  };
}

export function hasOwnEdits(target: NotebookFile, origin: NotebookFile): boolean {
  const stamps = [stampOf(target.notebook), stampOf(origin.notebook)];
  if ([fingerprint(origin.notebook), ...stamps].includes(fingerprint(target.notebook))) return false;
  return stamps.some((stamp) => stamp !== undefined) || statSync(target.path).mtimeMs >= statSync(origin.path).mtimeMs;
}
