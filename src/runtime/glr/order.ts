// Lists the readings of a forest in the order in which reports number them. Where two parses first
// part, the one that shifts comes first, and of two that reduce, the one with the earlier rule. So
// `n+n+n` is first `n+[n+n]`, and then `[n+n]+n`.
//
// No order of a forest's options gives that, since the readings of two options can interleave. So
// the forest is read as a grammar whose tokens are its leaves, the steps of the parser, in the manner
// of Earley (1970): all options that agree with the steps so far are followed at once.
import { evaluateForest, everyCombination, type Forest, NOTHING } from "./forest.js";

/** A part of the forest that begins after the steps so far, and the options that it is a half of. */
interface Goal {
  readonly forest: Forest;
  readonly callers: Caller[];
  /** Its reading, if it has turned out to take no step. */
  empty?: Forest;
}

/** An option of a goal. It still has its right half to read, or else has read its left one. */
type Caller = { readonly goal: Goal } & ({ readonly right: Forest } | { readonly left: Forest });

/** Builds something from a reading: that of `forest` in which `pick` chooses among the options. */
type Builder<T> = (forest: Forest, pick: (count: number) => number) => T;

/** A cycle leaves the order without a beginning, so its readings come in that of the options. */
export function* eachReading<T>(root: Forest, build: Builder<T>): Generator<T> {
  if (hasCycle(root)) yield* everyCombination((pick) => build(root, pick));
  else for (const reading of readingsInOrder(root)) yield build(reading, () => 0);
}

/** Leaves the forest with its first reading alone. */
export function keepFirstReading(root: Forest): void {
  const [first] = eachReading(root, (reading) => reading);
  root.options = first!.options;
}

function hasCycle(root: Forest): boolean {
  return evaluateForest(root, ({ options }) => options.some((part) => part.result !== false));
}

/** Each is a forest with one option everywhere. The search is depth first, and has no dead ends. */
function* readingsInOrder(root: Forest): Generator<Forest> {
  // The search begins as if it had just read the empty left half of an outermost option.
  const outermost: Goal = { forest: NOTHING, callers: [] };
  const untried: Goal[] = [{ forest: NOTHING, callers: [{ goal: outermost, right: root }] }];
  for (let step; (step = untried.pop());) {
    const { nextSteps, reading } = take(step);
    if (reading) yield reading;
    // The `rule` of a shift is negative.
    untried.push(...nextSteps.sort((a, b) => b.forest.rule - a.forest.rule));
  }
}

/** Goes on from a leaf to those that can follow it, or else to the end of a whole reading. */
function take(step: Goal): { nextSteps: Goal[]; reading: Forest | undefined } {
  const goals = new Map<Forest, Goal>();
  const nextSteps: Goal[] = [];
  let reading: Forest | undefined;
  /** Halves that have been read, each with the option that waits for it. */
  const finished = step.callers.map((caller) => ({ caller, half: step.forest }));
  const unopened: Goal[] = [];

  function want(forest: Forest, caller: Caller): void {
    if (forest === NOTHING) return void finished.push({ caller, half: forest });
    let goal = goals.get(forest);
    if (!goal) {
      goals.set(forest, (goal = { forest, callers: [] }));
      (forest.options.length > 0 ? unopened : nextSteps).push(goal);
    }
    goal.callers.push(caller);
    if (goal.empty) finished.push({ caller, half: goal.empty });
  }

  function resume(caller: Caller, half: Forest): void {
    const { goal } = caller;
    if ("right" in caller) return want(caller.right, { goal, left: half });
    if (goal.callers.length === 0) return void (reading = half);
    const whole = { ...goal.forest, options: [caller.left, half] };
    if (goals.get(goal.forest) === goal) goal.empty = whole;
    for (const outer of goal.callers) finished.push({ caller: outer, half: whole });
  }

  while (finished.length + unopened.length > 0) {
    for (let next; (next = finished.pop());) resume(next.caller, next.half);
    for (let goal; (goal = unopened.pop());) {
      const { options } = goal.forest;
      for (let i = 0; i < options.length; i += 2) {
        want(options[i]!, { goal, right: options[i + 1]! });
      }
    }
  }
  return { nextSteps, reading };
}
