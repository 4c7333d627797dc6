/**
 * The one step between what users type or paste and what readers see. Text from PDFs and word processors carries
 * signs that look like ASCII and are not; they are folded here, and positions are mapped back to the text as typed.
 */

const LOOK_ALIKES = new Map<string, string>([
  ...[..."‘’‚‛′ʹʼ´"].map((sign) => [sign, "'"] as const),
  ...[..."“”„‟"].map((sign) => [sign, '"'] as const),
  ...[..."−–‐‑‒"].map((sign) => [sign, "-"] as const),
  ...[..."⟶➔➝➞⭢\uf0ae\uf0e0"].map((sign) => [sign, "→"] as const),
  ...[..."∣│｜"].map((sign) => [sign, "|"] as const),
  ...[..."ϵɛ\uf065"].map((sign) => [sign, "ε"] as const),
  ["″", "''"],
  ["‴", "'''"],
  ["∗", "*"],
  ["⩴", "::="],
  ["⟨", "<"],
  ["⟩", ">"],
]);

const SPACE = /[\p{Zs}\u2028\u2029]/u;
const INVISIBLE = /[\u00ad\u200b\u200c\u200e\u200f\u2060\ufeff]/u;
/** Ligatures, and the mathematical italics that equation editors put on the clipboard. */
const STYLED_LETTER = /[\ufb00-\ufb06\u210e\u{1d400}-\u{1d7ff}]/u;
const NOT_ASCII = /\P{ASCII}/u;
const CLUSTER = /\P{M}\p{M}*|\p{M}+/gu;

function foldCharacter(character: string): string {
  if (SPACE.test(character)) return " ";
  if (INVISIBLE.test(character)) return "";
  if (STYLED_LETTER.test(character)) return character.normalize("NFKC");
  return LOOK_ALIKES.get(character) ?? character;
}

function foldLine(line: string): string {
  if (!NOT_ASCII.test(line)) return line;
  return line.replace(CLUSTER, (cluster) => cluster.replace(/\P{ASCII}/gu, foldCharacter).normalize("NFC"));
}

const compose = (text: string): string => text.normalize("NFC");

/** Splits at LF, CRLF and CR alike, and drops a byte-order mark. */
export function splitLines(text: string): string[] {
  return text.replace(/^\ufeff/, "").split(/\r\n?|\n/);
}

export function normalise(text: string): string {
  return splitLines(text).map(foldLine).join("\n");
}

/** Where a text stands in what the user sees: the cell or file that it was cut from. */
export interface Origin {
  readonly file?: string;
  readonly firstLine?: number;
}

/** A stretch of one line. Lines and columns count from 1, in code points of the text as typed. */
export interface Location {
  readonly file?: string;
  readonly line: number;
  readonly column: number;
  readonly length: number;
  readonly excerpt: string;
}

/** Offsets into {@link Source.text}; `end` is exclusive. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export class Source {
  /** The normalised text, with `\n` for every line end. */
  readonly text: string;
  readonly #typedLines: readonly string[];
  readonly #lineStarts: number[] = [];

  constructor(
    readonly typed: string,
    readonly origin: Origin = {},
    private readonly fold = foldLine,
  ) {
    this.#typedLines = splitLines(typed);
    const lines = this.#typedLines.map(fold);
    let offset = 0;
    for (const line of lines) {
      this.#lineStarts.push(offset);
      offset += line.length + 1;
    }
    this.text = lines.join("\n");
  }

  static of(text: string | Source): Source {
    return typeof text === "string" ? new Source(text) : text;
  }

  /** The same text with only its line ends changed and its accents composed, for where any sign may be meant. */
  verbatim(): Source {
    return new Source(this.typed, this.origin, compose);
  }

  /** The same text, but for the parts of a line that the pattern's first group matches, which stay as typed. */
  keeping(pattern: RegExp): Source {
    return new Source(this.typed, this.origin, (line) => {
      if (!NOT_ASCII.test(line)) return line;
      let [folded, done] = ["", 0];
      for (const { 1: kept, index } of line.matchAll(pattern))
        if (kept !== undefined)
          [folded, done] = [folded + foldLine(line.slice(done, index)) + compose(kept), index + kept.length];
      return folded + foldLine(line.slice(done));
    });
  }

  locate({ start, end }: Span): Location {
    const index = this.#lineIndex(start);
    const lineStart = this.#lineStarts[index] ?? 0;
    const excerpt = this.#typedLines[index] ?? "";
    const column = typedColumn(excerpt, start - lineStart, this.fold);
    return {
      ...(this.origin.file === undefined ? {} : { file: this.origin.file }),
      line: index + (this.origin.firstLine ?? 1),
      column,
      length: Math.max(1, typedColumn(excerpt, end - lineStart, this.fold) - column),
      excerpt,
    };
  }

  lineAt(offset: number): number {
    return this.#lineIndex(offset) + (this.origin.firstLine ?? 1);
  }

  #lineIndex(offset: number): number {
    let low = 0;
    let high = this.#lineStarts.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if ((this.#lineStarts[middle] ?? 0) <= offset) low = middle;
      else high = middle - 1;
    }
    return low;
  }
}

/** The column of the typed character that became the given offset of the folded line. */
function typedColumn(typed: string, foldedOffset: number, fold: (line: string) => string): number {
  if (!NOT_ASCII.test(typed)) return Math.min(foldedOffset, typed.length) + 1;
  let column = 1;
  let folded = 0;
  for (const [cluster] of typed.matchAll(CLUSTER)) {
    folded += fold(cluster).length;
    if (folded > foldedOffset) break;
    column += [...cluster].length;
  }
  return column;
}
