// The edits that recovery is made of, as steps from one set of stacks to the next.
import { type Branches, branchesAt, feed, type Front, readFront } from "../glr/fronts.js";
import type { Level } from "../glr/stack-graph.js";
import type { Parser } from "../lr/parser.js";
import { CONTROL, MOST_ENDS, type Scanner } from "../scan/scanner.js";
import { END_OF_INPUT, ERROR_TOKEN } from "../tables/encoding.js";
import { actions, ENTRY_COLUMN } from "../tables/parse-table.js";
import type { Extent } from "../text/input.js";

/** An insertion is empty. It has its `text` once it has been spelled. */
export interface Edit extends Extent {
  readonly token: number;
  readonly text: string;
}

/** In place of a token: a deletion, and a blank that keeps the neighbours of a deletion apart. */
export const DELETION = -1;
export const SEPARATOR = -2;

/** Edits with no token of the text between them, and the stacks before the first. */
export interface Repair {
  readonly front: Front;
  readonly edits: readonly Edit[];
  /** Whether the end of the input follows, whatever the scanner would find. */
  readonly isFinal?: boolean;
}

/** Empty tokens and effects take steps too, though in practice never as many as this. */
const MOST_STEPS_TO_CONFIRM = 1_000;

export function insertion(token: number, offset: number): Edit {
  return { token, start: offset, end: offset, text: "" };
}

export function deletion(start: number, end: number): Edit {
  return { token: DELETION, start, end, text: "" };
}

/** The same stacks, with the text up to `position` dropped. */
export function movedTo(front: Front, position: number): Front {
  if (position === front.position) return front;
  return { position, heads: front.heads, lastEnd: front.lastEnd ?? front.position };
}

/** A stack that has been popped may be in a state that is only passed, and has no entry to scan by. */
export function canScan({ heads }: Front): boolean {
  return actions[heads[0]!.state + ENTRY_COLUMN] !== 0;
}

/** The stacks after an edit, if any take it. An inserted token stands for the text from `start`. */
export function afterEdit(
  parser: Parser,
  front: Front,
  { token, end }: Edit,
  start = end,
): Front | undefined {
  const moved = movedTo(front, end);
  return token < 0 ? moved : feed(parser, moved, token, start, end).fronts[0];
}

/** The stacks after a repair. `inserted` is told which edit each made-up token comes from. */
export function afterRepair(
  parser: Parser,
  { front: first, edits, isFinal }: Repair,
  inserted?: Map<Level, Edit>,
): Branches {
  let front: Front | undefined = first;
  for (const edit of edits) {
    // The `error` token takes the place of what has been deleted.
    front = afterEdit(parser, front, edit, edit.token === ERROR_TOKEN ? edits[0]!.start : edit.end);
    if (!front) return branchesAt([]);
    if (!inserted || edit.token < 0) continue;
    for (const head of front.heads) head.edges!.forEach(({ level }) => inserted.set(level, edit));
  }
  return isFinal ? feed(parser, front, END_OF_INPUT) : branchesAt([front]);
}

/** Each try reads the same text again, which must not look like a parser that is stuck in a loop. */
export function forgetRepeats(scanner: Scanner): void {
  scanner.endsLeft = MOST_ENDS;
  if (CONTROL) scanner.control.emptyCount = 0;
}

/** As `readFront`, for a try. */
export function tryFront(parser: Parser, branches: Branches): Front | undefined {
  forgetRepeats(parser.scanner);
  return readFront(parser, branches);
}

/** Whether the stacks take so many tokens that end after `position`, or else the whole rest. */
export function goesOn(
  parser: Parser,
  branches: Branches,
  position: number,
  tokens: number,
): boolean {
  for (let steps = 0; steps < MOST_STEPS_TO_CONFIRM && branches.accepted.length === 0; steps++) {
    const front = tryFront(parser, branches);
    if (!front) return false;
    const furthest = branches.fronts[0]?.position ?? 0;
    if (furthest <= Math.max(position, front.position)) continue;
    if (--tokens === 0) return true;
    position = furthest;
  }
  return branches.accepted.length > 0;
}
