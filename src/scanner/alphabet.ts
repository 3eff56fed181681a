// Groups the code points that no pattern tells apart into *classes*, the scanner's alphabet. The
// patterns `"if"` and `/[a-z]+/` make four: "i", "f", the other small letters, and everything else.
import * as bits from "../base/bitset.js";
import { ascending, countBelow, getOrAdd, unique } from "../base/collections.js";
import { type CharSet, CODE_POINTS, rangesOf } from "./characters.js";

export class Alphabet {
  readonly size: number;
  /** The code points at which the class changes, from 0, and the class from each of them on. */
  readonly boundaries: readonly number[];
  readonly classes: readonly number[];
  private readonly members = new Map<string, number[]>();

  constructor(sets: readonly CharSet[]) {
    const distinct = new Map(sets.map((set) => [set.join(), set]));
    const cuts = unique([0, ...[...distinct.values()].flat()]).sort(ascending);
    this.boundaries = cuts.filter((cut) => cut < CODE_POINTS);

    // Each set splits every class that it touches into the part inside it and the rest.
    const rough = this.boundaries.map(() => 0);
    let count = 1;
    for (const set of distinct.values()) {
      const inside = new Map<number, number>();
      for (const stretch of this.stretchesOf(set)) {
        rough[stretch] = getOrAdd(inside, rough[stretch], () => count++);
      }
    }
    const dense = new Map<number, number>();
    this.classes = rough.map((id) => getOrAdd(dense, id, () => dense.size));
    this.size = dense.size;
  }

  classOf(codePoint: number): number {
    return this.classes[countBelow(this.boundaries, codePoint + 1) - 1];
  }

  /** The classes that have a character of the set. */
  classesIn(set: CharSet): bits.Bitset {
    return getOrAdd(this.members, set.join(), () => {
      return bits.of(
        this.size,
        this.stretchesOf(set).map((stretch) => this.classes[stretch]),
      );
    });
  }

  /**
   * The indices of the boundaries whose stretch, up to the next boundary, has a character of the
   * set.
   */
  private stretchesOf(set: CharSet): number[] {
    const { boundaries } = this;
    return rangesOf(set).flatMap(([from, to]) => {
      const first = countBelow(boundaries, from + 1) - 1;
      return Array.from({ length: countBelow(boundaries, to) - first }, (_, i) => first + i);
    });
  }
}
