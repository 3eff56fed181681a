// Asks a plain stack which tokens it can take.
import { ACCEPT, REJECT } from "./encoding.js";
import { TOKEN_LABELS } from "./linked.js";
import type { Probe, Run } from "./run.js";
import { actions, gotoColumns, ruleLengths } from "./tables.js";

export function probeStack({ states, starts, ends, top }: Run): Probe {
  return {
    nextTokens: () => tokensOfInputs().filter((token) => leadsToShift(states, top, token)),
    spans: () => ({ starts, ends: ends.slice(0, top + 1) }),
  };
}

export function tokensOfInputs(): number[] {
  return [...TOKEN_LABELS.keys()].filter((token) => TOKEN_LABELS[token]);
}

function leadsToShift(states: readonly number[], top: number, token: number): boolean {
  const pushed: number[] = [];
  const current = (): number => pushed[pushed.length - 1] ?? states[top]!;
  for (;;) {
    const action = actions[current() + token]!;
    if (action >= ACCEPT) return action !== REJECT;
    for (let left = ruleLengths[~action]!; left > 0; left--) {
      if (pushed.pop() === undefined) top--;
    }
    pushed.push(actions[current() + gotoColumns[~action]!]!);
  }
}
