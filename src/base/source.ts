// Grammar files, and places in them.
import { countBelow, lazy } from "./collections.js";

/** A stretch of a grammar file, in UTF-16 offsets. */
export interface Span {
  readonly file: SourceFile;
  readonly start: number;
  readonly end: number;
}

/** New text for a stretch of a file. */
export interface Edit extends Span {
  readonly text: string;
}

/** Both count from 1. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

export class SourceFile {
  private readonly lineStarts = lazy(() => {
    const breaks = [...this.text.matchAll(/\r\n?|\n/g)];
    const first = this.text.startsWith("\uFEFF") ? 1 : 0;
    return [first, ...breaks.map((match) => match.index + match[0].length)];
  });

  constructor(
    readonly name: string,
    readonly text: string,
  ) {}

  span(start: number, end: number): Span {
    return { file: this, start, end };
  }

  position(offset: number): Position {
    const line = Math.max(1, countBelow(this.lineStarts(), offset + 1));
    return { line, column: Math.max(0, offset - this.lineStart(line)) + 1 };
  }

  lineStart(line: number): number {
    return this.lineStarts()[line - 1];
  }

  /** The line without its line break. */
  lineText(line: number): string {
    const [start, end] = this.lineStarts().slice(line - 1, line + 1);
    return this.text.slice(start, end).replace(/[\r\n]+$/, "");
  }
}

export function textOf(span: Span): string {
  return span.file.text.slice(span.start, span.end);
}

export function lineOf(span: Span): number {
  return span.file.position(span.start).line;
}

export function cover(first: Span, last: Span): Span {
  return first.file.span(first.start, last.end);
}
