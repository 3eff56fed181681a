// The context-aware scanner (Van Wyk and Schwerdfeger, 2007). Each state of the parser has an entry
// into one automaton, which from there matches only the skips and the tokens that can come next.
//
// What a scan finds depends on nothing but the text, the place, the parser's state and the
// `ScannerState`. So any scan can be made again, and one that ran out of text is simply dropped.
//
// The automaton runs as far as it goes, and nearly always stops in a state that names the token.
// Otherwise the scanner backs up to the longest match. With the tokens /\d+(\.\d+)?/ and "..", it
// stops on `1..2` after `1.`, which is no token, and backs up to `1`.
import {
  BLANKS_COLUMN,
  END_OF_INPUT,
  RESUME_COLUMN,
  SKIP,
  TOKEN_COLUMN,
  UNSURE,
} from "../tables/encoding.js";
import { HAS_FORKS, SKIP_ROW, TOKEN_COUNT } from "../tables/linked.js";
import { actions, ENTRY_COLUMN } from "../tables/parse-table.js";
import { moveOn, moveOnUnit, moves, scannerTable } from "../tables/scanner-table.js";
import { endOf, type Input } from "../text/input.js";

/** All that the parse so far can tell the scanner. It never changes, so GLR branches share it. */
export interface ScannerState {
  /** What the grammar's code knows as `$context`. */
  readonly context: unknown;
  readonly indentation?: Indentation | undefined;
}

export interface Indentation {
  readonly block: Block | undefined;
  /** Where the last token of indentation was shifted. */
  readonly at: number;
}

/** An open block of indented lines. */
export interface Block {
  readonly indent: number;
  readonly outer: Block | undefined;
}

/** A scan that has run into the end of the text, so that more text could change what it finds. */
export interface CutOff {
  /** The end of the token before, and the start of the match. */
  readonly gapStart: number;
  readonly start: number;
  /** Where the automaton began and where it stands. Both are 0 if it was code that read so far. */
  readonly entry: number;
  readonly state: number;
  /** The token whose guard or external has read so far. */
  readonly token?: number;
  /** Is given each further piece of text, and tells whether the code would now get further. */
  readonly isResolvedBy?: ((more: string) => boolean) | undefined;
}

export interface Scanner {
  input: Input;
  state: ScannerState;

  /** The place of the last scan: the end of the token before, and the token that it found. */
  gapStart: number;
  tokenStart: number;
  tokenEnd: number;
  cutOffs: CutOff[];

  /** Reads one token or skip. Recovery rescans so much that it always takes `backUpToMatch`. */
  longestMatch: Matcher;
  /** Where `lastMatch` stopped, and in which state. */
  readTo: number;
  lastState: number;
  /** Where reading on has proved to be in vain, and the last such place. */
  deadEnds?: Map<number, number> | undefined;
  lastDeadEnd: number;
  /** How many more times the end of input counts as a token. A Yacc rule may shift it. */
  endsLeft: number;

  /** Only for a grammar whose code has a say in scanning. */
  readonly control: ControlState;
}

export interface ControlState {
  /** Where the parse began, which is the start of a line. */
  readonly origin: number;
  /** The parser's state during this scan; the token whose code is running, and its start. */
  parserState: number;
  askedToken: number;
  askedAt: number;
  /** Where the last empty token stood, and how many stood there. */
  emptyAt: number;
  emptyCount: number;

  /** Errors ask what would be if this came next, or if every guard agreed. */
  pretendedNext: string | undefined;
  waivesGuards: boolean;
  /** The last external that opened, and found no end. */
  unclosedToken: number | undefined;
}

/** What the grammar's guards, externals, effects and indentation add to the scanner. */
export interface Control {
  newState(origin: number): ControlState;
  nextToken(scanner: Scanner, parserState: number, position: number): number;
  /** Where a token whose pattern has matched really ends: `DECLINED`, or `UNCLOSED`, if nowhere. */
  endOfMatch(scanner: Scanner, token: number, start: number, end: number): number;
  /** These two change `scanner.state`. */
  shiftEmpty(scanner: Scanner, token: number, position: number): void;
  runEffect(scanner: Scanner, rule: number, start: number, end: number): void;
}

/** `null` for a grammar that has none of that. */
export declare const CONTROL: Control | null;

type Matcher = (scanner: Scanner, entry: number, start: number) => number;

/** `lastMatch` where that is enough, and else `backUpToMatch`. */
declare const LONGEST_MATCH: Matcher;

export const DECLINED = -1;
export const UNCLOSED = -2;
/** The `tokenEnd` of a token that the parser may reduce by, but must not shift. */
export const NO_END = -1;

export const MOST_ENDS = 100_000;

