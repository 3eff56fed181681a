// The errors that a parser throws, and how they show their place.
import type { Run } from "./run.js";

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

  constructor(
    reason: string,
    place: { text: string; file?: string | undefined; start: number; end: number },
    expected: string[] = [],
  ) {
    const { text, file, start, end } = place;
    const { line, lineStart } = lineAt(text, start);
    const column = start - lineStart + 1;
    const heading = `${file === undefined ? "" : `${file}:`}${line}:${column}: ${reason}`;
    super(`${printable(heading)}\n${excerpt(text, line, lineStart, start, end)}`);
    this.name = "ParseError";
    this.reason = reason;
    this.file = file;
    this.offset = start;
    this.line = line;
    this.column = column;
    this.found = start < text.length ? text.slice(start, end) : null;
    this.expected = expected;
  }
}

/** What an action knows as `$fail`. */
export function failure({ text, file }: Run, start: number, end: number): (why: string) => never {
  return (why) => {
    throw new ParseError(why, { text, file, start, end });
  };
}

function lineAt(text: string, offset: number): { line: number; lineStart: number } {
  let line = 1;
  let lineStart = offset > 0 && text[0] === "\uFEFF" ? 1 : 0;
  for (let i = 0; i < offset; i++) {
    if (text[i] === "\n" || (text[i] === "\r" && text[i + 1] !== "\n")) {
      line++;
      lineStart = i + 1;
    }
  }
  return { line, lineStart };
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
