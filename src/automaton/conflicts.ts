// Counts conflicts as the author of a grammar sees them. A *distinct conflict* is a token and two
// alternatives that compete for it. It counts once, in however many cells it shows.
//
// A conflict is *meant* if an alternative with `%expect` can end in it, and then it does not count.
import { ascending, getOrAdd, memoize, pairs } from "../base/collections.js";
import { reachable } from "../base/digraph.js";
import type { Alternative, Grammar, GrammarSymbol } from "../grammar/grammar.js";
import type { RuleId } from "../grammar/ids.js";
import { closure } from "./items.js";
import { type ParserAction, SHIFT } from "./precedence.js";
import type { Cell, Tables } from "./tables.js";

export function countDistinctConflicts(tables: Tables): number {
  const keysOf = distinctConflictsIn(tables, new Map());
  const keys = tables.conflicts.flatMap((cell) => {
    return keysOf({ ...cell, actions: unmeant(tables.grammar, cell.actions) });
  });
  return new Set(keys).size;
}

/** Whether each pair of these actions is meant. They may be a whole cell's, or just two. */
export function isMeant(grammar: Grammar, actions: readonly ParserAction[]): boolean {
  return unmeant(grammar, actions).length < 2;
}

const meantRules = new WeakMap<Grammar["rules"], ReadonlySet<RuleId>>();

/** The actions that no `%expect` covers. A pair is meant unless both of its actions are such. */
function unmeant(grammar: Grammar, actions: readonly ParserAction[]): ParserAction[] {
  const { rules } = grammar;
  if (!meantRules.has(rules)) {
    const expected = [...rules.keys()].filter((rule) => rules[rule].isExpected);
    meantRules.set(rules, withTheirLists(grammar, expected));
  }
  return actions.filter((action) => !meantRules.get(rules)!.has(action));
}

/**
 * These rules, and those of the repetitions in them. The author sees no rule for an `X+`, so where
 * that ends, it is the alternative around it that seems to be in conflict.
 */
export function withTheirLists(grammar: Grammar, some: readonly RuleId[]): Set<RuleId> {
  const { rules, rulesOf, symbols } = grammar;
  const isList = ({ kind }: GrammarSymbol): boolean => kind === "list";
  return reachable(some, (rule) => {
    const { rhs, alternative } = rules[rule];
    const helpers = rhs.filter((symbol) => {
      const isTailOfList = symbols[symbol].kind === "tail" && isList(alternative.owner);
      return isList(symbols[symbol]) || isTailOfList;
    });
    return helpers.flatMap((helper) => rulesOf[helper]);
  });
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
