// Runs the tables without generating a parser, to learn what precedence has left of the grammar.
//
// With `%left "+"` and `E = E "+" E | N`, the rules let the right operand be a sum, but the tables
// do not: after `E "+"`, the rule `E = E "+" E` does not fit, since its "+" is never shifted there.
import * as bits from "../base/bitset.js";
import { unique } from "../base/collections.js";
import { END, NONE, type RuleId, type StateId, type SymbolId } from "../grammar/ids.js";
import { SHIFT } from "./precedence.js";
import { type Stack, StackPool } from "./stacks.js";
import { actionsOf, type Tables } from "./tables.js";
import { targetOf } from "./transitions.js";

const MOST_STACKS = 2_000;

/** The tokens before which the parser reduces by a rule that is complete in the state. */
export function lookaheadsOf({ states }: Tables, state: StateId, rule: RuleId): bits.Bitset {
  return states[state].reductions.find((reduction) => reduction.rule === rule)!.tokens;
}

/**
 * A rule *fits* in a state if the parser can pass all its symbols from there, and then reduce by it
 * before the token `next`. If it fits in all of `from`, this gives for each symbol the states in
 * which that symbol begins.
 */
export function fitRule(
  tables: Tables,
  from: readonly StateId[],
  rule: RuleId,
  next: SymbolId,
): StateId[][] | undefined {
  const statesBefore: StateId[][] = [];
  let states = unique(from);
  for (const symbol of tables.grammar.rules[rule].rhs) {
    statesBefore.push(states);
    states = states.map((state) => targetOf(tables.states[state], symbol));
    if (states.includes(NONE)) return undefined;
  }
  const reduces = states.every((state) => bits.has(lookaheadsOf(tables, state, rule), next));
  return reduces ? statesBefore : undefined;
}

/** `forbidden` means that a stack met `%nonassoc`, and `unknown` that there were too many stacks. */
export type Recognition = "accepted" | "rejected" | "forbidden" | "unknown";

/** Whether the tokens are a sentence, if every action of every conflict is followed. */
export function recognize(
  tables: Tables,
  initial: StateId,
  tokens: readonly SymbolId[],
): Recognition {
  const stacks = new StackPool();
  const push = (stack: Stack, symbol: SymbolId): Stack =>
    stacks.push(stack, targetOf(tables.states[stack.state], symbol));

  let current = new Set([stacks.push(stacks.empty, initial)]);
  for (const token of [...tokens, END]) {
    const shifted = new Set<Stack>();
    // A reduction adds to the set, and the loop comes to that stack in its turn.
    for (const stack of current) {
      const row = tables.states[stack.state];
      if (row.rulings.some((ruling) => ruling.token === token && ruling.winner === "error")) {
        return "forbidden";
      }
      if (current.size > MOST_STACKS) return "unknown";
      for (const action of actionsOf(row, token)) {
        if (action === SHIFT) {
          shifted.add(push(stack, token));
        } else {
          const { lhs, rhs } = tables.grammar.rules[action];
          current.add(push(stacks.pop(stack, rhs.length), lhs));
        }
      }
    }
    current = shifted;
  }
  return current.size > 0 ? "accepted" : "rejected";
}
