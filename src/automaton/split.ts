// Splits the states of the LR(0) automaton where merging would do harm. This is phase 3 of IELR
// (Denny and Malloy, 2010).
//
// The automaton is built again, now with lookaheads on its kernels. States with the same kernel are
// *isocores*. A transition leads to an existing isocore only if the annotations allow its
// lookaheads to be merged there, so each left context keeps the outcome that canonical LR(1) gives
// it. Merging only equal lookaheads gives canonical LR(1) itself.
//
// In the example of `annotations.ts`, "a" "c" arrives with "x" for A and "y" for B, and "b" "c" the
// other way round. Merging them would make a conflict, so the 14 states become 15.
import * as bits from "../base/bitset.js";
import { emptyLists, getOrAdd, range } from "../base/collections.js";
import { NONE, type StateId } from "../grammar/ids.js";
import { allowsMerging, annotate, type Annotation } from "./annotations.js";
import type { Preemptions } from "./inadequacies.js";
import type { Lookaheads } from "./lookaheads.js";
import type { Automaton, State } from "./lr0.js";
import { createPropagations, propagate, type PropagationOf } from "./propagation.js";
import { SizeCheck, tooManySteps } from "./size.js";
import type { TokenSets } from "./token-sets.js";

/** One of the copies of an LR(0) state, its `core`. */
interface Isocore extends State {
  readonly core: StateId;
  readonly lookaheads: readonly bits.Bitset[];
}

/** What annotating may take before another way is tried. JavaScript takes a sixth of it. */
const USUAL_STEPS = { least: 300_000, perState: 1_000 };
/** How many times the states of LR(0) that way may have, at first and as a last resort. */
const MOST_GROWTH = { first: 3, last: 20 };

export function splitCanonically(automaton: Automaton, lookaheads: Lookaheads): Automaton {
  const propagationOf = createPropagations(automaton, lookaheads);
  return splitEverywhere(automaton, lookaheads, propagationOf, Infinity)!;
}

/** Gives nothing if that takes more than `mostStates`. */
function splitEverywhere(
  automaton: Automaton,
  lookaheads: Lookaheads,
  propagationOf: PropagationOf,
  mostStates: number,
): Automaton | undefined {
  const { isocores, add } = isocoreList(automaton);
  const known = new Map<string, StateId>();
  const isocoreWith = (core: StateId, kernel: bits.Bitset[]): StateId => {
    return getOrAdd(known, `${core} ${kernel.join()}`, () => add(core, kernel));
  };
  automaton.grammar.starts.forEach((_, start) => isocoreWith(start, [lookaheads.sets.empty()]));
  for (const isocore of isocores) {
    if (isocores.length > mostStates) return undefined;
    automaton.states[isocore.core].targets.forEach((core, index) => {
      isocore.targets[index] = isocoreWith(
        core,
        arriving(propagationOf, isocore, automaton.states[core]),
      );
    });
  }
  return { ...automaton, states: isocores };
}

/**
 * Gives back the same automaton if no state needs splitting.
 *
 * Annotations can be far more than states: for `S = "a"? "a"? … "a"?`, the cube of the options.
 * Canonical LR(1) makes the same decisions without them, and for such a grammar is often small.
 */
export function splitWhereNeeded(
  automaton: Automaton,
  lookaheads: Lookaheads,
  preemptions?: Preemptions,
): Automaton {
  const { states, grammar, items } = automaton;
  const propagationOf = createPropagations(automaton, lookaheads);
  const { tableSteps, parserStates } = grammar.limits;
  const usualSteps = USUAL_STEPS.least + USUAL_STEPS.perState * states.length;

  let stuckAt = NONE;
  for (const [steps, growth] of [
    [Math.min(usualSteps, tableSteps), MOST_GROWTH.first],
    [tableSteps, MOST_GROWTH.last],
  ]) {
    const annotations = annotate(automaton, lookaheads, propagationOf, preemptions, steps);
    if (typeof annotations !== "number") {
      return splitByAnnotations(automaton, lookaheads, propagationOf, annotations);
    }
    stuckAt = annotations;
    const mostStates = Math.min(growth * states.length, parserStates / 2);
    const canonical = splitEverywhere(automaton, lookaheads, propagationOf, mostStates);
    if (canonical) return canonical;
  }
  throw tooManySteps(grammar, grammar.rules[items.ruleOf[states[stuckAt].kernel[0]]]);
}

