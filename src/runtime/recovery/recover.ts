// Parses a text that may have errors. A scout without actions finds the next one. The LR driver
// then stops a little short of it, and the stretch around it is parsed on a graph of stacks, where
// trying an edit costs no copy. So every action still runs once, and only for the repaired text.
//
// In `[1, 2, … 98 99, 100]`, the scout fails at `99`. The driver runs the actions up to a token 25
// to 50 before it. The graph takes it from there, gets a comma, and hands back once it is one stack.
import { smallestAmbiguity } from "../errors/ambiguity.js";
import { prospectOf } from "../errors/expected.js";
import { isIncomplete, syntaxError } from "../errors/syntax-error.js";
import { newBudget } from "../glr/budget.js";
import { type Forest, onlyReading } from "../glr/forest.js";
import { failureOf, thoroughDecider } from "../glr/forks.js";
import {
  type Branches,
  branchesAt,
  finalForest,
  type Front,
  frontOf,
  isAlive,
  loneHead,
  readFront,
} from "../glr/fronts.js";
import { keepFirstReading } from "../glr/order.js";
import { advance } from "../lr/driver.js";
import {
  ACCEPTED,
  type Checkpoint,
  checkpointOf,
  isFailure,
  type Parser,
  positionOf,
  restore,
  withOwnScanner,
} from "../lr/parser.js";
import { NO_SEMANTICS, type Semantics, type ValueMaker, withListener } from "../lr/semantics.js";
import { backUpToMatch } from "../scan/back-up.js";
import { commentCollector, type SkippedText, type TokenListener } from "../scan/comments.js";
import { HAS_ERROR_RULES } from "../tables/linked.js";
import { endOf, type Extent } from "../text/input.js";
import type { ParseError } from "../text/parse-error.js";
import { type InsertedTokens, replay, tolerantActions } from "./actions.js";
import { cheapestRepair } from "./cheapest-repair.js";
import { describeEdits, type Repair, type RepairEdit, TOKENS_TO_CONFIRM } from "./edits.js";
import { byContinuation, byErrorRule } from "./panic-mode.js";

/** An error, and what was done about it. An ambiguity or a `$fail` has no edits. */
export interface RepairedError extends ParseError {
  /** Such as: insert `)`. */
  repair: string;
  edits: RepairEdit[];
}

/** What `recover` gives. */
export interface Recovery<Value> {
  value: Value;
  /** In the order of the text. */
  errors: RepairedError[];
  /** The innermost node around each inserted token. */
  repaired: Set<object>;
}

/** An edit may lie this many tokens before the place where its error shows. */
const FURTHEST_BACK = 25;
/** The search's steps for one error. All errors share a fund that grows with the text. */
const SEARCH_STEPS = { most: 30_000, least: 1_000, perCharacter: 2 };
/** Blaming a bracket or a misspelling reads all the text, so only the first errors may do it. */
const MOST_WITH_HINTS = 100;

interface Recoverer {
  readonly origin: Checkpoint;
  readonly parser: Parser;
  /** Shares the stack of `parser`. Searching would otherwise disturb its scanner. */
  readonly searcher: Parser;
  readonly errors: RepairedError[];
  readonly inserted: InsertedTokens;
  readonly deleted: Extent[];
  stepsLeft: number;
}

export function recoverFrom(
  origin: Checkpoint,
  actions: Semantics,
  comments?: SkippedText[],
): Recovery<unknown> {
  const end = endOf(origin.input);
  const onForest = (forest: Forest): void => reportAmbiguity(recoverer, forest);
  const parser = restore(origin, thoroughDecider({ onForest }));
  const searcher = withOwnScanner(parser);
  searcher.scanner.longestMatch = backUpToMatch;
  const recoverer: Recoverer = {
    origin,
    parser,
    searcher,
    errors: [],
    inserted: { byOffset: new Map(), repaired: new Set() },
    deleted: [],
    stepsLeft: 3 * SEARCH_STEPS.most + SEARCH_STEPS.perCharacter * end,
  };
  const { errors, inserted } = recoverer;
  const onToken = comments && collectorPastDeletions(recoverer, comments);
  const tolerant = tolerantActions(actions, inserted, (error) => report(recoverer, error, []));
  const semantics = withListener(tolerant, onToken);

  for (let isDone = false; !isDone;) {
    const safe = lastSafePlace(parser);
    if (advance(parser, semantics, safe) === ACCEPTED) break;
    if (safe === Infinity) {
      throw new Error("an action has changed what a guard or an external gives");
    }
    const branches = parseThroughErrors(recoverer);
    const forest = finalForest(branches)!;
    reportAmbiguity(recoverer, forest);
    replay(parser, forest, semantics);
    const head = loneHead(branches);
    if (head) parser.scanner.state = head.scannerState;
    isDone = !head;
  }
  onToken?.(end, end);
  errors.sort((a, b) => a.offset - b.offset);
  return { value: parser.stack.values[1], errors, repaired: inserted.repaired };
}

