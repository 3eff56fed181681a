// Gives each distinct sequence a number. That is how the generator tells a new state from a known
// one.

/** Numbers sequences of integers densely, giving equal sequences the same number. */
export class SequenceInterner<T extends ArrayLike<number> = readonly number[]> {
  readonly sequences: T[] = [];
  private readonly newestWithHash = new Map<number, number>();
  private readonly olderWithHash: number[] = [];

  /** The sequence is kept if it is new, so the caller must not change it afterwards. */
  intern(sequence: T): number {
    const hash = hashOf(sequence);
    const newest = this.newestWithHash.get(hash) ?? -1;
    for (let id = newest; id >= 0; id = this.olderWithHash[id]) {
      if (sameSequence(this.sequences[id], sequence)) return id;
    }
    this.olderWithHash.push(newest);
    this.newestWithHash.set(hash, this.sequences.length);
    return this.sequences.push(sequence) - 1;
  }
}

export function sameSequence(a: ArrayLike<number>, b: ArrayLike<number>): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) {
    if (a[i] !== b[i]) return false;
  }
  return true;
}

function hashOf(sequence: ArrayLike<number>): number {
  let hash = sequence.length;
  for (let i = sequence.length - 1; i >= 0; i--) {
    hash = Math.imul(hash ^ sequence[i], 0x9e3779b1);
    hash ^= hash >>> 15;
  }
  // Thirty bits are a small integer on every engine, which keeps the map fast.
  return hash & 0x3fffffff;
}
