// Finds a grammar's infix and postfix operators, so that a syntax error need not list them all.
//
// An operator follows something that is a whole phrase of its rule already. That is so for the "+"
// of `Sum = Sum "+" Product | Product`, and for the "^" of `Power = Atom ("^" Power)?`, but not for
// the "=" of `Binding = Name "=" Sum`.
import * as bits from "../base/bitset.js";
import { memoize } from "../base/collections.js";
import { reachable } from "../base/digraph.js";
import { type Grammar, isTerminal, type Rule } from "../grammar/grammar.js";
import type { RuleId, SymbolId } from "../grammar/ids.js";

/** The rules whose second symbol begins with operators, and those. `first` has the FIRST sets. */
export function operatorRules(
  grammar: Grammar,
  first: readonly bits.Bitset[],
): Map<RuleId, SymbolId[]> {
  const { rules, rulesOf, symbols, terminals } = grammar;
  const bodiesOf = (symbol: SymbolId): Rule["rhs"][] => rulesOf[symbol].map((id) => rules[id].rhs);
  const canBeJust = memoize((symbol: SymbolId) => {
    return reachable([symbol], (one) =>
      bodiesOf(one).flatMap((rhs) => (rhs.length > 1 ? [] : rhs)),
    );
  });
  const goesOn = ({ lhs, rhs }: Rule): boolean =>
    rhs.length > 1 && !isTerminal(grammar, rhs[0]) && canBeJust(lhs).has(rhs[0]);

  // Every list goes on after a whole phrase. It has operators in `Sum = Term ("+" Term)*`.
  const isOfList = ({ lhs }: Rule): boolean => symbols[lhs].kind === "list";
  const chains = new Set(
    rules.filter((one) => !isOfList(one) && goesOn(one)).map((one) => one.rhs[1]),
  );

  const textOf = (token: SymbolId): string => {
    const { pattern } = terminals[token];
    return pattern?.kind === "literal" ? pattern.text : "";
  };
  /** The words that begin a longer rule are rather those of a statement, in a list of them. */
  const operatorsIn = (symbol: SymbolId): SymbolId[] => {
    const tokens = bits.members(first[symbol]);
    const isOneToken = bodiesOf(symbol).every(
      (rhs) => rhs.length === 1 && isTerminal(grammar, rhs[0]),
    );
    if (!isOneToken && !tokens.every((token) => /^\P{L}/u.test(textOf(token)))) return [];
    return tokens.filter((token) => /[^,;\s]/.test(textOf(token)));
  };

  const found = new Map<RuleId, SymbolId[]>();
  rules.forEach((rule, id) => {
    const fits = goesOn(rule) && (!isOfList(rule) || chains.has(rule.lhs));
    if (fits) found.set(id, operatorsIn(rule.rhs[1]));
  });
  return found;
}
