// Asks a plain stack which tokens it can take. The stack is a list, so that each try leaves it whole.
import { ACCEPT, REJECT } from "./encoding.js";
import { TOKEN_LABELS } from "./linked.js";
import type { Extent, Probe, Run } from "./run.js";
import { nextToken } from "./scan.js";
import { actions, gotoColumns, ruleLengths } from "./tables.js";

interface Stack extends Extent {
  readonly state: number;
  readonly below?: Stack;
}

export function probeStack(run: Run, position: number): Probe {
  let stack: Stack = { state: run.states[0]!, start: 0, end: run.tokenEnd };
  while (stack.end < position) {
    stack = shifted(stack, nextToken(run, stack.state, stack.end), run.tokenStart, run.tokenEnd)!;
  }
  return {
    nextTokens: () => tokensOfInputs().filter((token) => shifted(stack, token, 0, 0)),
    spans() {
      const spans: Extent[] = [];
      for (let rest = stack; rest.below; rest = rest.below) spans.push(rest);
      return spans;
    },
  };
}

export function tokensOfInputs(): number[] {
  return [...TOKEN_LABELS.keys()].filter((token) => TOKEN_LABELS[token]);
}

/** The stack after a token and all that it reduces, if the token can come. */
function shifted(stack: Stack, token: number, start: number, end: number): Stack | undefined {
  for (;;) {
    const action = actions[stack.state + token]!;
    if (action === REJECT) return undefined;
    if (action >= ACCEPT) return { state: action, start, end, below: stack };
    let below = stack;
    let first = start;
    for (let left = ruleLengths[~action]!; left > 0; left--) {
      first = below.start;
      below = below.below!;
    }
    const state = actions[below.state + gotoColumns[~action]!]!;
    stack = { state, start: first, end: stack.end, below };
  }
}
