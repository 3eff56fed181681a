// Recovery by dropping tokens until the parser can take the rest of the text. A grammar's `error`
// rules work that way, and it is the last resort where the search finds no cheap repair.
import { tokensAt } from "../errors/stray-tokens.js";
import { branchesAt, feed, type Front, slotsBelow } from "../glr/fronts.js";
import { edgesOf, type StackNode } from "../glr/stack-graph.js";
import type { Parser } from "../lr/parser.js";
import { skipFrom } from "../scan/scanner.js";
import { END_OF_INPUT, ERROR_TOKEN } from "../tables/encoding.js";
import { endOf } from "../text/input.js";
import { continuationOf } from "./continuation.js";
import {
  deletion,
  goesOn,
  insertion,
  movedTo,
  type Repair,
  type RepairEdit,
  TOKENS_TO_CONFIRM,
} from "./edits.js";

/** At most this many tokens are inserted before more text. Only at its end may there be more. */
const MOST_INSERTED = 40;
/** The rules of a hostile grammar can double their length at each step. */
const LONGEST_CONTINUATION = 10_000_000;

/** As Yacc does: pops the stack until it can take `error`, and drops tokens until one can follow. */
export function byErrorRule(parser: Parser, front: Front): Repair | undefined {
  for (const { heads, start } of popped(parser, front)) {
    const withError = (end: number): Front | undefined => {
      const rest = { position: front.position, heads };
      return feed(parser, rest, ERROR_TOKEN, Math.min(start, end), end).fronts[0];
    };
    if (!withError(front.position)) continue;
    for (const end of tokenEnds(parser, front.position)) {
      const next = withError(end)!;
      if (!goesOn(parser, next, 1)) continue;
      const edits = [
        ...(start < end ? [deletion(parser, start, end)] : []),
        insertion(ERROR_TOKEN, end),
      ];
      return { branches: branchesAt([next]), edits };
    }
    break;
  }
  return undefined;
}

/**
 * Drops tokens until the text can follow some beginning of the continuation, and inserts that
 * beginning (Röhrich, 1980). The end of the text can follow the whole, so this ends there at last.
 */
export function byContinuation(parser: Parser, front: Front): Repair | undefined {
  for (const { heads, start } of popped(parser, front)) {
    const tokens: number[] = [];
    const way: Front[] = [{ position: front.position, heads }];
    const continuation = continuationOf(slotsBelow(parser.stack, heads[0]!).states);
    const extendTo = (length: number): void => {
      for (let next; tokens.length < length && !(next = continuation.next()).done;) {
        const [after] = feed(parser, way[tokens.length]!, next.value).fronts;
        if (!after) return void continuation.return(undefined);
        tokens.push(next.value);
        way.push(after);
      }
    };
    const editsFor = (count: number, end: number): RepairEdit[] => [
      ...tokens.slice(0, count).map((token) => insertion(token, front.position)),
      ...(start < end ? [deletion(parser, start, end)] : []),
    ];

    extendTo(MOST_INSERTED);
    let position = front.position;
    for (position of tokenEnds(parser, front.position)) {
      const count = way.findIndex((one) =>
        goesOn(parser, movedTo(one, position), TOKENS_TO_CONFIRM),
      );
      if (count < 0) continue;
      return {
        branches: branchesAt([movedTo(way[count]!, position)]),
        edits: editsFor(count, position),
      };
    }
    extendTo(LONGEST_CONTINUATION);
    const branches = feed(parser, way[tokens.length]!, END_OF_INPUT);
    if (branches.accepted.length > 0) return { branches, edits: editsFor(tokens.length, position) };
  }
  return undefined;
}

/** The stacks of a front, and then ever less of one. `start` is that of the first text left out. */
function* popped(
  parser: Parser,
  { position, heads }: Front,
): Generator<{ heads: StackNode[]; start: number }> {
  let start = skipFrom(parser.scanner, position);
  yield { heads, start };
  for (
    let edge = edgesOf(parser.stack, heads[0]!)[0];
    edge;
    edge = edgesOf(parser.stack, edge.below)[0]
  ) {
    start = Math.min(start, edge.below.nextStart);
    yield { heads: [edge.below], start };
  }
}

/** The place itself, and the end of each token after it. */
function* tokenEnds({ scanner }: Parser, position: number): Generator<number> {
  yield position;
  for (let start; (start = skipFrom(scanner, position)) < endOf(scanner.input);) {
    position = tokensAt(scanner, start)[0]!.end;
    yield position;
  }
}
