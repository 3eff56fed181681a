// Which rows of a tree share a line of its outline.
import type { Range, TreeRow } from "../worker/protocol.js";

/** A chain of nodes with one child each takes one line: the rows from `first` to `last`. */
export interface Line {
  readonly first: number;
  readonly last: number;
  readonly indent: number;
  /** The index of the line above it in the tree; -1 for the root. */
  readonly parent: number;
  readonly nesting?: Nesting;
}

/**
 * A list that is written as a recursive rule: so many nodes of one symbol, each the first or each the
 * last child of the one before. They take one line, and their other children stand in a row below it.
 */
export interface Nesting {
  readonly side: "left" | "right";
  readonly count: number;
}

/** A few levels are worth seeing, as they show how operators group. */
const DEEPEST_STAIRCASE = 4;

/** `folded` holds the first rows of the lines whose children are hidden. */
export function linesOf(rows: readonly TreeRow[], folded: ReadonlySet<number>): Line[] {
  const lines: Line[] = [];
  const nested = new Set<number>();
  const endOf = ({ last }: Line): number => last + rows[last].size;
  let parent = -1;
  for (let first = 0; first < rows.length;) {
    if (nested.has(first)) {
      first++;
      continue;
    }
    while (parent >= 0 && endOf(lines[parent]) <= first) parent = lines[parent].parent;
    let last = first;
    while (rows[last].size > 1 && rows[last + 1].size === rows[last].size - 1) last++;
    const indent = parent < 0 ? 0 : lines[parent].indent + 1;
    const nesting = nestingAt(rows, last, nested);
    parent = lines.push({ first, last, indent, parent, nesting }) - 1;
    first = folded.has(first) ? last + rows[last].size : last + 1;
  }
  return lines;
}

/** Adds the rows of the inner nodes to `nested`. */
function nestingAt(
  rows: readonly TreeRow[],
  outer: number,
  nested: Set<number>,
): Nesting | undefined {
  for (const side of ["left", "right"] as const) {
    const inner: number[] = [];
    for (let row = outer; rows[row].size > 1; inner.push(row)) {
      row = side === "left" ? row + 1 : lastChildOf(rows, row);
      if (rows[row].symbol !== rows[outer].symbol) break;
    }
    if (inner.length < DEEPEST_STAIRCASE) continue;
    for (const row of inner) nested.add(row);
    return { side, count: inner.length + 1 };
  }
  return undefined;
}

function lastChildOf(rows: readonly TreeRow[], parent: number): number {
  const end = parent + rows[parent].size;
  let child = parent + 1;
  while (child + rows[child].size < end) child += rows[child].size;
  return child;
}

/** The innermost line that covers a selection. At a boundary, a cursor belongs to what follows. */
export function lineCovering(
  rows: readonly TreeRow[],
  lines: readonly Line[],
  range: Range,
): number {
  const covering = (reach: number): number =>
    lines.findLastIndex(({ last }) => {
      const { start, end } = rows[last];
      return start < end && start <= range.start && reach <= end;
    });
  const ahead = covering(Math.max(range.end, range.start + 1));
  const isToken = ahead >= 0 && rows[lines[ahead].last].text !== undefined;
  return isToken ? ahead : Math.max(0, covering(range.end));
}
