/** The entry for `key`, made by `create` when it is first asked for. */
export function entryOf<K, V>(map: Map<K, V>, key: K, create: () => NoInfer<V>): V {
  let value = map.get(key);
  if (value === undefined) map.set(key, (value = create()));
  return value;
}

export function groupBy<T, K>(items: Iterable<T>, keyOf: (item: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const item of items) entryOf(groups, keyOf(item), () => []).push(item);
  return groups;
}

/** Wraps a pure function of an immutable object so that it runs once for each object. */
export function memoised<K extends object, V>(compute: (key: K) => V): (key: K) => V {
  const results = new WeakMap<K, { readonly value: V }>();
  return (key) => {
    let result = results.get(key);
    if (result === undefined) results.set(key, (result = { value: compute(key) }));
    return result.value;
  };
}

/** For a look-up that an invariant guarantees. A failure is a fault of ours, never of the user's input. */
export function known<T>(value: T | undefined): T {
  if (value === undefined) throw new Error("internal error: a value that must exist is missing");
  return value;
}

/** A binary heap that gives back the item of least cost, and among equals the one that came first. */
export class PriorityQueue<T> {
  readonly #heap: { readonly item: T; readonly cost: number; readonly order: number }[] = [];
  #pushed = 0;

  push(item: T, cost: number): void {
    let at = this.#heap.push({ item, cost, order: this.#pushed++ }) - 1;
    while (at > 0 && this.#swapIfBefore(at, (at - 1) >> 1)) at = (at - 1) >> 1;
  }

  pop(): T | undefined {
    const first = this.#heap[0];
    const last = this.#heap.pop();
    if (last === undefined || last === first) return first?.item;
    this.#heap[0] = last;
    for (let at = 0; ;) {
      const left = 2 * at + 1;
      const child = this.#isBefore(left + 1, left) ? left + 1 : left;
      if (!this.#swapIfBefore(child, at)) return first?.item;
      at = child;
    }
  }

  #isBefore(i: number, j: number): boolean {
    const [a, b] = [this.#heap[i], this.#heap[j]];
    return a !== undefined && b !== undefined && (a.cost === b.cost ? a.order < b.order : a.cost < b.cost);
  }

  #swapIfBefore(i: number, j: number): boolean {
    if (!this.#isBefore(i, j)) return false;
    [this.#heap[i], this.#heap[j]] = [known(this.#heap[j]), known(this.#heap[i])];
    return true;
  }
}

/** A value that is computed when it is first asked for. */
export function lazy<T>(compute: () => T): () => T {
  let result: { readonly value: T } | undefined;
  return () => (result ??= { value: compute() }).value;
}
