// Sets of small integers, such as tokens or classes of characters.

/**
 * 32 members to a word. Sets that are combined must have the same capacity. It is a plain array,
 * since a typed one of more than 16 words lives outside the heap, and is slow to make and to free.
 */
export type Bitset = number[];

export function create(capacity: number): Bitset {
  return emptyLike({ length: (capacity + 31) >> 5 });
}

export function emptyLike({ length }: { readonly length: number }): Bitset {
  return (ZEROS[length] ??= Array.from({ length }, () => 0)).slice();
}

const ZEROS: Bitset[] = [];

export function createMany(count: number, capacity: number): Bitset[] {
  return Array.from({ length: count }, () => create(capacity));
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

function isSubset(part: Bitset, whole: Bitset): boolean {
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
  const once = emptyLike(sets[0]);
  const twice = once.slice();
  for (const set of sets) {
    for (let i = 0; i < set.length; i++) {
      twice[i] |= once[i] & set[i];
      once[i] |= set[i];
    }
  }
  return twice;
}

/** Splits `whole` into the largest groups that are each inside or outside every distinction. */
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

/**
 * The disjoint pieces into which some sets cut one another, each with the indices of the sets that
 * hold it. {1, 2} and {2, 3} give {1} held by 0, {2} held by both, and {3} held by 1.
 */
export function atoms(sets: readonly Bitset[]): { set: Bitset; holders: number[] }[] {
  const result: { set: Bitset; holders: number[] }[] = [];
  sets.forEach((whole, index) => {
    let rest = whole;
    for (let i = result.length - 1; i >= 0; i--) {
      const { set, holders } = result[i];
      if (!intersects(set, rest)) continue;
      if (isSubset(set, rest)) {
        holders.push(index);
      } else {
        result.push({ set: intersection(set, rest), holders: [...holders, index] });
        result[i].set = difference(set, rest);
      }
      rest = difference(rest, set);
    }
    if (!isEmpty(rest)) result.push({ set: rest, holders: [index] });
  });
  return result;
}
