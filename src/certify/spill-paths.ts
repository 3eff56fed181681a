// Finds how the parser comes to end a rule before a given token, and which use of a host phrase
// in the extension is to blame. The search is over gotos, each with or without that token after it.
import { targetOf } from "../automaton/transitions.js";
import * as bits from "../base/bitset.js";
import { BucketQueue } from "../base/queue.js";
import { isTerminal, type Rule } from "../grammar/grammar.js";
import type { RuleId, StateId, SymbolId } from "../grammar/ids.js";
import type { Comparison } from "./placeholders.js";

/** A host nonterminal in a rule of the extension. */
export interface Embedding {
  readonly rule: RuleId;
  readonly position: number;
  /** How many symbols of the path come before it. */
  readonly depth: number;
  /** Whether the token can follow it here, and cannot in the host. */
  readonly spills: boolean;
}

export interface SpillPath {
  /** The symbols on the stack. */
  readonly path: readonly SymbolId[];
  readonly embedding?: Embedding;
}

interface Visit extends SpillPath {
  readonly state: StateId;
  readonly symbol: SymbolId;
  readonly isFollowed: boolean;
}

/** `first` has the first tokens of each symbol. Gives a shortest path for a state and a rule. */
export function spillPathsBefore(
  { both, candidate: { extension } }: Comparison,
  first: readonly bits.Bitset[],
  token: SymbolId,
  followsInHost: (nonterminal: SymbolId) => boolean,
): (state: StateId, rule: RuleId) => SpillPath | undefined {
  const { grammar, states } = both;
  const real = token % grammar.terminals.length;
  const paths = new Map<string, SpillPath>();
  const seen = new Set<string>();
  const queue = new BucketQueue<Visit>();

  /**
   * Whether the rule itself puts the token at a position, or lets it come from what follows the
   * rule.
   */
  function source({ rhs, notBefore }: Rule, from: number): "rule" | "outside" | "none" {
    for (const symbol of rhs.slice(from)) {
      if (token === real && bits.has(first[symbol], token)) return "rule";
      if (!grammar.nullable[symbol]) return "none";
    }
    return !notBefore.includes(real) ? "outside" : token === real ? "none" : "rule";
  }

  function followRule(visit: Visit, id: RuleId): void {
    const rule = grammar.rules[id];
    let { state, path } = visit;
    rule.rhs.forEach((symbol, position) => {
      if (!isTerminal(grammar, symbol)) {
        const origin = source(rule, position + 1);
        const isFollowed = origin === "rule" || (origin === "outside" && visit.isFollowed);
        const embeds =
          rule.alternative.extension === extension &&
          grammar.symbols[symbol].extension !== extension;
        const isAlreadyBlamed = origin === "outside" && visit.embedding?.spills;
        const own = {
          rule: id,
          position,
          depth: path.length,
          spills: isFollowed && !followsInHost(symbol),
        };
        const embedding = embeds && !isAlreadyBlamed ? own : visit.embedding;
        queue.push({ state, symbol, isFollowed, path, embedding }, path.length);
      }
      state = targetOf(states[state], symbol);
      path = [...path, symbol];
    });
    const key = `${state} ${id}`;
    if (visit.isFollowed && path.length < (paths.get(key)?.path.length ?? Infinity)) {
      paths.set(key, { path, embedding: visit.embedding });
    }
  }

  grammar.starts.forEach((_, start) =>
    followRule({ state: start, symbol: 0, isFollowed: false, path: [] }, start),
  );
  for (let visit; (visit = queue.pop());) {
    const key = `${visit.state} ${visit.symbol} ${visit.isFollowed}`;
    if (seen.has(key)) continue;
    seen.add(key);
    for (const rule of grammar.rulesOf[visit.symbol]) followRule(visit, rule);
  }
  return (state, rule) => paths.get(`${state} ${rule}`);
}
