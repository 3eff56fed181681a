// Tries steps on the driver's stack, without actions, and leaves the stack as it is. What a
// simulation pops is only counted, and what it pushes goes into the spare slots above the top.
//
//     the stack    0 3 7 9                 after popping two states, and pushing 5
//     the array    0 3 7 9 5               `kept` is slot 1, and `pushed` is 1
import { nextToken } from "../scan/scanner.js";
import { ACCEPT, REJECT } from "../tables/encoding.js";
import { actions, gotoAfter, ruleLengths } from "../tables/parse-table.js";
import type { Parser, Stack } from "./parser.js";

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
