// Runs the actions for a stretch that recovery has parsed, from the forest of that stretch.
import { ACCEPT } from "./encoding.js";
import { type Forest, NOTHING } from "./forest.js";
import type { Run, Semantics } from "./run.js";
import type { Link } from "./stack-graph.js";
import { actions, gotoColumns, ruleLengths } from "./tables.js";

/** Takes the first reading. Its leaves, from left to right, are the shifts and the reductions. */
export function replay(run: Run, root: Forest, semantics: Semantics): void {
  let isFirst = true;
  const pending = [root];
  for (let forest; (forest = pending.pop());) {
    const { options } = forest;
    if (options.length > 0) pending.push(options[1]!, options[0]!);
    const isOnStack = options[0] === NOTHING;
    if (!("below" in forest) || (options.length > 0 && !isOnStack)) continue;

    // Recovery may have dropped the top of the driver's stack, and the forest shows what is left.
    const leaf = forest as Link;
    if (isFirst) run.top = leaf.below.slot;
    isFirst = false;
    if (isOnStack) run.top++;
    else if (leaf.rule >= 0) replayReduction(run, leaf, semantics);
    else if (leaf.key !== ACCEPT) replayShift(run, leaf, semantics);
  }
}

function replayShift(run: Run, { key, level }: Link, { shift }: Semantics): void {
  const top = ++run.top;
  run.situation = level.situation;
  run.states[top] = key;
  run.starts[top] = level.start;
  run.ends[top] = level.end;
  run.values[top] = shift(level.token, run, top, level.end);
}

function replayReduction(run: Run, { rule, level }: Link, { reduce }: Semantics): void {
  const end = run.ends[run.top]!;
  const top = (run.top += 1 - ruleLengths[rule]!);
  if (ruleLengths[rule] === 0) run.starts[top] = level.start;
  run.situation = level.situation;
  run.values[top] = reduce(rule, run, top, end);
  run.states[top] = actions[run.states[top - 1]! + gotoColumns[rule]!]!;
  run.ends[top] = end;
}
