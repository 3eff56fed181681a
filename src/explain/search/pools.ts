// Sets of tokens and sets of states, each made once. The searches compare them by id, and what one
// search works out about them serves all the others.
import { type Automaton, predecessorsOf } from "../../automaton/lr0.js";
import { targetOf } from "../../automaton/transitions.js";
import * as bits from "../../base/bitset.js";
import { ascending, getOrAdd, groupBy, minBy, unique } from "../../base/collections.js";
import { SequenceInterner } from "../../base/interner.js";
import type { StateId, SymbolId } from "../../grammar/ids.js";

export interface TokenSet {
  readonly id: number;
  readonly bits: bits.Bitset;
  /** The intersections that are known so far. */
  readonly meets: Map<TokenSet, TokenSet | null>;
}

export class TokenPool {
  private readonly interner = new SequenceInterner<bits.Bitset>();
  private readonly sets: TokenSet[] = [];
  readonly all: TokenSet;

  constructor(count: number) {
    this.all = this.of(bits.of(count, Array(count).keys()));
  }

  of(set: bits.Bitset): TokenSet {
    const id = this.interner.intern(set);
    return (this.sets[id] ??= { id, bits: set, meets: new Map() });
  }

  /** The intersection, or `null` if it is empty. */
  meet(one: TokenSet, two: TokenSet): TokenSet | null {
    let result = one.meets.get(two);
    if (result === undefined) {
      const common = bits.intersection(one.bits, two.bits);
      one.meets.set(two, (result = bits.isEmpty(common) ? null : this.of(common)));
    }
    return result;
  }
}

export interface StateSet {
  readonly id: number;
  readonly states: readonly StateId[];
  /** The fewest symbols that lead from an initial state to one of these. */
  readonly distance: number;
  before?: StateSet;
  readonly splits: Map<string | number, Branch[]>;
}

/** The states of a set from which some symbols lead to one target. */
export interface Branch {
  readonly from: StateSet;
  readonly target: StateId;
}

export class StatePool {
  readonly predecessors: readonly (readonly StateId[])[];
  readonly distances: number[];
  private readonly interner = new SequenceInterner();
  private readonly sets: StateSet[] = [];

  constructor(private readonly automaton: Automaton) {
    this.predecessors = predecessorsOf(automaton);
    this.distances = automaton.states.map(() => Infinity);
    const queue = automaton.grammar.starts.map((_, state) => state);
    for (const state of queue) this.distances[state] = 0;
    for (const state of queue) {
      for (const target of automaton.states[state].targets) {
        if (this.distances[target] !== Infinity) continue;
        this.distances[target] = this.distances[state] + 1;
        queue.push(target);
      }
    }
  }

  /** A shortest stack that ends in the state. */
  shortestStackTo(state: StateId): StateId[] {
    const { predecessors, distances } = this;
    const path = [state];
    for (let at = state; distances[at] > 0 && distances[at] < Infinity; path.push(at)) {
      at = minBy(predecessors[at], (before) => distances[before])!;
    }
    return path.reverse();
  }

  /** The states must be in increasing order. */
  of(states: readonly StateId[]): StateSet {
    const id = this.interner.intern(states);
    if (id === this.sets.length) {
      const distance = states.reduce(
        (least, one) => Math.min(least, this.distances[one]),
        Infinity,
      );
      this.sets.push({ id, states, distance, before: undefined, splits: new Map() });
    }
    return this.sets[id];
  }

  /** The states that have a transition into the set. */
  before(set: StateSet): StateSet {
    const { predecessors } = this;
    return (set.before ??= this.of(
      unique(set.states.flatMap((state) => predecessors[state])).sort(ascending),
    ));
  }

  /** Splits a set by where `path` leads. Each of its states must have that path. */
  split(set: StateSet, path: readonly SymbolId[]): Branch[] {
    const { states } = this.automaton;
    return getOrAdd(set.splits, path.length === 1 ? path[0] : path.join(), () => {
      const byTarget = groupBy(set.states, (from) => {
        return path.reduce((state, symbol) => targetOf(states[state], symbol), from);
      });
      return [...byTarget].map(([target, from]) => ({ target, from: this.of(from) }));
    });
  }
}
