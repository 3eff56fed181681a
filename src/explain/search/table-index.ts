// What the searches know about a grammar's tables, each fact worked out when it is first needed.
import { dotOf } from "../../automaton/items.js";
import { type ParserAction, SHIFT } from "../../automaton/precedence.js";
import { type Stack, StackPool } from "../../automaton/stacks.js";
import type { Tables } from "../../automaton/tables.js";
import { targetOf } from "../../automaton/transitions.js";
import * as bits from "../../base/bitset.js";
import { unique } from "../../base/collections.js";
import type { Grammar } from "../../grammar/grammar.js";
import { END, type ItemId, NONE, type StateId, type SymbolId } from "../../grammar/ids.js";
import { PhraseLengths } from "../../grammar/shortest.js";
import type { Scanner } from "../../scanner/scanner.js";
import { ScannerContexts } from "./contexts.js";
import { StatePool, TokenPool, type TokenSet } from "./pools.js";

/** Two actions of one conflict cell. A shift is the first. */
export interface ConflictPair {
  readonly state: StateId;
  readonly token: SymbolId;
  readonly actions: readonly [ParserAction, ParserAction];
}

/**
 * An action of a state, and the tokens before which it can be taken. A shift may be of a
 * nonterminal, so its tokens are all that can begin a symbol which the state takes.
 */
export interface ActionOption {
  readonly action: ParserAction;
  readonly tokens: TokenSet;
}

export interface StateFacts {
  /** The shift comes first, even if it has no tokens. */
  readonly options: readonly ActionOption[];
  /** The tokens that have some action. */
  readonly viable: TokenSet;
  /** The symbols after the dots of its kernel. */
  readonly awaited: readonly SymbolId[];
  /**
   * Whether the last symbol began every kernel item, so that what follows does not depend on the
   * stack below.
   */
  readonly beginsPhrase: boolean;
  readonly accepts: boolean;
}

const MOST_CLOSING = 30;
const UNKNOWN_COST = -1;

export class TableIndex {
  readonly grammar: Grammar;
  readonly lengths: PhraseLengths;
  readonly tokens: TokenPool;
  readonly states: StatePool;
  readonly stacks = new StackPool();
  readonly contexts: ScannerContexts | undefined;
  /** The tokens with which each symbol can begin. */
  readonly first: readonly TokenSet[];
  private readonly facts: StateFacts[] = [];
  /** By the id of each stack. */
  private readonly closingCosts = [0];

  /** With a scanner, the searches are about text. Without one, they are about tokens. */
  constructor(
    readonly tables: Tables,
    scanner?: Scanner,
  ) {
    const hasText = scanner && !tables.grammar.lexicon.readsNames;
    this.contexts = hasText ? new ScannerContexts(tables, scanner) : undefined;
    this.grammar = tables.grammar;
    this.lengths = new PhraseLengths(this.grammar);
    this.tokens = new TokenPool(this.grammar.terminals.length);
    this.states = new StatePool(tables);
    this.first = this.lengths.first.map((set) => this.tokens.of(set));
  }

  factsOf(state: StateId): StateFacts {
    return (this.facts[state] ??= this.computeFacts(state));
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
    const costs = this.closingCosts;
    while (costs.length <= stack.id) costs.push(UNKNOWN_COST);
    if (costs[stack.id] !== UNKNOWN_COST) return costs[stack.id];
    const { items, states } = this.tables;
    // Left recursion leads back here, and is never the quickest way.
    let least = (costs[stack.id] = MOST_CLOSING);
    for (const item of states[stack.state].kernel) {
      let cost = this.nonNullableAfter(item);
      const dot = dotOf(items, item);
      if (cost < least && dot < stack.depth) {
        const base = this.stacks.pop(stack, dot);
        const next = this.target(base.state, this.grammar.rules[items.ruleOf[item]].lhs);
        if (next !== NONE) cost += this.closingCost(this.stacks.push(base, next));
      }
      least = Math.min(least, cost);
    }
    return (costs[stack.id] = least);
  }

  private nonNullableAfter(item: ItemId): number {
    const { next } = this.tables.items;
    let count = 0;
    for (; next[item] !== NONE; item++) if (!this.grammar.nullable[next[item]]) count++;
    return count;
  }

  private computeFacts(state: StateId): StateFacts {
    const { items, states } = this.tables;
    const { kernel, symbols, reductions } = states[state];
    const shiftable = bits.create(this.grammar.terminals.length);
    for (const symbol of symbols) bits.addAll(shiftable, this.lengths.first[symbol]);
    const options = [
      { action: SHIFT, tokens: shiftable },
      ...reductions.map(({ rule, tokens }) => ({ action: rule, tokens })),
    ];
    const accepting = (item: ItemId): boolean => items.ruleOf[item] < this.grammar.starts.length;
    return {
      options: options.map(({ action, tokens }) => ({ action, tokens: this.tokens.of(tokens) })),
      viable: this.tokens.of(options.map(({ tokens }) => tokens).reduce(bits.union)),
      awaited: unique(kernel.map((item) => items.next[item])).filter((symbol) => symbol !== NONE),
      beginsPhrase: kernel.every((item) => dotOf(items, item) === 1 && !accepting(item)),
      accepts: accepting(kernel[0]) && items.next[kernel[0]] === NONE,
    };
  }
}
