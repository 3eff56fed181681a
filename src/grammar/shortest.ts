// The shortest phrase of each symbol, by the rules alone.
import { emptyLists, sumBy } from "../base/collections.js";
import type { Grammar } from "./grammar.js";
import { END, ERROR, NONE, type RuleId } from "./ids.js";

/** Tokens that nobody can type count as long, so that phrases avoid them where they can. */
const AWKWARD = 25;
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
  lengths[END] = lengths[ERROR] = AWKWARD;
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
