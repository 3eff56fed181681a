// Whether a grammar has just the conflicts that its `%expect` announces.
import { closure } from "../automaton/items.js";
import { SHIFT } from "../automaton/precedence.js";
import type { Cell, Tables } from "../automaton/tables.js";
import type { Problems } from "../base/diagnostic.js";
import type { Alternative } from "../grammar/grammar.js";
import type { Span } from "../base/source.js";
import { ascending, getOrAdd, memoize, pairs, sumBy } from "../base/collections.js";
import { counted } from "../base/words.js";

export const EXPECT_MISMATCH = "expect-mismatch";

/** Warns of each count that is wrong. */
export function areConflictsExpected(tables: Tables, problems: Problems): boolean {
  const { expectation, rules } = tables.grammar;
  const matches = (span: Span, noun: string, expected: number, found: number): boolean => {
    const message = `expected ${counted(expected, noun)}, but found ${found}`;
    if (expected !== found) problems.warn(EXPECT_MISMATCH, span, message);
    return expected === found;
  };

  rules.forEach(({ alternative: { expected, span } }, rule) => {
    if (!expected) return;
    const own = tables.conflicts.filter(({ actions }) => actions.includes(rule));
    const shifts = own.filter(({ actions }) => actions[0] === SHIFT).length;
    const reductions = sumBy(own, ({ actions }) => actions.length - 1) - shifts;
    matches(span, "shift/reduce conflict", expected.shiftReduce ?? shifts, shifts);
    matches(span, "reduce/reduce conflict", expected.reduceReduce ?? reductions, reductions);
  });

  if (!expectation) return false;
  const { span, shiftReduce = 0, reduceReduce = 0 } = expectation;
  if (expectation.pairs !== undefined) {
    const found = countDistinctConflicts(tables);
    // A grammar cannot take an inherited count back, though it may settle or drop those conflicts.
    if (expectation.inherited === expectation.pairs && found < expectation.pairs) return true;
    return matches(span, "conflict", expectation.pairs, found);
  }
  return [
    matches(span, "shift/reduce conflict", shiftReduce, tables.shiftReduce),
    matches(span, "reduce/reduce conflict", reduceReduce, tables.reduceReduce),
  ].every(Boolean);
}

/** Pairs of alternatives with a token: a number that does not depend on the states. */
export function countDistinctConflicts(tables: Tables): number {
  return new Set(tables.conflicts.flatMap(rivalriesIn(tables, new Map()))).size;
}

/** Names each such pair in a cell. The names of two tables agree if they share their `ids`. */
export function rivalriesIn(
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
      const rivals = first === SHIFT ? shifters(cell) : [idOf(first)];
      return rivals.map((rival) => `${cell.token} ${[rival, idOf(second)].sort(ascending).join()}`);
    });
}
