// Which rows of a tree share a line of its outline.
import type { Range, TreeRow } from "../worker/protocol.js";

/** A chain of nodes with one child each takes one line: the rows from `first` to `last`. */
export interface Line {
  readonly first: number;
  readonly last: number;
  readonly indent: number;
  /** The index of the line above it in the tree; -1 for the root. */
  readonly parent: number;
}

/** `folded` holds the first rows of the lines whose children are hidden. */
export function linesOf(rows: readonly TreeRow[], folded: ReadonlySet<number>): Line[] {
  const lines: Line[] = [];
  let parent = -1;
  for (let first = 0; first < rows.length;) {
    while (parent >= 0 && rows[lines[parent].last].depth >= rows[first].depth) {
      parent = lines[parent].parent;
    }
    let last = first;
    while (rows[last].size > 1 && rows[last + 1].size === rows[last].size - 1) last++;
    const indent = parent < 0 ? 0 : lines[parent].indent + 1;
    parent = lines.push({ first, last, indent, parent }) - 1;
    first = folded.has(first) ? last + rows[last].size : last + 1;
  }
  return lines;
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
