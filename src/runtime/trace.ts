// The steps of a parse. The whole text is parsed on the graph of stacks, so every branch is followed
// to its end, and no action runs.
import { frontOf, loneHead, metered, newProgress, readOn } from "./fronts.js";
import { beginRun, type Run, type Settings } from "./run.js";
import type { TraceEvent } from "./trace-event.js";
import { movesIn } from "./trace-moves.js";
import { beginStory, scanning } from "./trace-steps.js";
import { tellLevel } from "./trace-story.js";

/** A bad argument throws here, and not at the first step. */
export function traceOf(text: string, settings: Settings): IterableIterator<TraceEvent> {
  return stepsOf(beginRun(text, settings));
}

function* stepsOf(run: Run): Generator<TraceEvent> {
  const story = beginStory();
  let progress = metered(newProgress(), 0);
  const first = frontOf(run, 0);
  story.nodes.set(first.heads[0]!, { stack: story.newStack(), top: null });
  progress.fronts.push(first);

  for (let front; (front = progress.fronts.pop());) {
    const levels = readOn(run, front, progress);
    for (const head of front.heads) yield scanning(story, run, head, head.level!);
    for (const level of levels) yield* tellLevel(story, level, movesIn(level, progress));
    // As for the drivers, a stretch of competing readings ends where one stack is left.
    if (loneHead(progress)) progress = metered(progress, progress.fronts[0]!.position);
  }
}
