// Numbers every position of a dot in every rule.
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
    const lastSolid = rhs.findLastIndex((symbol) => !nullable[symbol]);
    firstOf.push(next.length);
    for (let dot = 0; dot <= rhs.length; dot++) {
      ruleOf.push(rule);
      next.push(dot < rhs.length ? rhs[dot] : NONE);
      restIsNullable.push(dot > lastSolid);
    }
  });
  return { firstOf, ruleOf, next, restIsNullable };
}

export function dotOf(items: Items, item: ItemId): number {
  return item - items.firstOf[items.ruleOf[item]];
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
