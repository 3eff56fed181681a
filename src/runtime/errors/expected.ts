// Works out just which tokens can come at a place. The row of the state in which a parse failed
// does not tell: merged lookaheads let the parser reduce before it saw the error, which hides some
// tokens, and offer others that would fail after a reduction. So the text is parsed again up to
// the last good token, and each token is tried on the stacks that are there.
import { thoroughDecider } from "../glr/forks.js";
import {
  type Branches,
  feed,
  type Front,
  frontOf,
  isAlive,
  loneHead,
  nearestFront,
  slotsBelow,
} from "../glr/fronts.js";
import { advance } from "../lr/driver.js";
import {
  type Checkpoint,
  isFailure,
  type ParseFailure,
  type Parser,
  PAUSED,
  restore,
  type Slots,
  withOwnScanner,
} from "../lr/parser.js";
import { NO_SEMANTICS } from "../lr/semantics.js";
import { simulateToken, simulateUpTo } from "../lr/simulation.js";
import { impliedToken, overrulingToken } from "../scan/control.js";
import { CONTROL, NO_END, type Scanner } from "../scan/scanner.js";
import { END_OF_INPUT } from "../tables/encoding.js";
import { IMPLIED_TOKENS, TOKEN_LABELS, UNNAMED_TOKENS } from "../tables/linked.js";
import { inputTokens } from "../tables/parse-table.js";
import { endOf } from "../text/input.js";

/** What the stacks after some token are ready for. */
export interface Prospect {
  /** The tokens that they could take in place of the text at `start`. */
  nextTokens(start: number, onTaken?: TakenListener): number[];
  /** One of the stacks. */
  stack(): Slots & { readonly top: number };
}

/** Is shown the stacks that have taken a token. Only a prospect on the graph has them. */
type TakenListener = (token: number, branches: Branches) => void;

/** `position` ends a token. One of the next two: forks, control and summaries need the graph. */
export declare const PROSPECT_AT: (origin: Checkpoint, position: number) => Prospect;

/** Stands for a token whose text is not known. */
const ANY_TEXT = "\uFFFD";
/** Implied tokens could follow one another for ever, but no language needs more than a few. */
const MOST_IMPLIED = 8;

export function prospectOnStack(origin: Checkpoint, position: number): Prospect {
  const parser = restore(origin);
  simulateUpTo(parser, position);
  return {
    nextTokens: () => inputTokens().filter((token) => simulateToken(parser.stack, token)),
    stack: () => parser.stack,
  };
}

export function prospectOnGraph(origin: Checkpoint, position: number): Prospect {
  // The driver gets to the place unless it lies in a stretch with several branches. Empty tokens
  // and effects make more fronts there, and the first has taken none of them.
  let first: Front | undefined;
  const thorough = thoroughDecider({
    from: position,
    onStep(branches) {
      const front = nearestFront(branches);
      if (front?.position === position && !loneHead(branches)) first ??= front;
    },
  });
  const parser = restore(origin, (...fork) => {
    const decision = thorough(...fork);
    // The graph stands on the driver's stack, which must then stay as it is.
    return first ? PAUSED : decision;
  });
  advance(parser, NO_SEMANTICS, position);
  return prospectOf(parser, first ?? frontOf(parser));
}

export function prospectOf(parser: Parser, front: Front): Prospect {
  return {
    nextTokens(start, onTaken) {
      if (CONTROL) return nextTokensPastEmptyOnes(parser, front, start, onTaken);
      return inputTokens().filter((token) => takes(parser, front, token, onTaken));
    },
    stack() {
      const slots = slotsBelow(parser.stack, front.heads[0]!);
      return { ...slots, top: slots.ends.length - 1 };
    },
  };
}

function takes(parser: Parser, front: Front, token: number, onTaken?: TakenListener): boolean {
  const branches = feed(parser, front, token);
  if (!isAlive(branches)) return false;
  onTaken?.(token, branches);
  return true;
}

