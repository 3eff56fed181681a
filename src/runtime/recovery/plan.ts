// Works out the repairs for a text, and runs no action. The driver stops a little short of each
// error, and the stretch around it is parsed on a graph of stacks, where going back costs nothing.
//
// In `[1, 2, … 98 99, 100]`, the scout fails at `99`. The graph takes over some 30 tokens
// before it, gets a comma, and hands back as soon as it has taken a token and is one stack.
import { smallestAmbiguity } from "../errors/ambiguity.js";
import { prospectOf } from "../errors/expected.js";
import { isIncomplete, syntaxError } from "../errors/syntax-error.js";
import { newBudget } from "../glr/budget.js";
import { onlyReading } from "../glr/forest.js";
import { failureOf } from "../glr/forks.js";
import {
  type Branches,
  branchesAt,
  finalForest,
  type Front,
  frontOf,
  isAlive,
  loneHead,
  nearestFront,
  readFront,
  slotsBelow,
} from "../glr/fronts.js";
import { keepFirstReading } from "../glr/order.js";
import type { Level } from "../glr/stack-graph.js";
import {
  type Checkpoint,
  checkpointOf,
  type Parser,
  positionOf,
  withOwnScanner,
} from "../lr/parser.js";
import { backUpToMatch } from "../scan/back-up.js";
import { REJECT } from "../tables/encoding.js";
import { HAS_ERROR_RULES } from "../tables/linked.js";
import { actions } from "../tables/parse-table.js";
import type { ParseError } from "../text/parse-error.js";
import { FURTHEST_BACK } from "./bounds.js";
import { isRowOfWords } from "./candidates.js";
import { cheapestRepair } from "./cheapest-repair.js";
import { afterRepair, type Edit, goesOn, insertion, type Repair } from "./edits.js";
import { byContinuation, byErrorRule, TOKENS_TO_CONFIRM } from "./panic-mode.js";
import { type Detour, detourOf, takeDetour } from "./replay.js";
import { scoutingFrom } from "./scout.js";
import { onGraph, type PastScan, type Site, siteAt, type Surveyor } from "./site.js";
import { spelled } from "./spelling.js";

export interface RepairPlan {
  readonly detours: Detour[];
  readonly mends: Mend[];
  /** Those within the detours. */
  readonly ambiguities: ParseError[];
}

/** The edits of one repair. Without an error, it carries on the one before it. */
export interface Mend {
  error: ParseError | undefined;
  edits: readonly Edit[];
}

/** Insertions, all at one offset, that are to be made there if they fit, though no error shows. */
export interface Presumption {
  readonly edits: readonly Edit[];
  /** The blanks to put before them. */
  readonly lead: string;
  readonly error: ParseError;
}

interface Planner extends Surveyor {
  readonly origin: Checkpoint;
  /** Shares its stack with `parser`, whose scanner the search would disturb. */
  readonly follower: Parser;
  readonly plan: RepairPlan;
  /** The next one last. */
  readonly presumptions: Presumption[];
  readonly scans: PastScan[];
  /** The tokens since the last repair. */
  taken: number;
}

/** `presumptions` are in the order of the text. */
export function planRepairs(origin: Checkpoint, presumptions: readonly Presumption[]): RepairPlan {
  const { follower, semantics, outlines, approach } = scoutingFrom(origin);
  const parser = withOwnScanner(follower);
  parser.scanner.longestMatch = backUpToMatch;
  const plan: RepairPlan = { detours: [], mends: [], ambiguities: [] };
  const planner: Planner = {
    origin,
    follower,
    parser,
    outlines,
    plan,
    presumptions: [...presumptions].reverse(),
    scans: [],
    taken: Infinity,
  };

  for (;;) {
    const start = positionOf(follower);
    const haltsAt = approach(nextPresumedAt(planner));
    if (haltsAt === undefined) return plan;
    if (positionOf(follower) > start) [planner.scans.length, planner.taken] = [0, Infinity];
    parser.scanner.state = follower.scanner.state;
    const detour = planDetour(planner, haltsAt);
    plan.detours.push(detour);
    if (detour.accepts) return plan;
    takeDetour(follower, detour, semantics);
  }
}

function nextPresumedAt({ presumptions }: Planner): number {
  return presumptions[presumptions.length - 1]?.edits[0]!.start ?? Infinity;
}

