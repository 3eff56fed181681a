// Finds a cheap repair by inserting, deleting and replacing tokens, after CPCT+ (Diekmann and Tratt,
// 2020). As there, repairs are tried in order of cost, stacks that are alike are merged, and of
// equal repairs the one that parses furthest wins. The first edit may lie some tokens before the
// place where the error showed (Burke and Fisher, 1987).
//
// Each round adds one edit to the few attempts that have got furthest, until one is clear of the
// error. On its way an attempt may mend the next error too, which shows that its first edits were
// good. But only those are taken, so that the next error is reported in its turn:
//
//     [1 2, 3 4, 5]     round 1    inserting `,` and deleting `2` both get as far as `4`
//                       round 2    another `,` takes the former to the end, so it is the repair
import { newBudget } from "../glr/budget.js";
import {
  type Branches,
  branchesAt,
  type Front,
  loneHead,
  nearestFront,
  slotsBelow,
} from "../glr/fronts.js";
import type { StackNode } from "../glr/stack-graph.js";
import { advance } from "../lr/driver.js";
import { isFailure, restore, withOwnScanner } from "../lr/parser.js";
import { NO_SEMANTICS } from "../lr/semantics.js";
import { skipFrom } from "../scan/scanner.js";
import { INDENTATION_TOKENS } from "../tables/linked.js";
import { endOf } from "../text/input.js";
import { MOST_ROUNDS, SEARCH_STEPS } from "./bounds.js";
import { isCloser, isCloserOfLine, isOpener, isOutdented, standsLikeCloser } from "./brackets.js";
import { deletionsAt, insertionsAt, isRowOfWords, replacements } from "./candidates.js";
import { afterEdit, type Edit, insertion, movedTo, type Repair, tryFront } from "./edits.js";
import { onGraph, type Site } from "./site.js";
import { spelled } from "./spelling.js";

/** An attempt that takes this many tokens after its last edit is clear of the error. */
const TOKENS_TO_CLEAR_ERROR = 8;
/** How many attempts go on to the next round, and how many places before its failure each edits. */
const BEAM_WIDTH = 4;
const PLACES_OF_LATER_EDITS = 3;
/** How many earlier places are edited before an opening bracket is tried. */
const PLACES_BEFORE_OPENERS = 2;
/** Among many errors none gets clear. So the search ends a round after this many tokens are taken. */
const TOKENS_TO_SETTLE = 2;
/** How many attempts are tried on the text up to the horizon. */
const MOST_TRIALS = 60;
/** The work of GLR counts against the search, so very ambiguous text gets few tries. */
const GLR_STEPS_PER_STEP = 500;

/** The edits for this error. `spelling` is `null` once it is known that no text makes them. */
interface Proposal extends Repair {
  spelling?: Edit[] | null;
}

/** A proposal, perhaps with edits for later errors, and the stacks after the last edit. */
interface Try {
  readonly proposal: Proposal;
  readonly front: Front;
  readonly editCount: number;
  /** The tokens of the text that it has taken past the error. */
  readonly taken: number;
}

/** A try that has been read on. */
interface Attempt extends Try {
  /** The fronts from the last edit to the failure; none if it is clear. */
  readonly trail: readonly Front[];
  /** Where it fails, or `Infinity` if not before the horizon. */
  readonly reach: number;
}

interface Search {
  readonly site: Site;
  /** The stacks that have been met, each with the first proposal that led there. */
  readonly seen: Map<string, Proposal>;
  readonly deletions: Map<unknown, readonly Edit[]>;
  stepsLeft: number;
  trialsLeft: number;
}

export function cheapestRepair(site: Site): Repair | undefined {
  const search: Search = {
    site,
    seen: new Map(),
    deletions: new Map(),
    stepsLeft: SEARCH_STEPS.least + SEARCH_STEPS.perPlace * site.trail.length,
    trialsLeft: MOST_TRIALS,
  };
  let beam: Attempt[] = [];
  let best: Attempt | undefined;
  for (let round = 1, lastRound = MOST_ROUNDS; round <= lastRound; round++) {
    const attempts = attemptsAt(search, triesOfRound(search, round, beam));
    const clear = firstClear(site, attempts);
    if (clear) {
      // To replace a token takes two edits, but it is one mistake, and so may still do better.
      const mayYield = round === 1 && clear.reach !== Infinity;
      const rival = mayYield && firstClear(site, attemptsAt(search, withReplacement(search)));
      best = rival && rival.reach > clear.reach ? rival : clear;
      break;
    }
    beam = bestFew(site, attempts);
    best = beam.find(({ taken }) => taken > 0) ?? best;
    if (best && best.taken >= TOKENS_TO_SETTLE) lastRound = Math.min(lastRound, round + 1);
  }
  return best && onGraph(site, best.proposal.front, best.proposal.spelling!);
}

function firstClear(site: Site, attempts: readonly Attempt[]): Attempt | undefined {
  return attempts.find(({ trail, proposal }) => trail.length === 0 && isSpellable(site, proposal));
}

