// Tells the rulings that can only regroup operators, and so lose no sentence. Most rulings are such.
//
// Take `E = α E •` against `E = E • t β`. Whatever parses as `α (E t β)` also parses as `(α E) t β`,
// so the reduction may win if the shift serves no other item. The shift may win if, besides, `t` can
// follow an E in no other way. With `E = E "and" E | "not" E` both hold. But with
// `E "between" E "and" E` too, an "and" may be one that the reduction was needed for.
import { closure, dotOf } from "../automaton/items.js";
import type { Ruling } from "../automaton/precedence.js";
import type { Tables } from "../automaton/tables.js";
import * as bits from "../base/bitset.js";
import { emptyLists, lazy, memoize } from "../base/collections.js";
import { closeOver } from "../base/digraph.js";
import { type Grammar, isTerminal } from "../grammar/grammar.js";
import type { RuleId, StateId, SymbolId } from "../grammar/ids.js";
import { PhraseLengths } from "../grammar/shortest.js";

export function regroupingTest({
  grammar,
  items,
  states,
}: Tables): (state: StateId, ruling: Ruling) => boolean {
  // A `!` can forbid one of the two groupings.
  if (grammar.rules.some(({ notBefore }) => notBefore.length > 0)) return () => false;
  const foreign = lazy(() => foreignFollowers(grammar));

  /** For each token that a state can shift, the one nonterminal that it continues, or `null`. */
  const continuedIn = memoize((state: StateId): Map<SymbolId, SymbolId | null> => {
    const continued = new Map<SymbolId, SymbolId | null>();
    for (const item of closure(grammar, items, states[state].kernel)) {
      const [rule, token] = [items.ruleOf[item], items.next[item]];
      const { lhs } = grammar.rules[rule];
      const continues = dotOf(items, item) === 1 && isContinuation(grammar, rule);
      const agrees = !continued.has(token) || continued.get(token) === lhs;
      continued.set(token, continues && agrees ? lhs : null);
    }
    return continued;
  });

  return (state, { rule, token, winner }) => {
    const { lhs, rhs } = grammar.rules[rule];
    if (rhs.at(-1) !== lhs || continuedIn(state).get(token) !== lhs) return false;
    return winner === "reduce" || !bits.has(foreign()[lhs], token);
  };
}

/** Whether the rule is `E = E t β`. */
function isContinuation(grammar: Grammar, rule: RuleId): boolean {
  const { lhs, rhs } = grammar.rules[rule];
  return rhs[0] === lhs && rhs.length > 1 && isTerminal(grammar, rhs[1]);
}

/** For each nonterminal, the tokens that can follow it other than in a continuation of its own. */
function foreignFollowers(grammar: Grammar): bits.Bitset[] {
  const { symbols, terminals, rules, nullable } = grammar;
  const { first } = new PhraseLengths(grammar);
  const direct = bits.createMany(symbols.length, terminals.length);
  const own = bits.createMany(symbols.length, terminals.length);
  // For each symbol, the others whose phrases it can end.
  const ended = emptyLists<SymbolId>(symbols.length);
  rules.forEach(({ lhs, rhs }, rule) => {
    rhs.forEach((symbol, index) => {
      if (isTerminal(grammar, symbol)) return;
      const followers = index === 0 && isContinuation(grammar, rule) ? own : direct;
      for (const next of rhs.slice(index + 1)) {
        bits.addAll(followers[symbol], first[next]);
        if (!nullable[next]) return;
      }
      if (symbol !== lhs) ended[symbol].push(lhs);
    });
  });

  // What continues an outer nonterminal is foreign to an inner one.
  ended.forEach((outers, inner) => {
    for (const outer of outers) bits.addAll(direct[inner], own[outer]);
  });
  closeOver(ended, direct);
  return direct;
}
