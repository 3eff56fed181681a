// Recovery by dropping tokens until the parser can take the rest of the text. A grammar's `error`
// rules work that way, and it is the last resort where the search finds no cheap repair.
import { tokensAt } from "../errors/stray-tokens.js";
import { branchesAt, feed, type Front, isAlive, slotsBelow } from "../glr/fronts.js";
import { edgesOf } from "../glr/stack-graph.js";
import type { Parser } from "../lr/parser.js";
import { skipFrom } from "../scan/scanner.js";
import { ERROR_TOKEN } from "../tables/encoding.js";
import { endOf } from "../text/input.js";
import { MOST_DROPPED } from "./bounds.js";
import { replacements } from "./candidates.js";
import { continuationOf } from "./continuation.js";
import {
  afterEdit,
  afterRepair,
  canScan,
  deletion,
  type Edit,
  goesOn,
  insertion,
  movedTo,
  type Repair,
} from "./edits.js";
import { onGraph, type Site, siteAt } from "./site.js";
import { faithfulnessTo, spelled, spelledAnyhow, spellingsOf } from "./spelling.js";

/** This many tokens of the text must follow what has been skipped. */
export const TOKENS_TO_CONFIRM = 3;
/** If no text makes a repair, this many further ones are tried before it is taken all the same. */
const MOST_UNSPELLABLE = 20;
/** How many series of tokens are tried as the text of an `error` token. */
const MOST_STAND_INS = 200;
/** The rules of a hostile grammar can double their length at each step. */
const LONGEST_CONTINUATION = 10_000_000;

/** As Yacc does: pops the stack until it can take `error`, and drops tokens until one can follow. */
export function byErrorRule(site: Site): Repair | undefined {
  const { parser, errorAt } = site;
  const takesError = (front: Front): boolean => isAlive(feed(parser, front, ERROR_TOKEN));
  // Asking the vicinity first spares a walk down a deep stack that has no such state.
  if (!firstOf(popped(parser, lastOf(site.trail)), takesError)) return undefined;
  const front = firstOf(popped(parser, lastOf(site.originals)), takesError);
  if (!front) return undefined;

  const below = front === lastOf(site.originals) ? site : siteAt(site, [front]);
  const start = skipFrom(parser.scanner, front.position);
  let dropped = 0;
  for (const end of tokenEnds(parser, errorAt)) {
    if (dropped++ > MOST_DROPPED) break;
    const edits = [...deletionIfAny(start, end), insertion(ERROR_TOKEN, end)];
    const repair = { front: lastOf(below.trail), edits };
    if (!goesOn(parser, afterRepair(parser, repair), end, 1)) continue;
    return onGraph(below, repair.front, withStandIn(below, repair));
  }
  return undefined;
}

/** No text is read as `error`. So its text is that of the fewest tokens that do as well. */
function withStandIn(site: Site, repair: Repair): readonly Edit[] {
  const { parser, numberOf } = site;
  const [error, deleted] = [lastOf(repair.edits), repair.edits.slice(0, -1)];
  const isFaithful = faithfulnessTo(site, repair);
  const tries = new Map([["", { front: movedTo(repair.front, error.end), edits: deleted }]]);
  for (const { front, edits } of tries.values()) {
    const fits = edits.length > 0 && fitsAt(parser, front, error.end, 1);
    const found = fits && firstOf(spellingsOf(site, { front: repair.front, edits }), isFaithful);
    if (found) return [...deleted, { ...error, text: found.map(({ text }) => text).join("") }];

    if (tries.size > MOST_STAND_INS) continue;
    for (const edit of replacements(front, error)) {
      const next = afterEdit(parser, front, edit);
      const key = `${next?.heads.map(numberOf)}`;
      if (next && !tries.has(key)) tries.set(key, { front: next, edits: [...edits, edit] });
    }
  }
  return repair.edits;
}

/**
 * Drops tokens until the text can follow some beginning of the continuation, and inserts that
 * beginning (Röhrich, 1980). The end of the text can follow the whole, so this ends there at last.
 * Only where precedence or `!` refuses the continuation is the stack popped.
 */