/** Deleted text is passed over like a token, since it may look like a comment. */
function collectorPastDeletions(
  { parser, deleted }: Recoverer,
  comments: SkippedText[],
): TokenListener {
  const collect = commentCollector(parser.scanner, comments);
  let passed = 0;
  return (start, end) => {
    for (let gone; (gone = deleted[passed]) && gone.start < start; passed++) {
      collect(gone.start, gone.end);
    }
    collect(start, end);
  };
}

/** The end of a token, well before the next error and inside no fork; else `Infinity`. */
function lastSafePlace(parser: Parser): number {
  let [safe, nextSafe, tokens] = [positionOf(parser), positionOf(parser), 0];
  const shift: ValueMaker = (_token, { decisions, stack }, at, end) => {
    if (++tokens < FURTHEST_BACK || decisions.length > 0 || stack.starts[at] === end) return;
    [safe, nextSafe, tokens] = [nextSafe, end, 0];
  };
  const scout = restore(checkpointOf(parser));
  return isFailure(advance(scout, { ...NO_SEMANTICS, shift })) ? safe : Infinity;
}

/** Parses up to an error, mends it, and goes on until the driver can take over, or to the end. */
function parseThroughErrors(recoverer: Recoverer): Branches {
  const { parser, searcher } = recoverer;
  const budget = newBudget(positionOf(parser));
  let branches = branchesAt([frontOf(parser)], budget);
  let trail: Front[] = [];
  /** The tokens that have been taken since the last repair. */
  let taken = -Infinity;
  const enough = HAS_ERROR_RULES ? TOKENS_TO_CONFIRM : 1;

  for (let front; (front = readFront(searcher, branches));) {
    trail.push(front);
    const hasMoved = (branches.fronts[0]?.position ?? 0) > front.position;
    if (hasMoved && ++taken >= enough && loneHead(branches)) break;
    if (isAlive(branches)) continue;

    const error = errorAfter(recoverer, trail, branches);
    const repair = mend(recoverer, trail.slice(-FURTHEST_BACK), front);
    if (!repair) throw error;
    // As in Yacc, what goes wrong just after an `error` token is part of the same error.
    const isSame = HAS_ERROR_RULES && taken >= 0 && taken < TOKENS_TO_CONFIRM;
    report(recoverer, error, repair.edits, isSame);
    // The stacks are still those of the same stretch, so a repair does not renew the budget.
    [branches, trail, taken] = [{ ...repair.branches, budget }, [], 0];
  }
  return branches;
}

function errorAfter(recoverer: Recoverer, trail: readonly Front[], dead: Branches): ParseError {
  const { origin, parser, searcher, errors } = recoverer;
  const { scanner } = searcher;
  const failure = failureOf(dead);
  // No text can mend an error that lies before this one.
  const incomplete = errors.length === 0 && isIncomplete(origin, failure, scanner.cutOffs);

  const first = trail.find(({ position }) => position === failure.position)!;
  scanner.state = first.heads[0]!.scannerState;
  const prospect = prospectOf(searcher, first);
  const hasHints = errors.length < MOST_WITH_HINTS;
  if (!hasHints) prospect.stack = () => ({ ...origin, top: 0 });
  const error = syntaxError(
    scanner,
    failure,
    prospect,
    hasHints ? checkpointOf(parser) : undefined,
  );
  error.incomplete = incomplete;
  return error;
}

function mend(recoverer: Recoverer, trail: readonly Front[], last: Front): Repair | undefined {
  const { searcher } = recoverer;
  const byRule = HAS_ERROR_RULES ? byErrorRule(searcher, last) : undefined;
  if (byRule) return byRule;
  const granted = Math.max(SEARCH_STEPS.least, Math.min(SEARCH_STEPS.most, recoverer.stepsLeft));
  const allowance = { steps: granted };
  const repair = cheapestRepair(searcher, trail, allowance);
  recoverer.stepsLeft -= granted - allowance.steps;
  return repair ?? byContinuation(searcher, last);
}

function report(
  recoverer: Recoverer,
  error: ParseError,
  edits: readonly RepairEdit[],
  extendsLast = false,
): void {
  const { searcher, errors, deleted } = recoverer;
  const inserted = recoverer.inserted.byOffset;
  for (const edit of edits) {
    const { offset } = edit;
    if (edit.kind === "delete") deleted.push({ start: offset, end: offset + edit.text.length });
    else if (inserted.has(offset)) inserted.get(offset)!.names.push(edit.token);
    else inserted.set(offset, { names: [edit.token], shifted: 0 });
  }
  const entry =
    (extendsLast && errors.pop()) ||
    Object.assign(error, { repair: "", edits: [] as RepairEdit[] });
  entry.edits = entry.edits.concat(edits);
  entry.repair = describeEdits(searcher.scanner, entry.edits);
  entry.message =
    entry.message.replace(/\n {2}repair: .*$/, "") +
    (entry.repair && `\n  repair: ${entry.repair}`);
  errors.push(entry);
}

/** Applies `%prefer` and `%avoid`. If several readings are left, the first is taken, with an error. */
function reportAmbiguity(recoverer: Recoverer, forest: Forest): void {
  if (onlyReading(forest)) return;
  const ambiguity = smallestAmbiguity(recoverer.origin, [forest], recoverer.errors.length === 0);
  if (ambiguity) report(recoverer, ambiguity, []);
  keepFirstReading(forest);
}
