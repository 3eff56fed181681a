// Most forks are settled by the next token or two. Trying each branch that far, on top of the
// driver's own stack, is much cheaper than building a graph of stacks.
import { ACCEPT, REJECT } from "./encoding.js";
import { LAYOUT_TOKENS, RULE_COUNT } from "./linked.js";
import type { Run } from "./run.js";
import { nextToken } from "./scan.js";
import { actions, gotoColumns, hasEffect, parserTables, ruleLengths } from "./tables.js";

const FURTHEST_PEEK = 4;
/** A branch that reduces more often than this is left to GLR, which shares such work. */
const MOST_PEEKED_STEPS = 100;

/** The states that a branch has pushed. No action runs during a peek, so one array serves all. */
const peekedStates = new Int32Array(MOST_PEEKED_STEPS + 1);

/** The one action of a fork that does not soon fail, or `REJECT` if there are several. */
export function peek(run: Run, top: number, token: number, end: number): number {
  const fork = parserTables.forks[~actions[run.states[top]! + token]! - RULE_COUNT]!;
  for (let tokens = 1; tokens <= FURTHEST_PEEK; tokens *= 4) {
    let survivor = REJECT;
    let count = 0;
    for (let i = 0; i < fork.length && count < 2; i++) {
      const isLastHope = count === 0 && i === fork.length - 1;
      if (!isLastHope && failsSoon(run, top, fork[i]!, token, end, tokens)) continue;
      survivor = fork[i]!;
      count++;
    }
    if (count === 1) return survivor;
  }
  return REJECT;
}

function failsSoon(
  run: Run,
  top: number,
  action: number,
  token: number,
  end: number,
  tokens: number,
): boolean {
  const { states } = run;
  let pushed = 0;
  for (let steps = 0; steps < MOST_PEEKED_STEPS; steps++) {
    let state = action;
    if (action === REJECT) return true;
    if (action === ACCEPT || ~action >= RULE_COUNT) return false;
    if (action > 0) {
      if (end < 0) return true;
      if (tokens-- === 0 || (LAYOUT_TOKENS.length > 0 && LAYOUT_TOKENS.includes(token))) {
        return false;
      }
      token = nextToken(run, state, end);
      end = run.tokenEnd;
    } else {
      // A peek has no situation of its own to change.
      if (hasEffect[~action] === 1) return false;
      pushed -= ruleLengths[~action]!;
      if (pushed < 0) {
        top += pushed;
        pushed = 0;
      }
      const below = pushed > 0 ? peekedStates[pushed - 1]! : states[top]!;
      state = actions[below + gotoColumns[~action]!]!;
    }
    peekedStates[pushed++] = state;
    action = actions[state + token]!;
  }
  return false;
}
