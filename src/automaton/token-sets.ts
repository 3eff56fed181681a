// Sets of lookahead tokens.
//
// `!"else"` makes the scanner look for a token that the parser will refuse. Such a token travels
// with the lookaheads as a *shadow*: a second bit, which yields no action.
import * as bits from "../base/bitset.js";
import type { Grammar } from "../grammar/grammar.js";
import type { RuleId, SymbolId } from "../grammar/ids.js";
import type { State } from "./lr0.js";

export class TokenSets {
  readonly capacity: number;
  private readonly count: number;

  constructor(private readonly grammar: Grammar) {
    this.count = grammar.terminals.length;
    const hasShadows = grammar.rules.some((rule) => rule.notBefore.length > 0);
    this.capacity = hasShadows ? 2 * this.count : this.count;
  }

  empty(): bits.Bitset {
    return bits.create(this.capacity);
  }

  full(): bits.Bitset {
    return this.empty().fill(-1);
  }

  /**
   * Adds the tokens that a state has whatever its lookaheads: its shifts, and the shadows of its
   * rules.
   */
  addOwn(set: bits.Bitset, { symbols, completed }: State): bits.Bitset {
    for (let i = 0; i < symbols.length && symbols[i] < this.count; i++) bits.add(set, symbols[i]);
    for (const rule of completed) {
      for (const token of this.grammar.rules[rule].notBefore) bits.add(set, this.count + token);
    }
    return set;
  }

  /** The part of `set` before which a rule may end. It may be `set` itself. */
  allowedAfter(rule: RuleId, set: bits.Bitset): bits.Bitset {
    const { notBefore } = this.grammar.rules[rule];
    return notBefore.length === 0 ? set : bits.difference(set, bits.of(this.capacity, notBefore));
  }

  /** A set of terminals, with the shadow of each. */
  withShadows(tokens: bits.Bitset): bits.Bitset {
    const real = bits.members(tokens);
    const shadows = this.capacity > this.count ? real.map((token) => this.count + token) : [];
    return bits.of(this.capacity, [...real, ...shadows]);
  }

  /** The tokens that have actions, as a set of terminals. */
  withoutShadows(set: bits.Bitset): bits.Bitset {
    return this.asTerminals(set, (members) => members.filter((member) => member < this.count));
  }

  /** The tokens that the scanner looks for, as a set of terminals. */
  toScan(set: bits.Bitset): bits.Bitset {
    return this.asTerminals(set, (members) => members.map((member) => member % this.count));
  }

  private asTerminals(set: bits.Bitset, convert: (members: number[]) => SymbolId[]): bits.Bitset {
    return this.capacity === this.count ? set : bits.of(this.count, convert(bits.members(set)));
  }
}
