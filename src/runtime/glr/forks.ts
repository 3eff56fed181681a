// Decides the driver's forks. From a fork, GLR runs ahead on every branch, building a forest and
// running no action, until a single stack is left. The driver then follows that stack's decisions.
//
// With `S = A "x" "y" | B "x" "z"`, `A = "k"` and `B = "k"`, the driver meets a fork after `k` in
// `k x z`. Both branches take `x`, only one takes `z`, and so the decision is to reduce by B.
// `decideQuickly` first tries `peek`, which settles a fork as short as this one without a graph.
import {
  AMBIGUOUS,
  type Decider,
  NEEDS_INPUT,
  type ParseFailure,
  type Parser,
  type Outcome,
} from "../lr/parser.js";
import { peek } from "../lr/simulation.js";
import { REJECT } from "../tables/encoding.js";
import { HAS_SOFT_KEYWORDS, MAY_LOOP } from "../tables/linked.js";
import { newBudget } from "./budget.js";
import { firstReading, type Forest, onlyReading } from "./forest.js";
import {
  type Branches,
  branchesAt,
  finalForest,
  frontOf,
  readFront,
  takeLevel,
  wordLevels,
} from "./fronts.js";

/** Starts a branch for each action that the top of the driver's stack has for a token. */
export function branchOut(parser: Parser, token: number, start: number, end: number): Branches {
  const { scanner } = parser;
  const scannerState = scanner.state;
  const { position, heads } = frontOf(parser);
  const level = { position, token, start, end, scannerState, nodes: heads };
  const branches = branchesAt([], newBudget(start));
  branches.levels = HAS_SOFT_KEYWORDS ? [level, ...wordLevels(parser, level)] : [level];
  for (const one of branches.levels) takeLevel(parser, one, branches, branches.fronts);
  scanner.state = scannerState;
  return branches;
}

/**
 * Reads on until `settle` gives a forest. Gives nothing if every branch has died, or if the nearest
 * needs more input; then it can be called again.
 */
export function explore(
  parser: Parser,
  branches: Branches,
  settle: (branches: Branches) => Forest | undefined,
): Forest | undefined {
  const { state } = parser.scanner;
  let forest = settle(branches);
  while (!forest && readFront(parser, branches)) forest = settle(branches);
  parser.scanner.state = state;
  return forest;
}

/** Why `explore` has given no forest. */
export function haltOf(branches: Branches): Outcome {
  return branches.fronts.length > 0 ? NEEDS_INPUT : failureOf(branches);
}

/** Of the stacks that died last, all at one place, the one that skipped furthest. */
export function failureOf({ levels }: Branches): ParseFailure {
  const { position, token, start } = levels.reduce((most, one) =>
    one.start > most.start ? one : most,
  );
  return { position, token, start };
}

/** Hands the driver the decisions of one reading, and gives the first. */
export function follow(parser: Parser, decisions: number[]): number {
  parser.decisions = decisions;
  return decisions.pop()!;
}

/** For a text that must have one reading. On a bad one, it may drop the furthest branch. */
export function decideQuickly(
  parser: Parser,
  token: number,
  start: number,
  end: number,
): number | Outcome {
  const obvious = MAY_LOOP ? REJECT : peek(parser, token, end, false);
  if (obvious !== REJECT) return obvious;

  const branches = branchOut(parser, token, start, end);
  const forest = explore(parser, branches, finalForest);
  if (!forest) return haltOf(branches);
  const decisions = onlyReading(forest);
  return decisions ? follow(parser, decisions) : AMBIGUOUS;
}

/** What a client can be told by a thorough decider. */
export interface ForkListener {
  /** Before each front is read, and at the end. */
  onStep?(branches: Branches): void;
  /** Before the forest's first reading is taken. */
  onForest?(forest: Forest): void;
}

/** Follows every branch to its end, so that a failure is the furthest there is. */
export function thoroughDecider({ onStep, onForest }: ForkListener): Decider {
  const settle = (branches: Branches): Forest | undefined => {
    onStep?.(branches);
    return finalForest(branches);
  };
  return (parser, token, start, end) => {
    const branches = branchOut(parser, token, start, end);
    const forest = explore(parser, branches, settle);
    if (!forest) return haltOf(branches);
    onForest?.(forest);
    return follow(parser, firstReading(forest));
  };
}

export const decideThoroughly: Decider = /* @__PURE__ */ thoroughDecider({});
