// How short a phrase of each symbol can be, by the rules alone.
import type { Grammar } from "./grammar.js";
import type { RuleId, SymbolId } from "./ids.js";
import { shortestPhrases } from "./shortest.js";
import * as bits from "../base/bitset.js";
import { emptyLists, memoize, sumBy } from "../base/collections.js";
import { closeOver } from "../base/digraph.js";

export class Lengths {
  readonly shortest: number[];
  /** The tokens with which each symbol can begin. */
  readonly first: bits.Bitset[];
  /** For each symbol, the rules that can begin with it. */
  private readonly leads: RuleId[][];

  /** The shortest phrase of each symbol that begins with the token, if it has one. */
  readonly startingWith = memoize((token: SymbolId): Map<SymbolId, number> => {
    const lengths = new Map([[token, this.shortest[token]]]);
    const changed = new Set([token]);
    for (const symbol of changed) {
      changed.delete(symbol);
      for (const rule of this.leads[symbol]) {
        const { lhs } = this.grammar.rules[rule];
        const length = this.ofRule(rule, lengths);
        if (length >= (lengths.get(lhs) ?? Infinity)) continue;
        lengths.set(lhs, length);
        changed.add(lhs);
      }
    }
    return lengths;
  });

  constructor(private readonly grammar: Grammar) {
    const { symbols, terminals, rules, nullable } = grammar;
    const beginnings = emptyLists<SymbolId>(symbols.length);
    this.leads = emptyLists(symbols.length);
    rules.forEach(({ lhs, rhs }, rule) => {
      for (const symbol of rhs) {
        this.leads[symbol].push(rule);
        beginnings[lhs].push(symbol);
        if (!nullable[symbol]) break;
      }
    });

    this.first = bits.createMany(symbols.length, terminals.length);
    terminals.forEach((_, token) => bits.add(this.first[token], token));
    closeOver(beginnings, this.first);

    this.shortest = shortestPhrases(grammar).lengths;
  }

  /** The shortest phrase of a rule, when its first token must come from `leading`. */
  ofRule(rule: RuleId, leading: ReadonlyMap<SymbolId, number>): number {
    const { rhs } = this.grammar.rules[rule];
    const whole = sumBy(rhs, (symbol) => this.shortest[symbol]);
    let least = Infinity;
    for (const symbol of rhs) {
      least = Math.min(least, whole - this.shortest[symbol] + (leading.get(symbol) ?? Infinity));
      if (!this.grammar.nullable[symbol]) break;
    }
    return least;
  }
}
