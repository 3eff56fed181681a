// Tells the roles of tokens from the shapes of the rules, and from their usual spellings.
import { reachable } from "../../base/digraph.js";
import { type Grammar, isTerminal, type Rule } from "../../grammar/grammar.js";
import type { SymbolId } from "../../grammar/ids.js";

/** The tokens that are the only one of some rule, and stand between or before its operands. */
export interface Operators {
  readonly binary: ReadonlySet<SymbolId>;
  readonly prefix: ReadonlySet<SymbolId>;
}

export function operatorsOf(grammar: Grammar): Operators {
  const binary = new Set<SymbolId>();
  const prefix = new Set<SymbolId>();
  for (const rule of grammar.rules) {
    const [token, ...others] = tokensOf(grammar, rule);
    if (token === undefined || others.length > 0 || rule.rhs.at(-1) === token) continue;
    (rule.rhs[0] === token ? prefix : binary).add(token);
  }
  return { binary, prefix };
}

export function tokensOf(grammar: Grammar, { rhs }: Rule): SymbolId[] {
  return rhs.filter((symbol) => isTerminal(grammar, symbol));
}

/** Whether the rule can be its own last operand, as `"-" E` can, and a clause `"<" File` cannot. */
export function canNest({ rules, rulesOf }: Grammar, { lhs, rhs }: Rule): boolean {
  const unitsOf = (symbol: SymbolId): SymbolId[] => {
    const bodies = (rulesOf[symbol] ?? []).map((rule) => rules[rule].rhs);
    return bodies.filter((body) => body.length === 1).flat();
  };
  return reachable(rhs.slice(-1), unitsOf).has(lhs);
}

/** By custom, a power and the choice of a member bind more tightly than a sign. */
export function isAboveSigns(grammar: Grammar, token: SymbolId): boolean {
  const groupsRight = grammar.terminals[token].precedence?.associativity === "right";
  return groupsRight || isSpelt(grammar, token, /^(?:\^|\*\*|\.|\?\.|->|::)$|pow|dot/i);
}

export function isClosingBracket(grammar: Grammar, token: SymbolId): boolean {
  return isSpelt(grammar, token, /^(?:[)\]}>]|gt)$/i);
}

/**
 * Whether the token at `dot` is no operator in the rule, but a suffix or the start of one. Not so
 * where it is an operator with a special right side, as in `E "in" "(" List ")"` and `E ".."`.
 */
export function isPostfixForm(grammar: Grammar, rule: Rule, dot: number): boolean {
  const { lhs, rhs, preference } = rule;
  const isInAngles =
    isSpelt(grammar, rhs[dot], /^(?:<|lt)$/i) &&
    rhs.some((symbol) => isSpelt(grammar, symbol, /^(?:>|gt)$/i));
  if (dot === 0) {
    const followsOperand = ({ rhs: [first, second] }: Rule): boolean =>
      second === lhs && !isTerminal(grammar, first);
    return isInAngles && grammar.rules.some(followsOperand);
  }
  if (rhs.length === 2) return !isSpelt(grammar, rhs[dot], /^\.\./);
  const isClosed = isTerminal(grammar, rhs.at(-1)!);
  return isInAngles || (preference > 0 && isClosed && !isSpelt(grammar, rhs[dot], /^\p{L}/u));
}

function isSpelt({ terminals }: Grammar, symbol: SymbolId, pattern: RegExp): boolean {
  return terminals[symbol]?.spellings.some((spelling) => pattern.test(spelling)) ?? false;
}
