import type { Location, Source, Span } from "./source.js";

export type Severity = "error" | "warning" | "note";

/** Says what is wrong, where, and how to mend it. */
export interface Diagnostic {
  readonly severity: Severity;
  readonly message: string;
  readonly hint?: string;
  readonly location?: Location;
}

/** Thrown when a text cannot be read. It carries everything that the reader found, warnings included. */
export class ReadError extends Error {
  override readonly name: string = "ReadError";

  constructor(readonly diagnostics: readonly Diagnostic[]) {
    super(diagnostics.map(formatDiagnostic).join("\n\n"));
  }

  static of(message: string, hint?: string, location?: Location): ReadError {
    return new ReadError([{ severity: "error", message, hint, location }]);
  }
}

/** After this many of one severity, more would only bury the first. */
const MOST_OF_A_SEVERITY = 50;

/** Collects what a reader finds in one source, so that it can go on after an error. */
export class Report {
  readonly #found: { readonly at: number; readonly diagnostic: Diagnostic }[] = [];
  readonly #counts: Record<Severity, number> = { error: 0, warning: 0, note: 0 };

  constructor(readonly source: Source) {}

  error(span: Span, message: string, hint?: string): void {
    this.#add("error", span, message, hint);
  }

  warning(span: Span, message: string, hint?: string): void {
    this.#add("warning", span, message, hint);
  }

  note(span: Span, message: string, hint?: string): void {
    this.#add("note", span, message, hint);
  }

  get hasErrors(): boolean {
    return this.#counts.error > 0;
  }

  /** The diagnostics in the order of the text. Throws them as a {@link ReadError} if one is an error. */
  finish(): Diagnostic[] {
    const diagnostics = this.#found.toSorted((a, b) => a.at - b.at).map((found) => found.diagnostic);
    for (const severity of ["error", "warning", "note"] as const) {
      const hidden = this.#counts[severity] - MOST_OF_A_SEVERITY;
      if (hidden > 0) diagnostics.push({ severity, message: `${hidden} more of this severity are not shown` });
    }
    if (this.hasErrors) throw new ReadError(diagnostics);
    return diagnostics;
  }

  #add(severity: Severity, span: Span, message: string, hint: string | undefined): void {
    if (++this.#counts[severity] > MOST_OF_A_SEVERITY) return;
    this.#found.push({ at: span.start, diagnostic: { severity, message, hint, location: this.source.locate(span) } });
  }
}

export function describeLocation({ file, line, column }: Location): string {
  return `${file === undefined ? "" : `${file}, `}line ${line}, column ${column}`;
}

const EXCERPT_REACH = 60;

/** The source line in three parts, cut to what fits round the marked one. */
export function splitExcerpt({ excerpt, column, length }: Location): [before: string, marked: string, after: string] {
  const characters = [...excerpt.replaceAll("\t", " ")];
  const start = column - 1;
  const end = start + Math.min(length, EXCERPT_REACH);
  const from = Math.max(0, start - EXCERPT_REACH);
  const to = end + EXCERPT_REACH;
  return [
    (from > 0 ? "…" : "") + characters.slice(from, start).join(""),
    characters.slice(start, end).join(""),
    characters.slice(end, to).join("") + (to < characters.length ? "…" : ""),
  ];
}

/** The columns that a text takes in a monospaced font; accents and zero-width signs take none. */
export function displayWidth(text: string): number {
  let width = 0;
  for (const character of text) {
    if (character < "\u00ad") width += 1;
    else if (/[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{Emoji_Presentation}]/u.test(character))
      width += 2;
    else if (!/[\p{Mn}\p{Cf}]/u.test(character)) width += 1;
  }
  return width;
}

export function formatDiagnostic({ severity, message, hint, location }: Diagnostic): string {
  const place = location === undefined ? "" : `${describeLocation(location)}: `;
  const lines = [`${severity === "error" ? "" : `${severity}: `}${place}${message}`];
  if (location !== undefined && location.excerpt.trim() !== "") {
    const [before, marked, after] = splitExcerpt(location);
    lines.push(`  ${before}${marked}${after}`);
    lines.push(`  ${" ".repeat(displayWidth(before))}${"^".repeat(Math.max(1, displayWidth(marked)))}`);
  }
  if (hint !== undefined) lines.push(`  ${hint}`);
  return lines.join("\n");
}
