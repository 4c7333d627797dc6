/** Reads the files that users name, in whatever encoding they were saved, and writes those that they ask for. */
import { readFileSync, statSync } from "node:fs";
import { decode } from "../../lib/text/decode.js";
import { type Diagnostic, ReadError } from "../../lib/text/diagnostic.js";
import type { Location } from "../../lib/text/source.js";
import { writeAtomically } from "../atomic.js";

const REASONS = new Map([
  ["ENOENT", "there is no such file"],
  ["ENOTDIR", "there is no such file"],
  ["EACCES", "permission is denied"],
  ["EISDIR", "it is a folder"],
]);

export function errorCode(error: unknown): string {
  return error instanceof Error && "code" in error ? String(error.code) : "";
}

export interface FileOptions {
  /** The name to use in messages. */
  readonly shownAs?: string;
  readonly encoding?: string;
  /** Where the user named the file. */
  readonly location?: Location;
  /** May refuse the file by its size in bytes, before it is read. */
  readonly checkSize?: (bytes: number) => void;
}

export interface TextFile {
  readonly text: string;
  readonly diagnostics: readonly Diagnostic[];
}

export function readTextFile(path: string, options: FileOptions = {}): TextFile {
  const { shownAs = path, location } = options;
  let bytes: Uint8Array;
  try {
    const status = statSync(path);
    if (status.isCharacterDevice()) throw new Error("it is a device");
    options.checkSize?.(status.size);
    bytes = readFileSync(path);
  } catch (error) {
    if (error instanceof ReadError || !(error instanceof Error)) throw error;
    throw ReadError.of(
      `cannot read ${shownAs}: ${REASONS.get(errorCode(error)) ?? error.message}`,
      `Looked for ${path}`,
      location,
    );
  }
  return decodeFile(bytes, shownAs, options);
}

export function writeFile(path: string, content: string | Uint8Array, { shownAs = path, location }: FileOptions): void {
  try {
    writeAtomically(path, content);
  } catch (error) {
    if (!(error instanceof Error)) throw error;
    throw ReadError.of(
      `cannot write ${shownAs}: ${REASONS.get(errorCode(error)) ?? error.message}`,
      `The whole path is ${path}`,
      location,
    );
  }
}

export function decodeFile(bytes: Uint8Array, name: string, { encoding, location }: FileOptions = {}): TextFile {
  try {
    const decoded = decode(bytes, encoding);
    const message = `${name} is not UTF-8, so its encoding was guessed: ${decoded.encoding}`;
    const hint = "If letters look wrong, name the encoding with --encoding.";
    return {
      text: decoded.text,
      diagnostics: decoded.guessed ? [{ severity: "warning", message, hint, location }] : [],
    };
  } catch (error) {
    if (!(error instanceof ReadError)) throw error;
    throw new ReadError(
      error.diagnostics.map((found) => ({ ...found, message: `cannot read ${name}: ${found.message}`, location })),
    );
  }
}
