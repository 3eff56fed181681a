// The GLR driver. From a fork it runs ahead on every branch, building a forest and running no
// action, until a single stack is left.
import { ambiguityError } from "./ambiguity.js";
import { REJECT } from "./encoding.js";
import { applyPreferences, decisionsOf, type Forest, newForest } from "./forest.js";
import {
  type Front,
  frontOf,
  loneHead,
  newProgress,
  pathDown,
  readOn,
  takeLevel,
} from "./fronts.js";
import { probeFront } from "./graph-probe.js";
import { MAY_LOOP } from "./linked.js";
import { newMeter } from "./meter.js";
import { peek } from "./peek.js";
import type { Forking, Impasse, Run } from "./run.js";
import type { Level } from "./stack-graph.js";

export const glr: Forking = {
  decide(run, top, token, start, end) {
    const obvious = run.choose || MAY_LOOP ? REJECT : peek(run, top, token, end);
    if (obvious !== REJECT) return obvious;

    const outcome = decisionsFrom(run, top, { token, start, end });
    // The error is worked out on a forest of its own. By now the first is garbage.
    if (!outcome) throw ambiguityError(run);
    if ("position" in outcome) return outcome;
    run.decisions = outcome;
    return run.decisions.pop()!;
  },

  beThorough(run) {
    run.choose = (forest) => decisionsOf(forest, () => 0)!;
  },
};

/** Gives nothing if several readings are left. */
function decisionsFrom(
  run: Run,
  top: number,
  { token, start, end }: Pick<Level, "token" | "start" | "end">,
): number[] | Impasse | undefined {
  const { situation } = run;
  const { position, heads } = frontOf(run, top);
  const outcome = explore(run, { position, token, start, end, situation, nodes: heads });
  run.situation = situation;
  if ("position" in outcome) return outcome;
  return run.choose ? run.choose(outcome) : onlyParse(outcome);
}

function onlyParse(forest: Forest): number[] | undefined {
  const giveUp = (): number => -1;
  const decisions = decisionsOf(forest, giveUp);
  if (decisions) return decisions;
  applyPreferences(forest);
  return decisionsOf(forest, giveUp);
}

function explore(run: Run, first: Level): Forest | Impasse {
  const progress = newProgress(newMeter(first.start));
  let levels = [first];
  /** The first front at the furthest place. Empty tokens and effects make more there. */
  let furthest: Front | undefined;

  takeLevel(run, first, progress, progress.fronts);
  while (progress.fronts.length > 0) {
    const head = loneHead(progress);
    if (head) return pathDown(head);
    const front = progress.fronts.pop()!;
    if (front.position > (furthest ?? first).position) furthest = front;
    levels = readOn(run, front, progress);
  }
  if (progress.accepted.length > 0) return newForest(progress.accepted);
  return furthest ? { ...impasseAt(levels), probe: probeFront(run, furthest) } : impasseAt(levels);
}

/** Of levels that all failed at one place, the one that skipped furthest. */
export function impasseAt(levels: readonly Level[]): Impasse {
  const { position, token, start } = levels.reduce((most, one) =>
    one.start > most.start ? one : most,
  );
  return { position, token, start };
}
