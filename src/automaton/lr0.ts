// The LR(0) automaton (Knuth, 1965): one state for each set of items that a prefix can reach.
import { Refusal } from "../grammar/diagnostic.js";
import type { Grammar } from "../grammar/grammar.js";
import { type ItemId, NONE, type RuleId, type StateId, type SymbolId } from "../grammar/ids.js";
import { LIMITS } from "../grammar/limits.js";
import { ascending, countBelow, emptyLists, indexInSorted, range } from "../util/collections.js";
import { SequenceInterner } from "../util/interner.js";
import { withCommas } from "../util/words.js";
import { closure, dotOf, type Items, numberItems } from "./items.js";

export interface Transitions {
  /** Sorted, so the terminals come first. */
  readonly symbols: Int32Array;
  readonly targets: Int32Array;
}

export interface State extends Transitions {
  /** Sorted. */
  readonly kernel: readonly ItemId[];
  /** The rules that are complete here, in the order of the grammar. */
  readonly completed: readonly RuleId[];
}

export interface Automaton<S extends State = State> {
  readonly grammar: Grammar;
  readonly items: Items;
  /** State `i` is where the parser begins for start rule `i`. */
  readonly states: readonly S[];
}

/** Some items, sorted by the symbol after their dot. */
interface Advance {
  readonly symbols: readonly SymbolId[];
  /** For each symbol, the items with the dot past it. */
  readonly advanced: readonly (readonly ItemId[])[];
  readonly completed: readonly RuleId[];
}

/** What the rules that begin in a state add to it. States that await the same nonterminals share it. */
interface Opening extends Transitions, Omit<Advance, "symbols"> {
  /** The transitions that have no target yet, because each state so far had its own for them. */
  unmade: readonly number[];
}

export function buildLr0(grammar: Grammar): Automaton {
  const items = numberItems(grammar);
  const kernels = new SequenceInterner();
  const awaitedSets = new SequenceInterner();
  const openings: Opening[] = [];
  const buckets = emptyLists<ItemId>(grammar.symbols.length);

  function advance(list: readonly ItemId[]): Advance {
    const completed: RuleId[] = [];
    const following: SymbolId[] = [];
    for (const item of list) {
      const symbol = items.next[item];
      if (symbol === NONE) completed.push(items.ruleOf[item]);
      else if (buckets[symbol].push(item + 1) === 1) following.push(symbol);
    }
    const symbols = following.sort(ascending);
    return { symbols, advanced: symbols.map((symbol) => buckets[symbol].splice(0)), completed };
  }

  function open(kernel: readonly ItemId[]): Opening {
    const { symbols, advanced, completed } = advance(
      closure(grammar, items, kernel).slice(kernel.length),
    );
    const targets = new Int32Array(symbols.length);
    return {
      symbols: new Int32Array(symbols),
      targets,
      advanced,
      completed,
      unmade: range(symbols.length),
    };
  }

  const stateWith = (next: readonly ItemId[]): StateId => {
    return kernels.intern(next.length > 1 ? next.toSorted(ascending) : next);
  };

  function stateOf(kernel: readonly ItemId[]): State {
    const own = advance(kernel);
    const awaited = own.symbols.filter((symbol) => symbol >= grammar.terminals.length);
    const opening = (openings[awaitedSets.intern(awaited)] ??= open(kernel));
    const overridden = own.symbols.map((symbol) => indexInSorted(opening.symbols, symbol));
    const targets = own.advanced.map((next, i) => {
      return stateWith(overridden[i] < 0 ? next : [...next, ...opening.advanced[overridden[i]]]);
    });
    for (const index of opening.unmade) {
      if (!overridden.includes(index)) opening.targets[index] = stateWith(opening.advanced[index]);
    }
    opening.unmade = opening.unmade.filter((index) => overridden.includes(index));
    const completed = [...own.completed, ...opening.completed].sort(ascending);
    return { kernel, completed, ...overlay(opening, own.symbols, targets) };
  }

  grammar.starts.forEach((_, rule) => kernels.intern([items.firstOf[rule]]));
  const automaton = { grammar, items, states: [] as State[] };
  for (const kernel of kernels.sequences) {
    automaton.states.push(stateOf(kernel));
    checkStateCount(automaton, kernels.sequences.length);
  }
  return automaton;
}

/** Adds or replaces a few transitions. The many others are copied in blocks. */
function overlay(
  base: Transitions,
  added: readonly SymbolId[],
  to: readonly StateId[],
): Transitions {
  if (added.length === 0 && base.symbols.length === 0)
    return { symbols: base.symbols, targets: base.targets };
  const fresh = added.filter((symbol) => indexInSorted(base.symbols, symbol) < 0);
  const symbols = new Int32Array(base.symbols.length + fresh.length);
  const targets = new Int32Array(symbols.length);
  symbols.set(base.symbols);
  targets.set(base.targets);
  for (let i = fresh.length - 1, end = base.symbols.length; i >= 0; i--) {
    const start = countBelow(base.symbols, fresh[i]);
    symbols.copyWithin(start + i + 1, start, end)[start + i] = fresh[i];
    targets.copyWithin(start + i + 1, start, end);
    end = start;
  }
  added.forEach((symbol, i) => (targets[indexInSorted(symbols, symbol)] = to[i]));
  return { symbols, targets };
}

/** Refuses too many states, and blames a rule of the newest. */
export function checkStateCount({ grammar, items, states }: Automaton, count: number): void {
  if (count <= LIMITS.parserStates) return;
  const { owner } = grammar.rules[items.ruleOf[states[states.length - 1].kernel[0]]].alternative;
  const limit = withCommas(LIMITS.parserStates);
  throw new Refusal("limit", owner.span, `${owner.name} takes the parser past ${limit} states`);
}

/** Where `symbol` leads, or `NONE`. */
export function targetOf({ symbols, targets }: Transitions, symbol: SymbolId): StateId {
  const index = indexInSorted(symbols, symbol);
  return index < 0 ? NONE : targets[index];
}

/** The symbol on which a state is entered, or `NONE` for an initial state. */
export function entrySymbol({ items, states }: Automaton, state: StateId): SymbolId {
  const [item] = states[state].kernel;
  return dotOf(items, item) > 0 ? items.next[item - 1] : NONE;
}

export function predecessorsOf({ states }: Automaton): StateId[][] {
  const predecessors = emptyLists<StateId>(states.length);
  states.forEach(({ targets }, state) => {
    for (const target of targets) predecessors[target].push(state);
  });
  return predecessors;
}
