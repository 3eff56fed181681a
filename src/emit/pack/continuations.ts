// Packs what recovery needs to finish any parse: the shortest rule of each nonterminal, and the
// items through which each state can be left most cheaply.
import { dotOf } from "../../automaton/items.js";
import type { Tables } from "../../automaton/tables.js";
import type { ItemId } from "../../grammar/ids.js";
import { shortestPhrases } from "../../grammar/shortest.js";
import { Encoder } from "./encoder.js";

export function packContinuations({ grammar, items, states }: Tables): string {
  const shortest = shortestPhrases(grammar);
  const costs = new Float64Array(items.next.length);
  for (let item = costs.length - 1; item >= 0; item--) {
    const symbol = items.next[item];
    costs[item] = symbol < 0 ? 0 : shortest.lengths[symbol] + costs[item + 1];
  }

  /** Items of one nonterminal with as many symbols done lead to the same place. */
  function cheapest(kernel: readonly ItemId[]): readonly ItemId[] {
    if (kernel.length === 1) return kernel;
    const best = new Map<number, ItemId>();
    for (const item of kernel) {
      const key =
        dotOf(items, item) * grammar.symbols.length + grammar.rules[items.ruleOf[item]].lhs;
      const known = best.get(key);
      if (known === undefined || costs[item] < costs[known]) best.set(key, item);
    }
    return [...best.values()];
  }

  const out = new Encoder();
  out.numbers(shortest.lengths);
  out.list(shortest.rules, (rule) => out.number(Math.max(0, rule)));
  out.list(states, ({ kernel }) => {
    out.list(cheapest(kernel), (item) => {
      out.number(items.ruleOf[item]);
      out.number(dotOf(items, item));
    });
  });
  return out.text;
}
