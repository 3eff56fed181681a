// The common ground of the readers: matching a file piece by piece.
import { UNSEEN } from "./lookalikes.js";
import type { SourceFile, Span } from "./source.js";

/** A place in a file that moves forward by matching sticky patterns. */
export class Cursor {
  offset = 0;
  /** The offsets of the invisible characters that `takeWatching` has passed. */
  readonly unseen = new Set<number>();

  constructor(readonly file: SourceFile) {}

  get atEnd(): boolean {
    return this.offset >= this.file.text.length;
  }

  /** What `expected` matches here, if anything. */
  peek(expected: string | RegExp): string | undefined {
    if (typeof expected === "string") {
      return this.file.text.startsWith(expected, this.offset) ? expected : undefined;
    }
    expected.lastIndex = this.offset;
    return expected.exec(this.file.text)?.[0];
  }

  /** Like `peek`, but moves past the match. */
  take(expected: string | RegExp): string | undefined {
    const match = this.peek(expected);
    if (match !== undefined) this.offset += match.length;
    return match;
  }

  /**
   * Like `take`, but notes invisible characters. It is for blanks and quoted text, which accept
   * them.
   */
  takeWatching(expected: string | RegExp): string | undefined {
    const start = this.offset;
    const match = this.take(expected);
    if (match === undefined || match.search(UNSEEN) < 0) return match;
    for (const { index } of match.matchAll(UNSEEN)) {
      const isByteOrderMark = start + index === 0 && match[0] === "\uFEFF";
      if (!isByteOrderMark) this.unseen.add(start + index);
    }
    return match;
  }

  spanFrom(start: number): Span {
    return this.file.span(start, this.offset);
  }

  spanAhead(length: number): Span {
    return this.file.span(this.offset, Math.min(this.offset + length, this.file.text.length));
  }
}
