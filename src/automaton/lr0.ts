// The LR(0) automaton (Knuth, 1965), which recognises what can stand on the parser's stack.
//
// A state holds just the items that are valid after the symbols which lead to it. It is known by
// its *kernel*, the items whose dot has moved; the rest, its closure, follows from those. For `S =
// "(" S ")" | "x"`, the state after "(" is:
//
//   S = "(" • S ")"    kernel     on S, to the kernel `S = "(" S • ")"`
//   S = • "(" S ")"    closure    on "(", to this state again
//   S = • "x"          closure    on "x", to the kernel `S = "x" •`
//
// With hundreds of keywords, closures are far larger than kernels. So all states that await the
// same nonterminals share one closure, and its transitions are made once.
import { ascending, countBelow, emptyLists, indexInSorted, lazy } from "../base/collections.js";
import { SequenceInterner } from "../base/interner.js";
import { effectOf, type Grammar, isTerminal } from "../grammar/grammar.js";
import { type ItemId, NONE, type RuleId, type StateId, type SymbolId } from "../grammar/ids.js";
import { checkStateCount } from "./census.js";
import {
  advanced,
  closure,
  dotOf,
  type GroupedItems,
  grouper,
  type Items,
  numberItems,
} from "./items.js";
import { SizeCheck } from "./size.js";
import { overlay, type Transitions } from "./transitions.js";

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

/** The items that a closure adds to a kernel, and the transitions that they make by themselves. */
interface SharedClosure extends Transitions {
  readonly grouped: GroupedItems;
  /**
   * The transitions that have no target yet, because in each state so far a kernel item moved on
   * the same symbol, and so led elsewhere. Unset before the first state, when none has a target.
   */
  missing?: readonly number[];
}

/** More than real grammars have. One that gets here may well pass the limit. */
const MANY_STATES = 15_000;

const NO_TRANSITIONS: Transitions = { symbols: new Int32Array(), targets: new Int32Array() };

export function buildLr0(grammar: Grammar): Automaton {
  const items = numberItems(grammar);
  const group = grouper(items);
  const kernels = new SequenceInterner();
  const stateOfLoneItem = new Int32Array(items.next.length).fill(NONE);
  const awaitedSets = new SequenceInterner<Int32Array>();
  const closures: SharedClosure[] = [];

  /** The state after one symbol's items. Most have a single item, and those need no hashing. */
  function stateAfter(grouped: GroupedItems, index: number): StateId {
    const { sorted, starts } = grouped;
    if (starts[index + 1] - starts[index] > 1) return kernels.intern(advanced(grouped, index));
    const item = sorted[starts[index]] + 1;
    if (stateOfLoneItem[item] === NONE) stateOfLoneItem[item] = kernels.intern([item]);
    return stateOfLoneItem[item];
  }

  function closureOf(kernel: readonly ItemId[]): SharedClosure {
    const grouped = group(closure(grammar, items, kernel).slice(kernel.length));
    const { symbols } = grouped;
    return {
      grouped,
      symbols,
      targets: new Int32Array(symbols.length),
      missing: undefined,
    };
  }

  /**
   * Makes the missing targets of a closure, but for those on symbols that this kernel also takes.
   */
  function makeTargets(shared: SharedClosure, own: GroupedItems): void {
    const { grouped, targets, missing } = shared;
    const left: number[] = [];
    for (let i = 0, count = (missing ?? targets).length; i < count; i++) {
      const index = missing ? missing[i] : i;
      if (indexInSorted(own.symbols, grouped.symbols[index]) >= 0) left.push(index);
      else targets[index] = stateAfter(grouped, index);
    }
    shared.missing = left;
  }

  function stateOf(kernel: readonly ItemId[]): State {
    const isEnd = kernel.every((item) => items.next[item] === NONE);
    if (isEnd) {
      return { kernel, completed: kernel.map((item) => items.ruleOf[item]), ...NO_TRANSITIONS };
    }

    const own = group(kernel);
    const awaited = own.symbols.slice(countBelow(own.symbols, grammar.terminals.length));
    const shared = (closures[awaitedSets.intern(awaited)] ??= closureOf(kernel));
    const targets = own.symbols.map((symbol, i) => {
      const index = indexInSorted(shared.symbols, symbol);
      if (index < 0) return stateAfter(own, i);
      return kernels.intern(
        [...advanced(own, i), ...advanced(shared.grouped, index)].sort(ascending),
      );
    });

    makeTargets(shared, own);
    const completed = [...own.completed, ...shared.grouped.completed].sort(ascending);
    return { kernel, completed, ...overlay(shared, own.symbols, targets) };
  }

  grammar.starts.forEach((_, rule) => kernels.intern([items.firstOf[rule]]));
  const states: State[] = [];
  const size = new SizeCheck(grammar, items);
  const countOnce = lazy(() => checkStateCount(grammar, items));
  for (const kernel of kernels.sequences) {
    if (kernels.sequences.length > MANY_STATES) countOnce();
    const state = stateOf(kernel);
    size.add(state, kernels.sequences.length);
    states.push(state);
  }
  return { grammar, items, states };
}

/** The symbol on which a state is entered, or `NONE` for an initial state. */
export function entrySymbol({ items, states }: Automaton, state: StateId): SymbolId {
  const [item] = states[state].kernel;
  return dotOf(items, item) > 0 ? items.next[item - 1] : NONE;
}

/** The scanner runs just after a shift, and again after a rule with an effect. */
export function scansIn(automaton: Automaton, state: StateId): boolean {
  const { grammar } = automaton;
  const symbol = entrySymbol(automaton, state);
  return (
    isTerminal(grammar, symbol) || grammar.rulesOf[symbol].some((rule) => effectOf(grammar, rule))
  );
}

export function predecessorsOf({ states }: Automaton): StateId[][] {
  const predecessors = emptyLists<StateId>(states.length);
  states.forEach(({ targets }, state) => {
    for (const target of targets) predecessors[target].push(state);
  });
  return predecessors;
}