/** Reads on after each try, until one reaches the horizon. Gives the furthest first. */
function attemptsAt(search: Search, tries: globalThis.Iterable<Try>): Attempt[] {
  const attempts: Attempt[] = [];
  for (const one of tries) {
    const attempt = readOn(search, one);
    if (attempt?.reach === Infinity && isSpellable(search.site, one.proposal)) return [attempt];
    if (attempt) attempts.push(attempt);
  }
  return attempts.sort(
    (a, b) => b.reach - a.reach || a.editCount - b.editCount || b.taken - a.taken,
  );
}

function bestFew(site: Site, attempts: readonly Attempt[]): Attempt[] {
  const few = new Map<string, Attempt>();
  for (const attempt of attempts) {
    if (few.size === BEAM_WIDTH) break;
    const isUseful = attempt.taken === 0 || isSpellable(site, attempt.proposal);
    if (!isUseful || attempt.trail.length === 0) continue;
    const key = keyOf(site, attempt.trail[attempt.trail.length - 1]!);
    if (!few.has(key)) few.set(key, attempt);
  }
  return [...few.values()];
}

/** Of two tries that do equally well, the one that comes first is taken. */
function* triesOfRound(search: Search, round: number, beam: readonly Attempt[]): Generator<Try> {
  if (round === 1) {
    yield* withCloserForLine(search);
    yield* withOneMoreEdit(search, firstPlaces(search.site));
  }
  if (round === 2) {
    yield* withContinuation(search, 2, 2);
    yield* withRepetition(search, beam);
    yield* withReplacement(search);
  }
  yield* withOneMoreEdit(search, beam.flatMap(laterPlaces));
  if (round === 3) yield* withContinuation(search, 3, Infinity);
}

/** The nearest first. A line is edited after its tokens of indentation, and else before any. */
function firstPlaces({ trail }: Site): Try[] {
  const fronts = INDENTATION_TOKENS.length > 0 ? [...trail].reverse() : [...trail];
  fronts.sort((a, b) => b.position - a.position);
  return fronts.map((front) => ({ proposal: { front, edits: [] }, front, editCount: 0, taken: 0 }));
}

function laterPlaces({ proposal, front, trail, editCount, taken }: Attempt): Try[] {
  const fronts = taken > 0 ? trail.slice(-PLACES_OF_LATER_EDITS).reverse() : [front];
  return fronts.map((front) => ({ proposal, front, editCount, taken }));
}

/** An opening bracket waits its turn for a while: if it is wrong, that may not show in time. */
function* withOneMoreEdit(search: Search, places: readonly Try[]): Generator<Try> {
  const { scanner } = search.site.parser;
  const waiting: [Try, readonly Edit[]][] = [];
  for (const place of places) {
    if (search.stepsLeft <= 0) return;
    const { punctuation, others, openers } = insertionsAt(scanner, place.front);
    yield* withEach(search, place, punctuation);
    yield* withEach(search, place, deletionsFrom(search, place.front));
    yield* withEach(search, place, others);
    if (waiting.push([place, openers]) > PLACES_BEFORE_OPENERS) {
      yield* withEach(search, ...waiting.shift()!);
    }
  }
  for (const [place, openers] of waiting) yield* withEach(search, place, openers);
}

/** For the same reason, a closing bracket comes first where the layout looks like one. */
function* withCloserForLine(search: Search): Generator<Try> {
  const { scanner } = search.site.parser;
  for (const place of firstPlaces(search.site).slice(0, PLACES_OF_LATER_EDITS)) {
    const { position } = place.front;
    if (!isOutdented(scanner.input, position, skipFrom(scanner, position))) continue;
    const [deleted] = deletionsFrom(search, place.front);
    if (!deleted || !standsLikeCloser(scanner.input, deleted)) continue;
    const without = extended(place, deleted, movedTo(place.front, deleted.end));
    const closers = replacements(place.front, deleted).filter(({ token }) => isCloser(token));
    yield* withEach(
      search,
      place,
      closers.map(({ token }) => insertion(token, position)),
    );
    yield* withEach(search, without, closers);
  }
}

/** In `[1 2 3]`, two commas are likelier than one in place of the `2`. */
function* withRepetition(search: Search, beam: readonly Attempt[]): Generator<Try> {
  const { scanner } = search.site.parser;
  for (const attempt of beam) {
    const { token, end } = attempt.proposal.edits[0]!;
    if (token < 0 || attempt.taken !== 1) continue;
    if (!isRowOfWords(scanner.input, end, skipFrom(scanner, attempt.reach))) continue;
    yield* withEach(search, laterPlaces(attempt)[0]!, [insertion(token, attempt.reach)]);
  }
}

