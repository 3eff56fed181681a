// What the grammar and the lexer of a Jison file have in common.
import { memoize } from "../../base/collections.js";
import { Cursor } from "../../base/cursor.js";
import { type Problems, Refusal } from "../../base/diagnostic.js";
import type { Limits } from "../../base/limits.js";
import { visibly } from "../../base/lookalikes.js";
import { SourceFile, type Span, textOf } from "../../base/source.js";
import { skipBlock } from "../../grammar/code/extent.js";
import type { Code } from "../../grammar/value.js";

export const COMMENT = /\/\/.*|\/\*[^]*?\*\//y;

/** Jison drops what it cannot read, without a word. */
export function warnOfIgnored(span: Span, help: string, problems: Problems): void {
  const text = visibly(textOf(span));
  problems.warn("ignored-text", span, `${text} is ignored, as it is by Jison`, { help });
}

/** The matches of `pattern`. Each has a place of its own, if the file has the text as it is. */
export function partsOf({ text, span }: Code, pattern: RegExp): Code[] {
  const offset = textOf(span).indexOf(text);
  return [...text.matchAll(pattern)].map(({ 0: part, index }) => {
    const start = span.start + offset + index;
    return { text: part, span: offset < 0 ? span : span.file.span(start, start + part.length) };
  });
}

export class JisonCursor extends Cursor {
  private readonly lastIndexOf = memoize((text: string) => this.file.text.lastIndexOf(text));

  /** It takes the end of `stretch` for that of the file. */
  constructor(
    { file, start, end }: Span,
    readonly limits: Limits,
    readonly problems: Problems,
  ) {
    super(end < file.text.length ? new SourceFile(file.name, file.text.slice(0, end)) : file);
    this.offset = start;
  }

  /** The code from `open` up to the first match of `close`, which is global. */
  fenced(open: string, close: RegExp): Code | undefined {
    const start = this.offset;
    if (!this.take(open)) return undefined;
    close.lastIndex = this.offset;
    const end = close.exec(this.file.text)?.index;
    if (end === undefined) throw this.unclosed(start, open);
    this.offset = close.lastIndex;
    return this.code(start + open.length, end);
  }

  /** Whether `open` stands here, and no `close` anywhere after it. Jison then passes over it. */
  isNeverClosed(open: string, close: string): boolean {
    return this.peek(open) !== undefined && this.lastIndexOf(close) < this.offset + open.length;
  }

  braced(): Code | undefined {
    const start = this.offset;
    if (!this.peek("{")) return undefined;
    if (!skipBlock(this)) throw this.unclosed(start, "{");
    return this.code(start + 1, this.offset - 1);
  }

  /** All that `pattern` matches here, which may be nothing. */
  rest(pattern: RegExp): Code {
    const start = this.offset;
    this.take(pattern);
    return this.code(start, this.offset);
  }

  ignore(span: Span, help: string): void {
    warnOfIgnored(span, help, this.problems);
  }

  fail(expected: string, help?: string): never {
    const found = this.peek(/::=|->|%?[\w-]+|%%|[^]/uy) ?? "";
    const shown = /^[ \t\r\n]/.test(found) ? "a blank" : visibly(found);
    const message = `expected ${expected} but found ${shown || "the end"}`;
    throw new Refusal("syntax", this.spanAhead(found.length), message, { help });
  }

  private code(start: number, end: number): Code {
    return { text: this.file.text.slice(start, end), span: this.file.span(start, end) };
  }

  private unclosed(start: number, open: string): Refusal {
    const span = this.file.span(start, start + open.length);
    return new Refusal("syntax", span, `this ${open} is never closed`);
  }
}
