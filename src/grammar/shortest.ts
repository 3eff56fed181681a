// The shortest phrase of each symbol, by the rules alone: precedence may forbid it in some places.
//
// A length is always that of a real phrase, and is lowered until no rule gives a shorter one. In `S
// = "(" S ")" | "x"`, the shortest S has one token, and the shortest that begins with "(" has
// three.
import * as bits from "../base/bitset.js";
import { emptyLists, memoize, sumBy } from "../base/collections.js";
import { closeOver } from "../base/digraph.js";
import type { Grammar } from "./grammar.js";
import { END, ERROR, NONE, type RuleId, type SymbolId } from "./ids.js";

/** Nobody can type the end of input or the error token, so phrases avoid them where they can. */
const UNTYPABLE_LENGTH = 25;
/** Lengths can double with each rule, and must stay finite. */
const LONGEST = 1e9;

export interface ShortestPhrases {
  readonly lengths: number[];
  /** For a nonterminal, the rule that its phrase begins with. Following these always ends. */
  readonly rules: readonly RuleId[];
}

export function shortestPhrases({ symbols, terminals, rules }: Grammar): ShortestPhrases {
  const uses = emptyLists<RuleId>(symbols.length);
  rules.forEach(({ rhs }, rule) => {
    for (const symbol of rhs) if (symbol >= terminals.length) uses[symbol].push(rule);
  });

  const lengths = symbols.map((_, id) => (id < terminals.length ? 1 : Infinity));
  const best = symbols.map(() => NONE);
  lengths[END] = lengths[ERROR] = UNTYPABLE_LENGTH;
  const stale = new Set(rules.keys());
  for (const rule of stale) {
    stale.delete(rule);
    const { lhs, rhs } = rules[rule];
    const length = sumBy(rhs, (symbol) => lengths[symbol]);
    if (length === Infinity || Math.min(length, LONGEST) >= lengths[lhs]) continue;
    lengths[lhs] = Math.min(length, LONGEST);
    best[lhs] = rule;
    for (const use of uses[lhs]) stale.add(use);
  }
  return { lengths, rules: best };
}

/** Lengths that also take the first token of a phrase into account. */
export class PhraseLengths {
  readonly shortest: number[];
  /** The tokens with which each symbol can begin. */
  readonly first: bits.Bitset[];
  /** For each symbol, the rules that can begin with it. */
  private readonly rulesBeginningWith: RuleId[][];

  /** The shortest phrase of each symbol that begins with the token, if it has one. */
  readonly startingWith = memoize((token: SymbolId): Map<SymbolId, number> => {
    const lengths = new Map([[token, this.shortest[token]]]);
    const changed = new Set([token]);
    for (const symbol of changed) {
      changed.delete(symbol);
      for (const rule of this.rulesBeginningWith[symbol]) {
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
    this.rulesBeginningWith = emptyLists(symbols.length);
    rules.forEach(({ lhs, rhs }, rule) => {
      for (const symbol of rhs) {
        this.rulesBeginningWith[symbol].push(rule);
        beginnings[lhs].push(symbol);
        if (!nullable[symbol]) break;
      }
    });

    this.first = bits.createMany(symbols.length, terminals.length);
    terminals.forEach((_, token) => bits.add(this.first[token], token));
    closeOver(beginnings, this.first);

    this.shortest = shortestPhrases(grammar).lengths;
  }

  /**
   * The length of the shortest phrase of a rule that begins with a certain token. `leading` is what
   * `startingWith` gives for that token.
   */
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
