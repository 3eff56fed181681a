// Rebuilds the automaton with lookaheads on its kernels, and keeps two states with one kernel
// apart where they must not be merged. Keeping all apart that differ gives canonical LR(1); asking
// the annotations gives IELR (phase 3 in Denny and Malloy, 2010).
import { NONE, type StateId } from "../grammar/ids.js";
import * as bits from "../base/bitset.js";
import { emptyLists, getOrAdd, range } from "../base/collections.js";
import { allowsMerging, annotate, type Annotation } from "./annotations.js";
import type { Rivalry } from "./decisions.js";
import { applyFlow, createFlows, type FlowOf } from "./flows.js";
import type { Lookaheads } from "./lookaheads.js";
import type { Automaton, State } from "./lr0.js";
import { SizeCheck } from "./size.js";
import type { TokenSets } from "./token-sets.js";

/** One of the copies of an LR(0) state, its `core`. */
interface Copy extends State {
  readonly core: StateId;
  readonly lookaheads: readonly bits.Bitset[];
}

export function splitCanonically(automaton: Automaton, lookaheads: Lookaheads): Automaton {
  const flowOf = createFlows(automaton, lookaheads);
  const { copies, add } = copier(automaton);
  const known = new Map<string, StateId>();
  const copyWith = (core: StateId, kernel: bits.Bitset[]): StateId => {
    return getOrAdd(known, `${core} ${kernel.join()}`, () => add(core, kernel));
  };
  automaton.grammar.starts.forEach((_, start) => copyWith(start, [lookaheads.sets.empty()]));
  for (const copy of copies) {
    automaton.states[copy.core].targets.forEach((core, index) => {
      copy.targets[index] = copyWith(core, arriving(flowOf, copy, automaton.states[core]));
    });
  }
  return { ...automaton, states: copies };
}

/** Gives back the same automaton if no state needs splitting. */
export function splitWhereNeeded(
  automaton: Automaton,
  lookaheads: Lookaheads,
  rivalry?: Rivalry,
): Automaton {
  const { states, grammar } = automaton;
  const flowOf = createFlows(automaton, lookaheads);
  const annotations = annotate(automaton, lookaheads, flowOf, rivalry);
  if (annotations.every((ofState) => ofState.length === 0)) return automaton;

  const relevant = states.map((state, id) =>
    relevantTokens(state, annotations[id], lookaheads.sets),
  );
  const { copies, add } = copier(automaton);
  const copiesOf = emptyLists<StateId>(states.length);
  const stale = new Set<StateId>();

  function enter(core: StateId, kernel: bits.Bitset[], current: StateId): StateId {
    const fits = (id: StateId): boolean =>
      allowsMerging(annotations[core], copies[id].lookaheads, kernel);
    let id = current !== NONE && fits(current) ? current : copiesOf[core].find(fits);
    if (id === undefined) {
      id = add(core, kernel);
      copiesOf[core].push(id);
      stale.add(id);
    }
    for (const [index, set] of kernel.entries()) {
      if (bits.addAll(copies[id].lookaheads[index], set)) stale.add(id);
    }
    return id;
  }

  grammar.starts.forEach((_, start) => enter(start, [lookaheads.sets.empty()], NONE));
  for (const id of stale) {
    stale.delete(id);
    const copy = copies[id];
    states[copy.core].targets.forEach((core, index) => {
      if (annotations[core].length === 0 && copiesOf[core].length > 0) {
        copy.targets[index] = copiesOf[core][0];
        return;
      }
      const kernel = arriving(flowOf, copy, states[core]);
      const filtered = kernel.map((set, item) => bits.intersection(set, relevant[core][item]));
      copy.targets[index] = enter(core, filtered, copy.targets[index]);
    });
  }
  if (copies.length === states.length) return automaton;
  return { ...automaton, states: keepReachable(copies, grammar.starts.length) };
}

/** A list of copies, and the way to add one. */
function copier({ grammar, items, states }: Automaton): {
  copies: readonly Copy[];
  add: (core: StateId, kernel: bits.Bitset[]) => StateId;
} {
  const copies: Copy[] = [];
  const size = new SizeCheck(grammar, items);
  const add = (core: StateId, kernel: bits.Bitset[]): StateId => {
    const state = states[core];
    size.add(state, copies.length + 1);
    const targets = state.targets.slice().fill(NONE);
    return copies.push({ ...state, targets, core, lookaheads: kernel }) - 1;
  };
  return { copies, add };
}

/** The lookaheads that `from` hands to the kernel of one of its successors. */
function arriving(flowOf: FlowOf, from: Copy, to: State): bits.Bitset[] {
  return to.kernel.map((item) => applyFlow(flowOf(from.core, item - 1), from.lookaheads));
}

function relevantTokens(state: State, annotations: Annotation[], sets: TokenSets): bits.Bitset[] {
  const relevant = state.kernel.map(() => sets.empty());
  for (const { decision, sources, tokens } of annotations) {
    for (const index of sources.flatMap((source) => (source === "always" ? [] : source))) {
      bits.addAll(relevant[index], tokens);
      if (decision.victim !== undefined) bits.add(relevant[index], decision.victim);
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
