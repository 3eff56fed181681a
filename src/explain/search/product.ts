// The product parser (Isradisaikul and Myers, 2015): two parsers that take the two actions of a
// conflict, and then read the same input. The search for ambiguities and the proofs that there are
// none both explore it, so a proof covers every step that the search could take.
//
// Invariant: both parsers have shifted the same symbols since the conflict, and the next token is
// one of the state's `tokens`. They shift together, a nonterminal as readily as a token. In between
// each reduces as it likes, until it chooses to *wait* for the next shift.
//
// For `E = E "+" E | N`, from the conflict on "+":
//
//   first stack      second stack   after
//   E "+" E          E              the first waits, and the second reduces
//   E "+" E "+" E    E "+" E        both shift "+", and then E
//   E "+" E          E              both reduce
//   E                E              the first reduces again: one input, two parses
import { type ParserAction, SHIFT } from "../../automaton/precedence.js";
import * as bits from "../../base/bitset.js";
import { isTerminal } from "../../grammar/grammar.js";
import { NONE, type StateId, type SymbolId } from "../../grammar/ids.js";
import type { Step } from "./derivation.js";
import {
  type Configuration,
  type LeftContext,
  pushState,
  reduce,
  reduceTruncated,
  startAt,
  truncate,
} from "./partial-parser.js";
import type { TokenSet } from "./pools.js";
import type { ActionOption, ConflictPair, TableIndex } from "./table-index.js";

export interface ProductState {
  readonly one: Configuration;
  readonly two: Configuration;
  readonly tokens: TokenSet;
  /** What both have shifted since the conflict, by the policy's `lengthOf`. */
  readonly length: number;
  /** The step from `previous`: a symbol that both shifted, or else `NONE` and an action of each. */
  readonly previous: ProductState | undefined;
  readonly shifted: SymbolId;
  /** `SHIFT` for a parser that waits. After a shift, neither has an action. */
  readonly firstAction: ParserAction | undefined;
  readonly secondAction: ParserAction | undefined;
}

export interface ProductPolicy {
  /**
   * An exact product has one left context for both parsers, keeps whole stacks, and narrows the
   * tokens to those that both can go on with. Otherwise each parser has a left context of its own,
   * and is truncated after each step. That only adds behaviours, and makes the states finite.
   */
  readonly isExact: boolean;
  /** At least 1. */
  lengthOf(symbol: SymbolId): number;
  /** Whether to follow a shift that takes the two parsers to these states. */
  mayShift(from: ProductState, symbol: SymbolId, first: StateId, second: StateId): boolean;
  /** Receives each successor, whether or not an equal one has been seen. */
  visit(state: ProductState): void;
}

export class ProductParser {
  constructor(
    private readonly lookup: TableIndex,
    private readonly policy: ProductPolicy,
  ) {}

  /** Visits the states in which each parser has taken its action of the conflict. */
  begin({ state, token, actions }: ConflictPair): void {
    const start = startAt(this.lookup, state);
    const tokens = this.lookup.first[token];
    const origin: ProductState = {
      one: start,
      two: start,
      tokens,
      length: 0,
      previous: undefined,
      shifted: NONE,
      firstAction: undefined,
      secondAction: undefined,
    };
    this.reduceBoth(origin, actions[0], actions[1], tokens);
  }

  /** Visits the successors of a state: one step for each two actions that share a token. */
  expand(from: ProductState): void {
    const { lookup } = this;
    const secondOptions = this.optionsOf(from.two, from.secondAction);
    for (const first of this.optionsOf(from.one, from.firstAction)) {
      const forFirst = lookup.tokens.meet(from.tokens, first.tokens);
      if (!forFirst) continue;
      for (const second of secondOptions) {
        const tokens = lookup.tokens.meet(forFirst, second.tokens);
        if (!tokens) continue;
        if (first.action === SHIFT && second.action === SHIFT) this.shiftBoth(from, tokens);
        else this.reduceBoth(from, first.action, second.action, tokens);
      }
    }
  }

  /** A parser that has begun to wait can only shift. */
  private optionsOf({ parser }: Configuration, last?: ParserAction): readonly ActionOption[] {
    const { options } = this.lookup.factsOf(parser.state);
    return last === SHIFT ? options.slice(0, 1) : options;
  }

