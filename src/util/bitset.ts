/** A set of small integers, one bit each. Sets that are combined have the same capacity. */
export type Bitset = Int32Array;

export function create(capacity: number): Bitset {
  return new Int32Array((capacity + 31) >> 5);
}

/** Many empty sets in one buffer, which is far cheaper than allocating each. */
export function createMany(count: number, capacity: number): Bitset[] {
  const words = (capacity + 31) >> 5;
  const buffer = new Int32Array(count * words);
  return Array.from({ length: count }, (_, i) => buffer.subarray(i * words, (i + 1) * words));
}

export function of(capacity: number, members: Iterable<number>): Bitset {
  const set = create(capacity);
  for (const member of members) add(set, member);
  return set;
}

export function has(set: Bitset, member: number): boolean {
  return (set[member >> 5] & (1 << member)) !== 0;
}

export function add(set: Bitset, member: number): void {
  set[member >> 5] |= 1 << member;
}

export function remove(set: Bitset, member: number): void {
  set[member >> 5] &= ~(1 << member);
}

/** Adds `source` to `target`, and tells whether that changed it. */
export function addAll(target: Bitset, source: Bitset): boolean {
  let added = 0;
  for (let i = 0; i < target.length; i++) {
    added |= source[i] & ~target[i];
    target[i] |= source[i];
  }
  return added !== 0;
}

export function union(a: Bitset, b: Bitset): Bitset {
  const result = a.slice();
  addAll(result, b);
  return result;
}

export function intersection(a: Bitset, b: Bitset): Bitset {
  const result = a.slice();
  for (let i = 0; i < a.length; i++) result[i] &= b[i];
  return result;
}

export function difference(a: Bitset, b: Bitset): Bitset {
  const result = a.slice();
  for (let i = 0; i < a.length; i++) result[i] &= ~b[i];
  return result;
}

export function intersects(a: Bitset, b: Bitset): boolean {
  for (let i = 0; i < a.length; i++) {
    if ((a[i] & b[i]) !== 0) return true;
  }
  return false;
}

export function isSubset(part: Bitset, whole: Bitset): boolean {
  for (let i = 0; i < part.length; i++) {
    if ((part[i] & ~whole[i]) !== 0) return false;
  }
  return true;
}

export function isEmpty(set: Bitset): boolean {
  return !intersects(set, set);
}

/** The members in increasing order. */
export function members(set: Bitset): number[] {
  const result: number[] = [];
  for (let i = 0; i < set.length; i++) {
    for (let word = set[i]; word !== 0; word &= word - 1) {
      result.push(i * 32 + 31 - Math.clz32(word & -word));
    }
  }
  return result;
}

/** The least member, or -1. */
export function first(set: Bitset): number {
  const index = set.findIndex((word) => word !== 0);
  return index < 0 ? -1 : index * 32 + 31 - Math.clz32(set[index] & -set[index]);
}

/** The members of more than one of the sets. */
export function overlap(sets: readonly Bitset[]): Bitset {
  const once = new Int32Array(sets[0].length);
  const twice = once.slice();
  for (const set of sets) {
    for (let i = 0; i < set.length; i++) {
      twice[i] |= once[i] & set[i];
      once[i] |= set[i];
    }
  }
  return twice;
}

/** Splits `whole` into the largest groups that none of `distinctions` cuts through. */
export function partition(whole: Bitset, distinctions: Iterable<Bitset>): Bitset[] {
  const groups = isEmpty(whole) ? [] : [whole];
  for (const distinction of distinctions) {
    for (let i = groups.length - 1; i >= 0; i--) {
      if (!intersects(groups[i], distinction) || isSubset(groups[i], distinction)) continue;
      groups.push(difference(groups[i], distinction));
      groups[i] = intersection(groups[i], distinction);
    }
  }
  return groups;
}
