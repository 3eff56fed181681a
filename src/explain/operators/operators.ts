// Finds the operators behind some conflicts. An author thinks of one precedence for "+", but the
// tables have two: that of the token, and that of the rule which ends after it. An *operator* is the
// tokens and the rules that are to share a level:
//
//   E "+" E          infix      the token "+", and the rule
//   E "?" E ":" E    infix      the token "?", and the rule, which takes its level from ":"
//   "-" E            prefix     only the rule, so it needs a `%prec` if "-" is infix too
//   E "!"            postfix    only the token
//   E E              adjacent   the rule, and all the tokens that can begin an E
import { dotOf } from "../../automaton/items.js";
import { SHIFT } from "../../automaton/precedence.js";
import * as bits from "../../base/bitset.js";
import { groupBy, memoize, unique, uniqueBy } from "../../base/collections.js";
import { reachable } from "../../base/digraph.js";
import {
  type Grammar,
  isTerminal,
  type Precedence,
  precedenceOfRule,
} from "../../grammar/grammar.js";
import { END, type ItemId, type RuleId, type StateId, type SymbolId } from "../../grammar/ids.js";
import type { TableIndex } from "../search/table-index.js";
import { type Fixity, type UsualPlace, usualPlaceOf } from "./usual.js";

/** A rule that can end before a token which can also be shifted, and one state in which it can. */
export interface Clash {
  readonly rule: RuleId;
  readonly token: SymbolId;
  readonly state: StateId;
}

export interface Operator {
  readonly fixity: Fixity;
  readonly tokens: SymbolId[];
  readonly rules: RuleId[];
  /** The level that the grammar has given it already. */
  readonly declared: Precedence | undefined;
  readonly usual: UsualPlace;
  /** Tokens that are no lookaheads, but from which its rules take their precedence. */
  readonly carriers: SymbolId[];
  /** Those of its rules that need a `%prec`. */
  readonly marked: RuleId[];
}

export function keyOfClash({ rule, token }: Pick<Clash, "rule" | "token">): string {
  return `${rule} ${token}`;
}

/** The clashes in which a rule ends with an operand that the token could also go on with. */
export function operatorClashes(lookup: TableIndex): Clash[] {
  const { grammar, tables } = lookup;
  const { rules, rulesOf } = grammar;
  const leftCorners = memoize((symbol: SymbolId) =>
    reachable([symbol], (one) => rulesOf[one].flatMap((rule) => rules[rule].rhs.slice(0, 1))),
  );
  const clashes = tables.conflicts.flatMap(({ state, token, actions }) => {
    if (actions[0] !== SHIFT || token === END) return [];
    if (continuations(lookup, state, token).length === 0) return [];
    return actions.slice(1).flatMap((rule) => {
      const { lhs, rhs } = rules[rule];
      const isOperand = rhs.length > 1 && leftCorners(rhs[rhs.length - 1]).has(lhs);
      return isOperand ? [{ rule, token, state }] : [];
    });
  });
  return uniqueBy(clashes, keyOfClash);
}

/** The items of a state that have just an operand before the dot, and can go on with the token. */
function continuations({ tables, first }: TableIndex, state: StateId, token: SymbolId): ItemId[] {
  const { items, states } = tables;
  return states[state].kernel.filter((item) => {
    return dotOf(items, item) === 1 && bits.has(first[items.next[item]]?.bits ?? [], token);
  });
}

/** The rules such as `Op = "+" | "-"` that stand between operands, where precedence cannot see in. */
export function hidersOf(grammar: Grammar, clashing: readonly RuleId[]): SymbolId[] {
  const { rules, rulesOf, symbols } = grammar;
  const isHider = (symbol: SymbolId): boolean =>
    symbols[symbol].kind === "rule" &&
    rulesOf[symbol].every((rule) => {
      const { rhs } = rules[rule];
      return rhs.length > 0 && rhs.every((part) => isTerminal(grammar, part));
    });
  const bare = unique(clashing.map((rule) => rules[rule])).filter(({ rhs, precedenceSpan }) => {
    return !precedenceSpan && rhs.every((symbol) => !isTerminal(grammar, symbol));
  });
  const inner = bare.flatMap(({ rhs }) => rhs.slice(0, -1).filter(isHider));
  // A prefix needs only one level, unless the grammar has given its tokens theirs.
  return unique(inner).filter((symbol) => {
    const isInfix = bare.some(({ rhs }) => rhs.indexOf(symbol) > 0);
    return isInfix || rulesOf[symbol].some((rule) => precedenceOfRule(grammar, rule));
  });
}

/**
 * Each rule and each token of the clashes is in one of the operators. With `isPlain`, no rule shares
 * its level with a token, so that nothing but the clashes themselves is settled.
 */
