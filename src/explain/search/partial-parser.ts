// A parser that starts at a conflict, and learns what lies below it on the stack only as it
// reduces.
//
// What it has learnt is its *left context*: some symbols, and the set of states that may be below
// them. From each of those states, the symbols lead to the conflict. The set is split only where
// its gotos differ, so one configuration stands for many real stacks.
//
// With `E = E "+" E | N`, reducing by the first rule teaches it the symbols `E "+" E`. Below them
// is either the initial state or the state after another "+". Their gotos on E differ, so the
// reduction gives two configurations.
import type { Stack } from "../../automaton/stacks.js";
import type { RuleId, StateId, SymbolId } from "../../grammar/ids.js";
import type { StateSet } from "./pools.js";
import type { TableIndex } from "./table-index.js";

export interface LeftContext {
  readonly bottom: StateSet;
  /** The symbols above `bottom`, from the conflict downwards. */
  readonly symbols: readonly SymbolId[];
}

export interface PartialParser {
  /** How many symbols of the left context it has reduced. */
  readonly popped: number;
  /** The states that it has pushed since. */
  readonly stack: Stack;
  /** The state on top: that of `stack`, or the conflict's own while that is empty. */
  readonly state: StateId;
}

export interface Configuration {
  readonly leftContext: LeftContext;
  readonly parser: PartialParser;
}

const STATES_KEPT = 10;

/** A parser in a state, that knows nothing of how it came there. */
export function startAt(lookup: TableIndex, state: StateId): Configuration {
  return {
    leftContext: { bottom: lookup.states.of([state]), symbols: [] },
    parser: { popped: 0, stack: lookup.stacks.empty, state },
  };
}

export function pushState(
  { stacks }: TableIndex,
  { leftContext, parser }: Configuration,
  state: StateId,
): Configuration {
  const stack = stacks.push(parser.stack, state);
  return { leftContext, parser: { popped: parser.popped, stack, state } };
}

/** All that a reduction can lead to: one configuration for each goto that the left context allows. */
export function reduce(
  lookup: TableIndex,
  { leftContext, parser }: Configuration,
  rule: RuleId,
): Configuration[] {
  const { stacks, states } = lookup;
  const { lhs, rhs } = lookup.grammar.rules[rule];
  if (rhs.length < parser.stack.depth) {
    const base = stacks.pop(parser.stack, rhs.length);
    const state = lookup.target(base.state, lhs);
    return [
      { leftContext, parser: { popped: parser.popped, stack: stacks.push(base, state), state } },
    ];
  }

  const popped = parser.popped + rhs.length - parser.stack.depth;
  let { bottom, symbols } = leftContext;
  if (popped > symbols.length) {
    const learnt = rhs.slice(0, popped - symbols.length).reverse();
    for (let left = learnt.length; left > 0; left--) bottom = states.before(bottom);
    symbols = symbols.concat(learnt);
  }
  const path = symbols.slice(popped).reverse();
  path.push(lhs);
  return states.split(bottom, path).map(({ from, target }) => ({
    leftContext:
      from === leftContext.bottom && symbols === leftContext.symbols
        ? leftContext
        : { bottom: from, symbols },
    parser: { popped, stack: stacks.push(stacks.empty, target), state: target },
  }));
}

/**
 * Forgets the symbols of the left context, and the oldest state of a stack that has grown too deep.
 * The result can do all that the original can, and there are only finitely many such results.
 */
export function truncate(
  { states, stacks }: TableIndex,
  { leftContext, parser }: Configuration,
  statesKept = STATES_KEPT,
): Configuration {
  let { bottom } = leftContext;
  let { stack } = parser;
  if (stack.depth > statesKept) {
    const kept: StateId[] = [];
    for (; stack.depth > 0; stack = stack.below) kept.unshift(stack.state);
    bottom = states.of([kept.shift()!]);
    for (const state of kept) stack = stacks.push(stack, state);
  }
  return {
    leftContext: { bottom, symbols: [] },
    parser: { popped: 0, stack, state: parser.state },
  };
}

export function reduceTruncated(
  lookup: TableIndex,
  from: Configuration,
  rule: RuleId,
): Configuration[] {
  return reduce(lookup, from, rule).map((next) => truncate(lookup, next));
}
