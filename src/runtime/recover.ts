// Parses a text that may have errors. A scout without actions finds the next one. The LR driver
// then stops a little short of it, and the stretch around it is parsed on a graph of stacks, where
// trying an edit costs no copy. So every action still runs once, and only for the repaired text.
import { smallestAmbiguity } from "./ambiguity.js";
import { collecting, collector } from "./comments.js";
import { drive, driveTo } from "./drive.js";
import { describeEdits, type RepairEdit, type Mended, PROOF_LENGTH } from "./edits.js";
import { applyPreferences, decisionsOf, type Forest, newForest } from "./forest.js";
import {
  type Front,
  frontOf,
  loneHead,
  metered,
  pathDown,
  type Progress,
  readOn,
} from "./fronts.js";
import { impasseAt } from "./glr.js";
import { probeFront, sideRun } from "./graph-probe.js";
import { lenient, type Scars } from "./lenient.js";
import { HAS_ERROR_RULES } from "./linked.js";
import type { ParseError } from "./parse-error.js";
import { cheapestRepair } from "./repair.js";
import { replay } from "./replay.js";
import { beginRun, NO_SEMANTICS, type Run, type Semantics, type Settings } from "./run.js";
import { byCompletion, byErrorRule } from "./skip-ahead.js";
import { rerun, syntaxError } from "./syntax-error.js";

/** @offered An error, and what was done about it. An ambiguity or a `$fail` has no edits. */
export interface RepairedError extends ParseError {
  /** Such as: insert `)`. */
  repair: string;
  edits: RepairEdit[];
}

/** @offered What `recover` gives. */
export interface Recovery<Value> {
  value: Value;
  /** In the order of the text. */
  errors: RepairedError[];
  /** The innermost node around each inserted token. */
  repaired: Set<object>;
}

/** An edit may lie so many tokens before the place where its error shows. */
const FURTHEST_BACK = 25;
/** Steps of the search: for one error at most and at least, and for all, per character of the text. */
const BUDGET = { most: 30_000, least: 1_000, perCharacter: 2 };
/** Blaming a bracket reads the rest of the text, so only the first errors may do it. */
const MOST_WITH_BRACKETS = 100;

interface Session {
  readonly run: Run;
  /** Shares the stack of `run`. Searching would otherwise disturb its scanner. */
  readonly side: Run;
  readonly errors: RepairedError[];
  readonly inserted: Scars["inserted"];
  readonly deleted: { start: number; end: number }[];
  stepsLeft: number;
}

export function recoverWith(
  text: string,
  settings: Settings,
  actions: Semantics,
): Recovery<unknown> {
  const run = beginRun(text, settings);
  const stepsLeft = 3 * BUDGET.most + BUDGET.perCharacter * text.length;
  const session: Session = {
    run,
    side: sideRun(run, text),
    errors: [],
    inserted: new Map(),
    deleted: [],
    stepsLeft,
  };
  const { errors, inserted, deleted } = session;
  const repaired = new Set<object>();
  const onFailure = (error: ParseError): void => report(session, error, []);

  const collect = collector(run);
  let passed = 0;
  const passOver = (start: number, end: number): void => {
    for (let gone; (gone = deleted[passed]) && gone.start < start; passed++) {
      collect(gone.start, gone.end);
    }
    collect(start, end);
  };
  const forgiving = lenient(actions, { inserted, repaired, onFailure });
  const semantics = settings.comments ? collecting(forgiving, passOver) : forgiving;
  run.choose = (forest) => decisionsOf(settled(session, forest), () => 0)!;

  for (let isDone = false; !isDone;) {
    const safe = lastSafePlace(run);
    if (safe === undefined && !drive(run, semantics)) break;
    if (safe === undefined) {
      throw new Error("an action has changed what a guard or an external gives");
    }
    driveTo(run, semantics, safe);
    const progress = parseThroughErrors(session);
    const head = loneHead(progress);
    replay(run, settled(session, head ? pathDown(head) : newForest(progress.accepted)), semantics);
    if (head) run.situation = head.situation;
    isDone = !head;
  }
  if (settings.comments) passOver(text.length, text.length);
  return { value: run.values[1], errors: errors.sort((a, b) => a.offset - b.offset), repaired };
}

