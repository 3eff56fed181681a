// The two ways on where no cheap repair is looked for, or none is found. Both drop tokens until
// the parser can take the rest.
import { completionOf } from "./completion.js";
import {
  deletion,
  type RepairEdit,
  finish,
  goesOn,
  insertion,
  isAtEnd,
  type Mended,
  movedTo,
  PROOF_LENGTH,
} from "./edits.js";
import { ERROR_TOKEN } from "./encoding.js";
import { feed, flatStack, type Front } from "./fronts.js";
import { skipFrom } from "./layout.js";
import type { Run } from "./run.js";
import { edgesOf, type StackNode } from "./stack-graph.js";
import { tokensAt } from "./stray-text.js";

/** The text may take up again after so many inserted tokens, unless it has ended. */
const MOST_INSERTED = 40;
/** The rules of a hostile grammar can double their length at each step. */
const LONGEST_COMPLETION = 10_000_000;

/** As Yacc does: pops the stack until it can take `error`, and drops tokens until one can follow. */
export function byErrorRule(run: Run, front: Front): Mended | undefined {
  for (const { heads, start } of popped(run, front)) {
    const withError = (end: number): Front | undefined => {
      return feed(run, { position: front.position, heads }, ERROR_TOKEN, Math.min(start, end), end)
        .fronts[0];
    };
    if (!withError(front.position)) continue;
    for (const end of tokenEnds(run, front.position)) {
      const next = withError(end)!;
      if (!goesOn(run, next, 1)) continue;
      const edits = [
        ...(start < end ? [deletion(run, start, end)] : []),
        insertion(ERROR_TOKEN, end),
      ];
      return { progress: { fronts: [next], accepted: [] }, edits };
    }
    break;
  }
  return undefined;
}

/**
 * Inserts the first part of the shortest way to finish, and drops tokens until the text fits on to
 * some point of it (Röhrich, 1980). The end of the text fits on to the whole.
 */
export function byCompletion(run: Run, front: Front): Mended | undefined {
  for (const { heads, start } of popped(run, front)) {
    const tokens: number[] = [];
    const way: Front[] = [{ position: front.position, heads }];
    const completion = completionOf(flatStack(run, heads[0]!).states);
    const extendTo = (length: number): void => {
      for (let next; tokens.length < length && !(next = completion.next()).done;) {
        const [after] = feed(run, way[tokens.length]!, next.value).fronts;
        if (!after) return void completion.return(undefined);
        tokens.push(next.value);
        way.push(after);
      }
    };
    const editsFor = (count: number, end: number): RepairEdit[] => [
      ...tokens.slice(0, count).map((token) => insertion(token, front.position)),
      ...(start < end ? [deletion(run, start, end)] : []),
    ];

    extendTo(MOST_INSERTED);
    let position = front.position;
    for (position of tokenEnds(run, front.position)) {
      const count = way.findIndex((one) => goesOn(run, movedTo(one, position), PROOF_LENGTH));
      if (count < 0) continue;
      return {
        progress: { fronts: [movedTo(way[count]!, position)], accepted: [] },
        edits: editsFor(count, position),
      };
    }
    extendTo(LONGEST_COMPLETION);
    const progress = finish(run, way[tokens.length]!);
    if (progress.accepted.length > 0) return { progress, edits: editsFor(tokens.length, position) };
  }
  return undefined;
}

/** The stacks of a front, and then ever less of one. `start` is that of the first text left out. */
function* popped(
  run: Run,
  { position, heads }: Front,
): Generator<{ heads: StackNode[]; start: number }> {
  let start = skipFrom(run, position);
  yield { heads, start };
  for (let edge = edgesOf(run, heads[0]!)[0]; edge; edge = edgesOf(run, edge.below)[0]) {
    start = Math.min(start, edge.below.nextStart);
    yield { heads: [edge.below], start };
  }
}

/** The place itself, and the end of each token after it. */
function* tokenEnds(run: Run, position: number): Generator<number> {
  yield position;
  while (!isAtEnd(run, position)) yield (position = tokensAt(run, skipFrom(run, position))[0]!.end);
}
