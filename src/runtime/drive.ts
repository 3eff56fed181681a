// The LR driver: the only code that runs actions. At a fork it asks the GLR driver which way leads
// on, so every action runs once, in order, and only for the reading that survives.
import { ACCEPT, REJECT } from "./encoding.js";
import { FORKING, RULE_COUNT } from "./linked.js";
import type { Impasse, Run, Semantics } from "./run.js";
import { scan } from "./scan.js";
import { actions, ENTRY_COLUMN, gotoColumns, ruleLengths } from "./tables.js";
import { endOfChain, HAS_UNIT_CHAINS, isUnitRule } from "./unit-chains.js";

/** Parses the whole text, and leaves its value in slot 1 of the stack. */
export function drive(run: Run, { shift, reduce, skipsUnitRules }: Semantics): Impasse | undefined {
  const { states, starts, ends, values } = run;
  let top = 0;
  let state = states[0]!;
  let end = ends[0]!;

  for (;;) {
    const token = scan(run, actions[state + ENTRY_COLUMN]!, end);
    const { tokenStart, tokenEnd } = run;

    for (;;) {
      const cell = actions[state + token]!;
      let action = cell;
      if (FORKING && ~action >= RULE_COUNT) {
        const decision =
          run.decisions.pop() ?? FORKING.decide(run, top, token, tokenStart, tokenEnd);
        if (typeof decision !== "number") return decision;
        action = decision;
      }
      if (action > 0) {
        state = action;
        break;
      }
      if (action >= ACCEPT)
        return action === REJECT ? { position: end, start: tokenStart } : undefined;

      const rule = ~action;
      if (HAS_UNIT_CHAINS && skipsUnitRules && isUnitRule[rule] === 1 && action === cell) {
        states[top] = state = endOfChain(states[top - 1]!, state, token);
        continue;
      }
      const length = ruleLengths[rule]!;
      top += 1 - length;
      if (length === 0) starts[top] = tokenStart;
      values[top] = reduce(rule, run, top, end);
      state = actions[states[top - 1]! + gotoColumns[rule]!]!;
      states[top] = state;
      ends[top] = end;
    }

    end = tokenEnd;
    top++;
    states[top] = state;
    starts[top] = tokenStart;
    ends[top] = end;
    values[top] = shift(token, run, top, end);
  }
}
