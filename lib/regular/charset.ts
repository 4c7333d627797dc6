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