export function operatorsOf(
  lookup: TableIndex,
  clashes: readonly Clash[],
  isPlain: boolean,
): Operator[] {
  const { grammar, tables } = lookup;
  const { rules, terminals } = grammar;
  const clashing = unique(clashes.map(({ rule }) => rule));
  const contested = new Set([
    ...tables.conflicts.map(({ token }) => token),
    ...tables.states.flatMap(({ rulings }) => rulings.map(({ token }) => token)),
  ]);
  const leadOf = (rule: RuleId): SymbolId | undefined => {
    const [operand, lead] = rules[rule].rhs;
    const isInfix = !isPlain && !isTerminal(grammar, operand) && contested.has(lead);
    const isSplit = precedenceOfRule(grammar, rule) && rules[rule].precedenceOf !== lead;
    return isInfix && !isSplit ? lead : undefined;
  };
  const isAdjacency = (rule: RuleId): boolean =>
    !isPlain &&
    clashes.some(({ state, token }) => {
      return continuations(lookup, state, token).includes(tables.items.firstOf[rule] + 1);
    });

  const operators: Operator[] = [];
  const add = (fixity: Fixity, token: SymbolId | undefined, own: RuleId[]): Operator => {
    const terminal = token === undefined ? undefined : terminals[token];
    const isByToken = fixity === "infix" || fixity === "postfix";
    const isLong = own.some((rule) => rules[rule].rhs.length > 2);
    const operator: Operator = {
      fixity,
      tokens: isByToken ? [token!] : [],
      rules: own,
      declared: isByToken ? terminal!.precedence : precedenceOfRule(grammar, own[0]),
      usual: usualPlaceOf(fixity, terminal, isLong),
      carriers: [],
      marked: [],
    };
    operators.push(operator);
    return operator;
  };

  /** Lets each rule take the operator's level from its last token, if nothing else needs that. */
  const carry = (operator: Operator): void => {
    for (const rule of operator.rules.filter((one) => !precedenceOfRule(grammar, one))) {
      const { precedenceOf: last, precedenceSpan } = rules[rule];
      if (last !== undefined && operator.tokens.includes(last)) continue;
      const isShared = clashing.some(
        (other) => rules[other].precedenceOf === last && !operator.rules.includes(other),
      );
      const isFree = last !== undefined && !contested.has(last) && !isShared;
      if (isFree && (!isPlain || precedenceSpan)) operator.carriers.push(last);
      else operator.marked.push(rule);
    }
  };

  const byLead = groupBy(clashing, leadOf);
  for (const [lead, own] of byLead) if (lead !== undefined) carry(add("infix", lead, own));

  // A `%prec` holds for a whole alternative, so the rules of one that needs it stay together.
  for (const own of groupBy(
    byLead.get(undefined) ?? [],
    (one) => rules[one].alternative,
  ).values()) {
    const isAdjacent = rules[own[0]].precedenceOf === undefined && isAdjacency(own[0]);
    const staysTogether = own.some((rule) => {
      const last = rules[rule].precedenceOf;
      return isPlain || last === undefined || contested.has(last);
    });
    const keyOf = (rule: RuleId): unknown =>
      precedenceOfRule(grammar, rule) ?? (staysTogether || rules[rule].precedenceOf);
    for (const part of groupBy(own, keyOf).values()) {
      const last = rules[part[0]].rhs.findLast((symbol) => isTerminal(grammar, symbol));
      const operator = add(isAdjacent ? "adjacent" : "prefix", last, part);
      if (staysTogether && !operator.declared && !rules[part[0]].precedenceSpan) {
        operator.marked.push(...part);
      } else {
        carry(operator);
      }
    }
  }

  const ranked: { adjacency: Operator; token: SymbolId }[] = [];
  for (const { state, token } of uniqueBy(clashes, (clash) => clash.token)) {
    if (operators.some(({ tokens }) => tokens.includes(token))) continue;
    const onward = continuations(lookup, state, token).map((item) => tables.items.ruleOf[item]);
    const adjacency = operators.find(({ fixity, rules: own }) => {
      return fixity === "adjacent" && onward.length > 0 && onward.every((one) => own.includes(one));
    });
    // The rule of an infix operator may be in no clash, as when it has a precedence already.
    const hasOperand = onward.some((rule) => !isTerminal(grammar, rules[rule].rhs.at(-1)!));
    const isInfix = hasOperand && usualPlaceOf("infix", terminals[token]).isKnown;
    if (adjacency && !terminals[token].precedence) adjacency.tokens.push(token);
    else if (adjacency) ranked.push({ adjacency, token });
    else add(isInfix ? "infix" : "postfix", token, []);
  }

  // If the grammar gives all that can begin an operand one level, it means that for the rule too.
  for (const [adjacency, own] of groupBy(ranked, (one) => one.adjacency)) {
    const tokens = own.map(({ token }) => token);
    const [declared, ...others] = unique(tokens.map((token) => terminals[token].precedence));
    if (others.length > 0 || adjacency.tokens.length > 0 || adjacency.marked.length === 0) {
      for (const token of tokens) add("postfix", token, []);
    } else {
      operators[operators.indexOf(adjacency)] = { ...adjacency, tokens, declared };
    }
  }
  return operators;
}
