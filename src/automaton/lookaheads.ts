// LALR(1) lookaheads by DeRemer and Pennello (1982), under their names for the relations.
//
// A *goto* is a transition on a nonterminal, and its follow set has just the tokens that can come
// after it. The lookaheads of a reduction are the follow sets of the gotos that it can lead to. For
// `S = A B "c"`, `A = "a" C`, `B = "b" | (nothing)` and `C = "d"`:
//
// - The goto on A *reads* "b" directly, and "c" through the empty B.
// - The goto on C *includes* the goto on A, since C ends an A.
// - `C = "d" •` *looks back* to the goto on C, so its lookaheads are "b" and "c".
//
// The method works on any automaton whose states have LR(0) kernels, so it also serves after states
// have been split.
import * as bits from "../base/bitset.js";
import { countBelow, emptyLists, indexInSorted } from "../base/collections.js";
import { closeOver } from "../base/digraph.js";
import { SequenceInterner } from "../base/interner.js";
import { NONE, type RuleId, type StateId, type SymbolId } from "../grammar/ids.js";
import type { Automaton } from "./lr0.js";
import { TokenSets } from "./token-sets.js";
import { targetOf, type Transitions } from "./transitions.js";

export interface Lookaheads {
  readonly sets: TokenSets;
  /** For each state, the lookaheads of each of its completed rules. */
  readonly ofState: readonly (readonly bits.Bitset[])[];
  /** The tokens that follow a nonterminal by the state's own items, whatever led to the state. */
  read(state: StateId, nonterminal: SymbolId): bits.Bitset;
}

interface Goto {
  readonly from: StateId;
  readonly symbol: SymbolId;
  readonly to: StateId;
}

interface Gotos {
  readonly all: readonly Goto[];
  indexOf(state: StateId, nonterminal: SymbolId): number;
}

/** A rule's path from the state after its first symbol to the state that reduces by it. */
interface LookbackPath {
  readonly start: StateId;
  readonly lookaheads: bits.Bitset;
  /** The numbers of the follow sets that have been added to those lookaheads. */
  readonly given: bits.Bitset;
}

export function computeLookaheads(automaton: Automaton): Lookaheads {
  const sets = new TokenSets(automaton.grammar);
  const gotos = numberGotos(automaton);
  const read = readSets(automaton, gotos, sets);
  const follow = followSets(automaton, gotos, sets, read);

  const ofState = lookBack(automaton, gotos, sets, follow);
  return { sets, ofState, read: (state, nonterminal) => read[gotos.indexOf(state, nonterminal)] };
}

/**
 * Hands each goto's follow set to the reductions that look back to it. With hundreds of keywords
 * there are millions of such pairs, but most repeat an earlier one's path, and its set.
 */
function lookBack(
  { grammar, states }: Automaton,
  gotos: Gotos,
  sets: TokenSets,
  follow: readonly bits.Bitset[],
): bits.Bitset[][] {
  const distinct = new SequenceInterner<bits.Bitset>();
  const ids = follow.map((set) => distinct.intern(set));
  const ofState = states.map(({ completed }) => completed.map(() => sets.empty()));
  const firstStep = new Int32Array(grammar.symbols.length);
  const firstSymbols = Int32Array.from(grammar.rules, ({ rhs }) => rhs.at(0) ?? NONE);

  const pathFrom = (start: StateId, rule: RuleId): LookbackPath => {
    let end = start;
    for (const symbol of grammar.rules[rule].rhs.slice(1)) end = targetOf(states[end], symbol);
    return {
      start,
      lookaheads: ofState[end][states[end].completed.indexOf(rule)],
      given: bits.create(distinct.sequences.length),
    };
  };
  const latest = grammar.rules.map((): LookbackPath => ({
    start: NONE,
    lookaheads: [],
    given: [],
  }));

  function spread(from: StateId, rules: readonly RuleId[], id: number): void {
    for (const rule of rules) {
      const start = firstSymbols[rule] === NONE ? from : firstStep[firstSymbols[rule]];
      if (latest[rule].start !== start) latest[rule] = pathFrom(start, rule);
      const path = latest[rule];
      if (bits.has(path.given, id)) continue;
      bits.add(path.given, id);
      bits.addAll(path.lookaheads, sets.allowedAfter(rule, distinct.sequences[id]));
    }
  }

  gotos.all.forEach(({ from, symbol }, index) => {
    if (from !== gotos.all[index - 1]?.from) scatter(states[from], firstStep);
    spread(from, grammar.rulesOf[symbol], ids[index]);
  });
  return ofState;
}

/** Writes each target under its symbol, so that it can be found without a search. */
function scatter({ symbols, targets }: Transitions, bySymbol: Int32Array): void {
  for (let i = 0; i < symbols.length; i++) bySymbol[symbols[i]] = targets[i];
}

function numberGotos({ grammar, states }: Automaton): Gotos {
  const all: Goto[] = [];
  const offsets = states.map(({ symbols, targets }, from) => {
    const first = countBelow(symbols, grammar.terminals.length);
    const offset = all.length - first;
    for (let i = first; i < symbols.length; i++) {
      all.push({ from, symbol: symbols[i], to: targets[i] });
    }
    return offset;
  });
  return {
    all,
    indexOf: (state, symbol) => offsets[state] + indexInSorted(states[state].symbols, symbol),
  };
}

/** What a goto *reads* depends only on its target, so the sets are worked out for each state. */
function readSets({ grammar, states }: Automaton, gotos: Gotos, sets: TokenSets): bits.Bitset[] {
  const reads = emptyLists<StateId>(states.length);
  for (const { from, symbol, to } of gotos.all) {
    if (grammar.nullable[symbol]) reads[from].push(to);
  }
  const ofState = bits.createMany(states.length, sets.capacity);
  states.forEach((state, id) => sets.addOwn(ofState[id], state));
  closeOver(reads, ofState);
  return gotos.all.map(({ to }) => ofState[to]);
}

function followSets(
  { grammar, items, states }: Automaton,
  gotos: Gotos,
  sets: TokenSets,
  read: readonly bits.Bitset[],
): bits.Bitset[] {
  const includes = emptyLists<number>(read.length);
  const restricted: { inner: number; outer: number; rule: RuleId }[] = [];
  const terminalCount = grammar.terminals.length;
  const endsInNonterminal = (rule: RuleId): boolean =>
    grammar.rules[rule].rhs.at(-1)! >= terminalCount;
  const including = grammar.rulesOf.map((rules) => rules.filter(endsInNonterminal));

  gotos.all.forEach(({ from, symbol }, outer) => {
    for (const rule of including[symbol]) {
      const { rhs, notBefore } = grammar.rules[rule];
      for (let dot = 0, state = from; dot < rhs.length; dot++) {
        if (dot > 0) state = targetOf(states[state], rhs[dot - 1]);
        if (rhs[dot] >= terminalCount && items.restIsNullable[items.firstOf[rule] + dot + 1]) {
          const inner = gotos.indexOf(state, rhs[dot]);
          if (notBefore.length === 0) includes[inner].push(outer);
          else restricted.push({ inner, outer, rule });
        }
      }
    }
  });

  const follow = read.map((set) => set.slice());
  // An edge through a rule with `!` passes only some tokens, so it stays out of the digraph.
  for (let grew = true; grew;) {
    closeOver(includes, follow);
    grew = false;
    for (const { inner, outer, rule } of restricted) {
      if (bits.addAll(follow[inner], sets.allowedAfter(rule, follow[outer]))) grew = true;
    }
  }
  return follow;
}
