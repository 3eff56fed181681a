// Decides the forks of a stream. Unlike `parse`, it can wait for input in the middle of a stretch,
// and it makes no guess, since a record that has been handed over cannot be taken back.
//
// Nor does it wait until a single stack is left. With `Record = A ";" %prefer | B ";"`, where A and
// B match the same text, two stacks are alive after each ";". They are joined only by the first
// token of the next record, which may fork again. So it decides as much as all stacks agree on.
import { applyPreferences, type Forest, onlyReading } from "../glr/forest.js";
import { branchOut, explore, follow, haltOf } from "../glr/forks.js";
import {
  type Branches,
  branchesAt,
  finalForest,
  type Front,
  isAlive,
  isSameState,
  takeLevel,
} from "../glr/fronts.js";
import { provenBranch } from "../glr/peek.js";
import { isSegment, type Segment, type StackNode } from "../glr/stack-graph.js";
import { AMBIGUOUS, type Decider, NEEDS_INPUT, type Parser, withOwnScanner } from "../lr/parser.js";
import { needsInput } from "../scan/scanner.js";
import { REJECT } from "../tables/encoding.js";
import { EFFECT_RULES } from "../tables/linked.js";
import { actions, ENTRY_COLUMN, inputTokens } from "../tables/parse-table.js";

/** The branches of a fork that is still open. */
interface OpenFork {
  readonly branches: Branches;
  /** For each node, the lowest edge of all the paths down from it, or `null` if they differ. */
  readonly lowestEdges: Map<StackNode, Segment | null>;
  /** The last front that there was, if it was the only one. */
  onlyFront: Front | undefined;
}

/** `onAmbiguity` gets the forest for which the decider has given `AMBIGUOUS`. */
export function streamDecider(onAmbiguity?: (forest: Forest) => void): Decider {
  let waiting: OpenFork | undefined;

  return (parser, token, start, end) => {
    const { scanner } = parser;
    const obvious = waiting ? REJECT : provenBranch(parser, token, end);
    if (obvious !== REJECT) return obvious;
    const fork = waiting ?? openFork(branchOut(parser, token, start, end));
    waiting = undefined;

    const forest = explore(parser, fork.branches, ({ fronts }) => {
      if (fronts.length > 0) fork.onlyFront = fronts.length === 1 ? fronts[0] : undefined;
      return commonForest(fork, fork.branches);
    });
    const decisions = forest
      ? (onlyReading(forest) ?? leadingDecisions(forest).reverse())
      : decisionsWhateverFollows(parser, fork).reverse();
    if (decisions.length > 0) {
      if (needsInput(scanner)) scanner.cutOffs = [];
      return follow(parser, decisions);
    }
    if (forest) {
      onAmbiguity?.(forest);
      return AMBIGUOUS;
    }
    const halt = haltOf(fork.branches);
    if (halt === NEEDS_INPUT) waiting = fork;
    return halt;
  };
}

function openFork(branches: Branches): OpenFork {
  return { branches, lowestEdges: new Map(), onlyFront: undefined };
}

/** A forest that every stack begins with. It holds at least the decision at the fork itself. */
function commonForest(fork: OpenFork, branches: Branches): Forest | undefined {
  const whole = finalForest(branches);
  if (whole || branches.accepted.length > 0) return whole;
  const edges = branches.fronts.flatMap(({ heads }) => heads.flatMap((head) => head.edges!));
  return lowestOf(fork, edges) ?? undefined;
}

/** It is asked after every level, and skips no edge, so it recurses only within the last level. */
function lowestOf(fork: OpenFork, edges: readonly Segment[]): Segment | null {
  const { lowestEdges } = fork;
  const lowest = edges.map((edge) => {
    const { below } = edge;
    // The top of the driver's stack can gain an edge too, in a grammar with a cycle.
    if (below.slot >= 0) return (below.edges?.length ?? 0) > Math.min(below.slot, 1) ? null : edge;
    if (!lowestEdges.has(below)) {
      lowestEdges.set(below, null);
      lowestEdges.set(below, lowestOf(fork, below.edges!));
    }
    return lowestEdges.get(below)!;
  });
  return lowest.every((edge) => edge === lowest[0]) ? (lowest[0] ?? null) : null;
}

/** In order, up to the first choice between readings, or the first that is made at `limit`. */
function leadingDecisions(root: Forest, limit = Infinity): number[] {
  const decisions: number[] = [];
  const pending = [root];
  for (let forest; (forest = pending.pop()) && forest.options.length <= 2;) {
    const { options, decision } = forest;
    if (options.length > 0) pending.push(options[1]!, options[0]!);
    if (decision === 0) continue;
    if (isSegment(forest) && forest.level.position >= limit) break;
    decisions.push(decision);
  }
  return decisions;
}

/** Tries every token on the last front, and gives the decisions that all which fit lead to. */
function decisionsWhateverFollows(parser: Parser, fork: OpenFork): number[] {
  if (!fork.onlyFront || !scanAlike(fork.onlyFront.heads)) return [];
  const { position, heads } = fork.onlyFront;
  const { scannerState } = heads[0]!;
  const aside = withOwnScanner(parser);

  let common: number[] | undefined;
  for (const token of inputTokens()) {
    const branches = branchesAt([]);
    const [start, end] = [position, position + 1];
    const level = { position, token, start, end, scannerState, nodes: [...heads] };
    takeLevel(aside, level, branches, branches.fronts);
    if (!isAlive(branches)) continue;
    const forest = commonForest(fork, branches);
    if (!forest) return [];

    applyPreferences(forest);
    const decisions = leadingDecisions(forest, position);
    common ??= decisions;
    const difference = common.findIndex((decision, index) => decision !== decisions[index]);
    if (difference >= 0) common.length = difference;
    if (common.length === 0) break;
  }
  return common ?? [];
}

/** Whether the heads are sure to get the same token next. An effect would have one scan again. */
function scanAlike(heads: readonly StackNode[]): boolean {
  const first = heads[0]!;
  const tokens = inputTokens();
  const allows = ({ state }: StackNode, token: number): boolean =>
    actions[state + token] !== REJECT;
  const isAlike = (head: StackNode): boolean =>
    isSameState(head.scannerState, first.scannerState) &&
    actions[head.state + ENTRY_COLUMN] === actions[first.state + ENTRY_COLUMN] &&
    tokens.every((token) => allows(head, token) === allows(first, token));
  return EFFECT_RULES.length === 0 && heads.every(isAlike);
}
