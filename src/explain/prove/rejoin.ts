// Proofs that the two actions of a conflict cannot both lead to a parse. They use a walk that has
// all the behaviours of the two parsers, and more: if even there the two never accept together, no
// real input has them do so.
import { SHIFT } from "../../automaton/precedence.js";
import { isTerminal } from "../../grammar/grammar.js";
import type { StateId, SymbolId } from "../../grammar/ids.js";
import { pairs } from "../../base/collections.js";
import { reachable } from "../../base/digraph.js";
import type { Atlas, Pair } from "../search/atlas.js";
import { startAt } from "../search/sides.js";
import { type Couple, Walk } from "./walk.js";

/** How further tokens settle a conflict. */
export interface Lookahead {
  /** A longest run of tokens that both actions allow. It begins with the conflict's own. */
  readonly common: readonly SymbolId[];
  /** For each action, the tokens that it allows after those. */
  readonly deciding: readonly [SymbolId[], SymbolId[]];
}

const MOST_LOOKAHEAD = 12;

/** Gives nothing unless the two parsers have no common continuation of some length. */
export function proveLookahead(atlas: Atlas, pair: Pair, budget: number): Lookahead | undefined {
  const walk = new Walk(atlas, true);
  walk.begin(pair);
  let furthest: Couple | undefined;
  for (const couple of walk.couples) {
    const length = couple.read?.length ?? 0;
    if (walk.cost > budget || length > MOST_LOOKAHEAD || walk.accepts(couple)) return undefined;
    if (length > (furthest?.read?.length ?? 0)) furthest = couple;
    walk.advance(couple, (symbol) => isTerminal(atlas.grammar, symbol));
  }
  if (!furthest) return undefined;
  const common: SymbolId[] = [];
  for (let at = furthest.read; at; at = at.earlier) common.unshift(at.symbol);
  const [first, second] = [furthest.one, furthest.two].map((one) => walk.nextTokens([one]).tokens);
  return { common, deciding: [first, second] };
}

/**
 * With `skipsPhrases`, a phrase that both begin alike is passed as one nonterminal, so that nesting
 * in it costs no precision (after Schmitz, 2007). The two can part inside it only at another
 * conflict, so each conflict that it can reach is followed as well.
 */
export function proveApart(
  atlas: Atlas,
  pair: Pair,
  budget: number,
  skipsPhrases: boolean,
): boolean {
  const { states } = atlas.tables;
  const walk = new Walk(atlas, false);
  const entered = new Set<StateId>();
  const enter = (fresh: StateId): void => {
    const unseen = (state: StateId): StateId[] =>
      [...states[state].targets].filter((one) => !entered.has(one));
    for (const state of entered.has(fresh) ? [] : reachable([fresh], unseen)) {
      entered.add(state);
      for (const { token, actions } of states[state].conflicts) {
        for (const two of pairs(actions)) walk.begin({ state, token, actions: two });
      }
    }
  };

  walk.begin(pair);
  for (const couple of walk.couples) {
    if (walk.cost > budget || walk.accepts(couple)) return false;
    walk.advance(couple, (symbol, first, second) => {
      if (!skipsPhrases) return isTerminal(atlas.grammar, symbol);
      const isAlike = couple.read !== undefined && first === second && atlas.about(first).isFresh;
      if (isAlike) enter(first);
      return !isAlike;
    });
  }
  return true;
}

/** Which action, if any, leads only to states where precedence forbids the token. */
export function deadEndOf(atlas: Atlas, { state, token, actions }: Pair): number | undefined {
  const walk = new Walk(atlas, false);
  const index = actions.findIndex((action) => {
    if (action === SHIFT) return false;
    const { tokens, isComplete } = walk.nextTokens(walk.reduceOne(startAt(atlas, state), action));
    return isComplete && !tokens.includes(token);
  });
  return index < 0 ? undefined : index;
}
