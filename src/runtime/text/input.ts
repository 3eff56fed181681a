// The text that a parser reads. Offsets always count from the start of the whole input, though a
// stream holds only a window of it.
import { lastAtOrBelow } from "../tables/encoding.js";

/** A part of the input that knows where it lies. By default it is the whole. */
export interface Source {
  readonly text: string;
  readonly file?: string | undefined;
  /** The offset of the first character of `text`. */
  readonly base?: number | undefined;
  /** The number and the start of the line in which that character stands. */
  readonly firstLine?: { readonly line: number; readonly start: number } | undefined;
  /** Found at the first error, and kept for the others. */
  lineStarts?: number[] | undefined;
}

export interface Input extends Source {
  readonly base: number;
  /** What follows `text`: nothing, text to wait for, or text that will not be read. */
  readonly rest: "none" | "pending" | "unread";
  /** The text before `base` that is still needed, in order. */
  readonly earlier?: readonly Input[] | undefined;
}

export interface Extent {
  readonly start: number;
  readonly end: number;
}

export function endOf({ text, base = 0 }: Source): number {
  return base + text.length;
}

/** As much of a stretch as the source holds. */
export function sliceOf({ text, base = 0 }: Source, start: number, end: number): string {
  return text.slice(Math.max(0, start - base), Math.max(0, end - base));
}

/** As `sliceOf`, for a stretch that may begin before the window. */
export function textBetween(input: Input, start: number, end: number): string {
  const { text, base } = input;
  if (start >= base && end >= base) return text.slice(start - base, end - base);
  // Joining by `+` copies nothing until the text is read.
  let joined = "";
  for (const piece of piecesFrom(input, start)) joined += sliceOf(piece, start, end);
  return joined;
}

/** The window, widened to begin at `start` or before, as far as that text is still there. */
export function widenedTo(input: Input, start: number): Input {
  if (start >= input.base || !input.earlier) return input;
  const pieces = piecesFrom(input, start);
  const { file, base, firstLine } = pieces[0]!;
  const text = pieces.map((piece) => piece.text).join("");
  return { text, file, base, firstLine, rest: input.rest };
}

function piecesFrom(input: Input, start: number): Input[] {
  const { earlier = [] } = input;
  let first = earlier.length;
  while (first > 0 && endOf(earlier[first - 1]!) > start) first--;
  return [...earlier.slice(first), input];
}

export function lineStartsOf(source: Source): number[] {
  if (source.lineStarts) return source.lineStarts;
  const { text, base = 0, firstLine } = source;
  const starts = [firstLine?.start ?? firstOffsetIn(text)];
  for (const lineBreak = /\r\n?|\n/g; lineBreak.test(text);) {
    starts.push(base + lineBreak.lastIndex);
  }
  return (source.lineStarts = starts);
}

/** A byte order mark is no part of the first line. */
export function firstOffsetIn(text: string): number {
  return text[0] === "\uFEFF" ? 1 : 0;
}

export function lineAndColumn(source: Source, offset: number): { line: number; column: number } {
  const starts = lineStartsOf(source);
  const index = lastAtOrBelow(starts, offset);
  const line = (source.firstLine?.line ?? 1) + index;
  return { line, column: Math.max(0, offset - starts[index]!) + 1 };
}