function* withReplacement(search: Search): Generator<Try> {
  const { input } = search.site.parser.scanner;
  for (const place of firstPlaces(search.site)) {
    for (const deleted of deletionsFrom(search, place.front)) {
      const without = extended(place, deleted, movedTo(place.front, deleted.end));
      // Two `end`s too many are two mistakes, though a `do` in place of the first would mend both.
      const mayOpen = !isCloserOfLine(input, deleted);
      const edits = replacements(place.front, deleted);
      yield* withEach(
        search,
        without,
        mayOpen ? edits : edits.filter(({ token }) => !isOpener(token)),
      );
    }
  }
}

function* withEach(search: Search, from: Try, edits: readonly Edit[]): Generator<Try> {
  for (const edit of edits) {
    if (search.stepsLeft-- <= 0) return;
    const front = afterEdit(search.site.parser, from.front, edit);
    if (front) yield extended(from, edit, front);
  }
}

/** Several tokens in a row that only finish what is open would never get into the beam. */
function* withContinuation({ site }: Search, shortest: number, longest: number): Generator<Try> {
  const last = site.trail[site.trail.length - 1]!;
  for (const { front, edits } of site.beginnings()) {
    if (edits.length < shortest || edits.length > longest) continue;
    yield { proposal: { front: last, edits }, front, editCount: edits.length, taken: 0 };
  }
}

function deletionsFrom({ site, deletions }: Search, { position, heads }: Front): readonly Edit[] {
  // Only with `%indentation` do they depend on more than the place.
  const key = INDENTATION_TOKENS.length > 0 ? heads : position;
  if (!deletions.has(key)) {
    deletions.set(key, deletionsAt(site.parser.scanner, { position, heads }));
  }
  return deletions.get(key)!;
}

/** Once a token of the text has been taken, further edits are for another error. */
function extended({ proposal, editCount, taken }: Try, edit: Edit, front: Front): Try {
  if (taken === 0) proposal = { front: proposal.front, edits: [...proposal.edits, edit] };
  return { proposal, front, editCount: editCount + 1, taken };
}

/** Gives nothing if the try fails before the error, or comes to stacks that another has had. */
function readOn(search: Search, one: Try): Attempt | undefined {
  const { parser, errorAt } = search.site;
  const branches = branchesAt([one.front], newBudget(errorAt));
  const trail: Front[] = [];
  let reach = one.front.position;
  let tokens = 0;
  for (let front; (front = nearestFront(branches)) && tokens < TOKENS_TO_CLEAR_ERROR;) {
    if (front.position > reach && front.position > errorAt) tokens++;
    const isAlone = front.position > reach && branches.fronts.length === 1;
    if (search.stepsLeft-- <= 0 || (isAlone && isKnown(search, front, one.proposal))) {
      return undefined;
    }
    reach = front.position;
    trail.push(tryFront(parser, branches)!);
  }

  const isClear = branches.fronts.length + branches.accepted.length > 0;
  if (isClear) reach = reachOf(search, branches);
  search.stepsLeft -= Math.floor((branches.budget?.steps ?? 0) / GLR_STEPS_PER_STEP);
  const taken = one.taken + tokens;
  if (!isClear && taken === 0 && one.front.position < errorAt) return undefined;
  const { proposal, front, editCount } = one;
  return { proposal, front, editCount, taken, trail: isClear ? [] : trail, reach };
}

/** Notes the stacks. A proposal that no text makes must not stand in the way of another. */
function isKnown({ site, seen }: Search, front: Front, proposal: Proposal): boolean {
  const key = keyOf(site, front);
  const first = seen.get(key);
  if (front.position <= site.errorAt) {
    const isSame = (one: Front): boolean =>
      one.position === front.position && keyOf(site, one) === key;
    if (first || site.trail.some(isSame)) return true;
  }
  if (first && isSpellable(site, first)) return true;
  seen.set(key, proposal);
  return false;
}

function keyOf({ numberOf }: Site, { position, heads }: Front): string {
  return `${position} ${heads.map(numberOf)}`;
}

function isSpellable(site: Site, proposal: Proposal): boolean {
  if (proposal.spelling === undefined) proposal.spelling = spelled(site, proposal) ?? null;
  return proposal.spelling !== null;
}

/** How far the text parses from these stacks. The driver takes over once one is left. */
function reachOf(search: Search, branches: Branches): number {
  const { visible } = search.site;
  const parser = withOwnScanner(search.site.parser, visible);
  const mayTry = search.trialsLeft-- > 0;
  let head: StackNode | undefined;
  for (let reach = 0; !head; head = loneHead(branches)) {
    if (branches.accepted.length > 0) return Infinity;
    const front = nearestFront(branches);
    if (!front || !mayTry || search.stepsLeft-- <= 0) return front?.position ?? reach;
    reach = front.position;
    const isHidden = branches.fronts[0]!.position > endOf(visible);
    if (isHidden || !tryFront(parser, branches)) return Infinity;
  }
  const slots = slotsBelow(parser.stack, head);
  const trial = restore({ input: visible, scannerState: head.scannerState, ...slots });
  const outcome = advance(trial, NO_SEMANTICS);
  return isFailure(outcome) ? outcome.position : Infinity;
}
