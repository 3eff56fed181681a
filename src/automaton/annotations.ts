// Traces each inadequacy back along every path that leads to it, so that each state knows which
// lookaheads of its kernel matter, and why. This is phase 2 of IELR (Denny and Malloy, 2010).
//
// If two sets of lookaheads for a state could end in different outcomes, there or further on, then
// the state has an annotation that tells them apart. Take the grammar
//
//   S = "a" A "x" | "a" B "y" | "b" A "y" | "b" B "x" ;   A = "c" ;   B = "c" ;
//
// The state with the kernel `A = "c" •`, `B = "c" •` is annotated: on "x" and on "y", each
// reduction is made if its item has that token. One step back, after "a" or "b", no lookahead of
// the kernel reaches those items, so the trace ends.
//
// Tokens that fare alike share one annotation, which keeps this cheap with hundreds of them.
import * as bits from "../base/bitset.js";
import { ascending, getOrAdd, sumBy } from "../base/collections.js";
import type { StateId, SymbolId } from "../grammar/ids.js";
import {
  ALWAYS_PREEMPTS,
  type Decision,
  type Inadequacy,
  inadequacyFinder,
  type Preemptions,
} from "./inadequacies.js";
import type { Lookaheads } from "./lookaheads.js";
import { type Automaton, predecessorsOf } from "./lr0.js";
import { joinPropagations, type Propagation, type PropagationOf } from "./propagation.js";

/** A contribution is made always, or if one of these kernel items has the token as a lookahead. */
export type ContributionSource = "always" | readonly number[];

export interface Annotation {
  readonly decision: Decision;
  /** One for each contribution to the decision. */
  readonly sources: readonly ContributionSource[];
  readonly tokens: bits.Bitset;
}

/** Past `mostSteps`, it gives the state that it has got to in place of the annotations. */
export function annotate(
  automaton: Automaton,
  lookaheads: Lookaheads,
  propagationOf: PropagationOf,
  preemptions: Preemptions | undefined,
  mostSteps: number,
): Annotation[][] | StateId {
  const { states } = automaton;
  const { sets } = lookaheads;
  const found = states.map(() => new Map<string, Annotation>());
  /** Annotations with just the tokens that their predecessors have not yet been told of. */
  const pending: [StateId, Annotation][] = [];

  function record(state: StateId, inadequacy: Inadequacy): void {
    for (const { decision, sources, tokens } of annotationsOf(inadequacy)) {
      const known = getOrAdd(found[state], `${decision.id}:${sources.join(";")}`, () => {
        return { decision, sources, tokens: sets.empty() };
      });
      const fresh = bits.difference(tokens, known.tokens);
      if (bits.addAll(known.tokens, fresh)) pending.push([state, { ...known, tokens: fresh }]);
    }
  }

  const inadequaciesIn = inadequacyFinder(automaton, lookaheads, propagationOf, preemptions);
  states.forEach((_, state) =>
    inadequaciesIn(state).forEach((inadequacy) => record(state, inadequacy)),
  );

  const predecessors = pending.length > 0 ? predecessorsOf(automaton) : [];
  const certain = joinPropagations(sets.full(), []);
  let steps = 0;
  for (const [state, { decision, sources, tokens }] of pending) {
    if (steps > mostSteps) return state;
    const { kernel } = states[state];
    for (const before of predecessors[state]) {
      const propagations = sources.map((source) => {
        if (source === "always") return certain;
        const parts = source.map((index) => propagationOf(before, kernel[index] - 1));
        steps += sumBy(parts, ({ fromKernel }) => fromKernel.size);
        return parts.length === 1 ? parts[0] : joinPropagations(sets.empty(), parts);
      });
      record(before, { decision, tokens, propagations });
    }
  }
  return found.map((annotations) => [...annotations.values()]);
}

/** Groups an inadequacy's tokens by their sources, and drops those that no lookahead can affect. */
function annotationsOf({ decision, tokens, propagations }: Inadequacy): Annotation[] {
  const { preempted } = decision;
  const ofToken = preempted === undefined ? propagations : propagations.slice(1);
  const ofPreempted = preempted === undefined ? undefined : sourceOf(propagations[0], preempted);
  if (ofPreempted?.length === 0) return [];

  const open = bits.intersection(tokens, variableTokens(ofToken));
  const distinctions = ofToken.flatMap((propagation) => [
    propagation.spontaneous,
    ...propagation.fromKernel.values(),
  ]);
  return bits.partition(open, distinctions).map((group) => {
    const token = bits.first(group);
    const sources = ofToken.map((propagation) => sourceOf(propagation, token));
    if (ofPreempted === undefined) return { decision, sources, tokens: group };
    if (ofPreempted === "always") return { decision: ALWAYS_PREEMPTS, sources, tokens: group };
    return { decision, sources: [ofPreempted, ...sources], tokens: group };
  });
}

/** The tokens for which some contribution depends on the kernel's lookaheads. */
function variableTokens(propagations: readonly Propagation[]): bits.Bitset {
  const result = bits.emptyLike(propagations[0].spontaneous);
  for (const { spontaneous, fromKernel } of propagations) {
    for (const passing of fromKernel.values()) {
      bits.addAll(result, bits.difference(passing, spontaneous));
    }
  }
  return result;
}

function sourceOf({ spontaneous, fromKernel }: Propagation, token: SymbolId): ContributionSource {
  if (bits.has(spontaneous, token)) return "always";
  return [...fromKernel.keys()]
    .filter((index) => bits.has(fromKernel.get(index)!, token))
    .sort(ascending);
}

/** Whether a state's annotations let two sets of its kernel's lookaheads be merged. */
export function allowsMerging(
  annotations: readonly Annotation[],
  one: readonly bits.Bitset[],
  two: readonly bits.Bitset[],
): boolean {
  const differing = bits.emptyLike(one[0]);
  one.forEach((set, index) => {
    for (let i = 0; i < set.length; i++) differing[i] |= set[i] ^ two[index][i];
  });

  return annotations.every(({ decision, sources, tokens }) => {
    if (!bits.intersects(differing, tokens)) return true;
    const { preempted } = decision;
    if (
      preempted !== undefined &&
      ![one, two].some((kernel) => holds(sources[0], kernel, preempted))
    ) {
      return true;
    }
    const contributions = (kernel: readonly bits.Bitset[], token: SymbolId): boolean[] =>
      sources.map((source, i) => holds(source, kernel, i === 0 ? (preempted ?? token) : token));
    return bits.members(bits.intersection(differing, tokens)).every((token) => {
      return decision.canMerge(token, contributions(one, token), contributions(two, token));
    });
  });
}

function holds(
  source: ContributionSource,
  kernel: readonly bits.Bitset[],
  token: SymbolId,
): boolean {
  return source === "always" || source.some((index) => bits.has(kernel[index], token));
}
