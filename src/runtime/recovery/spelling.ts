// Gives each inserted token a text, with the blanks that it needs. Recovery hands tokens straight to
// the parser, but an editor can only change the text, where a token may run into its neighbour, or
// be turned down by its guard. So the edited text is scanned, and must lead to the same stacks.
//
// In Lua's `if a b() end`, a `then` after `a` is spelled " then". Deleting the `?` of `local?b` needs
// a blank, which is an edit of its own.
import { type Branches, branchesAt, feed, type Front, nearestFront } from "../glr/fronts.js";
import { type Parser, withOwnScanner } from "../lr/parser.js";
import { type Block, nextToken, type ScannerState } from "../scan/scanner.js";
import { END_OF_INPUT } from "../tables/encoding.js";
import { INDENTATION_TOKENS, INPUT_USER } from "../tables/linked.js";
import { actions, ENTRY_COLUMN, parseTable } from "../tables/parse-table.js";
import { EXCERPT_REACH } from "../text/excerpt.js";
import { endOf, type Input, sliceOf } from "../text/input.js";
import {
  afterEdit,
  afterRepair,
  canScan,
  DELETION,
  type Edit,
  insertion,
  type Repair,
  SEPARATOR,
  tryFront,
} from "./edits.js";
import { literalOf, sampleBlank, sampleOf } from "./samples.js";
import type { PastScan, Site } from "./site.js";

/** Tells whether a blank is to stand between two characters. */
type Spacing = (before: string, after: string, isBeforeInsertion: boolean) => boolean;

/** Where the stacks are soon after a repair. The edited text must come to one of these. */
interface Milestones {
  readonly keys: Set<string>;
  readonly end: number;
  readonly accepts: boolean;
}

