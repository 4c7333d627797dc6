const LAST_CODE_POINT = 0x10ffff;

/** Code points from `low` to `high`, both included. */
export type Range = readonly [low: number, high: number];

/** A set of characters, kept as sorted ranges that neither overlap nor touch. */
export class CharSet {
  private constructor(readonly ranges: readonly Range[]) {}

  static of(ranges: Iterable<Range>): CharSet {
    const merged: [number, number][] = [];
    for (const [low, high] of [...ranges].sort((a, b) => a[0] - b[0])) {
      const last = merged.at(-1);
      if (last !== undefined && low <= last[1] + 1) last[1] = Math.max(last[1], high);
      else merged.push([low, high]);
    }
    return new CharSet(merged);
  }

  static single(code: number): CharSet {
    return new CharSet([[code, code]]);
  }

  has(code: number): boolean {
    return this.ranges.some(([low, high]) => low <= code && code <= high);
  }

  get size(): number {
    return this.ranges.reduce((sum, [low, high]) => sum + high - low + 1, 0);
  }

  /** Up to `count` members. Those that can be seen come first. */
  examples(count: number): number[] {
    const codes: number[] = [];
    for (const [from, to] of [
      [33, 126],
      [161, LAST_CODE_POINT],
      [32, 32],
      [0, 31],
      [127, 160],
    ] as const) {
      for (const [low, high] of this.ranges)
        for (let code = Math.max(low, from); code <= Math.min(high, to) && codes.length < count; code++)
          codes.push(code);
    }
    return codes;
  }

  union(other: CharSet): CharSet {
    return CharSet.of([...this.ranges, ...other.ranges]);
  }

  /** As in flex, only ASCII letters have another case. */
  inBothCases(): CharSet {
    const shifted = (from: number, by: number): Range[] =>
      this.ranges
        .map(([low, high]): Range => [Math.max(low, from) + by, Math.min(high, from + 25) + by])
        .filter(([low, high]) => low <= high);
    return CharSet.of([...this.ranges, ...shifted(65, 32), ...shifted(97, -32)]);
  }

  complement(): CharSet {
    const gaps: Range[] = [];
    let next = 0;
    for (const [low, high] of this.ranges) {
      if (low > next) gaps.push([next, low - 1]);
      next = high + 1;
    }
    if (next <= LAST_CODE_POINT) gaps.push([next, LAST_CODE_POINT]);
    return new CharSet(gaps);
  }
}

export function codeOf(character: string): number {
  return character.codePointAt(0) ?? 0;
}

const ESCAPES = new Map(Object.entries({ "\n": "\\n", "\t": "\\t", "\r": "\\r", "\f": "\\f", "\v": "\\v" }));

/** A character as lex reads it, with a backslash if it is `special` or cannot be seen. */
export function escapeCharacter(code: number, special?: RegExp): string {
  const character = String.fromCodePoint(code);
  if (character === " " || !/[\p{C}\p{Z}\p{M}]/u.test(character))
    return special?.test(character) === true ? `\\${character}` : character;
  return (
    ESCAPES.get(character) ?? (code < 256 ? `\\x${code.toString(16).padStart(2, "0")}` : `\\u{${code.toString(16)}}`)
  );
}

/** A character as a reader can see it. */
export function showCharacter(code: number): string {
  return code === 32 ? "␣" : escapeCharacter(code).replace("ε", "'ε'");
}

/** `[a-z]`, or `[^\n]` for a set that holds the last character there is. */
export function formatClass(set: CharSet): string {
  if (set.size === 0) return "∅";
  const negated = set.has(LAST_CODE_POINT) && set.size <= LAST_CODE_POINT;
  const members = (negated ? set.complement() : set).ranges.map(([low, high]) => {
    const [first, last] = [low, high].map((code) => escapeCharacter(code, /[\\[\]^-]/));
    return low === high ? first : [first, last].join(high === low + 1 ? "" : "-");
  });
  return `[${negated ? "^" : ""}${members.join("")}]`;
}
