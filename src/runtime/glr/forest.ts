// The shared forest of a stretch with forks. It is binary, which keeps it cubic in size, and holds
// no values: reading its leaves from left to right gives the decisions of one parse.
//
// With `E = E "+" E | "n"`, the forest of `n+n+n` has two options for the outermost E. The leaves
// of one say to reduce before the second "+", and those of the other to shift it.
import { EFFECT_RULES, HAS_DPREC, HAS_SOFT_KEYWORDS, RULE_PREFERENCES } from "../tables/linked.js";
import { BY_DPREC, BY_KEYWORDS, BY_REREADS, BY_WEIGHTS, type Criterion } from "./merits.js";

export interface Forest {
  /** Pairs of subforests, one pair for each way to derive this one. The first has no cycle. */
  options: Forest[];
  /** In a leaf, the action to take at a fork; 0 if the cell had only one. */
  decision: number;
  /** The rule that this is a part of; negative if there is none. */
  readonly rule: number;
  /** The last evaluation of the forest that came here, and what it worked out. */
  visit: object | undefined;
  result: unknown;
}

export const NOTHING: Forest = /* @__PURE__ */ newForest([]);

export function newForest(options: Forest[]): Forest {
  return { options, decision: 0, rule: -1, visit: undefined, result: undefined };
}

/**
 * The decisions of one parse, last first. Where there are several options, `pick` gives the index
 * of one, or -1 to give up.
 */
export function decisionsOf(root: Forest, pick: (count: number) => number): number[] | undefined {
  const decisions: number[] = [];
  const pending = [root];
  for (let forest; (forest = pending.pop());) {
    const { options, decision } = forest;
    if (decision !== 0) decisions.push(decision);
    if (options.length === 0) continue;
    const index = options.length === 2 ? 0 : 2 * pick(options.length / 2);
    if (index < 0) return undefined;
    pending.push(options[index]!, options[index + 1]!);
  }
  return decisions;
}

export function firstReading(forest: Forest): number[] {
  return decisionsOf(forest, () => 0)!;
}

/** Gives nothing if `%soft`, `%prefer` and `%avoid` leave more than one. */
export function onlyReading(forest: Forest): number[] | undefined {
  const giveUp = (): number => -1;
  const decisions = decisionsOf(forest, giveUp);
  if (decisions) return decisions;
  applyPreferences(forest);
  return decisionsOf(forest, giveUp);
}

/**
 * Sets the `result` of every part, children first. One that closes a cycle has none as yet. A part
 * whose last evaluation was the same `visit` keeps its result.
 */
export function evaluateForest<T>(root: Forest, resultOf: (forest: Forest) => T, visit = {}): T {
  const path = [root];
  const nextChild = [0];
  root.visit = visit;
  root.result = undefined;
  while (path.length > 0) {
    const forest = path[path.length - 1]!;
    const { options } = forest;
    let index = nextChild.pop()!;
    while (index < options.length && options[index]!.visit === visit) index++;
    const child = index < options.length ? options[index]! : undefined;
    if (child) {
      child.visit = visit;
      child.result = undefined;
      path.push(child);
      nextChild.push(index + 1, 0);
    } else {
      forest.result = resultOf(forest);
      path.pop();
    }
  }
  return root.result as T;
}

/** Drops the options that `%soft`, and then `%prefer` and `%avoid`, rank below others. */
export function applyPreferences(root: Forest): void {
  if (HAS_SOFT_KEYWORDS) keepBest(root, BY_KEYWORDS);
  if (HAS_DPREC) keepBest(root, BY_DPREC);
  else if (RULE_PREFERENCES.length > 0) keepBest(root, BY_WEIGHTS);
  if (HAS_SOFT_KEYWORDS && EFFECT_RULES.length > 0) keepBest(root, BY_REREADS);
}

/** An option of a forest, with the merit of its best reading. */
interface Rated<Merit> {
  readonly index: number;
  readonly merit: Merit;
  readonly isFinite: boolean;
}

function keepBest<Merit>(root: Forest, criterion: Criterion<Merit>): void {
  const compare = (a: Rated<Merit>, b: Rated<Merit>): number => criterion.compare(a.merit, b.merit);
  evaluateForest(root, (forest): Rated<Merit> | undefined => {
    const { options } = forest;
    if (options.length === 0) return { index: 0, merit: criterion.ofLeaf(forest), isFinite: true };

    const rated: Rated<Merit>[] = [];
    const unrated: Forest[] = [];
    for (let index = 0; index < options.length; index += 2) {
      const [left, right] = [options[index]!, options[index + 1]!];
      const parts = [left.result, right.result] as (Rated<Merit> | undefined)[];
      const merit = criterion.ofOption(parts[0]?.merit, parts[1]?.merit, left);
      if (merit === undefined) unrated.push(left, right);
      else rated.push({ index, merit, isFinite: parts.every((part) => part?.isFinite) });
    }
    const first = rated[0];
    if (!first) return undefined;
    rated.sort((a, b) => compare(a, b) || Number(b.isFinite) - Number(a.isFinite));
    const best = rated[0]!;
    let kept = rated.filter((one) => compare(one, best) === 0);
    // Preferring a cycle must not leave it with no way out.
    if (!best.isFinite) kept = [...new Set([first, ...kept])];
    forest.options = kept.flatMap(({ index }) => options.slice(index, index + 2)).concat(unrated);
    return { ...best, isFinite: kept.every((one) => one.isFinite) };
  });
}

/** Calls `build` for each combination of picks that it can make, the last pick changing fastest. */
export function* everyCombination<T>(build: (pick: (count: number) => number) => T): Generator<T> {
  const picks: { index: number; count: number }[] = [];
  do {
    let next = 0;
    yield build((count) => (picks[next++] ??= { index: 0, count }).index);
    for (let last; (last = picks[picks.length - 1]) && ++last.index === last.count;) picks.pop();
  } while (picks.length > 0);
}