const WORD_LETTER = /[\p{L}\p{N}_]/u;
const ANY_LINE_BREAK = /[\r\n]/;
const asPeopleDo: Spacing = (before, after, isBeforeInsertion) => {
  const isJoined = isBeforeInsertion ? /[([{.]/.test(before) : !WORD_LETTER.test(before);
  return WORD_LETTER.test(after) && !isJoined;
};
const everywhere: Spacing = () => true;
const nowhere: Spacing = () => false;

/** How many tokens before and after the edits are scanned again. */
const TOKENS_AROUND = 3;
/** How far the scanner and its guards may need to look past the last of those. */
const SCAN_MARGIN = 200;
/** Empty tokens and effects take steps without moving on. */
const MOST_EMPTY_STEPS = 1_000;
const INDENT_STEP = 4;

/** The edits with texts that make the same repair, if there are any. `lead` may go before them. */
export function spelled(site: Site, repair: Repair, lead = ""): Edit[] | undefined {
  const isFaithful = faithfulnessTo(site, repair);
  for (const edits of spellingsOf(site, repair, lead)) if (isFaithful(edits)) return edits;
  return lead ? spelled(site, repair) : undefined;
}

/** For a repair that must be made, even if no text is known to do it. */
export function spelledAnyhow(site: Site, repair: Repair): Edit[] {
  const [first] = spellingsOf(site, repair);
  return first!;
}

/** The likeliest first. */
export function* spellingsOf(site: Site, repair: Repair, lead = ""): Generator<Edit[]> {
  // After a long way down the stack, the token before the edits can no longer be checked.
  const { position } = repair.front;
  const isChecked =
    position === site.parser.stack.ends[0] || scansBefore(site, position).length > 0;
  const spacings = isChecked ? [asPeopleDo, everywhere, nowhere] : [everywhere, nowhere];
  const tried = new Set<string>();
  for (const prefersLabels of [true, false]) {
    const words = wordsFor(site, repair, prefersLabels);
    for (const spacing of spacings) {
      const edits = laidOut(site.parser.scanner.input, repair, words, spacing, lead);
      const key = edits.map(({ text }) => text).join("\0");
      if (!tried.has(key)) yield edits;
      tried.add(key);
    }
  }
}

/** The text of each edit's token. A label may mislead, but an implied token has nothing else. */
function wordsFor({ parser }: Site, repair: Repair, prefersLabels: boolean): string[] {
  let front: Front | undefined = repair.front;
  if (prefersLabels && repair.edits.every(({ token }) => token < 0 || literalOf(token))) {
    return repair.edits.map(({ token }) => literalOf(token) ?? "");
  }
  return repair.edits.map((edit) => {
    const { token } = edit;
    const entry = token > 0 && front ? entryFor(front, token) : 0;
    front &&= afterEdit(parser, front, edit);
    const literal = literalOf(token);
    if (entry === 0 || (prefersLabels && literal)) return literal ?? "";
    return sampleOf(entry, token) ?? literal ?? "";
  });
}

/** Where the scanner begins for a token. A state that popping has laid bare may have no entry. */
function entryFor({ heads }: Front, token: number): number {
  const entryIn = (state: number): number =>
    actions[state + token]! && actions[state + ENTRY_COLUMN]!;
  let entry = heads.reduce((found, { state }) => found || entryIn(state), 0);
  for (let state = 0; entry === 0 && state < actions.length; state += parseTable.width) {
    entry = entryIn(state);
  }
  return entry;
}

/** Puts blanks between the words, and writes tokens of indentation as line breaks. */
function laidOut(
  input: Input,
  { front, edits }: Repair,
  words: readonly string[],
  spacing: Spacing,
  lead: string,
): Edit[] {
  const [, indent, dedent] = INDENTATION_TOKENS;
  const { indentation } = front.heads[0]!.scannerState;
  let block: Block | undefined = indentation?.block;
  let needsLineBreak = indentation?.at === front.position;
  let position = front.position;
  let before = sliceOf(input, position - 1, position);

  function gapBefore(after: string, isBeforeInsertion: boolean): string {
    if (needsLineBreak) return `\n${" ".repeat(block?.indent ?? 0)}`;
    const isTight = /\S/.test(before) && /\S/.test(after);
    return isTight && spacing(before, after, isBeforeInsertion) ? sampleBlank() : "";
  }

  const result = edits.map((edit, index): Edit => {
    const kept = sliceOf(input, position, edit.start);
    before = kept.slice(-1) || before;
    needsLineBreak &&= !ANY_LINE_BREAK.test(kept);
    position = edit.end;
    if (edit.token === indent) block = { indent: (block?.indent ?? 0) + INDENT_STEP, outer: block };
    if (edit.token === dedent) block = block?.outer;
    needsLineBreak ||= INDENTATION_TOKENS.includes(edit.token);
    const word = words[index]!;
    if (word === "") return edit;
    const text = ((index === 0 && lead) || gapBefore(word[0]!, true)) + word;
    [before, needsLineBreak] = [word.slice(-1), false];
    return { ...edit, text };
  });

  const rest = sliceOf(input, position, position + SCAN_MARGIN);
  needsLineBreak &&= !/^[ \t]*(?:[\r\n]|$)/.test(rest);
  const gap = gapBefore(rest.slice(0, 1), false);
  if (gap === "") return result;
  const isInsertion = result[result.length - 1]!.token !== DELETION;
  const last = isInsertion ? result.pop()! : insertion(SEPARATOR, position);
  return [...result, { ...last, text: last.text + gap }];
}

/** Gives a test of whether edits to the text have the effect that a repair has on the stacks. */
export function faithfulnessTo(site: Site, repair: Repair): (edits: readonly Edit[]) => boolean {
  const { position } = repair.front;
  const editsEnd = repair.edits[repair.edits.length - 1]!.end;
  const milestones = milestonesOf(site, afterRepair(site.parser, repair), editsEnd);
  const scans = scansBefore(site, position);
  // The empty tokens before an edit were found in the text that it changes.
  const fronts = site.trail.includes(repair.front) ? site.trail : site.originals;
  const first = fronts.find((front) => front.position === position)!;

  return (edits) => {
    const { input } = site.parser.scanner;
    // Guards may look back as far as an excerpt does.
    const from = (scans[0]?.position ?? position) - EXCERPT_REACH;
    const edited = editedWindow(input, edits, from, milestones.end + SCAN_MARGIN);
    const parser = withOwnScanner(site.parser, edited.input);
    const { scanner } = parser;
    for (const scan of scans) {
      scanner.state = scan.scannerState;
      const token = nextToken(scanner, scan.state, scan.position);
      if (token !== scan.token || scanner.tokenEnd !== scan.end) return false;
    }

    const branches = canScan(first) ? branchesAt([first]) : afterFirstToken(parser, first, edits);
    for (let front, empties = 0; (front = nearestFront(branches));) {
      const place = front.position - edited.growth;
      if (place > milestones.end || empties > MOST_EMPTY_STEPS + edits.length) break;
      const isPast = place > editsEnd && milestones.keys.size > 0;
      if (isPast && keysOf(site, front, place).some((key) => milestones.keys.has(key))) return true;
      tryFront(parser, branches);
      empties = nearestFront(branches)?.position === front.position ? empties + 1 : 0;
    }
    return milestones.accepts && branches.accepted.length > 0;
  };
}

function scansBefore({ scans }: Site, position: number): PastScan[] {
  return scans.filter(({ end }) => end <= position).slice(-TOKENS_AROUND);
}

/** For a stack that has been popped: the state that would scan the first token is gone. */
function afterFirstToken(parser: Parser, front: Front, edits: readonly Edit[]): Branches {
  const { token = END_OF_INPUT, text = "" } = edits.find((edit) => edit.token >= 0) ?? {};
  const { start } = edits[0]!;
  return feed(parser, front, token, start, start + text.length);
}

function milestonesOf(site: Site, branches: Branches, editsEnd: number): Milestones {
  const keys = new Set<string>();
  let end = editsEnd;
  for (let front, tokens = 0, steps = 0; (front = nearestFront(branches)); steps++) {
    if (front.position > end) [end, tokens] = [front.position, tokens + 1];
    if (tokens > 0) for (const key of keysOf(site, front, end)) keys.add(key);
    if (tokens === TOKENS_AROUND || steps > MOST_EMPTY_STEPS) break;
    tryFront(site.parser, branches);
  }
  const accepts = branches.accepted.length > 0;
  return { keys, end: accepts ? endOf(site.parser.scanner.input) : end, accepts };
}

function keysOf({ numberOf }: Site, { heads }: Front, place: number): string[] {
  return heads.map((head) => `${place} ${numberOf(head)} ${indentIn(head.scannerState)}`);
}

export function indentIn({ indentation }: ScannerState): number {
  return indentation?.block?.indent ?? 0;
}

/** A part of the text with edits made. Code that reads `$input` must be given all of it. */
function editedWindow(
  input: Input,
  edits: readonly Edit[],
  from: number,
  to: number,
): { input: Input; growth: number } {
  const base = INPUT_USER ? 0 : Math.max(0, from);
  const end = INPUT_USER ? endOf(input) : Math.min(to, endOf(input));
  let [text, copied] = ["", base];
  for (const edit of edits) {
    text += sliceOf(input, copied, edit.start) + edit.text;
    copied = edit.end;
  }
  text += sliceOf(input, copied, end);
  const rest = end < endOf(input) ? "unread" : "none";
  return { input: { text, base, rest }, growth: base + text.length - end };
}