/** The user cannot type an empty token, so what counts is what can come after those. */
function nextTokensPastEmptyOnes(
  parser: Parser,
  front: Front,
  start: number,
  onTaken?: TakenListener,
): number[] {
  // The question is what could follow, so the text must not seem to end.
  const { input } = parser.scanner;
  const text = start < endOf(input) ? input.text : input.text + ANY_TEXT;
  const ahead = withOwnScanner(parser, { ...input, text });
  const fronts = oneForEachHead([front]).flatMap((one) => pastOverruling(ahead, one, start));
  return inputTokens().filter((token) => {
    if (UNNAMED_TOKENS.includes(token)) return false;
    const fits = (one: Front): boolean =>
      takesAfterImplied(ahead, one, token, start, MOST_IMPLIED, onTaken);
    // Each stack may have its own reason to take the token, so the listener is shown them all.
    return fronts.filter(fits).length > 0;
  });
}

/** The stacks after the empty tokens that the scanner gives here whatever comes next. */
function pastOverruling(parser: Parser, first: Front, start: number): Front[] {
  const settled: Front[] = [];
  const pending = [first];
  for (let front, steps = 0; (front = pending.pop()); steps++) {
    const scanner = scannerAt(parser, front);
    const token = overrulingToken(scanner, start);
    const isEmpty = token !== undefined && scanner.tokenEnd === front.position;
    const isTaken = isEmpty && steps <= start + MOST_IMPLIED;
    const next = isTaken ? oneForEachHead(feed(parser, front, token).fronts) : [];
    if (next.length > 0) pending.push(...next);
    else settled.push(front);
  }
  return settled;
}

function takesAfterImplied(
  parser: Parser,
  front: Front,
  token: number,
  start: number,
  most: number,
  onTaken?: TakenListener,
): boolean {
  if (takes(parser, front, token, onTaken)) return true;
  if (most === 0 || IMPLIED_TOKENS.length === 0 || IMPLIED_TOKENS.includes(token)) return false;

  const scanner = scannerAt(parser, front);
  const [, firstCharacter = ANY_TEXT] = /^"\\?(.)/u.exec(TOKEN_LABELS[token]!) ?? [];
  scanner.control.pretendedNext = token === END_OF_INPUT ? "" : firstCharacter;
  const implied = impliedToken(scanner, start);
  scanner.control.pretendedNext = undefined;
  if (implied === undefined) return false;
  const next = oneForEachHead(feed(parser, front, implied).fronts);
  return next.some((one) => takesAfterImplied(parser, one, token, start, most - 1, onTaken));
}

/** Sets the scanner up as the front's one head would have it, before it has found a token. */
function scannerAt({ scanner }: Parser, { position, heads: [head] }: Front): Scanner {
  scanner.state = head!.scannerState;
  scanner.control.parserState = head!.state;
  scanner.gapStart = position;
  scanner.tokenEnd = NO_END;
  return scanner;
}

function oneForEachHead(fronts: readonly Front[]): Front[] {
  return fronts.flatMap((front) => front.heads.map((head) => ({ ...front, heads: [head] })));
}

export function labelsOf(tokens: readonly number[]): string[] {
  return [...new Set(tokens.map((token) => TOKEN_LABELS[token]!))].sort();
}

/** What can follow the whole text, for completion. */
export function expectedAfter(origin: Checkpoint): string[] {
  const end = endOf(origin.input);
  const outcome = advance(restore(origin), NO_SEMANTICS);
  if (isFailure(outcome) && outcome.start < end) return [];

  // Without the end of input as a token, every branch fails there, even in a complete text.
  const parser = restore(origin);
  parser.scanner.endsLeft = 0;
  const { position } = advance(parser, NO_SEMANTICS) as ParseFailure;
  const next = PROSPECT_AT(origin, position).nextTokens(end);
  const tokens = next.filter((token) => token !== END_OF_INPUT);
  return labelsOf(isFailure(outcome) ? tokens : [...tokens, END_OF_INPUT]);
}
