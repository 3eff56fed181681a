// The decisions, of the parser and of the scanner, that merging two states could change.
import { type Grammar, isTerminal } from "../grammar/grammar.js";
import { NONE, type RuleId, type StateId, type SymbolId } from "../grammar/ids.js";
import * as bits from "../base/bitset.js";
import { memoize, ascending, unique } from "../base/collections.js";
import { sameSequence } from "../base/interner.js";
import { type Flow, type FlowOf, joinFlows } from "./flows.js";
import type { Lookaheads } from "./lookaheads.js";
import { type Automaton, scansIn } from "./lr0.js";
import { targetOf } from "./transitions.js";
import { type ParserAction, actionsTaken, settle, SHIFT } from "./precedence.js";
import { lastItemOf } from "./items.js";

/** Which tokens the scanner would find in place of others, if it were offered them. */
export interface Rivalry {
  readonly threatsTo: ReadonlyMap<SymbolId, bits.Bitset>;
  readonly threatsToSkips: bits.Bitset;
}

/** A decision about a token. It depends on some *factors*, each of which holds or not. */
export interface Decision {
  readonly id: string;
  /** The token whose presence is the first factor, if that is not the token being decided. */
  readonly victim?: SymbolId;
  /** Whether two contexts with these factors both keep their outcome when they are merged. */
  canMerge(token: SymbolId, first: readonly boolean[], second: readonly boolean[]): boolean;
}

/** A decision that a state makes about some tokens, and the flow behind each of its factors. */
export interface Stake {
  readonly decision: Decision;
  readonly tokens: bits.Bitset;
  readonly flows: readonly Flow[];
}

/** The scanner must be offered a token in both contexts or in neither. */
export const THREAT: Decision = {
  id: "threat",
  canMerge: (_, [first], [second]) => first === second,
};

export function stakeFinder(
  automaton: Automaton,
  lookaheads: Lookaheads,
  flowOf: FlowOf,
  rivalry?: Rivalry,
): (state: StateId) => Stake[] {
  const { grammar, items, states } = automaton;
  const { sets, ofState } = lookaheads;
  const threatsTo = memoize((victim: SymbolId) =>
    sets.withShadows(rivalry!.threatsTo.get(victim)!),
  );

  function reductionFlow(state: StateId, rule: RuleId): Flow {
    const { always, through } = flowOf(state, lastItemOf(grammar, items, rule));
    const allowed = (tokens: bits.Bitset): bits.Bitset => sets.allowedAfter(rule, tokens);
    return {
      always: allowed(always),
      through: new Map([...through].map(([index, passing]) => [index, allowed(passing)])),
    };
  }

  function ofParser(state: StateId): Stake[] {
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

    const holding = (factors: readonly boolean[]): ParserAction[] =>
      actions.filter((_, i) => factors[i]);
    const decision: Decision = {
      id: `actions ${completed.join()}`,
      canMerge: (token, one, two) => keepOutcomes(grammar, token, holding(one), holding(two)),
    };
    const reductions = completed.map((rule) => reductionFlow(state, rule));
    return [{ decision, tokens, flows: [joinFlows(shifts, []), ...reductions] }];
  }

  function ofScanner(state: StateId): Stake[] {
    if (!rivalry || !scansIn(automaton, state)) return [];
    const own = sets.addOwn(sets.empty(), states[state]);
    const offered = ofState[state].reduce(bits.union, own);
    const reductions = states[state].completed.map((rule) => reductionFlow(state, rule));
    const flow = joinFlows(own, reductions);

    const skipThreats = bits.intersection(sets.withShadows(rivalry.threatsToSkips), offered);
    const stakes: Stake[] = [{ decision: THREAT, tokens: skipThreats, flows: [flow] }];
    for (const victim of rivalry.threatsTo.keys()) {
      if (!bits.has(offered, victim)) continue;
      const tokens = bits.intersection(threatsTo(victim), offered);
      stakes.push({ decision: threatTo(victim), tokens, flows: [flow, flow] });
    }
    return stakes;
  }

  return (state) => {
    return states[state].completed.length === 0 ? [] : [...ofParser(state), ...ofScanner(state)];
  };
}

/** A context that has the victim must not gain a token that would take the victim's text. */
function threatTo(victim: SymbolId): Decision {
  return {
    id: `threat to ${victim}`,
    victim,
    canMerge: (_, [victimInOne, threatInOne], [victimInTwo, threatInTwo]) => {
      return threatInOne === threatInTwo || !(threatInOne ? victimInTwo : victimInOne);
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