/** `origin` is where the parse began. */
export function newScanner(input: Input, state: ScannerState, origin: number): Scanner {
  return {
    input,
    state,
    gapStart: origin,
    tokenStart: origin,
    tokenEnd: origin,
    cutOffs: [],
    longestMatch: LONGEST_MATCH,
    readTo: origin,
    lastState: 0,
    lastDeadEnd: 0,
    endsLeft: MOST_ENDS + input.text.length,
    control: (CONTROL && CONTROL.newState(origin))!,
  };
}

/**
 * A scanner that stands where another does, and can scan without disturbing it. A spread would give
 * the copy a shape of its own, and V8 would then check for both shapes in every scan.
 */
export function copyOfScanner(scanner: Scanner, input = scanner.input): Scanner {
  const copy = newScanner(input, scanner.state, 0);
  const control = CONTROL && Object.assign(copy.control, scanner.control);
  return Object.assign(copy, scanner, { input, control, cutOffs: [] });
}

/** Whether the last scans must be made again with more text. What they gave means nothing. */
export function needsInput({ cutOffs, input }: Scanner): boolean {
  return cutOffs.length > 0 && input.rest === "pending";
}

/** Reads the token that comes next in a state of the parser, and leaves its place in `scanner`. */
export function nextToken(scanner: Scanner, parserState: number, position: number): number {
  scanner.gapStart = position;
  if (CONTROL) return CONTROL.nextToken(scanner, parserState, position);
  return scan(scanner, actions[parserState + ENTRY_COLUMN]!, position);
}

/** Where the next token starts. */
export function skipFrom(scanner: Scanner, position: number): number {
  scanner.gapStart = position;
  scan(scanner, SKIP_ROW * scannerTable.width, position);
  return scanner.tokenStart;
}

/** Reads the next match of a pattern that is not skipped. */
export function scan(scanner: Scanner, entry: number, position: number): number {
  const { text, base } = scanner.input;
  for (let index = position - base; ; entry = moves[entry + RESUME_COLUMN]!) {
    const blanks = moves[entry + BLANKS_COLUMN]!;
    // Only `backUpToMatch` knows the dead ends.
    const limit = base + index < scanner.lastDeadEnd ? 0 : text.length;
    let next = 0;
    while (index < limit && (next = moveOnUnit(entry, text.charCodeAt(index))) === blanks) index++;

    const start = base + index;
    let state = entry;
    while (next > 0 && index < limit) {
      state = next;
      // On a run of like characters, the processor can go on without waiting for each move.
      do next = ++index < limit ? moveOnUnit(state, text.charCodeAt(index)) : 0;
      while (next === state);
    }
    if (next < 0) {
      state = -next | 0;
      index++;
    }

    let token = moves[state + TOKEN_COLUMN]!;
    if (token === UNSURE) {
      // On the wrong branch of a fork, most scans fail at once, and are worth no closer look.
      if (HAS_FORKS && base + index === start && index < limit) {
        scanner.tokenStart = scanner.tokenEnd = start;
        return TOKEN_COUNT;
      }
      token = scanner.longestMatch(scanner, entry, start);
      index = scanner.tokenEnd - base;
    } else if (index === limit && next >= 0) {
      token = tokenAtEnd(scanner, start, entry, state) ?? token;
    }
    if (token !== SKIP) {
      scanner.tokenStart = start;
      scanner.tokenEnd = base + index;
      return token;
    }
  }
}

/** Notes that the automaton has run into the end of the text. Gives nothing if its match stands. */
export function tokenAtEnd(
  scanner: Scanner,
  start: number,
  entry: number,
  state: number,
): number | undefined {
  scanner.cutOffs.push({ gapStart: scanner.gapStart, start, entry, state });
  if (needsInput(scanner)) return TOKEN_COUNT;
  return start === endOf(scanner.input) && scanner.endsLeft-- > 0 ? END_OF_INPUT : undefined;
}

/**
 * Reads one token or skip, and keeps the last match on its way. That is enough where nothing can
 * turn a match down, and the automaton cannot read far past one.
 */
export function lastMatch(scanner: Scanner, entry: number, start: number): number {
  const { text, base } = scanner.input;
  let token: number = TOKEN_COUNT;
  scanner.tokenEnd = scanner.readTo = start;
  for (let state = (scanner.lastState = entry); state > 0;) {
    const codePoint = text.codePointAt(scanner.readTo - base);
    if (codePoint === undefined) return tokenAtEnd(scanner, start, entry, state) ?? token;
    if ((state = moveOn(state, codePoint)) === 0) break;
    scanner.readTo += codePoint > 0xffff ? 2 : 1;
    const match = moves[(scanner.lastState = Math.abs(state)) + TOKEN_COLUMN]!;
    if (match === UNSURE) continue;
    token = match;
    scanner.tokenEnd = scanner.readTo;
  }
  return token;
}
