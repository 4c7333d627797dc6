/** The cells that this kernel has run. Nothing is kept on disk, so there is only ever one session. */
import type { Fields } from "./wire.js";

const SESSION = 1;

export interface HistoryEntry {
  readonly line: number;
  readonly input: string;
  output: string | null;
}

/** Whether the text matches a pattern in which `*` is any text and `?` any character. */
function matchesGlob(pattern: string, text: string): boolean {
  let [p, t, star, resume] = [0, 0, -1, 0];
  while (t < text.length) {
    if (pattern[p] === "*") [star, resume] = [p++, t];
    else if (pattern[p] === "?" || pattern[p] === text[t]) [p, t] = [p + 1, t + 1];
    else if (star >= 0) [p, t] = [star + 1, ++resume];
    else return false;
  }
  return /^\**$/.test(pattern.slice(p));
}

export class History {
  readonly #entries: HistoryEntry[] = [];

  /** The execution counter. */
  get count(): number {
    return this.#entries.length;
  }

  add(input: string): HistoryEntry {
    const entry = { line: this.count + 1, input, output: null };
    this.#entries.push(entry);
    return entry;
  }

  /** The `history` field of the reply to a request. */
  lookUp(request: Fields): unknown[] {
    return this.#select(request).map(({ line, input, output }) => [
      SESSION,
      line,
      request.output === true ? [input, output] : input,
    ]);
  }

  #select({ hist_access_type: access, session, start, stop, n, pattern, unique }: Fields): HistoryEntry[] {
    const numberOr = (value: unknown, fallback: number): number => (typeof value === "number" ? value : fallback);
    let entries = this.#entries;
    if (access === "range") {
      if (![0, SESSION].includes(numberOr(session, 0))) return [];
      return entries.filter(({ line }) => line >= numberOr(start, 0) && line < (numberOr(stop, 0) || Infinity));
    }
    if (access === "search") {
      entries = entries.filter(({ input }) => matchesGlob(typeof pattern === "string" ? pattern : "*", input));
      if (unique === true)
        entries = [...new Map(entries.map((entry) => [entry.input, entry])).values()].sort((a, b) => a.line - b.line);
    }
    return entries.slice(Math.max(0, entries.length - numberOr(n, Infinity)));
  }
}
