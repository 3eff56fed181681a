// Concrete trees as flat lists, which can be sent and shown however deep they are.
import type { ConcreteTree, Derivation } from "../../index.js";
import type { TreeRow } from "./protocol.js";

/** A larger drawing would say less than the outline does. */
const MOST_DRAWN = 300;

export function rowsOf(root: ConcreteTree): TreeRow[] {
  const rows: TreeRow[] = [];
  const pending: ([ConcreteTree, depth: number] | number)[] = [[root, 0]];
  for (let next; (next = pending.pop()) !== undefined;) {
    // The index of a row comes up again when all below it are done.
    if (typeof next === "number") {
      rows[next].size = rows.length - next;
      continue;
    }
    const [tree, depth] = next;
    const { symbol, start, end } = tree;
    const text = "text" in tree ? tree.text : undefined;
    pending.push(rows.push({ symbol, start, end, text, depth, size: 1 }) - 1);
    if ("children" in tree) {
      for (const child of tree.children.toReversed()) pending.push([child, depth + 1]);
    }
  }
  return rows;
}

/** The smallest subtree of each that holds all the differences, if there are any, and it is small. */
export function differingParts(
  one: readonly TreeRow[],
  two: readonly TreeRow[],
): Derivation[] | undefined {
  const shortest = Math.min(one.length, two.length);
  let before = 0;
  while (before < shortest && areAlike(one[before], two[before])) before++;
  if (before === one.length && before === two.length) return undefined;
  let after = 0;
  while (before + after < shortest && areAlike(one.at(-1 - after)!, two.at(-1 - after)!)) after++;

  const both = [one, two];
  let root = before - 1;
  while (both.some((rows) => root + rows[root].size < rows.length - after)) root--;
  if (both.some((rows) => rows[root].size > MOST_DRAWN)) return undefined;
  return both.map((rows) => derivationAt(rows, root));
}

export function areSameTree(one: readonly TreeRow[], two: readonly TreeRow[]): boolean {
  return one.length === two.length && one.every((row, index) => areAlike(row, two[index]));
}

function areAlike(a: TreeRow, b: TreeRow): boolean {
  return a.symbol === b.symbol && a.start === b.start && a.end === b.end && a.depth === b.depth;
}

function derivationAt(rows: readonly TreeRow[], index: number): Derivation {
  const { symbol, text, size } = rows[index];
  if (text !== undefined) return { symbol: text.trim() || symbol };
  const children: Derivation[] = [];
  for (let child = index + 1; child < index + size; child += rows[child].size) {
    children.push(derivationAt(rows, child));
  }
  return { symbol, children };
}
