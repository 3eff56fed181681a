// Tries steps on the driver's stack, without actions, and leaves the stack as it is. What a
// simulation pops is only counted, and what it pushes goes into the spare slots above the top.
//
//     the stack    0 3 7 9                 after popping two states, and pushing 5
//     the array    0 3 7 9 5               `kept` is slot 1, and `pushed` is 1
import { nextToken, NO_END } from "../scan/scanner.js";
import { mayBeWord } from "../scan/soft-keywords.js";
import { ACCEPT, REJECT } from "../tables/encoding.js";
import { HAS_SOFT_KEYWORDS, INDENTATION_TOKENS } from "../tables/linked.js";
import {
  actions,
  branchesOf,
  gotoAfter,
  hasEffect,
  isFork,
  ruleLengths,
} from "../tables/parse-table.js";
import { type Parser, positionOf, type Stack } from "./parser.js";

export interface Simulation {
  readonly stack: Stack;
  /** The highest slot of the stack that has not been popped, and the number of states on that. */
  kept: number;
  pushed: number;
}

export function simulationOf(stack: Stack): Simulation {
  return { stack, kept: stack.top, pushed: 0 };
}

export function stateOf({ stack, kept, pushed }: Simulation): number {
  return stack.states[pushed > 0 ? stack.top + pushed : kept]!;
}

function simulatePush(simulation: Simulation, state: number): number {
  const { stack } = simulation;
  return (stack.states[stack.top + ++simulation.pushed] = state);
}

/** Gives the state that it leads to. */
export function simulateReduction(simulation: Simulation, rule: number): number {
  const left = simulation.pushed - ruleLengths[rule]!;
  if (left < 0) simulation.kept += left;
  simulation.pushed = Math.max(0, left);
  return simulatePush(simulation, gotoAfter(stateOf(simulation), rule));
}

/** The simulation after a token, if that can come next. Only for tables without forks. */
export function simulateToken(stack: Stack, token: number): Simulation | undefined {
  const simulation = simulationOf(stack);
  let action = actions[stateOf(simulation) + token]!;
  while (action < ACCEPT) action = actions[simulateReduction(simulation, ~action) + token]!;
  simulatePush(simulation, action);
  return action === REJECT ? undefined : simulation;
}

/**
 * Takes a parser for such tables up to `stopAt`, or to the last token that fits. It spares a bundle
 * the general driver, where the written-out one does the parsing.
 */
export function simulateUpTo({ scanner, stack }: Parser, stopAt: number): void {
  const { states, starts, ends } = stack;
  while (ends[stack.top]! < stopAt) {
    const { top } = stack;
    const end = ends[top]!;
    const done = simulateToken(stack, nextToken(scanner, states[top]!, end));
    if (!done || stateOf(done) === ACCEPT) return;
    states.splice(done.kept + 1, top - done.kept);
    stack.top = done.kept + done.pushed;
    // A symbol that replaces others keeps their start. Those above it are empty, or the token.
    for (let slot = done.kept + 1; slot <= stack.top; slot++) {
      if (slot > top || slot > done.kept + 1) starts[slot] = scanner.tokenStart;
      ends[slot] = end;
    }
    ends[stack.top] = scanner.tokenEnd;
  }
}

const FURTHEST_PEEK = 4;
/** A branch that takes more steps than this is left to GLR, which shares such work. */
const MOST_PEEKED_STEPS = 100;

/**
 * The one branch of a fork that does not fail within a few tokens, or else `REJECT`. Most forks are
 * settled so, at much less cost than a graph of stacks has.
 *
 * That branch may fail even sooner than the others, unless the caller `needsProof` that it does not.
 */
export function peek(parser: Parser, token: number, end: number, needsProof: boolean): number {
  const { states, top } = parser.stack;
  if (HAS_SOFT_KEYWORDS && mayBeWord(states[top]!, token)) return REJECT;
  const branches = branchesOf(actions[states[top]! + token]!);
  for (let tokens = 1; tokens <= FURTHEST_PEEK; tokens *= 4) {
    let survivor = REJECT;
    let survivors = 0;
    let survivorReach = 0;
    let furthestFailure = 0;
    for (let i = 0; i < branches.length && survivors < 2; i++) {
      const branch = branches[i]!;
      if (!needsProof && survivors === 0 && i === branches.length - 1) return branch;
      const reach = reachOfBranch(parser, branch, token, end, tokens);
      if (reach < 0) {
        furthestFailure = Math.max(furthestFailure, -1 - reach);
      } else {
        survivor = branch;
        survivorReach = reach;
        survivors++;
      }
    }
    if (survivors === 1 && (!needsProof || survivorReach > furthestFailure)) return survivor;
  }
  return REJECT;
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
  for (let steps = 0; steps < MOST_PEEKED_STEPS; steps++) {
    if (action === REJECT || (action > 0 && end === NO_END)) return -1 - reach;
    if (action === ACCEPT || isFork(action)) return reach;
    // Effects and indentation would change the scanner's state, which a simulation does not have.
    if (action < 0) {
      if (hasEffect[~action] === 1) return reach;
      const left = pushed - ruleLengths[~action]!;
      if (left < 0) kept += left;
      pushed = Math.max(0, left);
      const state = gotoAfter(states[pushed > 0 ? top + pushed : kept]!, ~action);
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
