// Items: rules with a dot in them. All are numbered, so that a set of items is a list of numbers.
import type { Grammar } from "../grammar/grammar.js";
import { type ItemId, NONE, type RuleId, type SymbolId } from "../grammar/ids.js";

export interface Items {
  /** For each rule, its item with the dot in front. */
  readonly firstOf: readonly ItemId[];
  readonly ruleOf: readonly RuleId[];
  /** The symbol after the dot, or `NONE` at the end. */
  readonly next: readonly SymbolId[];
  /** Whether all that follows the dot can be empty. */
  readonly restIsNullable: readonly boolean[];
}

export function numberItems({ rules, nullable }: Grammar): Items {
  const firstOf: ItemId[] = [];
  const ruleOf: RuleId[] = [];
  const next: SymbolId[] = [];
  const restIsNullable: boolean[] = [];
  rules.forEach(({ rhs }, rule) => {
    const lastNonNullable = rhs.findLastIndex((symbol) => !nullable[symbol]);
    firstOf.push(next.length);
    for (let dot = 0; dot <= rhs.length; dot++) {
      ruleOf.push(rule);
      next.push(dot < rhs.length ? rhs[dot] : NONE);
      restIsNullable.push(dot > lastNonNullable);
    }
  });
  return { firstOf, ruleOf, next, restIsNullable };
}

export function dotOf(items: Items, item: ItemId): number {
  return item - items.firstOf[items.ruleOf[item]];
}

/** A rule's item with the dot at its end. */
export function lastItemOf({ rules }: Grammar, items: Items, rule: RuleId): ItemId {
  return items.firstOf[rule] + rules[rule].rhs.length;
}

/** The kernel, then the first items of all rules that can begin at one of its dots. */
export function closure(grammar: Grammar, items: Items, kernel: readonly ItemId[]): ItemId[] {
  const result = [...kernel];
  const opened = new Set<SymbolId>();
  for (const item of result) {
    const symbol = items.next[item];
    if (symbol < grammar.terminals.length || opened.has(symbol)) continue;
    opened.add(symbol);
    for (const rule of grammar.rulesOf[symbol]) result.push(items.firstOf[rule]);
  }
  return result;
}

/** Some items, by the symbol after their dot. */
export interface GroupedItems {
  readonly symbols: Int32Array;
  /** The items before `symbols[i]` are `sorted` from `starts[i]` up to `starts[i + 1]`. */
  readonly sorted: Int32Array;
  readonly starts: Int32Array;
  readonly completed: readonly RuleId[];
}

/** Ranks all items once, so that grouping is a plain sort of numbers. */
export function grouper({ next, ruleOf }: Items): (items: readonly ItemId[]) => GroupedItems {
  const byRank = [...next.keys()].sort((a, b) => next[a] - next[b] || a - b);
  const rankOf = new Int32Array(next.length);
  byRank.forEach((item, rank) => (rankOf[item] = rank));
  const symbols = new Int32Array(next.length);
  const starts = new Int32Array(next.length + 1);

  return (items) => {
    const sorted = new Int32Array(items.length);
    for (let i = 0; i < items.length; i++) sorted[i] = rankOf[items[i]];
    sorted.sort();
    const completed: RuleId[] = [];
    let count = 0;
    for (let i = 0; i < sorted.length; i++) {
      const item = (sorted[i] = byRank[sorted[i]]);
      if (next[item] === NONE) {
        completed.push(ruleOf[item]);
      } else if (count === 0 || symbols[count - 1] !== next[item]) {
        symbols[count] = next[item];
        starts[count++] = i;
      }
    }
    starts[count] = sorted.length;
    return {
      symbols: symbols.slice(0, count),
      sorted,
      starts: starts.slice(0, count + 1),
      completed,
    };
  };
}

/** The items of one symbol, with the dot moved past it. */
export function advanced({ sorted, starts }: GroupedItems, index: number): ItemId[] {
  const result: ItemId[] = [];
  for (let i = starts[index]; i < starts[index + 1]; i++) result.push(sorted[i] + 1);
  return result;
}
