// The errors that a parser throws, and how they show their place.
import { lastAtOrBelow } from "./tables.js";

export interface Source {
  readonly text: string;
  readonly file?: string | undefined;
  /** Found at the first error, and kept for the others. */
  lineStarts?: number[] | undefined;
}

export interface Place extends Source {
  readonly start: number;
  readonly end: number;
}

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

  constructor(
    reason: string,
    place: { text: string; file?: string | undefined; start: number; end: number },
    expected: string[] = [],
    opening?: { start: number; end: number },
  ) {
    const { text, file, start, end } = place;
    const { line, column } = lineAndColumn(place, start);
    super(remarkOn(place, reason));
    this.name = "ParseError";
    this.reason = reason;
    this.file = file;
    this.offset = start;
    this.line = line;
    this.column = column;
    this.found = start < text.length ? text.slice(start, end) : null;
    this.expected = expected;
    this.opened = null;
    if (!opening) return;

    const opener = text.slice(opening.start, opening.end);
    this.opened = { text: opener, offset: opening.start, ...lineAndColumn(place, opening.start) };
    if (opening.start === start) return;
    this.message += `\n${remarkOn({ ...place, ...opening }, `this ${quoted(opener)} is still open`)}`;
  }
}

export function placeIn(source: Source, start: number, end: number): Place {
  return { text: source.text, file: source.file, lineStarts: lineStartsOf(source), start, end };
}

/** What an action knows as `$fail`. */
export function failure(source: Source, start: number, end: number): (why: string) => never {
  return (why) => {
    throw new ParseError(why, placeIn(source, start, end));
  };
}

function lineStartsOf(source: Source): number[] {
  if (source.lineStarts) return source.lineStarts;
  const starts = [source.text[0] === "\uFEFF" ? 1 : 0];
  for (const lineBreak = /\r\n?|\n/g; lineBreak.test(source.text);) {
    starts.push(lineBreak.lastIndex);
  }
  return (source.lineStarts = starts);
}

export function lineAndColumn(source: Source, offset: number): { line: number; column: number } {
  const starts = lineStartsOf(source);
  const index = lastAtOrBelow(starts, offset);
  return { line: index + 1, column: Math.max(0, offset - starts[index]!) + 1 };
}

function remarkOn(place: Place, remark: string): string {
  const { text, file, start, end } = place;
  const { line, column } = lineAndColumn(place, start);
  const heading = `${file === undefined ? "" : `${file}:`}${line}:${column}: ${remark}`;
  return `${printable(heading)}\n${excerpt(text, line, start - column + 1, start, end)}`;
}

/** The line with carets under the stretch. Of a long line, only the part nearby. */
function excerpt(
  text: string,
  line: number,
  lineStart: number,
  start: number,
  end: number,
): string {
  const [rest = ""] = text.slice(start, start + 200).split(/[\r\n]/, 1);
  const lead = [...text.slice(Math.max(lineStart, start - 200), start)];
  const before = printable((lead.length > 60 ? ["…", ...lead.slice(-50)] : lead).join(""));
  const after = shortened(rest, 60);
  const marked = printable(after.slice(0, end - start));
  const carets = " ".repeat(widthOf(before)) + "^".repeat(Math.max(1, widthOf(marked)));
  return `${line} | ${before}${printable(after)}\n${" ".repeat(`${line}`.length)} | ${carets}`;
}

export function quoted(text: string): string {
  const short = shortened(text, 30);
  return /^"[^\r\n]*$/.test(short) ? `'${short}'` : JSON.stringify(short);
}

export function shortened(text: string, most: number): string {
  const letters = [...text.slice(0, 2 * most + 2)];
  return letters.length > most ? `${letters.slice(0, most - 1).join("")}…` : text;
}

/** Escapes what a terminal would obey or garble. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}\u2028-\u202e\u2066-\u2069\ufeff]/gu, (char) => {
    return char === "\t" ? " " : `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`;
  });
}

function widthOf(text: string): number {
  const wide = /[\p{Emoji_Presentation}\u2e80-\ua4cf\uac00-\ud7a3\uff01-\uff60]/gu;
  return [...text.replace(/\p{M}/gu, "").replace(wide, "  ")].length;
}
