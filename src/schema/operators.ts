// Finds a grammar's infix and postfix operators, so that a syntax error need not list them all.
//
// An operator follows something that could stand in the place of its whole rule. That is so for the
// "+" of `Sum = Sum "+" Product | Product`, and for the "." of `Member = Operand "." NAME` where
// `Operand = Member | NAME`. It is not so for the "=" of `Statement = Name "=" Sum ";"`.
import * as bits from "../base/bitset.js";
import { emptyLists } from "../base/collections.js";
import { closeOver } from "../base/digraph.js";
import { type Grammar, isTerminal, type Rule } from "../grammar/grammar.js";
import type { RuleId, SymbolId } from "../grammar/ids.js";

/** The rules whose second symbol begins with operators, and those. `first` has the FIRST sets. */
export function operatorRules(
  grammar: Grammar,
  first: readonly bits.Bitset[],
): Map<RuleId, SymbolId[]> {
  const { rules, symbols } = grammar;
  const canStandFor = standIns(grammar);
  const hasOperand = ({ lhs, rhs }: Rule): boolean =>
    rhs.length > 1 && !isTerminal(grammar, rhs[0]) && canStandFor(rhs[0], lhs);
  const isOfList = ({ lhs }: Rule): boolean => symbols[lhs].kind === "list";

  // Every list goes on after such an operand, but it has operators only as in `Term ("+" Term)*`.
  const afterOperand = new Set(
    rules.filter((rule) => !isOfList(rule) && hasOperand(rule)).map(({ rhs }) => rhs[1]),
  );
  const found = new Map<RuleId, SymbolId[]>();
  rules.forEach((rule, id) => {
    if (!hasOperand(rule) || (isOfList(rule) && !afterOperand.has(rule.lhs))) return;
    found.set(id, operatorsAt(grammar, rule.rhs[1], bits.members(first[rule.rhs[1]])));
  });
  return found;
}

/** Tells whether some rule can be just `whole`, and also just something that `part` can be. */
function standIns({ rules, symbols }: Grammar): (part: SymbolId, whole: SymbolId) => boolean {
  const inner = emptyLists<SymbolId>(symbols.length);
  const outer = emptyLists<SymbolId>(symbols.length);
  for (const { lhs, rhs } of rules.filter(({ rhs }) => rhs.length === 1)) {
    inner[lhs].push(rhs[0]);
    outer[rhs[0]].push(lhs);
  }
  const canBeJust = symbols.map((_, symbol) => bits.of(symbols.length, [symbol]));
  closeOver(inner, canBeJust);
  const peers = canBeJust.map((set) => set.slice());
  closeOver(outer, peers);
  return (part, whole) => bits.intersects(canBeJust[part], peers[whole]);
}

/** Of the tokens that begin a symbol. If words begin its longer rules, it is rather a statement. */
function operatorsAt(grammar: Grammar, symbol: SymbolId, tokens: readonly SymbolId[]): SymbolId[] {
  const { rules, rulesOf, terminals } = grammar;
  const texts = tokens.map((token) => {
    const { pattern } = terminals[token];
    return pattern?.kind === "literal" ? pattern.text : "";
  });
  const isOneToken = rulesOf[symbol].every((rule) => {
    const { rhs } = rules[rule];
    return rhs.length === 1 && isTerminal(grammar, rhs[0]);
  });
  const words = texts.filter((text) => /^\p{L}/u.test(text));
  if (!isOneToken && (texts.includes("") || 2 * words.length > texts.length)) return [];
  return tokens.filter((_, index) => /[^,;\s]/.test(texts[index]));
}