/** The end of a token, well before the next error and inside no fork. Nothing if there is no error. */
function lastSafePlace(run: Run): number | undefined {
  const { top, situation } = run;
  const [states, starts, ends] = [run.states, run.starts, run.ends].map((stack) =>
    stack.slice(0, top + 1),
  );
  const scout = Object.assign(rerun(run), { states, starts, ends, top, situation });
  let [safe, nextSafe, tokens] = [run.ends[top]!, run.ends[top]!, 0];
  const shift: Semantics["shift"] = (_token, { decisions, starts }, at, end) => {
    if (++tokens < FURTHEST_BACK || decisions.length > 0 || starts[at] === end) return;
    [safe, nextSafe, tokens] = [nextSafe, end, 0];
  };
  return drive(scout, { ...NO_SEMANTICS, shift }) && safe;
}

/** Parses up to an error, mends it, and goes on until the driver can take over, or to the end. */
function parseThroughErrors(session: Session): Progress {
  const { run, side } = session;
  const outset = frontOf(run, run.top);
  let progress = metered({ fronts: [outset], accepted: [] }, outset.position);
  let trail: Front[] = [];
  /** The tokens that have been taken since the last repair. */
  let taken = -Infinity;

  for (let front; (front = progress.fronts.pop());) {
    trail.push(front);
    const levels = readOn(side, front, progress);
    const hasMoved = (progress.fronts[0]?.position ?? 0) > front.position;
    if (hasMoved && ++taken >= (HAS_ERROR_RULES ? PROOF_LENGTH : 1) && loneHead(progress)) break;
    if (progress.fronts.length + progress.accepted.length > 0) continue;

    const first = trail.find(({ position }) => position === front!.position)!;
    side.situation = first.heads[0]!.situation;
    const probe = probeFront(side, first);
    if (session.errors.length >= MOST_WITH_BRACKETS) probe.spans = () => [];
    const error = syntaxError(side, impasseAt(levels), probe);
    const mended = mend(session, trail.slice(-FURTHEST_BACK), front);
    if (!mended) throw error;
    // As in Yacc, what goes wrong just after an `error` token is part of the same error.
    const isSame = HAS_ERROR_RULES && taken >= 0 && taken < PROOF_LENGTH;
    report(session, error, mended.edits, isSame);
    // The stacks are still those of the same stretch, so a repair does not clear the meter.
    [progress, trail, taken] = [{ ...mended.progress, meter: progress.meter }, [], 0];
  }
  return progress;
}

function mend(session: Session, trail: readonly Front[], last: Front): Mended | undefined {
  const { side } = session;
  const byRule = HAS_ERROR_RULES ? byErrorRule(side, last) : undefined;
  if (byRule) return byRule;
  const granted = Math.max(BUDGET.least, Math.min(BUDGET.most, session.stepsLeft));
  const budget = { steps: granted };
  const repair = cheapestRepair(side, trail, budget);
  session.stepsLeft -= granted - budget.steps;
  return repair ?? byCompletion(side, last);
}

function report(
  session: Session,
  error: ParseError,
  edits: readonly RepairEdit[],
  extendsLast = false,
): void {
  const { side, errors, inserted, deleted } = session;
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
  entry.repair = describeEdits(side, entry.edits);
  entry.message =
    entry.message.replace(/\n {2}repair: .*$/, "") +
    (entry.repair && `\n  repair: ${entry.repair}`);
  errors.push(entry);
}

/** Applies `%prefer` and `%avoid`. If several readings are left, the first is taken, with an error. */
function settled(session: Session, forest: Forest): Forest {
  if (decisionsOf(forest, () => -1)) return forest;
  applyPreferences(forest);
  const ambiguity = smallestAmbiguity(session.side, [forest], session.errors.length === 0);
  if (ambiguity) report(session, ambiguity, []);
  return forest;
}
