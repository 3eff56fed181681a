// What the searches know about a grammar's tables, each fact worked out when it is first needed.
import { dotOf } from "../../automaton/items.js";
import { targetOf } from "../../automaton/transitions.js";
import type { ParserAction } from "../../automaton/precedence.js";
import type { Tables } from "../../automaton/tables.js";
import type { Grammar } from "../../grammar/grammar.js";
import {
  END,
  type ItemId,
  NONE,
  type RuleId,
  type StateId,
  type SymbolId,
} from "../../grammar/ids.js";
import * as bits from "../../base/bitset.js";
import { unique } from "../../base/collections.js";
import { Lengths } from "../../grammar/lengths.js";
import { type Stack, StackPool, StatePool, TokenPool, type TokenSet } from "./pools.js";

/** Two actions of one conflict cell. A shift is the first. */
export interface Pair {
  readonly state: StateId;
  readonly token: SymbolId;
  readonly actions: readonly [ParserAction, ParserAction];
}

/** A rule to reduce by, or `NONE` to stay and shift; and the tokens before which that is allowed. */
export interface Option {
  readonly rule: RuleId;
  readonly tokens: TokenSet;
}

export interface StateFacts {
  /** Staying comes first. */
  readonly options: readonly Option[];
  readonly viable: TokenSet;
  /** The symbols after the dots of its kernel. */
  readonly awaited: readonly SymbolId[];
  /** Whether every item has just begun, so that nothing in it depends on what lies below. */
  readonly isFresh: boolean;
  readonly accepts: boolean;
}

const MOST_CLOSING = 30;

export class Atlas {
  readonly grammar: Grammar;
  readonly lengths: Lengths;
  readonly tokens: TokenPool;
  readonly states: StatePool;
  readonly stacks = new StackPool();
  readonly first: readonly TokenSet[];
  private readonly facts: StateFacts[] = [];

  constructor(readonly tables: Tables) {
    this.grammar = tables.grammar;
    this.lengths = new Lengths(this.grammar);
    this.tokens = new TokenPool(this.grammar.terminals.length);
    this.states = new StatePool(tables);
    this.first = this.lengths.first.map((set) => this.tokens.of(set));
  }

  about(state: StateId): StateFacts {
    return (this.facts[state] ??= this.study(state));
  }

  target(state: StateId, symbol: SymbolId): StateId {
    return targetOf(this.tables.states[state], symbol);
  }

  /** What can come after a symbol has been shifted. */
  tokensAfter(symbol: SymbolId): TokenSet {
    return symbol === END ? this.first[END] : this.tokens.all;
  }

  /** An estimate of how many symbols must be shifted before all of `stack` can be reduced. */
  closingCost(stack: Stack): number {
    if (stack.closing >= 0) return stack.closing;
    const { items, states } = this.tables;
    // Left recursion leads back here, and is never the quickest way.
    let least = (stack.closing = MOST_CLOSING);
    for (const item of states[stack.state].kernel) {
      let cost = this.solidSymbolsAfter(item);
      const dot = dotOf(items, item);
      if (cost < least && dot < stack.depth) {
        const base = this.stacks.pop(stack, dot);
        const next = this.target(base.state, this.grammar.rules[items.ruleOf[item]].lhs);
        if (next !== NONE) cost += this.closingCost(this.stacks.push(base, next));
      }
      least = Math.min(least, cost);
    }
    return (stack.closing = least);
  }

  private solidSymbolsAfter(item: ItemId): number {
    const { next } = this.tables.items;
    let count = 0;
    for (; next[item] !== NONE; item++) if (!this.grammar.nullable[next[item]]) count++;
    return count;
  }

  private study(state: StateId): StateFacts {
    const { items, states } = this.tables;
    const { kernel, symbols, reductions } = states[state];
    const shiftable = bits.create(this.grammar.terminals.length);
    for (const symbol of symbols) bits.addAll(shiftable, this.lengths.first[symbol]);
    const options = [{ rule: NONE, tokens: shiftable }, ...reductions];
    const accepting = (item: ItemId): boolean => items.ruleOf[item] < this.grammar.starts.length;
    return {
      options: options.map(({ rule, tokens }) => ({ rule, tokens: this.tokens.of(tokens) })),
      viable: this.tokens.of(options.map(({ tokens }) => tokens).reduce(bits.union)),
      awaited: unique(kernel.map((item) => items.next[item])).filter((symbol) => symbol !== NONE),
      isFresh: kernel.every((item) => dotOf(items, item) === 1 && !accepting(item)),
      accepts: accepting(kernel[0]) && items.next[kernel[0]] === NONE,
    };
  }
}
