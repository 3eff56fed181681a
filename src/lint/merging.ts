// Tells whether a sentence is lost only because LALR has merged states.
//
// A merged state has the lookaheads of all its contexts, so precedence may settle a conflict there
// that one of the contexts does not have. Canonical LR(1) reduces only where the token can then be
// shifted. That can be found out on the stack at hand, by reducing on trial as Denny's lookahead
// correction does, and so no split tables need be built.
//
// With `%left "x"`, `S = "(" T "x" ")" | "[" T "]"` and `T = "x" | "x" "x"`, the merged state after
// "x" reduces before another "x". After "[" that reduction leads nowhere, so it has no say there.
import { type ParserAction, settle, SHIFT } from "../automaton/precedence.js";
import { type Stack, StackPool } from "../automaton/stacks.js";
import { actionsOf, type Tables } from "../automaton/tables.js";
import { targetOf } from "../automaton/transitions.js";
import type { Grammar } from "../grammar/grammar.js";
import { END, type RuleId, type StateId, type SymbolId } from "../grammar/ids.js";

const MOST_STACKS = 2_000;

/** `unrestricted` are the tables of the grammar without its precedence. */
export function isAcceptedWhenSplit(
  grammar: Grammar,
  { states }: Tables,
  initial: StateId,
  tokens: readonly SymbolId[],
): boolean {
  const stacks = new StackPool();
  const push = (stack: Stack, symbol: SymbolId): Stack =>
    stacks.push(stack, targetOf(states[stack.state], symbol));
  const reduce = (stack: Stack, rule: RuleId): Stack => {
    const { lhs, rhs } = grammar.rules[rule];
    return push(stacks.pop(stack, rhs.length), lhs);
  };

  /** The stacks after the token, if just the actions that `choose` gives are taken. */
  function read(
    from: Iterable<Stack>,
    token: SymbolId,
    choose: (stack: Stack, actions: ParserAction[]) => readonly ParserAction[],
  ): Set<Stack> {
    const shifted = new Set<Stack>();
    const current = new Set(from);
    for (const stack of current) {
      if (current.size > MOST_STACKS) break;
      for (const action of choose(stack, actionsOf(states[stack.state], token))) {
        if (action === SHIFT) shifted.add(push(stack, token));
        else current.add(reduce(stack, action));
      }
    }
    return shifted;
  }

  let current = new Set([stacks.push(stacks.empty, initial)]);
  for (const token of [...tokens, END]) {
    current = read(current, token, (stack, actions) => {
      if (actions.length < 2) return actions;
      const viable = actions.filter((action) => {
        return action === SHIFT || read([reduce(stack, action)], token, (_, all) => all).size > 0;
      });
      const { left, isError } = settle(grammar, token, viable);
      return isError ? [] : left;
    });
  }
  return current.size > 0;
}