  /** Reducing both at once avoids trying every interleaving. One of the two may wait instead. */
  private reduceBoth(
    from: ProductState,
    firstAction: ParserAction,
    secondAction: ParserAction,
    allowed: TokenSet,
  ): void {
    const { isExact } = this.policy;
    const independent = isExact ? undefined : this.take(from.two, secondAction);
    for (const one of this.take(from.one, firstAction)) {
      const forFirst = this.tokensLeft(allowed, one);
      if (!forFirst) continue;
      // With one left context, each parser is bound by what the other has learnt of it.
      const seconds = independent ?? this.take(over(one.leftContext, from.two), secondAction);
      for (const two of seconds) {
        const tokens = this.tokensLeft(forFirst, two);
        if (!tokens) continue;
        this.policy.visit({
          one: isExact ? over(two.leftContext, one) : one,
          two,
          tokens,
          length: from.length,
          previous: from,
          shifted: NONE,
          firstAction,
          secondAction,
        });
      }
    }
  }

  private shiftBoth(from: ProductState, tokens: TokenSet): void {
    const { lookup, policy } = this;
    const { one, two } = from;
    for (const symbol of this.symbolsToTry(from, tokens)) {
      const first = lookup.target(one.parser.state, symbol);
      const second = lookup.target(two.parser.state, symbol);
      if (first === NONE || second === NONE) continue;
      if (!lookup.tokens.meet(tokens, lookup.first[symbol])) continue;
      if (!policy.mayShift(from, symbol, first, second)) continue;
      policy.visit({
        one: this.kept(pushState(lookup, one, first)),
        two: this.kept(pushState(lookup, two, second)),
        tokens: lookup.tokensAfter(symbol),
        length: from.length + policy.lengthOf(symbol),
        previous: from,
        shifted: symbol,
        firstAction: undefined,
        secondAction: undefined,
      });
    }
  }

  /**
   * The conflict's own token comes first, and as itself. After that, any symbol that both parsers
   * take is in the shorter of their rows.
   */
  private symbolsToTry({ one, two, length }: ProductState, tokens: TokenSet): Iterable<SymbolId> {
    if (length === 0) return bits.members(tokens.bits);
    const { states } = this.lookup.tables;
    const first = states[one.parser.state].symbols;
    const second = states[two.parser.state].symbols;
    return first.length < second.length ? first : second;
  }

  /** A parser that is to shift stays as it is, until the other is ready too. */
  private take(from: Configuration, action: ParserAction): Configuration[] {
    if (action === SHIFT) return [from];
    const { lookup, policy } = this;
    return policy.isExact ? reduce(lookup, from, action) : reduceTruncated(lookup, from, action);
  }

  private kept(configuration: Configuration): Configuration {
    return this.policy.isExact ? configuration : truncate(this.lookup, configuration);
  }

  /** Gives `null` if the parser has no action on any of the tokens. */
  private tokensLeft(tokens: TokenSet, { parser }: Configuration): TokenSet | null {
    const viable = this.lookup.tokens.meet(tokens, this.lookup.factsOf(parser.state).viable);
    return viable && (this.policy.isExact ? viable : tokens);
  }
}

/** Whether a shift past the conflict's own token begins the same phrase in both parsers. */
export function beginsSamePhrase(
  lookup: TableIndex,
  from: ProductState,
  first: StateId,
  second: StateId,
): boolean {
  return from.length > 0 && first === second && lookup.factsOf(first).beginsPhrase;
}

/**
 * Whether the two parsers may go on to read the text as different tokens. The product follows only
 * what they read alike, so from such a state on it proves nothing about text.
 */
export function mayScanApart(lookup: TableIndex, state: ProductState): boolean {
  const { contexts, grammar } = lookup;
  if (!contexts) return false;
  const { one, two, shifted, firstAction, secondAction } = state;
  const states = [one.parser.state, two.parser.state] as const;
  if (shifted !== NONE) return isTerminal(grammar, shifted) && contexts.mayDiffer(...states);
  const isAlike = firstAction === secondAction && states[0] === states[1];
  return !isAlike && [firstAction!, secondAction!].some((action) => contexts.hasEffect(action));
}

/** Which parsers wait, as a number from 0 to 3, for the keys by which states are told apart. */
export function waitingIn({ firstAction, secondAction }: ProductState): number {
  return Number(firstAction === SHIFT) + 2 * Number(secondAction === SHIFT);
}

/** What each of the two parsers has done since the conflict. */
export function stepsTo(last: ProductState): [Step[], Step[]] {
  const [first, second]: Step[][] = [[], []];
  for (let at = last; at.previous; at = at.previous) {
    if (at.shifted !== NONE) {
      first.push({ shift: at.shifted });
      second.push({ shift: at.shifted });
      continue;
    }
    if (at.firstAction !== SHIFT) first.push({ reduce: at.firstAction! });
    if (at.secondAction !== SHIFT) second.push({ reduce: at.secondAction! });
  }
  return [first.reverse(), second.reverse()];
}

/** The same parser, on a left context that the other one has learnt more of. */
export function over(leftContext: LeftContext, configuration: Configuration): Configuration {
  if (leftContext === configuration.leftContext) return configuration;
  return { leftContext, parser: configuration.parser };
}