/** Parses up to an error, mends it, and goes on until the driver can take over, or to the end. */
function planDetour(planner: Planner, haltsAt: number): Detour {
  const { origin, parser, plan, presumptions, scans } = planner;
  const start = positionOf(parser);
  const inserted = new Map<Level, Edit>();
  // The stacks stay those of one stretch, so a repair does not renew the budget.
  const budget = newBudget(start);
  let branches = branchesAt([frontOf(parser)], budget);
  const trail: Front[] = [];
  const [mendsBefore, presumedBefore] = [plan.mends.length, presumptions.length];

  function take(repair: Repair, error: ParseError | undefined): void {
    plan.mends.push({ error, edits: repair.edits });
    branches = { ...afterRepair(parser, repair, inserted), budget };
    trail.length = scans.length = planner.taken = 0;
  }

  for (let front; (front = nearestFront(branches));) {
    if (trail.push(front) > FURTHEST_BACK) trail.shift();
    if (front.position >= nextPresumedAt(planner) && makePresumed(planner, trail, take)) continue;

    // A wrong token may reduce all of a long stack before it fails. In the vicinity that is cheap.
    const isDue = front.position === haltsAt && plan.mends.length === mendsBefore;
    if (isDue && branches.fronts.length === 1 && branches.accepted.length === 0) {
      const site = siteAt(planner, trail);
      const copy = branchesAt(site.trail.slice(-1));
      readFront(parser, copy);
      if (!isAlive(copy)) {
        take(...mendAt(planner, site, copy));
        continue;
      }
    }

    const furthest = branches.fronts[0]!.position;
    readFront(parser, branches);
    noteScans(scans, branches.levels);
    if (!isAlive(branches)) {
      take(...mendAt(planner, siteAt(planner, trail), branches));
    } else if ((branches.fronts[0]?.position ?? 0) > furthest) {
      // The token after a repair has confirmed it, and is not edited.
      if (++planner.taken === 1) trail.length = 0;
      const isDone = plan.mends.length > mendsBefore || presumptions.length < presumedBefore;
      if (isDone && loneHead(branches)) break;
    }
  }

  const forest = finalForest(branches)!;
  if (!onlyReading(forest)) {
    const ambiguity = smallestAmbiguity(origin, [forest], false);
    if (ambiguity) plan.ambiguities.push(ambiguity);
    keepFirstReading(forest);
  }
  return detourOf(start, forest, inserted);
}

function mendAt(planner: Planner, site: Site, dead: Branches): [Repair, ParseError | undefined] {
  // An error keeps the functions of its call stack alive, so none may be a closure over the site.
  const error = carriesOn(planner, dead) ? undefined : errorAtSite(planner, site, dead);
  const byRule = HAS_ERROR_RULES ? byErrorRule(site) : undefined;
  const repair = byRule ?? cheapestRepair(site) ?? byContinuation(site);
  if (!repair) throw error ?? errorAtSite(planner, site, dead);
  return [repair, error];
}

/** A presumption is tried before and after each empty token at its place, and then given up. */
function makePresumed(
  planner: Planner,
  trail: readonly Front[],
  take: (repair: Repair, error: ParseError | undefined) => void,
): boolean {
  const { parser, presumptions } = planner;
  const { position } = trail[trail.length - 1]!;
  // Straight after a repair it is part of the same mistake, and moves past what has been deleted.
  const isAfterRepair = planner.taken === 0;
  while (!isAfterRepair && nextPresumedAt(planner) < position) presumptions.pop();
  if (nextPresumedAt(planner) > position) return false;

  const { edits: presumed, lead, error } = presumptions[presumptions.length - 1]!;
  const edits = presumed.map(({ token }) => insertion(token, position));
  const site = siteAt(planner, trail);
  const front = site.trail[trail.length - 1]!;
  if (!goesOn(parser, afterRepair(parser, { front, edits }), position, 1)) return false;
  const spelling = spelled(site, { front, edits }, lead);
  const repair = spelling && onGraph(site, front, spelling);
  if (!repair) return false;
  presumptions.pop();
  take(repair, isAfterRepair ? undefined : error);
  return true;
}

function noteScans(scans: PastScan[], levels: readonly Level[]): void {
  for (const { position, token, start, end, scannerState, nodes, rereaders } of levels) {
    const { state } = nodes[0]!;
    if (rereaders || end <= position || actions[state + token] === REJECT) continue;
    if (scans.push({ position, token, start, end, state, scannerState }) > 2 * FURTHEST_BACK) {
      scans.shift();
    }
  }
}

/** Whether what goes wrong now is part of the same mistake as the last error. */
function carriesOn({ parser, plan, scans, taken }: Planner, dead: Branches): boolean {
  if (taken >= TOKENS_TO_CONFIRM) return false;
  // With `error` rules that is enough, as in Yacc. Else it makes one mistake of a line of prose.
  const [first] = scans;
  if (HAS_ERROR_RULES || !first) return true;
  if (plan.mends[plan.mends.length - 1]!.edits.length > 1) return false;
  return isRowOfWords(parser.scanner.input, first.position, failureOf(dead).start);
}

/** The first error is that of `parse`. The others know no more of the text than their repairs do. */
function errorAtSite(
  { origin, follower, parser, plan }: Planner,
  site: Site,
  dead: Branches,
): ParseError {
  const { scanner } = parser;
  const failure = failureOf(dead);
  const isFirst = plan.mends.length === 0;
  // No text can mend an error that lies before this one.
  const incomplete = isFirst && isIncomplete(origin, failure, scanner.cutOffs);

  const fronts = isFirst ? site.originals : site.trail;
  const front = fronts.find(({ position }) => position === failure.position)!;
  const earliest = site.trail[0]!.heads[0]!;
  const { scannerState } = earliest;
  const before = isFirst
    ? checkpointOf(follower)
    : { input: site.visible, scannerState, ...slotsBelow(parser.stack, earliest) };
  scanner.state = front.heads[0]!.scannerState;
  const error = syntaxError(scanner, failure, prospectOf(parser, front), before);
  error.incomplete = incomplete;
  return error;
}
