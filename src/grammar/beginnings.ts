// What the phrases of each symbol can begin with: the FIRST sets, and a coarser kind of them.
import * as bits from "../base/bitset.js";
import { emptyLists } from "../base/collections.js";
import { closeOver } from "../base/digraph.js";
import { type Grammar, isTerminal } from "./grammar.js";
import type { SymbolId } from "./ids.js";

/** The symbols of a sequence that have nothing before them but what may be empty. */
export function leadingSymbols({ nullable }: Grammar, symbols: readonly SymbolId[]): SymbolId[] {
  const firstSolid = symbols.findIndex((symbol) => !nullable[symbol]);
  return firstSolid < 0 ? [...symbols] : symbols.slice(0, firstSolid + 1);
}

/**
 * For each symbol, the tokens that can begin it. A nonterminal that `isOpaque` is not looked into,
 * and stands in the sets as a token would.
 */
export function beginningsOf(
  grammar: Grammar,
  isOpaque: (symbol: SymbolId) => boolean = () => false,
): bits.Bitset[] {
  const { symbols, rules } = grammar;
  const sets = bits.createMany(symbols.length, symbols.length);
  const parts = emptyLists<SymbolId>(symbols.length);
  for (const symbol of symbols.keys()) {
    if (isTerminal(grammar, symbol) || isOpaque(symbol)) bits.add(sets[symbol], symbol);
  }
  for (const { lhs, rhs } of rules) {
    if (!isOpaque(lhs)) parts[lhs].push(...leadingSymbols(grammar, rhs));
  }
  closeOver(parts, sets);
  return sets;
}
