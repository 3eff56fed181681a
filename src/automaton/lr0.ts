// The LR(0) automaton (Knuth, 1965): one state for each set of items that a prefix can reach.
import { Refusal } from "../grammar/diagnostic.js";
import type { Grammar } from "../grammar/grammar.js";
import { type ItemId, NONE, type RuleId, type StateId, type SymbolId } from "../grammar/ids.js";
import { LIMITS } from "../grammar/limits.js";
import { ascending, emptyLists, indexInSorted } from "../util/collections.js";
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

export function buildLr0(grammar: Grammar): Automaton {
  const items = numberItems(grammar);
  const kernels = new SequenceInterner();
  const stateOfLoneItem = new Int32Array(items.next.length).fill(NONE);
  const advanced = emptyLists<ItemId>(grammar.symbols.length);

  /** Empties `kernel`. Most have a single item, and those need no hashing. */
  function takeState(kernel: ItemId[]): StateId {
    if (kernel.length > 1) return kernels.intern(kernel.splice(0).sort(ascending));
    const item = kernel.pop()!;
    if (stateOfLoneItem[item] === NONE) stateOfLoneItem[item] = kernels.intern([item]);
    return stateOfLoneItem[item];
  }

  grammar.starts.forEach((_, rule) => takeState([items.firstOf[rule]]));
  const states: State[] = [];
  for (const kernel of kernels.sequences) {
    const completed: RuleId[] = [];
    const following: SymbolId[] = [];
    for (const item of closure(grammar, items, kernel)) {
      const symbol = items.next[item];
      if (symbol === NONE) completed.push(items.ruleOf[item]);
      else if (advanced[symbol].push(item + 1) === 1) following.push(symbol);
    }
    const symbols = new Int32Array(following).sort();
    const targets = new Int32Array(symbols.length);
    for (let i = 0; i < symbols.length; i++) targets[i] = takeState(advanced[symbols[i]]);
    states.push({ kernel, symbols, targets, completed: completed.sort(ascending) });
    checkStateCount({ grammar, items, states }, kernels.sequences.length);
  }
  return { grammar, items, states };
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
