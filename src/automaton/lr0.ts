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

/** What the rules that begin in a state add to it. States that await the same nonterminals share it. */
interface Opening {
  readonly symbols: readonly SymbolId[];
  /** For each symbol, the items after it, and their state if it has been needed. */
  readonly advanced: readonly (readonly ItemId[])[];
  readonly targets: StateId[];
  readonly completed: readonly RuleId[];
}

export function buildLr0(grammar: Grammar): Automaton {
  const items = numberItems(grammar);
  const kernels = new SequenceInterner();
  const awaitedSets = new SequenceInterner();
  const openings: Opening[] = [];
  const buckets = emptyLists<ItemId>(grammar.symbols.length);
  const symbols = new Int32Array(grammar.symbols.length);
  const targets = new Int32Array(grammar.symbols.length);

  function advance(list: readonly ItemId[]): Opening {
    const completed: RuleId[] = [];
    const following: SymbolId[] = [];
    for (const item of list) {
      const symbol = items.next[item];
      if (symbol === NONE) completed.push(items.ruleOf[item]);
      else if (buckets[symbol].push(item + 1) === 1) following.push(symbol);
    }
    following.sort(ascending);
    const advanced = following.map((symbol) => buckets[symbol].splice(0));
    return { symbols: following, advanced, targets: following.map(() => NONE), completed };
  }

  function stateOf(kernel: readonly ItemId[]): State {
    const own = advance(kernel);
    const awaited = awaitedSets.intern(
      own.symbols.filter((symbol) => symbol >= grammar.terminals.length),
    );
    const opening = (openings[awaited] ??= advance(
      closure(grammar, items, kernel).slice(kernel.length),
    ));

    // Merges the two sorted lists of symbols.
    let count = 0;
    for (let i = 0, j = 0; i < own.symbols.length || j < opening.symbols.length; count++) {
      const mine = i < own.symbols.length ? own.symbols[i] : grammar.symbols.length;
      const theirs = j < opening.symbols.length ? opening.symbols[j] : grammar.symbols.length;
      symbols[count] = Math.min(mine, theirs);
      if (theirs < mine) {
        if (opening.targets[j] === NONE)
          opening.targets[j] = kernels.intern(opening.advanced[j].toSorted(ascending));
        targets[count] = opening.targets[j++];
      } else {
        const next = own.advanced[i++];
        targets[count] = kernels.intern(
          mine < theirs ? next : [...next, ...opening.advanced[j++]].sort(ascending),
        );
      }
    }
    const completed = [...own.completed, ...opening.completed].sort(ascending);
    return {
      kernel,
      symbols: symbols.slice(0, count),
      targets: targets.slice(0, count),
      completed,
    };
  }

  grammar.starts.forEach((_, rule) => kernels.intern([items.firstOf[rule]]));
  const automaton = { grammar, items, states: [] as State[] };
  for (const kernel of kernels.sequences) {
    automaton.states.push(stateOf(kernel));
    checkStateCount(automaton, kernels.sequences.length);
  }
  return automaton;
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
