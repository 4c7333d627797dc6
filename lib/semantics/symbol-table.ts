/** A block-structured symbol table. For each name it keeps a stack of the declarations that are in force. */
import { entryOf } from "../text/collections.js";

export interface Scope<T> {
  /** The outermost scope has level 0. */
  readonly level: number;
  readonly outer?: Scope<T>;
  readonly entries: Map<string, T>;
}

export class SymbolTable<T> {
  #current: Scope<T> = { level: 0, entries: new Map() };
  /** Every scope that was ever opened, in that order. */
  readonly scopes: Scope<T>[] = [this.#current];
  readonly #visible = new Map<string, T[]>();

  get current(): Scope<T> {
    return this.#current;
  }

  open(): Scope<T> {
    this.scopes.push((this.#current = { level: this.#current.level + 1, outer: this.#current, entries: new Map() }));
    return this.#current;
  }

  /** False if only the outermost scope is left. */
  close(): boolean {
    const { outer, entries } = this.#current;
    if (outer === undefined) return false;
    for (const name of entries.keys()) this.#visible.get(name)?.pop();
    this.#current = outer;
    return true;
  }

  /** False if the current scope has the name already. */
  insert(name: string, entry: T): boolean {
    if (this.#current.entries.has(name)) return false;
    this.#current.entries.set(name, entry);
    entryOf(this.#visible, name, () => []).push(entry);
    return true;
  }

  lookup(name: string): T | undefined {
    return this.#visible.get(name)?.at(-1);
  }
}
