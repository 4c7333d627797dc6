import {
  chmodSync,
  existsSync,
  mkdirSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join } from "node:path";

export function hasContent(path: string, content: string | Uint8Array): boolean {
  return existsSync(path) && readFileSync(path).equals(typeof content === "string" ? Buffer.from(content) : content);
}

/** Whoever reads the file sees the old one whole or the new one whole. A file that would not change is not touched. */
export function writeAtomically(path: string, content: string | Uint8Array): void {
  if (hasContent(path, content)) return;
  const exists = existsSync(path);
  const target = exists ? realpathSync(path) : path;
  const temporary = join(dirname(target), `.${basename(target)}.${process.pid}.tmp`);
  mkdirSync(dirname(target), { recursive: true });
  try {
    writeFileSync(temporary, content);
    if (exists) chmodSync(temporary, statSync(target).mode);
    renameSync(temporary, target);
  } finally {
    rmSync(temporary, { force: true });
  }
}
