// The queue of the best-first searches.

/** A priority queue for small whole priorities. Among equals, the oldest comes first. */
export class BucketQueue<T> {
  private readonly buckets: ({ items: T[]; next: number } | undefined)[] = [];
  private lowest = 0;

  push(item: T, priority: number): void {
    while (this.buckets.length <= priority) this.buckets.push(undefined);
    (this.buckets[priority] ??= { items: [], next: 0 }).items.push(item);
    this.lowest = Math.min(this.lowest, priority);
  }

  pop(): T | undefined {
    for (; this.lowest < this.buckets.length; this.lowest++) {
      const bucket = this.buckets[this.lowest];
      if (bucket && bucket.next < bucket.items.length) return bucket.items[bucket.next++];
    }
    return undefined;
  }
}
