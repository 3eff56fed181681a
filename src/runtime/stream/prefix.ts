// Finds the longest sentence at the start of a text.
//
// A scout without actions parses as far as it can. Then each token's end is tried, from the last
// one back, as if the text stopped there. For `1 + 2 + )` that fails after the second "+", and
// succeeds after `2`. A graph of stacks keeps the stack at each of those places without copying,
// but takes much memory, so it is built only from one of the scout's checkpoints to the next.
import { newBudget } from "../glr/budget.js";
import { thoroughDecider } from "../glr/forks.js";
import { branchesAt, type Front, frontOf, nearestFront, readFront } from "../glr/fronts.js";
import { advance } from "../lr/driver.js";
import {
  ACCEPTED,
  type Checkpoint,
  checkpointOf,
  nextCheckpointAt,
  type Parser,
  PAUSED,
  positionOf,
  restore,
  withOwnScanner,
} from "../lr/parser.js";
import { NO_SEMANTICS } from "../lr/semantics.js";
import { CONTROL } from "../scan/scanner.js";

/** A value, and the end of the last token of its text. */
export interface ParsedPrefix<Value> {
  value: Value;
  end: number;
}

/** The same start, with the text cut off at `end`. */
export function cutAt(origin: Checkpoint, end: number): Checkpoint {
  const { text, file, base, rest } = origin.input;
  return { ...origin, input: { text: text.slice(0, end), file, base, rest } };
}

export function endOfLongestSentence(origin: Checkpoint): number | undefined {
  let limit = Infinity;
  for (const checkpoint of checkpointsAfter(origin).reverse()) {
    const parser = restore(checkpoint);
    const last = frontsBefore(parser, limit)
      .reverse()
      .find((front) => endsSentence(origin, parser, front));
    if (last) return last.position;
    limit = positionOf(parser);
  }
  return undefined;
}

/** None lies where branches compete, since one that dies later may end a sentence before that. */
function checkpointsAfter(origin: Checkpoint): Checkpoint[] {
  let explored = 0;
  const decide = thoroughDecider({
    onStep: (branches) => void (explored = nearestFront(branches)?.position ?? Infinity),
  });
  const scout = restore(origin, decide);
  const checkpoints = [origin];
  while (advance(scout, NO_SEMANTICS, nextCheckpointAt(scout)) === PAUSED) {
    if (positionOf(scout) >= explored) checkpoints.push(checkpointOf(scout));
  }
  return checkpoints;
}

/** The first front at each place. The others there have taken empty tokens, or run effects. */
function frontsBefore(parser: Parser, limit: number): Front[] {
  const branches = branchesAt([frontOf(parser)], newBudget(positionOf(parser)));
  const fronts: Front[] = [];
  for (let front; (front = readFront(parser, branches)) && front.position < limit;) {
    if (front.position !== fronts[fronts.length - 1]?.position) fronts.push(front);
  }
  return fronts;
}

function endsSentence(origin: Checkpoint, parser: Parser, front: Front): boolean {
  const cut = cutAt(origin, front.position);
  const ending = withOwnScanner(parser, cut.input);
  const branches = branchesAt([front]);
  while (branches.fronts.length > 0) readFront(ending, branches);
  if (branches.accepted.length === 0) return false;
  // A guard may have agreed to an earlier token only because of what lies beyond the cut.
  return !CONTROL || advance(restore(cut), NO_SEMANTICS) === ACCEPTED;
}