export function byContinuation(site: Site): Repair | undefined {
  const { parser, errorAt } = site;
  for (const front of popped(parser, lastOf(site.originals))) {
    const below = front === lastOf(site.originals) ? site : siteAt(site, [front]);
    const repair = bySkipping(below, errorAt) ?? byFinishing(below, errorAt);
    if (repair) return repair;
  }
  return undefined;
}

function bySkipping(site: Site, errorAt: number): Repair | undefined {
  const { parser } = site;
  const from = lastOf(site.trail);
  const unspellable: Repair[] = [];
  for (const end of tokenEnds(parser, errorAt)) {
    for (const { front, edits } of site.beginnings()) {
      if (!fitsAt(parser, front, end, TOKENS_TO_CONFIRM)) continue;
      const repair = { front: from, edits: skippingEdits(site, errorAt, edits, end) };
      const spelling = repair.edits.length > 0 && spelled(site, repair);
      const found = spelling && onGraph(site, from, spelling);
      if (found) return found;
      if (spelling === undefined) unspellable.push(repair);
    }
    if (unspellable.length > MOST_UNSPELLABLE) break;
  }
  const [first] = unspellable;
  return first && onGraph(site, from, spelledAnyhow(site, first));
}

/** Drops the rest of the text, and inserts the whole continuation, however deep the stack is. */
function byFinishing(site: Site, errorAt: number): Repair | undefined {
  const { parser } = site;
  const front = lastOf(site.originals);
  const tokens: Edit[] = [];
  for (const token of continuationOf(slotsBelow(parser.stack, front.heads[0]!).states)) {
    if (tokens.push(insertion(token, errorAt)) > LONGEST_CONTINUATION) return undefined;
  }
  const edits = skippingEdits(site, errorAt, tokens, lastOf([...tokenEnds(parser, errorAt)]));
  const repair = { front, edits, isFinal: true };
  if (afterRepair(parser, repair).accepted.length === 0) return undefined;
  if (edits.length === 0) return repair;
  return { ...repair, edits: spelled(site, repair) ?? spelledAnyhow(site, repair) };
}

/** Deletes what has been popped, inserts the tokens where the parser stood, and skips to `end`. */
function skippingEdits(site: Site, errorAt: number, tokens: readonly Edit[], end: number): Edit[] {
  const { scanner } = site.parser;
  const start = skipFrom(scanner, site.errorAt);
  if (start >= errorAt) return [...tokens.map(at(errorAt)), ...deletionIfAny(start, end)];
  return [deletion(start, end), ...tokens.map(at(end))];
}

/** Whether the stacks take so many tokens of the text from `position` on. */
function fitsAt(parser: Parser, front: Front, position: number, tokens: number): boolean {
  return canScan(front) && goesOn(parser, branchesAt([movedTo(front, position)]), position, tokens);
}

function at(offset: number): (edit: Edit) => Edit {
  return ({ token }) => insertion(token, offset);
}

function deletionIfAny(start: number, end: number): Edit[] {
  return start < end ? [deletion(start, end)] : [];
}

/** A front, and then ever less of one of its stacks, each at the first text that it leaves out. */
function* popped({ stack }: Parser, front: Front): Generator<Front> {
  yield front;
  let { position } = front;
  for (let edge = edgesOf(stack, front.heads[0]!)[0]; edge; edge = edgesOf(stack, edge.below)[0]) {
    position = Math.min(position, edge.below.nextStart);
    yield { position, heads: [edge.below] };
  }
}

/** The place itself, and the end of each token after it. */
function* tokenEnds({ scanner }: Parser, position: number): Generator<number> {
  yield position;
  for (let start; (start = skipFrom(scanner, position)) < endOf(scanner.input);) {
    position = tokensAt(scanner, start)[0]!.end;
    yield position;
  }
}

function firstOf<T>(items: globalThis.Iterable<T>, test: (item: T) => boolean): T | undefined {
  for (const item of items) if (test(item)) return item;
  return undefined;
}

function lastOf<T>(items: readonly T[]): T {
  return items[items.length - 1]!;
}
