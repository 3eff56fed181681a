// Small helpers for lists and maps, and for values that are computed once.

/** The entry under `key`, which is made on first use. */
export function getOrAdd<K, V>(map: Map<K, V>, key: K, make: () => NoInfer<V>): V {
  let value = map.get(key);
  if (value === undefined) {
    value = make();
    map.set(key, value);
  }
  return value;
}

export function memoize<K, V>(compute: (key: K) => V): (key: K) => V {
  const cache = new Map<K, V>();
  return (key) => getOrAdd(cache, key, () => compute(key));
}

export function lazy<T>(compute: () => T): () => T {
  let cell: { value: T } | undefined;
  return () => (cell ??= { value: compute() }).value;
}

export function groupBy<T, K>(items: Iterable<T>, keyOf: (item: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const item of items) getOrAdd(groups, keyOf(item), () => []).push(item);
  return groups;
}

export function unique<T>(items: Iterable<T>): T[] {
  return [...new Set(items)];
}

/** The first item of each key. */
export function uniqueBy<T>(items: Iterable<T>, keyOf: (item: T) => unknown): T[] {
  return [...groupBy(items, keyOf).values()].map(([first]) => first);
}

/** The first item with the least score. */
export function minBy<T>(items: Iterable<T>, scoreOf: (item: T) => number): T | undefined {
  let best: T | undefined;
  let least = Infinity;
  for (const item of items) {
    const score = scoreOf(item);
    if (best === undefined || score < least) [best, least] = [item, score];
  }
  return best;
}

export function sumBy<T>(items: Iterable<T>, valueOf: (item: T) => number): number {
  let total = 0;
  for (const item of items) total += valueOf(item);
  return total;
}

export function range(length: number): number[] {
  return Array.from({ length }, (_, index) => index);
}

export function emptyLists<T>(count: number): T[][] {
  return Array.from({ length: count }, () => []);
}

/**
 * Every unordered pair, each in the order of the list. With `leaders`, only the pairs that have one
 * of the first so many items.
 */
export function pairs<T>(items: readonly T[], leaders = items.length): [T, T][] {
  return items
    .slice(0, leaders)
    .flatMap((first, i) => items.slice(i + 1).map((second): [T, T] => [first, second]));
}

export function ascending(a: number, b: number): number {
  return a - b;
}

/** The index of `value` in a sorted array, or -1. */
export function indexInSorted(sorted: ArrayLike<number>, value: number): number {
  const index = countBelow(sorted, value);
  return index < sorted.length && sorted[index] === value ? index : -1;
}

/** How many elements of a sorted array are less than `value`. */
export function countBelow(sorted: ArrayLike<number>, value: number): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}
