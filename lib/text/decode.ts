/** Turns the bytes of a file into text, in whichever encoding an editor saved them. */
import { ReadError } from "./diagnostic.js";

export interface Decoded {
  readonly text: string;
  readonly encoding: string;
  /** True when the bytes do not settle the encoding, so the reader should be told. */
  readonly guessed: boolean;
}

/** Windows-1252 from 0x80 to 0x9F. Some versions of Node decode this range as Latin-1. */
const WINDOWS_1252_HIGH = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

export function decode(bytes: Uint8Array, encoding?: string): Decoded {
  const stated = encoding ?? markedEncoding(bytes);
  if (stated !== undefined) return { text: decodeAs(bytes, stated), encoding: stated, guessed: false };
  if (bytes.includes(0)) throw ReadError.of("this is not a text file", "Save it as plain text, in UTF-8.");
  try {
    return { text: new TextDecoder("utf-8", { fatal: true }).decode(bytes), encoding: "utf-8", guessed: false };
  } catch {
    refuseDamagedUtf8(bytes);
    const guess = looksCentralEuropean(bytes) ? "windows-1250" : "windows-1252";
    return { text: decodeAs(bytes, guess), encoding: guess, guessed: true };
  }
}

/** Text in a code page is almost never valid UTF-8 by chance, so a file that mostly is has been damaged. */
function refuseDamagedUtf8(bytes: Uint8Array): void {
  const text = new TextDecoder().decode(bytes);
  if ((text.match(/[^\p{ASCII}\ufffd]/gu) ?? []).length <= (text.match(/\ufffd/g) ?? []).length) return;
  const line = text.slice(0, text.indexOf("\ufffd")).split("\n").length;
  throw ReadError.of(
    `line ${line} has a byte that is not UTF-8, unlike the rest`,
    "Type that line again, or use --encoding.",
  );
}

function decodeAs(bytes: Uint8Array, encoding: string): string {
  let decoder: TextDecoder;
  try {
    decoder = new TextDecoder(encoding, { fatal: true });
  } catch {
    throw ReadError.of(`${encoding} is not a known encoding`, "Try utf-8, utf-16le, windows-1250 or windows-1252.");
  }
  try {
    const text = decoder.decode(bytes);
    if (decoder.encoding !== "windows-1252") return text;
    return text.replace(/[\x80-\x9f]/g, (control) => WINDOWS_1252_HIGH.charAt(control.charCodeAt(0) - 0x80));
  } catch {
    throw ReadError.of(`the file is not valid ${encoding}`, "Name its encoding with --encoding, or save it as UTF-8.");
  }
}

/** A byte-order mark, or the zero bytes that mostly-ASCII text has in every other place in UTF-16. */
function markedEncoding(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const sample = bytes.subarray(0, 4096);
  const zeros = (parity: number): number => sample.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  const [even, odd] = [zeros(0), zeros(1)];
  if (odd > sample.length / 4 && even < odd / 8) return "utf-16le";
  if (even > sample.length / 4 && odd < even / 8) return "utf-16be";
  return undefined;
}

/** Counts bytes that are common letters in one code page and rare in the other: ř ě ů š ž ý against à ê û ã ñ å. */
function looksCentralEuropean(bytes: Uint8Array): boolean {
  const central = new Set([0xf8, 0xec, 0xf9, 0x9a, 0x9e, 0xfd, 0x9d, 0x8a, 0x8e, 0xd8, 0xb3, 0xb9, 0xbe]);
  const western = new Set([0xe0, 0xea, 0xfb, 0xe3, 0xf1, 0xe5, 0xe7, 0xe6, 0xc0]);
  let balance = 0;
  for (const byte of bytes) balance += central.has(byte) ? 1 : western.has(byte) ? -1 : 0;
  return balance >= 0;
}
