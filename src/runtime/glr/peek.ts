// Settles a fork without a graph of stacks, by simulating one branch after another on the driver's
// stack. If all but one fail before they come to another fork, that one is the decision.
//
// With `S = A X "a" | B X "b"`, `A = "k"` and `B = "k"`, each branch is tried on 1 token past the
// fork, then on 4, 16 and so on, until one fails at the end of X. That takes linear time, and no
// memory but for the states that a branch pushes.
import { type Parser, positionOf } from "../lr/parser.js";
import { needsInput, nextToken, NO_END } from "../scan/scanner.js";
import { mayBeWord } from "../scan/soft-keywords.js";
import { ACCEPT, REJECT } from "../tables/encoding.js";
import { HAS_SOFT_KEYWORDS, INDENTATION_TOKENS, MAY_LOOP } from "../tables/linked.js";
import {
  actions,
  branchesOf,
  gotoAfter,
  hasEffect,
  isFork,
  ruleLengths,
} from "../tables/parse-table.js";
import { DEEP, footOfDescent } from "./descents.js";

/** A branch that takes more steps than these is left to GLR, which shares such work. */
const STEPS_PER_TOKEN = 25;
const SPARE_STEPS = 75;

/**
 * The one branch that is seen to get further than all the others, or else `REJECT`. None of those
 * has read up to `horizon`.
 */
export function provenBranch(
  parser: Parser,
  token: number,
  end: number,
  horizon = Infinity,
): number {
  const { scanner } = parser;
  const branch = peek(parser, token, end, horizon);
  if (!needsInput(scanner)) return branch;
  // A branch may only seem to have failed. The graph will make the same scans, and wait.
  scanner.cutOffs = [];
  return REJECT;
}

/**
 * The one branch of a fork that does not fail, or else `REJECT`. Without a `horizon`, that branch
 * need not be tried, and so may fail even sooner than the others.
 */
export function peek(parser: Parser, token: number, end: number, horizon?: number): number {
  const { states, top } = parser.stack;
  if (MAY_LOOP || (HAS_SOFT_KEYWORDS && mayBeWord(states[top]!, token))) return REJECT;
  const branches = branchesOf(actions[states[top]! + token]!);
  const needsProof = horizon !== undefined;

  for (let tokens = 1, lastReach = -1; ; tokens *= 4) {
    let survivor = REJECT;
    let survivors = 0;
    let shortestReach = 0;
    let furthestFailure = 0;
    for (let i = 0; i < branches.length && survivors < 2; i++) {
      const branch = branches[i]!;
      if (!needsProof && survivors === 0 && i === branches.length - 1) return branch;
      const reach = reachOfBranch(parser, branch, token, end, tokens);
      if (reach < 0) {
        furthestFailure = Math.max(furthestFailure, -1 - reach);
      } else {
        survivor = branch;
        shortestReach = survivors++ === 0 ? reach : Math.min(shortestReach, reach);
      }
    }
    if (needsProof && furthestFailure >= horizon) return REJECT;
    if (survivors === 1 && (!needsProof || shortestReach > furthestFailure)) return survivor;
    // More tokens are of no use to a branch that has stopped at a fork or an effect.
    if (survivors === 0 || shortestReach === lastReach) return REJECT;
    lastReach = shortestReach;
  }
}

/** The end of the last token that a branch is seen to take. If it fails there, `-1 -` that end. */
function reachOfBranch(
  parser: Parser,
  action: number,
  token: number,
  end: number,
  tokens: number,
): number {
  const { scanner, stack } = parser;
  const { states, top } = stack;
  // A `Simulation`, but in variables, since a grammar may peek at every statement.
  let kept = top;
  let pushed = 0;
  let reach = positionOf(parser);
  for (let steps = SPARE_STEPS + STEPS_PER_TOKEN * tokens; steps > 0; steps--) {
    if (action === REJECT || (action > 0 && end === NO_END)) return -1 - reach;
    if (action === ACCEPT || isFork(action)) return reach;
    // Effects and indentation would change the scanner's state, which a simulation does not have.
    if (action < 0) {
      if (hasEffect[~action] === 1) return reach;
      const left = pushed - ruleLengths[~action]!;
      if (left < 0) kept += left;
      pushed = Math.max(0, left);
      let state = gotoAfter(states[pushed > 0 ? top + pushed : kept]!, ~action);
      if (left < 0 && kept < top - DEEP) {
        ({ kept, state } = footOfDescent(stack, { kept, state }, token));
      }
      states[top + ++pushed] = state;
      action = actions[state + token]!;
      continue;
    }
    reach = end;
    if (tokens-- === 0) return reach;
    if (INDENTATION_TOKENS.length > 0 && INDENTATION_TOKENS.includes(token)) return reach;
    states[top + ++pushed] = action;
    token = nextToken(scanner, action, end);
    if (HAS_SOFT_KEYWORDS && mayBeWord(action, token)) return reach;
    end = scanner.tokenEnd;
    action = actions[action + token]!;
  }
  return reach;
}
