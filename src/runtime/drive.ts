// The LR driver, which runs the actions. At a fork it asks the GLR driver which way leads on, so
// every action runs once, in order, and only for the reading that survives.
// `emit/direct-driver.ts` writes the same loop out for a small grammar.
import { ACCEPT, REJECT } from "./encoding.js";
import { CONTROL, FORKING, HAS_UNIT_CHAINS, RULE_COUNT } from "./linked.js";
import type { Impasse, Run, Semantics } from "./run.js";
import { nextToken } from "./scan.js";
import { actions, gotoColumns, hasEffect, ruleLengths } from "./tables.js";
import { endOfChain, isUnitRule } from "./unit-chains.js";

/** Parses the rest of the text, and leaves the value of the whole in slot 1 of the stack. */
export function drive(run: Run, { shift, reduce, skipsUnitRules }: Semantics): Impasse | undefined {
  const { states, starts, ends, values } = run;
  let top = run.top;
  let state = states[top]!;
  let end = ends[top]!;

  scanning: for (;;) {
    const token = nextToken(run, state, end);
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
      if (action === ACCEPT) return undefined;
      if (action === REJECT) return { position: end, token, start: tokenStart };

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
      if (CONTROL && hasEffect[rule] === 1) {
        CONTROL.runEffect(run, rule, starts[top]!, end);
        continue scanning;
      }
    }

    if (CONTROL && tokenEnd <= end) {
      if (tokenEnd < 0) return { position: end, token, start: tokenStart };
      CONTROL.shiftEmpty(run, token, end);
    }
    end = tokenEnd;
    top++;
    states[top] = state;
    starts[top] = tokenStart;
    ends[top] = end;
    values[top] = shift(token, run, top, end);
  }
}

/** Parses up to the token that ends at `position`, and leaves the run ready to go on from there. */
export function driveTo(run: Run, semantics: Semantics, position: number): void {
  if (position <= run.ends[run.top]!) return;
  const shift: Semantics["shift"] = (token, _run, at, end) => {
    const value = semantics.shift(token, run, at, end);
    run.values[(run.top = at)] = value;
    // Leaving by a throw spares the driver a test at every token.
    if (end >= position) throw run;
    return value;
  };
  try {
    drive(run, { ...semantics, shift });
  } catch (thrown) {
    if (thrown !== run) throw thrown;
  }
}
