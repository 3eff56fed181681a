// A parser that starts at a conflict, and learns what lies below it only as it reduces.
//
// What it has learnt is a *context*: some symbols, and the set of states that may be below them.
// That set is split only where its gotos differ. A *side* is one parser over a context; the two
// sides of a conflict share theirs.
import { NONE, type RuleId, type StateId, type SymbolId } from "../../grammar/ids.js";
import type { Atlas } from "./atlas.js";
import type { Stack, StateSet } from "./pools.js";

export interface Context {
  readonly bottom: StateSet;
  /** From the conflict downwards. */
  readonly symbols: readonly SymbolId[];
}

export interface Side {
  /** How many symbols of the context it has reduced. */
  readonly taken: number;
  /** The states that it has pushed since. */
  readonly stack: Stack;
  readonly state: StateId;
}

export interface Position {
  readonly context: Context;
  readonly side: Side;
}

export function startAt(atlas: Atlas, state: StateId): Position {
  return {
    context: { bottom: atlas.states.of([state]), symbols: [] },
    side: { taken: 0, stack: atlas.stacks.empty, state },
  };
}

export function moveTo(atlas: Atlas, { taken, stack }: Side, state: StateId): Side {
  return { taken, stack: atlas.stacks.push(stack, state), state };
}

/** All the positions that a reduction can lead to. Without a rule, the side stays. */
export function reduce(atlas: Atlas, context: Context, side: Side, rule: RuleId): Position[] {
  if (rule === NONE) return [{ context, side }];
  const { stacks, states } = atlas;
  const { lhs, rhs } = atlas.grammar.rules[rule];
  if (rhs.length < side.stack.depth) {
    const base = stacks.pop(side.stack, rhs.length);
    const state = atlas.target(base.state, lhs);
    return [{ context, side: { taken: side.taken, stack: stacks.push(base, state), state } }];
  }

  const taken = side.taken + rhs.length - side.stack.depth;
  let { bottom, symbols } = context;
  if (taken > symbols.length) {
    const learnt = rhs.slice(0, taken - symbols.length).reverse();
    for (let left = learnt.length; left > 0; left--) bottom = states.before(bottom);
    symbols = symbols.concat(learnt);
  }
  const path = symbols.slice(taken).reverse();
  path.push(lhs);
  return states.split(bottom, path).map(({ from, target }) => ({
    context:
      from === context.bottom && symbols === context.symbols ? context : { bottom: from, symbols },
    side: { taken, stack: stacks.push(stacks.empty, target), state: target },
  }));
}
