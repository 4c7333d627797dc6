/** Numbers that look random, and are the same in every release: sealed and generated exercises depend on them. */

/** Fowler, Noll and Vo's FNV-1a, over UTF-16 units. */
export function hashOf(text: string): number {
  return text.split("").reduce((hash, unit) => Math.imul(hash ^ unit.charCodeAt(0), 0x01000193), 0x811c9dc5) >>> 0;
}

/** Gives whole numbers below a bound, from the high bits of a linear congruential generator. */
export function seeded(seed: number): (bound: number) => number {
  let state = hashOf(`${seed} seed`);
  return (bound) => Math.floor(((state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32) * bound);
}
