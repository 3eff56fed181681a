// Stacks of states, each made once, so that equal stacks are one object and share what is below.
import { NONE, type StateId } from "../grammar/ids.js";

export interface Stack {
  /** Dense, from 0 for the empty stack. */
  readonly id: number;
  /** The state on top. */
  readonly state: StateId;
  readonly below: Stack;
  readonly depth: number;
}

export class StackPool {
  readonly empty = { id: 0, state: NONE, depth: 0 } as Stack;
  /** For each top state, its stacks by the id of what is below it. */
  private readonly byTop: Map<number, Stack>[] = [];
  private count = 1;

  push(below: Stack, state: StateId): Stack {
    const known = (this.byTop[state] ??= new Map());
    let stack = known.get(below.id);
    if (!stack) {
      stack = { id: this.count++, state, below, depth: below.depth + 1 };
      known.set(below.id, stack);
    }
    return stack;
  }

  /** Popping more than there is gives the empty stack. */
  pop(stack: Stack, count: number): Stack {
    for (let left = Math.min(count, stack.depth); left > 0; left--) stack = stack.below;
    return stack;
  }
}
