// The error that a parser throws about its input.
import { EXCERPT_REACH, type Stretch, quoted, remarkOn } from "./excerpt.js";
import {
  endOf,
  type Input,
  lineAndColumn,
  lineStartsOf,
  sliceOf,
  type Source,
  widenedTo,
} from "./input.js";

/** @public The text does not match the grammar, or an action called `$fail`. */
export class ParseError extends Error {
  /** The first line of the message, without the place. */
  readonly reason: string;
  readonly file: string | undefined;
  /** A UTF-16 index into the text. */
  readonly offset: number;
  /** Lines and columns count from 1. */
  readonly line: number;
  readonly column: number;
  /** The text at fault, or `null` at the end of the input. */
  readonly found: string | null;
  /** The names of the tokens that could have come here, sorted. */
  readonly expected: string[];
  /** The bracket or string that is still open, if that may be the cause. */
  readonly opened: { text: string; offset: number; line: number; column: number } | null;
  /** Whether more text could still make the input valid. */
  incomplete: boolean;

  constructor(
    reason: string,
    place: { text: string; file?: string | undefined; start: number; end: number },
    expected: string[] = [],
    opening?: { start: number; end: number },
  ) {
    const { file, start, end } = place;
    const { line, column } = lineAndColumn(place, start);
    super(remarkOn(place, reason));
    this.name = "ParseError";
    this.reason = reason;
    this.file = file;
    this.offset = start;
    this.line = line;
    this.column = column;
    this.found = start < endOf(place) ? sliceOf(place, start, end) : null;
    this.expected = expected;
    this.opened = null;
    this.incomplete = false;
    if (!opening) return;

    const text = sliceOf(place, opening.start, opening.end);
    this.opened = { text, offset: opening.start, ...lineAndColumn(place, opening.start) };
    if (opening.start === start) return;
    this.message += `\n${remarkOn({ ...place, ...opening }, `this ${quoted(text)} is still open`)}`;
  }
}

export function placeIn(source: Source, start: number, end: number): Stretch {
  return { ...source, lineStarts: lineStartsOf(source), start, end };
}

/** An error about text that the parser may have left behind. */
export function errorAt(input: Input, start: number, end: number, reason: string): ParseError {
  return new ParseError(reason, placeIn(widenedTo(input, start - EXCERPT_REACH), start, end));
}

/** What an action knows as `$fail`. */
export function failer(input: Input, start: number, end: number): (reason: string) => never {
  return (reason) => {
    throw errorAt(input, start, end, reason);
  };
}
