// How lookaheads pass through one state, from its kernel items to its other items. Splitting needs
// this as a function, since it tries one state with many sets of lookaheads. The two parts are
// IELR's `always_follows` and `follow_kernel_items` (Denny and Malloy, 2010).
//
// With the kernel `S = A • B "c"`, the items of B get "c" *spontaneously*, whatever led to the
// state. With the kernel `A = "a" • C`, the items of C get whatever lookaheads that kernel item
// has.
import * as bits from "../base/bitset.js";
import { emptyLists, getOrAdd, indexInSorted, memoize } from "../base/collections.js";
import type { ItemId, StateId, SymbolId } from "../grammar/ids.js";
import type { Lookaheads } from "./lookaheads.js";
import type { Automaton } from "./lr0.js";
import { STEPS_PER_LINK, tooManySteps } from "./size.js";
import { targetOf } from "./transitions.js";

/** The lookaheads of an item, as a function of those of the state's kernel. */
export interface Propagation {
  readonly spontaneous: bits.Bitset;
  /** From an index into the kernel to the tokens that pass from that item. `!` stops some. */
  readonly fromKernel: ReadonlyMap<number, bits.Bitset>;
}

export type PropagationOf = (state: StateId, item: ItemId) => Propagation;

export function createPropagations(automaton: Automaton, lookaheads: Lookaheads): PropagationOf {
  const { grammar, items, states } = automaton;
  const { sets } = lookaheads;
  const [none, all] = [sets.empty(), sets.full()];
  const enclosing = enclosingNonterminals(automaton, lookaheads);
  const ofKernel = memoize((index: number) => ({
    spontaneous: none,
    fromKernel: new Map([[index, all]]),
  }));
  const ofGoto = new Map<number, Propagation>();
  let links = 0;

  function propagationAfter(state: StateId, nonterminal: SymbolId): Propagation {
    const outer = enclosing(nonterminal);
    const spontaneous = sets.empty();
    for (const [symbol, passing] of outer) {
      if (targetOf(states[state], symbol) < 0) continue;
      bits.addAll(spontaneous, bits.intersection(lookaheads.read(state, symbol), passing));
    }
    const fromKernel = new Map<number, bits.Bitset>();
    states[state].kernel.forEach((item, index) => {
      const passing = outer.get(items.next[item]);
      if (!passing || !items.restIsNullable[item + 1]) return;
      fromKernel.set(index, sets.allowedAfter(items.ruleOf[item], passing));
    });
    links += fromKernel.size;
    if (links * STEPS_PER_LINK > grammar.limits.tableSteps) {
      throw tooManySteps(grammar, grammar.rules[grammar.rulesOf[nonterminal][0]]);
    }
    return { spontaneous, fromKernel };
  }

  return (state, item) => {
    const index = indexInSorted(states[state].kernel, item);
    if (index >= 0) return ofKernel(index);
    const { lhs } = grammar.rules[items.ruleOf[item]];
    return getOrAdd(ofGoto, state * grammar.symbols.length + lhs, () =>
      propagationAfter(state, lhs),
    );
  };
}

/**
 * For a nonterminal, those that can consist of it alone, and which of their lookaheads reach it.
 */
function enclosingNonterminals(
  { grammar, items }: Automaton,
  { sets }: Lookaheads,
): (nonterminal: SymbolId) => Map<SymbolId, bits.Bitset> {
  const rulesMadeOf = emptyLists<number>(grammar.symbols.length);
  grammar.rules.forEach(({ rhs }, rule) => {
    if (rhs.length > 0 && items.restIsNullable[items.firstOf[rule] + 1]) {
      rulesMadeOf[rhs[0]].push(rule);
    }
  });
  return memoize((nonterminal) => {
    const found = new Map([[nonterminal, sets.full()]]);
    const pending = [nonterminal];
    for (const inner of pending) {
      for (const rule of rulesMadeOf[inner]) {
        const { lhs } = grammar.rules[rule];
        const passing = getOrAdd(found, lhs, () => sets.empty());
        if (bits.addAll(passing, sets.allowedAfter(rule, found.get(inner)!))) pending.push(lhs);
      }
    }
    return found;
  });
}

export function propagate(propagation: Propagation, kernel: readonly bits.Bitset[]): bits.Bitset {
  const result = propagation.spontaneous.slice();
  for (const [index, passing] of propagation.fromKernel) {
    for (let i = 0; i < result.length; i++) result[i] |= kernel[index][i] & passing[i];
  }
  return result;
}

export function joinPropagations(
  base: bits.Bitset,
  propagations: readonly Propagation[],
): Propagation {
  const spontaneous = base.slice();
  const fromKernel = new Map<number, bits.Bitset>();
  for (const propagation of propagations) {
    bits.addAll(spontaneous, propagation.spontaneous);
    for (const [index, passing] of propagation.fromKernel) {
      const earlier = fromKernel.get(index);
      fromKernel.set(index, earlier ? bits.union(earlier, passing) : passing);
    }
  }
  return { spontaneous, fromKernel };
}
