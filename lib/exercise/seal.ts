/**
 * Keeps a reference from a glance. It is no secret: the key is in this file. Version 1 is the JSON of the secrets, in
 * UTF-8, after eight hexadecimal digits of its hash, mixed with a fixed stream of bytes, in base 64.
 */
import { bytesOf, textOf } from "../compiler/run/text.js";
import { ReadError } from "../text/diagnostic.js";
import type { Source } from "../text/source.js";
import { hashOf, seeded } from "./chance.js";

const VERSION = 1;

export interface Secrets {
  readonly reference: string;
  readonly tests: readonly string[];
  readonly hints: readonly string[];
}

function mixed(bytes: string): string {
  const below = seeded(VERSION);
  return bytes.replace(/[^]/g, (byte) => String.fromCharCode(byte.charCodeAt(0) ^ below(256)));
}

const checksum = (text: string): string => hashOf(text).toString(16).padStart(8, "0");

export function seal(secrets: Secrets): string {
  const json = JSON.stringify(secrets);
  return `sealed v${VERSION}\n${btoa(mixed(bytesOf(checksum(json) + json))).replace(/.{76}(?!$)/g, "$&\n")}`;
}

/** Nothing, if the text is not sealed. */
export function unseal(source: Source): Secrets | undefined {
  const [, version, body = ""] = /^\s*sealed v(\d+)\s([^]*)$/.exec(source.text) ?? [];
  if (version === undefined) return undefined;
  const location = source.locate({ start: 0, end: 6 });
  if (Number(version) > VERSION)
    throw ReadError.of(
      `this exercise is sealed in version ${version}, and only ${VERSION} is known here`,
      "Update Parsebook.",
      location,
    );
  const digits = body.replace(/\s/g, "");
  const text = digits.length % 4 === 0 && /^[A-Za-z\d+/]*={0,2}$/.test(digits) ? textOf(mixed(atob(digits))) : "";
  if (checksum(text.slice(8)) !== text.slice(0, 8))
    throw ReadError.of(
      "the sealed part of this exercise has been changed",
      "Undo the change, or get a fresh copy of the notebook.",
      location,
    );
  return JSON.parse(text.slice(8)) as Secrets;
}
