// The states that a parser can really be in. Precedence removes shifts and reductions, and a goto on a
// rule is of no use once no phrase of that rule can be completed from its state.
//
// With `T = "a" "c" U | "a" "c"`, `U = T` and a "c" that binds tighter than "a", the T always ends
// before another "a". So no U is ever made, and nothing reaches the state after it.
import { lookaheadsOf } from "../../automaton/simulate.js";
import type { Tables } from "../../automaton/tables.js";
import { targetOf } from "../../automaton/transitions.js";
import * as bits from "../../base/bitset.js";
import { reachable } from "../../base/digraph.js";
import { isTerminal } from "../../grammar/grammar.js";
import { NONE, type RuleId, type StateId, type SymbolId } from "../../grammar/ids.js";

/** Lookaheads are left out of account, so a state among these may still be out of reach. */
export function liveStates(tables: Tables): ReadonlySet<StateId> {
  const { grammar, states } = tables;
  const completed = states.map(() => new Set<SymbolId>());
  const isLive = (state: StateId, symbol: SymbolId): boolean =>
    isTerminal(grammar, symbol) || completed[state].has(symbol);

  function canComplete(from: StateId, rule: RuleId): boolean {
    let state = from;
    for (const symbol of grammar.rules[rule].rhs) {
      state = isLive(state, symbol) ? targetOf(states[state], symbol) : NONE;
      if (state === NONE) return false;
    }
    return !bits.isEmpty(lookaheadsOf(tables, state, rule));
  }

  for (let isGrowing = true; isGrowing;) {
    isGrowing = false;
    for (const [state, { symbols }] of [...states.entries()].reverse()) {
      for (const symbol of symbols.filter((one) => !isLive(state, one))) {
        if (!grammar.rulesOf[symbol].some((rule) => canComplete(state, rule))) continue;
        completed[state].add(symbol);
        isGrowing = true;
      }
    }
  }
  return reachable([...grammar.starts.keys()], (state) => {
    const { symbols, targets } = states[state];
    return [...targets].filter((_, index) => isLive(state, symbols[index]));
  });
}
