/** A set of names that can be searched for at a place in a text. */
export class Lexicon {
  readonly #names: ReadonlySet<string>;
  readonly #lengths: readonly number[];

  constructor(names: Iterable<string>) {
    this.#names = new Set(names);
    this.#lengths = [...new Set(Array.from(this.#names, (name) => name.length))].sort((a, b) => b - a);
  }

  has(name: string): boolean {
    return this.#names.has(name);
  }

  /** The longest name that starts at `at` and that `fits` allows. */
  longestAt(text: string, at: number, fits: (name: string, end: number) => boolean = () => true): string | undefined {
    for (const length of this.#lengths) {
      const name = text.slice(at, at + length);
      if (name.length === length && this.#names.has(name) && fits(name, at + length)) return name;
    }
    return undefined;
  }
}
