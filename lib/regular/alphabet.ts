/**
 * What automata read. A move may read any of a million characters, so algorithms work on *letters*: the largest
 * groups of characters that no label of the automaton tells apart.
 */
import { spend } from "../text/budget.js";
import { entryOf, known } from "../text/collections.js";
import { CharSet, codeOf, formatClass, type Range, showCharacter } from "./charset.js";

/** Any one of some characters, or one symbol whose name has several, such as `id`. */
export type Label = CharSet | string;

export function labelOf(symbol: string): Label {
  return isCharacter(symbol) ? CharSet.single(codeOf(symbol)) : symbol;
}

export function isCharacter(symbol: string): boolean {
  return symbol.length === (codeOf(symbol) > 0xffff ? 2 : 1);
}

export function reads(label: Label, symbol: string): boolean {
  return typeof label === "string" ? label === symbol : isCharacter(symbol) && label.has(codeOf(symbol));
}

export function showSymbol(symbol: string): string {
  return isCharacter(symbol) ? showCharacter(codeOf(symbol)) : symbol;
}

export function showLabel(label: Label): string {
  if (typeof label === "string") return label;
  return label.size === 1 ? showCharacter(known(label.ranges[0])[0]) : formatClass(label);
}

/** Up to `count` symbols that the label reads. */
export function examplesOf(label: Label, count: number): string[] {
  return typeof label === "string" ? [label] : label.examples(count).map((code) => String.fromCodePoint(code));
}

export class Alphabet {
  /** In the order of their first characters; named symbols come last. */
  readonly letters: readonly Label[];
  /** The characters from `#cuts[i]` up to the next cut belong to letter `#owners[i]`, or to none if that is −1. */
  readonly #cuts: readonly number[];
  readonly #owners: readonly number[];
  readonly #named: ReadonlyMap<string, number>;

  constructor(labels: readonly Label[]) {
    const sets = new Map(
      labels.flatMap((label) => (typeof label === "string" ? [] : [[label.ranges.join(), label] as const])),
    );
    const ends = [...sets.values()].flatMap(({ ranges }) => ranges.flatMap(([low, high]) => [low, high + 1]));
    const cuts = (this.#cuts = [...new Set([0, ...ends])].sort((a, b) => a - b));
    const holders = cuts.map(() => "");
    for (const [i, set] of [...sets.values()].entries())
      for (const at of this.#stretchesOf(set)) holders[at] = `${holders[at] ?? ""}${i},`;

    const groups = new Map<string, { readonly index: number; readonly ranges: Range[] }>();
    this.#owners = holders.map((key, at) => {
      if (key === "") return -1;
      const group = entryOf(groups, key, () => ({ index: groups.size, ranges: [] }));
      group.ranges.push([known(cuts[at]), known(cuts[at + 1]) - 1]);
      return group.index;
    });
    const names = [...new Set(labels.filter((label) => typeof label === "string"))];
    this.#named = new Map(names.map((name, i) => [name, groups.size + i]));
    this.letters = [...Array.from(groups.values(), ({ ranges }) => CharSet.of(ranges)), ...names];
  }

  /** The letter of a character, or −1. */
  letterOfCode(code: number): number {
    return this.#owners[this.#stretchAt(code)] ?? -1;
  }

  letterOf(symbol: string): number {
    return isCharacter(symbol) ? this.letterOfCode(codeOf(symbol)) : (this.#named.get(symbol) ?? -1);
  }

  /** The letters that make up one of the labels that this alphabet was made from. */
  lettersIn(label: Label): number[] {
    if (typeof label === "string") return [this.letterOf(label)];
    return [...new Set(this.#stretchesOf(label).map((at) => known(this.#owners[at])))];
  }

  #stretchesOf({ ranges }: CharSet): number[] {
    const stretches: number[] = [];
    for (const [low, high] of ranges)
      for (let at = this.#stretchAt(low); known(this.#cuts[at]) <= high; at++) stretches.push(at);
    spend(stretches.length);
    return stretches;
  }

  #stretchAt(code: number): number {
    let [low, high] = [0, this.#cuts.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if ((this.#cuts[middle] ?? 0) <= code) low = middle;
      else high = middle - 1;
    }
    return low;
  }
}
