// The decisions, of the parser and of the scanner, that merging two states could change. IELR
// (Denny and Malloy, 2010) calls them *inadequacies*, and PSLR (Denny, 2010) adds the scanner's.
//
// A decision is about a token, and depends on some *contributions*, each of which a left context
// makes or does not. For the parser, they are the actions on that token. For the scanner, they are
// whether that token is offered, and whether one that it preempts is.
//
// In `S = "(" T ">" ">" | "[" T ">>"` with `T = NAME`, the state after NAME has no conflict. But if
// it were shared, the scanner would be offered ">>" after "(" too, and read it in place of ">".
import * as bits from "../base/bitset.js";
import { ascending, memoize, unique } from "../base/collections.js";
import { sameSequence } from "../base/interner.js";
import { type Grammar, isTerminal } from "../grammar/grammar.js";
import { NONE, type RuleId, type StateId, type SymbolId } from "../grammar/ids.js";
import { lastItemOf } from "./items.js";
import type { Lookaheads } from "./lookaheads.js";
import { type Automaton, scansIn } from "./lr0.js";
import { actionsTaken, type ParserAction, settle, SHIFT } from "./precedence.js";
import { joinPropagations, type Propagation, type PropagationOf } from "./propagation.js";
import { targetOf } from "./transitions.js";

/** For each token, those that the scanner would read in its place if both were offered. */
export interface Preemptions {
  readonly preemptorsOf: ReadonlyMap<SymbolId, bits.Bitset>;
  readonly preemptorsOfSkips: bits.Bitset;
}

/** A way to decide about a token, given which contributions are made. */
export interface Decision {
  readonly id: string;
  /**
   * For the scanner: the token that may lose its text. Its being offered is the first contribution.
   */
  readonly preempted?: SymbolId;
  /** Whether two left contexts with these contributions both keep their outcome when merged. */
  canMerge(token: SymbolId, first: readonly boolean[], second: readonly boolean[]): boolean;
}

/** A decision that a state makes about some tokens, and where each contribution comes from. */
export interface Inadequacy {
  readonly decision: Decision;
  readonly tokens: bits.Bitset;
  readonly propagations: readonly Propagation[];
}

/**
 * For a token that preempts what is always offered: both left contexts must offer it, or neither.
 */
export const ALWAYS_PREEMPTS: Decision = {
  id: "always preempts",
  canMerge: (_, [first], [second]) => first === second,
};

export function inadequacyFinder(
  automaton: Automaton,
  lookaheads: Lookaheads,
  propagationOf: PropagationOf,
  preemptions?: Preemptions,
): (state: StateId) => Inadequacy[] {
  const { grammar, items, states } = automaton;
  const { sets, ofState } = lookaheads;
  const preemptorsOf = memoize((preempted: SymbolId) =>
    sets.withShadows(preemptions!.preemptorsOf.get(preempted)!),
  );

  function propagationTo(state: StateId, rule: RuleId): Propagation {
    const { spontaneous, fromKernel } = propagationOf(state, lastItemOf(grammar, items, rule));
    const allowed = (tokens: bits.Bitset): bits.Bitset => sets.allowedAfter(rule, tokens);
    return {
      spontaneous: allowed(spontaneous),
      fromKernel: new Map([...fromKernel].map(([index, passing]) => [index, allowed(passing)])),
    };
  }

  function ofParser(state: StateId): Inadequacy[] {
    const { completed } = states[state];
    const actions = [SHIFT, ...completed];
    const shifts = sets.addOwn(sets.empty(), states[state]);
    const tokens = sets.empty();
    for (const token of bits.members(bits.overlap([shifts, ...ofState[state]]))) {
      // The members beyond the terminals are shadows, which have no actions.
      if (!isTerminal(grammar, token)) break;
      const rules = completed.filter((_, index) => bits.has(ofState[state][index], token));
      // If the shift wins with and without the reduction, no left context can change the outcome.
      const isStable =
        rules.length === 1 &&
        targetOf(states[state], token) !== NONE &&
        keepOutcomes(grammar, token, [SHIFT], [SHIFT, ...rules]);
      if (!isStable) bits.add(tokens, token);
    }
    if (bits.isEmpty(tokens)) return [];

    const holding = (contributions: readonly boolean[]): ParserAction[] =>
      actions.filter((_, i) => contributions[i]);
    const decision: Decision = {
      id: `actions ${completed.join()}`,
      canMerge: (token, one, two) => keepOutcomes(grammar, token, holding(one), holding(two)),
    };
    const reductions = completed.map((rule) => propagationTo(state, rule));
    return [{ decision, tokens, propagations: [joinPropagations(shifts, []), ...reductions] }];
  }

  function ofScanner(state: StateId): Inadequacy[] {
    if (!preemptions || !scansIn(automaton, state)) return [];
    const own = sets.addOwn(sets.empty(), states[state]);
    const offered = ofState[state].reduce(bits.union, own);
    const reductions = states[state].completed.map((rule) => propagationTo(state, rule));
    const propagation = joinPropagations(own, reductions);

    const skipPreemptors = bits.intersection(
      sets.withShadows(preemptions.preemptorsOfSkips),
      offered,
    );
    const inadequacies: Inadequacy[] = [
      { decision: ALWAYS_PREEMPTS, tokens: skipPreemptors, propagations: [propagation] },
    ];
    for (const preempted of preemptions.preemptorsOf.keys()) {
      if (!bits.has(offered, preempted)) continue;
      const tokens = bits.intersection(preemptorsOf(preempted), offered);
      inadequacies.push({
        decision: preemptionOf(preempted),
        tokens,
        propagations: [propagation, propagation],
      });
    }
    return inadequacies;
  }

  return (state) => {
    return states[state].completed.length === 0 ? [] : [...ofParser(state), ...ofScanner(state)];
  };
}

/** A left context that offers the token must not gain one that preempts it. */
function preemptionOf(preempted: SymbolId): Decision {
  return {
    id: `preempts ${preempted}`,
    preempted,
    canMerge: (_, [preemptedInOne, preemptorInOne], [preemptedInTwo, preemptorInTwo]) => {
      return (
        preemptorInOne === preemptorInTwo || !(preemptorInOne ? preemptedInTwo : preemptedInOne)
      );
    },
  };
}

/**
 * Of its own actions, each left context must keep just those that it would take alone. An action
 * that it gains can only lead to an error, which is harmless unless it makes a new conflict.
 */
function keepOutcomes(
  grammar: Grammar,
  token: SymbolId,
  one: ParserAction[],
  two: ParserAction[],
): boolean {
  const outcome = (actions: readonly ParserAction[]): readonly ParserAction[] => {
    const { left, isError } = settle(grammar, token, actions);
    return isError ? [] : actionsTaken(grammar, left);
  };
  const merged = outcome(unique([...one, ...two]).sort(ascending));
  const keeps = (own: ParserAction[]): boolean => {
    const kept = merged.filter((action) => own.includes(action));
    return sameSequence(kept, outcome(own));
  };
  const isNoNewConflict = [one, two].some((own) => sameSequence(merged, outcome(own)));
  return keeps(one) && keeps(two) && isNoNewConflict;
}
