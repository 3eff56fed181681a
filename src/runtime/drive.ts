// The LR driver: the only code that runs actions. At a fork it asks the GLR driver which way leads
// on, so every action runs once, in order, and only for the reading that survives.
import { ACCEPT, REJECT } from "./encoding.js";
import { FORKING, RULE_COUNT } from "./linked.js";
import type { Impasse, Run, Semantics } from "./run.js";
import { scan } from "./scan.js";
import { actions, ENTRY_COLUMN, gotoColumns, ruleLengths } from "./tables.js";

/** Parses the whole text, and leaves its value in slot 1 of the stack. */
export function drive(run: Run, { onShift, onReduce }: Semantics): Impasse | undefined {
  const { states, starts, ends, values } = run;
  let top = 0;
  let state = states[0]!;
  let end = ends[0]!;

  for (;;) {
    const token = scan(run, actions[state + ENTRY_COLUMN]!, end);
    const { tokenStart, tokenEnd } = run;

    for (;;) {
      let action = actions[state + token]!;
      if (FORKING && ~action >= RULE_COUNT) {
        if (run.decisions.length === 0) {
          const impasse = FORKING.decide(run, top, token, tokenStart, tokenEnd);
          if (impasse) return impasse;
        }
        action = run.decisions.pop()!;
      }
      if (action > 0) {
        state = action;
        break;
      }
      if (action >= ACCEPT)
        return action === REJECT ? { position: end, start: tokenStart } : undefined;

      const rule = ~action;
      const length = ruleLengths[rule]!;
      top += 1 - length;
      if (length === 0) starts[top] = tokenStart;
      const reducer = onReduce[rule];
      if (reducer !== undefined) values[top] = reducer(run, top, end);
      state = actions[states[top - 1]! + gotoColumns[rule]!]!;
      states[top] = state;
      ends[top] = end;
    }

    end = tokenEnd;
    top++;
    states[top] = state;
    starts[top] = tokenStart;
    ends[top] = end;
    const reader = onShift[token];
    values[top] = reader === undefined ? null : reader(run, top, end);
  }
}
