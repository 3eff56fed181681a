// What the grammar and the lexer of a Jison file have in common.
import { Cursor } from "../../base/cursor.js";
import { type Problems, Refusal } from "../../base/diagnostic.js";
import type { Limits } from "../../base/limits.js";
import { visibly } from "../../base/lookalikes.js";
import { type SourceFile, type Span, textOf } from "../../base/source.js";
import { skipBlock } from "../../grammar/code/extent.js";
import type { Code } from "../../grammar/value.js";

export const COMMENT = /\/\/.*|\/\*[^]*?\*\//y;

export class JisonCursor extends Cursor {
  constructor(
    file: SourceFile,
    readonly limits: Limits,
    readonly problems: Problems,
  ) {
    super(file);
  }

  /** The code from `open` up to the first `close`. */
  fenced(open: string, close: string): Code | undefined {
    const start = this.offset;
    if (!this.take(open)) return undefined;
    const end = this.file.text.indexOf(close, this.offset);
    if (end < 0) throw this.unclosed(start, open);
    this.offset = end + close.length;
    return this.code(start + open.length, end);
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

  /** Jison drops what it cannot read, without a word. */
  ignore(span: Span, help: string): void {
    const text = visibly(textOf(span));
    this.problems.warn("ignored-text", span, `${text} is ignored, as it is by Jison`, { help });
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
