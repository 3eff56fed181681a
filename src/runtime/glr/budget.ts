// Bounds the time and the memory of GLR on one stretch of competing readings. They could else grow
// as the cube of its length, or exponentially if effects keep the stacks apart.
//
// Steps are counted, and each token that is read takes some off again. So work that keeps in
// proportion to the text is never refused, but a long quiet stretch saves nothing up for a blow-up.
// Memory is reckoned from the objects that the graph has made, and so is the same on every engine.
import type { Parser, Stack } from "../lr/parser.js";
import { GLR_MEMORY, GLR_STEPS, HAS_FORKS } from "../tables/linked.js";
import type { Input } from "../text/input.js";
import { DEEP } from "./descents.js";
import { busiestRule, type Conflict, conflictIn, tooLarge, tooMuchWork } from "./refusals.js";
import type { Level, StackNode, Work } from "./stack-graph.js";

/** This many tokens, however long, take the count from the limit back to zero. */
const TOKENS_TO_CLEAR = 5_000;
/** One level counts for at most this share of the limit: it may end a long right-recursive list. */
const LARGEST_SHARE = 0.25;
/** What it costs to reduce through one slot of the driver's stack, in a graph that is soon dropped. */
const STEPS_PER_SLOT = 8;

export interface Budget extends Work {
  /** Where the stretch begins, and how far it has been read. */
  start: number;
  position: number;
  /** The first that it has met. */
  conflict: Conflict | undefined;
  /** For the stretch of a fork, the top of the driver's stack. */
  readonly root: StackNode | undefined;
  /** What the forests of earlier stretches still hold. */
  readonly keptBytes: number;
}

export function budgetFrom(start: number, root?: StackNode, keptBytes = 0): Budget {
  return { start, position: start, steps: 0, bytes: 0, conflict: undefined, root, keptBytes };
}

/** Tables without forks need none, unless they stay on the graph for the whole text. */
export function newBudget(start: number): Budget | undefined {
  return HAS_FORKS ? budgetFrom(start) : undefined;
}

/** For a graph that stays from one stretch to the next, so that its memory still counts. */
export function beginStretch(budget: Budget, start: number): void {
  budget.start = budget.position = start;
  budget.steps = 0;
  budget.conflict = undefined;
}

/** How much more the graph may take. Without a budget, only each level by itself is bounded. */
export function bytesLeft(budget: Budget | undefined): number {
  return GLR_MEMORY * 1_000_000 - (budget ? budget.keptBytes + budget.bytes : 0);
}

/** Counts the work of a level. Throws a `RangeError` past a limit. */
export function charge(budget: Budget | undefined, input: Input, level: Level, work: Work): void {
  if (budget) budget.conflict ??= conflictIn(level);
  if (work.bytes > bytesLeft(budget)) {
    throw tooLarge(input, budget?.start ?? level.start, budget?.conflict);
  }
  if (!budget) return;

  if (level.position > budget.position) {
    budget.steps = Math.max(0, budget.steps - GLR_STEPS / TOKENS_TO_CLEAR);
    budget.position = level.position;
  }
  budget.bytes += work.bytes;
  budget.steps += Math.min(work.steps, LARGEST_SHARE * GLR_STEPS);
  if (budget.steps <= GLR_STEPS) return;
  // If this level only shifts, a reduction will soon come to take the blame.
  const rule = busiestRule(level);
  if (rule === undefined) return;
  throw tooMuchWork(input, budget.start, rule, conflictIn(level) ?? budget.conflict);
}

/** The steps of all the stretches that have gone down to one slot, while the next ended at `end`. */
interface Tally {
  readonly end: number;
  steps: number;
}

const tallies = /* @__PURE__ */ new globalThis.WeakMap<Stack, Map<number, Tally>>();

/**
 * Forks that each go down the same long stack take quadratic time, though every one is soon
 * settled. So as each is, its descent is added to theirs.
 */
export function chargeDescent({ stack, scanner }: Parser, { root, conflict }: Budget): void {
  if (!root || !conflict) return;
  let bottom = root;
  while (bottom.slot > 0 && bottom.edges) bottom = bottom.edges[0]!.below;
  const slots = root.slot - bottom.slot;
  if (slots < DEEP) return;

  if (!tallies.has(stack)) tallies.set(stack, new Map());
  const bySlot = tallies.get(stack)!;
  const end = stack.ends[bottom.slot + 1]!;
  if (bySlot.get(bottom.slot)?.end !== end) bySlot.set(bottom.slot, { end, steps: 0 });
  const tally = bySlot.get(bottom.slot)!;
  tally.steps += Math.min(slots * STEPS_PER_SLOT, LARGEST_SHARE * GLR_STEPS);
  if (tally.steps <= GLR_STEPS) return;
  const start = Math.max(stack.starts[bottom.slot + 1]!, scanner.input.base);
  throw tooMuchWork(scanner.input, start, conflict.rules[0]!, conflict);
}
