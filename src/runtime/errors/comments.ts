// The option `comments`, for the functions that take no one parse through the driver.
import { firstReading, newForest, NOTHING } from "../glr/forest.js";
import { follow, thoroughDecider } from "../glr/forks.js";
import { nearestFront } from "../glr/fronts.js";
import type { StackNode } from "../glr/stack-graph.js";
import { advance } from "../lr/driver.js";
import { type Checkpoint, isFailure, type Outcome, type Parser, restore } from "../lr/parser.js";
import { NO_SEMANTICS, withListener } from "../lr/semantics.js";
import { commentCollector, type SkippedText } from "../scan/comments.js";
import { HAS_COMMENTS, HAS_FORKS } from "../tables/linked.js";
import { endOf } from "../text/input.js";

/** Collects those of the first reading. In a text with an error, it gets as far as any reading. */
export function collectComments(origin: Checkpoint, comments: SkippedText[] | undefined): void {
  if (!HAS_COMMENTS || !comments) return;
  const parser = restore(origin, HAS_FORKS ? decideForFurthest : null);
  const onToken = commentCollector(parser.scanner, comments);
  const outcome = advance(parser, withListener(NO_SEMANTICS, onToken));
  const end = isFailure(outcome) ? outcome.start : endOf(origin.input);
  onToken(end, end);
}

/** Where every branch of a fork fails, it takes the one that fails last. */
function decideForFurthest(
  parser: Parser,
  token: number,
  start: number,
  end: number,
): number | Outcome {
  let furthest: StackNode | undefined;
  const decide = thoroughDecider({
    onStep: (branches) => void (furthest = nearestFront(branches)?.heads[0] ?? furthest),
  });
  const decision = decide(parser, token, start, end);
  if (typeof decision === "number") return decision;

  let forest = NOTHING;
  for (let edge = furthest?.edges?.[0]; edge; edge = edge.below.edges?.[0]) {
    forest = newForest([edge, forest]);
  }
  const decisions = firstReading(forest);
  return decisions.length > 0 ? follow(parser, decisions) : decision;
}
