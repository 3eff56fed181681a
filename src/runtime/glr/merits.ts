// The ways in which one reading of a text can be better than another.
import { isSoft, wordIn } from "../scan/soft-keywords.js";
import { RULE_PREFERENCES } from "../tables/linked.js";
import type { Forest } from "./forest.js";
import type { Segment } from "./stack-graph.js";

export interface Criterion<Merit> {
  ofLeaf(leaf: Forest): Merit;
  /**
   * From the merits of its two halves. A half that closes a cycle has none, and an option that has
   * none for that reason neither wins nor loses.
   */
  ofOption(left: Merit | undefined, right: Merit | undefined, leftHalf: Forest): Merit | undefined;
  /** Negative if the first is better. */
  compare(first: Merit, second: Merit): number;
}

/** `%prefer` and `%avoid`: the weight of the rule at the top, and then the sum of all within it. */
export const BY_WEIGHTS: Criterion<{ readonly own: number; readonly sum: number }> = {
  ofLeaf: ({ rule }) => ({ own: 0, sum: RULE_PREFERENCES[rule] ?? 0 }),
  ofOption: (left, right, { rule }) => ({
    own: RULE_PREFERENCES[rule] ?? 0,
    sum: (left?.sum ?? 0) + (right?.sum ?? 0),
  }),
  compare: (first, second) => second.own - first.own || second.sum - first.sum,
};

/** Bison's `%dprec`: the higher of the rules at the top wins, but only if both have one. */
export const BY_DPREC: Criterion<number> = {
  ofLeaf: () => 0,
  ofOption: (_left, _right, { rule }) => RULE_PREFERENCES[rule] ?? 0,
  compare: (first, second) => first && second && second - first,
};

/** The offsets at which a reading takes a soft keyword as such: one, or two series joined. */
interface Offsets {
  readonly first: number;
  readonly count: number;
  /** The later one comes first, as on a stack. */
  readonly halves: readonly Offsets[];
}

const NO_OFFSETS: Offsets = { first: Infinity, count: 0, halves: [] };

/** `%soft`: at the first word that only one of two readings takes as a keyword, that one wins. */
export const BY_KEYWORDS: Criterion<Offsets> = {
  ofLeaf(leaf) {
    const level = leaf.rule < 0 && "level" in leaf ? (leaf as Segment).level : undefined;
    return level && isSoft(level.token) ? { first: level.start, count: 1, halves: [] } : NO_OFFSETS;
  },

  ofOption(left, right) {
    // A cycle reads the same tokens as the way round it.
    if (!left || !right) return undefined;
    if (left.count === 0 || right.count === 0) return left.count === 0 ? right : left;
    return { first: left.first, count: left.count + right.count, halves: [right, left] };
  },

  // Two readings mostly share long series. Splitting only the longer one soon comes to those.
  compare(first, second) {
    const [ours, theirs] = [[first], [second]];
    while (ours.length + theirs.length > 0) {
      const [one = NO_OFFSETS, other = NO_OFFSETS] = [ours.pop(), theirs.pop()];
      if (one.first !== other.first) return one.first < other.first ? -1 : 1;
      if (one === other || one.count + other.count === 2) continue;
      ours.push(...(one.count >= other.count ? one.halves : [one]));
      theirs.push(...(other.count >= one.count ? other.halves : [other]));
    }
    return 0;
  },
};

/**
 * After an effect the parser scans again, and so forks again at a soft keyword. Whichever token it
 * had before, it then comes to the same parses. This keeps one way to each.
 */
export const BY_REREADS: Criterion<number> = {
  ofLeaf: ({ decision }) => Number(wordIn(decision) !== 0),
  ofOption: (left = 0, right = 0) => left + right,
  compare: (first, second) => first - second,
};
