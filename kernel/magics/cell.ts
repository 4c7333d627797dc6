/** Cuts a cell into its first line, its definition and its inputs. */
import { ReadError } from "../../lib/text/diagnostic.js";
import { type Location, normalise, Source, splitLines } from "../../lib/text/source.js";

/** A word of the first line. */
export interface Argument {
  readonly text: string;
  /** The same word as typed, for paths, in which a dash that only looks like `-` must stay. */
  readonly typed: string;
  readonly quoted: boolean;
  readonly location: Location;
}

export interface MagicCell {
  /** The magic's name, without its percent signs. */
  readonly name: Argument;
  /** Throws if a quote is not closed. */
  readonly arguments: () => Argument[];
  /** Everything after the first line. */
  readonly body: Source;
  /** The parts of the body between lines of `---`. There is always one. */
  readonly parts: readonly Source[];
  /** Everything after the first line of `---`, if there is one. */
  readonly rest?: Source;
}

const SEPARATOR = /^\s*(?:-{3,}|-?—-?)\s*$/;

/** Returns nothing for a cell that has no magic. Blank lines may come before the magic. */
export function parseCell(code: string): MagicCell | undefined {
  const lines = splitLines(code);
  const first = lines.findIndex((line) => normalise(line).trim() !== "");
  const header = new Source(lines[first] ?? "", { firstLine: first + 1 });
  const [opening, signs = "", name = ""] = /^(\s*%%? ?)(\S*)/.exec(header.text) ?? [];
  if (opening === undefined) return undefined;

  const from = (start: number, end?: number): Source =>
    new Source(lines.slice(start, end).join("\n"), { firstLine: start + 1 });
  const breaks = [first, ...[...lines.keys()].filter((i) => i > first && SEPARATOR.test(normalise(lines[i] ?? "")))];
  const location = header.locate({ start: signs.length, end: opening.length });
  return {
    name: { text: name, typed: name, quoted: false, location },
    arguments: () => splitArguments(header, opening.length),
    body: from(first + 1),
    rest: breaks[1] === undefined ? undefined : from(breaks[1] + 1),
    parts: breaks.map((line, i) => from(line + 1, breaks[i + 1])),
  };
}

/** A quote opens only at the start of a word or after `=`, so `E'` needs none. `--name=value` gives two words. */
function splitArguments(header: Source, from: number): Argument[] {
  const pattern = /(--[\w-]+)=|"((?:[^"\\]|\\.)*)"(?=\s|$)|'(.*?)'(?=\s|$)|\S+/g;
  pattern.lastIndex = from;
  return Array.from(header.text.matchAll(pattern), ({ 0: whole, 1: option, 2: double, 3: single, index }): Argument => {
    const quoted = double !== undefined || single !== undefined;
    const text = option ?? double ?? single ?? whole;
    const start = quoted ? index + 1 : index;
    const location = header.locate({ start, end: start + text.length });
    if (!quoted && text.startsWith('"'))
      throw ReadError.of("this quote is never closed", 'End the value with ".', location);
    const typed =
      text === ""
        ? ""
        : [...location.excerpt].slice(location.column - 1, location.column - 1 + location.length).join("");
    const unescaped = (value: string): string => (double === undefined ? value : value.replaceAll('\\"', '"'));
    return { text: unescaped(text), typed: unescaped(typed), quoted, location };
  });
}

/** The first line, cut at spaces. Unlike `arguments`, this works on a line that is half typed or wrong. */
export function roughWords({ name }: MagicCell): string[] {
  return normalise(name.location.excerpt).trim().split(/\s+/);
}
