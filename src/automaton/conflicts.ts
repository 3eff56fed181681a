// Counts conflicts as the author of a grammar sees them. A *distinct conflict* is a token and two
// alternatives that compete for it. It counts once, in however many cells it shows.
import { ascending, getOrAdd, memoize, pairs } from "../base/collections.js";
import type { Alternative } from "../grammar/grammar.js";
import { closure } from "./items.js";
import { SHIFT } from "./precedence.js";
import type { Cell, Tables } from "./tables.js";

export function countDistinctConflicts(tables: Tables): number {
  return new Set(tables.conflicts.flatMap(distinctConflictsIn(tables, new Map()))).size;
}

/**
 * Gives a key for each distinct conflict of a cell. The keys of two tables can be compared if they
 * share `ids`, which numbers the alternatives.
 */
export function distinctConflictsIn(
  { grammar, items, states }: Tables,
  ids: Map<Alternative, number>,
): (cell: Cell) => string[] {
  const idOf = (rule: number): number =>
    getOrAdd(ids, grammar.rules[rule].alternative, () => ids.size);
  const itemsOf = memoize((state: number) => closure(grammar, items, states[state].kernel));
  const shifters = ({ state, token }: Cell): number[] => {
    const shifting = itemsOf(state).filter((item) => items.next[item] === token);
    return shifting.map((item) => idOf(items.ruleOf[item]));
  };

  return (cell) =>
    pairs(cell.actions).flatMap(([first, second]) => {
      const others = first === SHIFT ? shifters(cell) : [idOf(first)];
      return others.map((other) => `${cell.token} ${[other, idOf(second)].sort(ascending).join()}`);
    });
}