function splitByAnnotations(
  automaton: Automaton,
  lookaheads: Lookaheads,
  propagationOf: PropagationOf,
  annotations: readonly Annotation[][],
): Automaton {
  if (annotations.every((ofState) => ofState.length === 0)) return automaton;

  const { states, grammar } = automaton;
  const relevant = states.map((state, id) =>
    relevantTokens(state, annotations[id], lookaheads.sets),
  );
  const { isocores, add } = isocoreList(automaton);
  const isocoresOf = emptyLists<StateId>(states.length);
  // The isocores whose lookaheads have grown since their transitions were made.
  const stale = new Set<StateId>();

  /** The isocore to which these lookaheads lead. `current` is the one that they led to before. */
  function enter(core: StateId, kernel: bits.Bitset[], current: StateId): StateId {
    const canMerge = (id: StateId): boolean =>
      allowsMerging(annotations[core], isocores[id].lookaheads, kernel);
    let id = current !== NONE && canMerge(current) ? current : isocoresOf[core].find(canMerge);
    if (id === undefined) {
      id = add(core, kernel);
      isocoresOf[core].push(id);
      stale.add(id);
    }
    for (const [index, set] of kernel.entries()) {
      if (bits.addAll(isocores[id].lookaheads[index], set)) stale.add(id);
    }
    return id;
  }

  grammar.starts.forEach((_, start) => enter(start, [lookaheads.sets.empty()], NONE));
  for (const id of stale) {
    stale.delete(id);
    const isocore = isocores[id];
    states[isocore.core].targets.forEach((core, index) => {
      if (annotations[core].length === 0) {
        // No lookahead of its kernel is relevant, so none is worked out.
        isocore.targets[index] = isocoresOf[core].at(0) ?? enter(core, relevant[core], NONE);
        return;
      }
      const kernel = arriving(propagationOf, isocore, states[core]);
      const filtered = kernel.map((set, item) => bits.intersection(set, relevant[core][item]));
      isocore.targets[index] = enter(core, filtered, isocore.targets[index]);
    });
  }
  if (isocores.length === states.length) return automaton;
  return { ...automaton, states: keepReachable(isocores, grammar.starts.length) };
}

/** A list of isocores, and the way to add one within the limits. */
function isocoreList({ grammar, items, states }: Automaton): {
  isocores: readonly Isocore[];
  add: (core: StateId, kernel: bits.Bitset[]) => StateId;
} {
  const isocores: Isocore[] = [];
  const size = new SizeCheck(grammar, items);
  const add = (core: StateId, kernel: bits.Bitset[]): StateId => {
    const state = states[core];
    size.add(state, isocores.length + 1);
    const targets = state.targets.slice().fill(NONE);
    return isocores.push({ ...state, targets, core, lookaheads: kernel }) - 1;
  };
  return { isocores, add };
}

/** The lookaheads that `from` hands to the kernel of one of its successors. */
function arriving(propagationOf: PropagationOf, from: Isocore, to: State): bits.Bitset[] {
  return to.kernel.map((item) => propagate(propagationOf(from.core, item - 1), from.lookaheads));
}

/** For each kernel item, the lookaheads that some annotation asks about. The others are dropped. */
function relevantTokens(state: State, annotations: Annotation[], sets: TokenSets): bits.Bitset[] {
  const relevant = state.kernel.map(() => sets.empty());
  for (const { decision, sources, tokens } of annotations) {
    for (const index of sources.flatMap((source) => (source === "always" ? [] : source))) {
      bits.addAll(relevant[index], tokens);
      if (decision.preempted !== undefined) bits.add(relevant[index], decision.preempted);
    }
  }
  return relevant;
}

/** Drops the states that no initial one leads to. The others keep their order. */
export function keepReachable<S extends State>(
  states: readonly S[],
  initial: number,
): readonly S[] {
  const order = range(initial);
  const isLive = states.map((_, state) => state < initial);
  for (const state of order) {
    for (const target of states[state].targets) {
      if (!isLive[target]) order.push(target);
      isLive[target] = true;
    }
  }
  if (order.length === states.length) return states;
  let count = 0;
  const renumbered = isLive.map((live) => (live ? count++ : NONE));
  return states
    .filter((_, state) => isLive[state])
    .map((state) => ({ ...state, targets: state.targets.map((target) => renumbered[target]) }));
}
