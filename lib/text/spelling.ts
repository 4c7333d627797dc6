import { spend } from "./budget.js";

/** Insertions, deletions, substitutions and swaps of neighbours that turn one word into the other. */
function editDistance(a: string, b: string): number {
  spend(a.length * b.length);
  let twoBack: number[] = [];
  let previous = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const substitute = (previous[j - 1] ?? 0) + (a[i - 1] === b[j - 1] ? 0 : 1);
      const swap = a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? (twoBack[j - 2] ?? Infinity) + 1 : Infinity;
      row.push(Math.min(substitute, swap, (previous[j] ?? 0) + 1, (row[j - 1] ?? 0) + 1));
    }
    [twoBack, previous] = [previous, row];
  }
  return previous[b.length] ?? 0;
}

/** The candidate that `word` is most likely a slip for, if any is within `tolerance` edits. */
export function closest(
  word: string,
  candidates: Iterable<string>,
  tolerance = Math.min(3, Math.ceil(word.length / 3)),
): string | undefined {
  let best: string | undefined;
  let bestDistance = tolerance + 1;
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - word.length) >= bestDistance) continue;
    const distance = editDistance(word.toLowerCase(), candidate.toLowerCase());
    if (distance < bestDistance) [best, bestDistance] = [candidate, distance];
  }
  return best;
}

/** "Did you mean …?", or else the fallback. */
export function didYouMean(word: string, candidates: readonly string[], fallback: string, prefix = ""): string {
  const guess = closest(word, candidates) ?? candidates.find((candidate) => word !== "" && candidate.startsWith(word));
  return guess === undefined ? fallback : `Did you mean ${prefix}${guess}?`;
}
