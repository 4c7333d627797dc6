/** The parts of lex's notation that stand for characters: escapes, classes and quoted strings. */
import type { Cursor } from "../text/cursor.js";
import type { Report } from "../text/diagnostic.js";
import { normalise, Source } from "../text/source.js";
import { CharSet, codeOf, type Range, showCharacter } from "./charset.js";

const CONTROLS = new Map(Object.entries({ n: 10, t: 9, r: 13, f: 12, v: 11, a: 7, b: 8 }));

/** Each class is spelt as pairs of characters: the two ends of a range. */
const POSIX_CLASSES = new Map(
  Object.entries({
    alpha: "AZaz",
    digit: "09",
    alnum: "09AZaz",
    upper: "AZ",
    lower: "az",
    xdigit: "09AFaf",
    space: "\t\r  ",
    blank: "\t\t  ",
    punct: "!/:@[`{~",
    print: " ~",
    graph: "!~",
    cntrl: "\0\x1f\x7f\x7f",
  }),
);

/** In an escape, a string, a class or a character of C, a sign that only looks like ASCII may be meant as it is. */
export function patternSource(text: string | Source): Source {
  return Source.of(text).keeping(/(\\.|"(?:[^"\\]|\\.)*"|\[(?:[^\]\\]|\\.)*\]|'\P{ASCII}')/gu);
}

/** One character, which may be written as an escape. */
export function readCharacter(cursor: Cursor, report: Report): number {
  const start = cursor.at;
  if (!cursor.skip("\\")) return codeOf(cursor.advance());
  const octal = cursor.take(/[0-7]{1,3}/y);
  if (octal !== undefined) return parseInt(octal[0], 8);
  const hex = cursor.take(/x([\da-fA-F]{1,2})|u([\da-fA-F]{4})|u\{((?:10|[\da-fA-F])?[\da-fA-F]{1,4})\}/y);
  if (hex !== undefined) return parseInt(hex[1] ?? hex[2] ?? hex[3] ?? "", 16);
  if (cursor.atEnd || cursor.next === "\n") {
    report.error(cursor.since(start), "nothing follows this backslash", "Write \\\\ for a backslash.");
    return codeOf("\\");
  }
  const escaped = cursor.advance();
  return CONTROLS.get(escaped) ?? codeOf(escaped);
}

function readLiteral(cursor: Cursor, report: Report): number {
  const [start, sign] = [cursor.at, cursor.next];
  const plain = sign < "\x80" ? sign : normalise(sign);
  if (plain !== sign && plain < "\x80")
    report.note(
      { start, end: start + sign.length },
      `${showCharacter(codeOf(sign))} is matched as it is, and not as the plain ${JSON.stringify(plain)}`,
      "If it came from a PDF or a word processor, type it again. If you mean it, put \\ before it.",
    );
  return readCharacter(cursor, report);
}

/** The characters of a string; the cursor stands at its opening quote. */
export function readString(cursor: Cursor, report: Report): number[] {
  const start = cursor.at++;
  const codes: number[] = [];
  while (!cursor.skip('"')) {
    if (cursor.atEnd || cursor.next === "\n") {
      report.error({ start, end: start + 1 }, "this quote is never closed", 'Close it, or write \\" for a quote.');
      break;
    }
    codes.push(readLiteral(cursor, report));
  }
  return codes;
}

/** A class such as `[a-z_]` or `[^\n]`; the cursor stands at its opening bracket. */
export function readClass(cursor: Cursor, report: Report, ignoreCase = false): CharSet {
  const start = cursor.at++;
  const negated = cursor.skip("^");
  const ranges: Range[] = [];
  // As in lex, a `]` that comes first is a member.
  for (let first = true; first || !cursor.skip("]"); first = false) {
    if (cursor.atEnd || cursor.next === "\n") {
      report.error({ start, end: start + 1 }, "this [ is never closed", "Add ], or write \\[ for the bracket itself.");
      break;
    }
    ranges.push(...readClassMember(cursor, report));
  }
  const set = ignoreCase ? CharSet.of(ranges).inBothCases() : CharSet.of(ranges);
  return negated ? set.complement() : set;
}

function readClassMember(cursor: Cursor, report: Report): readonly Range[] {
  const start = cursor.at;
  const posix = cursor.take(/\[:(\^?)([a-z]+):\]/y);
  if (posix !== undefined) {
    const ends = POSIX_CLASSES.get(posix[2] ?? "") ?? "";
    if (ends === "") {
      const hint = `The classes are ${[...POSIX_CLASSES.keys()].join(", ")}.`;
      report.error(cursor.since(start), `${posix[0]} is not a class of characters`, hint);
    }
    const pairs = Array.from({ length: ends.length / 2 }, (_, i): Range => {
      return [ends.charCodeAt(2 * i), ends.charCodeAt(2 * i + 1)];
    });
    return posix[1] === "^" ? CharSet.of(pairs).complement().ranges : pairs;
  }
  const low = readLiteral(cursor, report);
  const dash = cursor.take(/-(?=[^\]\n])|(?<=\w)[−–](?=\w)/y);
  const high = dash === undefined ? low : readLiteral(cursor, report);
  if (high >= low) return [[low, high]];
  report.error(cursor.since(start), "this range runs backwards", "Put the lower character first.");
  return [];
}
