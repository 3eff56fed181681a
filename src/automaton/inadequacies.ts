// The decisions, of the parser and of the scanner, that merging two states could change.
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

/** Which tokens the scanner would find in place of others, if it were offered them. */
export interface Preemptions {
  readonly preemptorsOf: ReadonlyMap<SymbolId, bits.Bitset>;
  readonly preemptorsOfSkips: bits.Bitset;
}

/** A decision about a token. It depends on some *factors*, each of which holds or not. */
export interface Decision {
  readonly id: string;
  /** The token whose presence is the first factor, if that is not the token being decided. */
  readonly preempted?: SymbolId;
  /** Whether two contexts with these factors both keep their outcome when they are merged. */
  canMerge(token: SymbolId, first: readonly boolean[], second: readonly boolean[]): boolean;
}

/** A decision that a state makes about some tokens, and the flow behind each of its factors. */
export interface Inadequacy {
  readonly decision: Decision;
  readonly tokens: bits.Bitset;
  readonly propagations: readonly Propagation[];
}

/** The scanner must be offered a token in both contexts or in neither. */
export const ALWAYS_PREEMPTS: Decision = {
  id: "threat",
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
      if (!isTerminal(grammar, token)) break;
      const rules = completed.filter((_, index) => bits.has(ofState[state][index], token));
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

/** A context that has the victim must not gain a token that would take the victim's text. */
function preemptionOf(preempted: SymbolId): Decision {
  return {
    id: `threat to ${preempted}`,
    preempted,
    canMerge: (_, [preemptedInOne, preemptorInOne], [preemptedInTwo, preemptorInTwo]) => {
      return (
        preemptorInOne === preemptorInTwo || !(preemptorInOne ? preemptedInTwo : preemptedInOne)
      );
    },
  };
}

/**
 * Each context must keep just those of its own actions that it would take alone. One that it
 * gains leads only to an error, and so is harmless unless it makes a conflict that neither had.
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
