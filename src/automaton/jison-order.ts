// Jison settles a conflict between rules by the order in which it happens to list a state's items,
// and real grammars depend on that. So this visits the states in the order in which Jison builds
// them.
import { groupBy } from "../base/collections.js";
import type { Grammar } from "../grammar/grammar.js";
import { type ItemId, NONE, type RuleId, type StateId, type SymbolId } from "../grammar/ids.js";
import { closure } from "./items.js";
import type { Automaton } from "./lr0.js";
import { type ParserAction, settle, SHIFT } from "./precedence.js";
import { targetOf } from "./transitions.js";

/** For each state, the rules that end there. The first path to a state gives its order. */
export function reductionsInJisonOrder({ grammar, items, states }: Automaton): RuleId[][] {
  const orders: RuleId[][] = [];
  const kernels = new Map<StateId, ItemId[]>([[0, [items.firstOf[0]]]]);
  for (const [state, kernel] of kernels) {
    const byNext = groupBy(closure(grammar, items, kernel), (item) => items.next[item]);
    orders[state] = (byNext.get(NONE) ?? []).map((item) => items.ruleOf[item]);
    byNext.delete(NONE);
    for (const [symbol, moving] of byNext) {
      const target = targetOf(states[state], symbol);
      if (!kernels.has(target)) {
        kernels.set(
          target,
          moving.map((item) => item + 1),
        );
      }
    }
  }
  return orders;
}

/** The first rule that beats the shift, if there is a shift; else the first rule. */
export function jisonsChoice(
  grammar: Grammar,
  token: SymbolId,
  competing: readonly ParserAction[],
  order: readonly RuleId[],
): ParserAction {
  const rules = order.filter((rule) => competing.includes(rule));
  if (competing[0] !== SHIFT) return rules[0];
  return rules.find((rule) => settle(grammar, token, [SHIFT, rule]).left[0] === rule) ?? SHIFT;
}
