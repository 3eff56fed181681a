// Decides the driver's forks. From a fork, GLR runs ahead on every branch, building a forest and
// running no action, until a single stack is left. The driver then follows that stack's decisions.
//
// With `S = A "x" "y" | B "x" "z"`, `A = "k"` and `B = "k"`, the driver meets a fork after `k` in
// `k x z`. Both branches take `x`, only one takes `z`, and so the decision is to reduce by B.
// The deciders first try `peek`, which settles a fork as simple as this one without a graph.
import {
  AMBIGUOUS,
  type Decider,
  NEEDS_INPUT,
  type ParseFailure,
  type Parser,
  type Outcome,
  positionOf,
} from "../lr/parser.js";
import { REJECT } from "../tables/encoding.js";
import { HAS_SOFT_KEYWORDS } from "../tables/linked.js";
import { budgetFrom, chargeDescent } from "./budget.js";
import { condenseIfDue, forestOf, newCondenser } from "./condense.js";
import { decisionsOf, firstReading, type Forest, NOTHING, onlyReading } from "./forest.js";
import {
  type Branches,
  branchesAt,
  finalForest,
  frontOf,
  readFront,
  takeLevel,
  wordLevels,
} from "./fronts.js";
import { peek, provenBranch } from "./peek.js";

/** Starts a branch for each action that the top of the driver's stack has for a token. */
export function branchOut(
  parser: Parser,
  token: number,
  start: number,
  end: number,
  keptBytes = 0,
): Branches {
  const { scanner } = parser;
  const scannerState = scanner.state;
  const { position, heads } = frontOf(parser);
  const level = { position, token, start, end, scannerState, nodes: heads };
  const branches = branchesAt([], budgetFrom(start, heads[0], keptBytes));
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
  if (forest) chargeDescent(parser, branches.budget!);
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
  const obvious = peek(parser, token, end);
  if (obvious !== REJECT) return obvious;

  const branches = branchOut(parser, token, start, end);
  const { forest } = exploreCondensing(parser, branches, finalForest);
  if (!forest) return haltOf(branches);
  const decisions = onlyReading(forest);
  return decisions ? follow(parser, decisions) : AMBIGUOUS;
}

function exploreCondensing(
  parser: Parser,
  branches: Branches,
  settle: (branches: Branches) => Forest | undefined,
): { forest: Forest | undefined; isCondensed: boolean } {
  const condenser = newCondenser(branches);
  const forest = explore(parser, branches, () => {
    const settled = settle(branches);
    if (!settled) condenseIfDue(condenser);
    return settled;
  });
  return { forest, isCondensed: condenser.forestBytes !== undefined };
}

/** What a client can be told by a thorough decider. */
export interface ForkListener {
  /** Before each front is read, and at the end. */
  onStep?(branches: Branches): void;
  /** The branches that fail before this place are of no interest to `onStep`. */
  readonly from?: number;
  /** Before the forest's first reading is taken. One with a single reading may be condensed. */
  onForest?(forest: Forest): void;
  /** Whether the client holds on to those forests, so that together they count towards the limit. */
  readonly keeps?: boolean;
}

/** Follows every branch to its end, so that a failure is the furthest there is. */
export function thoroughDecider({ onStep, from = 0, onForest, keeps }: ForkListener): Decider {
  let keptBytes = 0;
  const settle = (branches: Branches): Forest | undefined => {
    onStep?.(branches);
    return finalForest(branches);
  };

  return (parser, token, start, end) => {
    const horizon = onStep ? Math.max(from, positionOf(parser) + 1) : Infinity;
    const obvious = provenBranch(parser, token, end, horizon);
    if (obvious !== REJECT) {
      onForest?.(forestOf([obvious]));
      return obvious;
    }

    let branches = branchOut(parser, token, start, end, keptBytes);
    const first = exploreCondensing(parser, branches, settle);
    let { forest } = first;
    // To show how its readings differ takes the whole forest.
    if (forest && first.isCondensed && onForest && !onlyReading(forest)) {
      branches = branchOut(parser, token, start, end, keptBytes);
      forest = explore(parser, branches, settle);
    }
    if (!forest) return haltOf(branches);

    onForest?.(forest);
    const decisions = keeps ? decisionsOf(forest, () => -1) : undefined;
    if (decisions) forest.options = [forestOf(decisions), NOTHING];
    else if (keeps) keptBytes += branches.budget!.bytes;
    return follow(parser, decisions ?? firstReading(forest));
  };
}

export const decideThoroughly: Decider = /* @__PURE__ */ thoroughDecider({});
