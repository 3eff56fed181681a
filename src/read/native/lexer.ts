// The words of the native notation. The parser asks for the one that it wants, since a `/` or
// a `{` means one thing in a rule and another in TypeScript.
import { Cursor } from "../../base/cursor.js";
import { Refusal } from "../../base/diagnostic.js";
import type { Limits } from "../../base/limits.js";
import { adviceOnLookalikes, visibly } from "../../base/lookalikes.js";
import type { SourceFile, Span } from "../../base/source.js";
import { REGEX_LITERAL, skipBlock, skipExpression, skipType } from "../../grammar/code/extent.js";
import type { Literal, Pattern, Regex } from "../../grammar/grammar.js";
import type { Code } from "../../grammar/value.js";
import { adviceAt, DEFINES, HABIT_ADVICE, IN_DIRECTIVE, IN_NATIVE, IN_RULE } from "../habits.js";
import type { Fragments } from "./fragments.js";
import type { Name } from "./syntax.js";

export const NAME = /[\p{ID_Start}_]\p{ID_Continue}*/uy;
const BLANKS = /\s+/y;
const BLANKS_IN_LINE = /[^\S\r\n]+/y;
const COMMENT = /\/\/.*|\/\*[^]*?\*\//y;
export const QUOTED = /"(?:[^"\\\r\n]|\\.)*"|'(?:[^'\\\r\n]|\\.)*'/y;
/** As in Peggy's `A / B` and `A/B`, where `A /b` is more likely a pattern. */
const SEPARATING_SLASH = /\/(?=\s+[^\s;|)])|(?<=\S)\//y;
const OPEN_CLASS = /(?:\\.|\[(?:\\.|[^\]\\\r\n])*\]|[^[\\\r\n])*\[(?:\\.|[^\]\\\r\n])*$/my;
const ESCAPE = /\\(?:x([\da-fA-F]{2})|u([\da-fA-F]{4})|u\{([\da-fA-F]+)\}|(.))/gu;
const CONTROLS = new Map(
  Object.entries({ 0: "\0", b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v" }),
);

export class NativeLexer extends Cursor {
  /** Whether a line break ends the statement, as it does a directive. */
  withinLine = false;
  /** Where the last word that was read ends. */
  lastEnd = 0;
  /** The name of the last rule that was begun, for messages. */
  rule = "";
  /** Every pattern that has been read, before fragments were put into it. */
  readonly regexes: Regex[] = [];

  constructor(
    file: SourceFile,
    readonly fragments: Fragments,
    readonly limits: Limits,
  ) {
    super(file);
  }

  /** Moves to the next word, and gives its offset. */
  skipBlanks(): number {
    while (this.takeWatching(this.withinLine ? BLANKS_IN_LINE : BLANKS) ?? this.take(COMMENT));
    if (this.peek("/*")) {
      const span = this.spanAhead(2);
      this.offset = this.file.text.length;
      throw new Refusal("syntax", span, "this comment is never closed");
    }
    return this.offset;
  }

  at(expected: string | RegExp): boolean {
    this.skipBlanks();
    return this.peek(expected) !== undefined;
  }

  get atLineEnd(): boolean {
    return this.at(/[\r\n]|$/y);
  }

  word(expected: string | RegExp): Name | undefined {
    const start = this.skipBlanks();
    const text = this.takeWatching(expected);
    if (text === undefined) return undefined;
    this.lastEnd = this.offset;
    return { text, span: this.spanFrom(start) };
  }

  name(): Name | undefined {
    return this.word(NAME);
  }

  /** From `start` to the end of the last word. */
  since(start: number): Span {
    return this.file.span(start, this.lastEnd);
  }

  /** Refuses what comes next, saying what should have. `help` is for when no habit explains it. */
  fail(expected: string, help?: string): never {
    const found = this.atLineEnd ? "" : (this.peek(DEFINES) ?? this.peek(/%?\w+|[^]/uy) ?? "");
    const end = this.atEnd ? "the end of the file" : "the end of the line";
    const span = found ? this.spanAhead(found.length) : this.since(this.lastEnd);
    const message = `expected ${expected} but found ${found ? visibly(found, "`") : end}`;
    const advice = adviceAt(this, [...(this.withinLine ? IN_DIRECTIVE : IN_RULE), ...IN_NATIVE]);
    throw new Refusal("syntax", span, message, { help: advice ?? help });
  }

  pattern(): Pattern | undefined {
    return this.literal() ?? this.regex();
  }

  literal(): Literal | undefined {
    if (!this.at(/["']/y)) return undefined;
    const quoted =
      this.word(QUOTED) ?? this.unclosed("quote", adviceOnLookalikes(this.peek(/.*/y)!));
    const ignoreCase = this.take(/i(?!\p{ID_Continue})/uy) !== undefined;
    this.lastEnd = this.offset;
    const span = this.since(quoted.span.start);
    return { kind: "literal", text: unescape(quoted), ignoreCase, span };
  }

  regex(): Regex | undefined {
    if (!this.at("/")) return undefined;
    const { text, span } =
      this.word(REGEX_LITERAL) ?? this.unclosed("pattern", this.adviceOnSlash());
    const slash = text.lastIndexOf("/");
    const [source, flags] = [text.slice(1, slash), text.slice(slash + 1)];
    const regex: Regex = { kind: "regex", source, flags, span };
    this.regexes.push(regex);
    return this.fragments.expand(regex);
  }

  /** TypeScript in braces, without them. */
  block(): Code | undefined {
    if (!this.at("{")) return undefined;
    const start = this.offset;
    if (!skipBlock(this)) {
      this.offset = start;
      this.unclosed("brace");
    }
    this.lastEnd = this.offset;
    const span = this.file.span(start + 1, this.offset - 1);
    return { text: this.file.text.slice(span.start, span.end), span };
  }

  type(): Code {
    return this.code("a type", () => skipType(this, this.withinLine));
  }

  expression(): Code {
    return this.code("a value", () => skipExpression(this));
  }

  private code(what: string, skip: () => number): Code {
    const start = this.skipBlanks();
    const end = skip();
    if (end === start) this.fail(what);
    this.lastEnd = end;
    return { text: this.file.text.slice(start, end), span: this.since(start) };
  }

  /** For a `/` that begins no whole pattern. */
  private adviceOnSlash(): string {
    const followsSymbol = /[\p{ID_Continue}"')>?*+}/]/u.test(
      this.file.text.charAt(this.lastEnd - 1),
    );
    if (followsSymbol && !this.withinLine && this.peek(SEPARATING_SLASH)) {
      return HABIT_ADVICE.alternatives;
    }
    if (this.peek(OPEN_CLASS)) return "a [ in it has no ]; for the bracket itself, write \\[";
    if (this.peek(/.*\\\//y)) return "a \\/ does not end it; for a backslash, write \\\\";
    return 'end it with a / on the same line; for a slash as a token, write "/"';
  }

  private unclosed(what: string, help?: string): never {
    const span = this.spanAhead(1);
    this.take(/.*/y);
    throw new Refusal("syntax", span, `this ${what} is never closed`, { help });
  }
}

function unescape({ text, span }: Name): string {
  return text.slice(1, -1).replace(ESCAPE, (escape, byte, unit, point, other?: string) => {
    const code = parseInt(byte ?? unit ?? point, 16);
    if (code <= 0x10ffff) return String.fromCodePoint(code);
    const character = other && (/\w/.test(other) ? CONTROLS.get(other) : other);
    if (character) return character;
    const help = "write \\\\ for a backslash, or /…/ for a pattern";
    throw new Refusal("syntax", span, `a literal has no escape ${escape}`, { help });
  });
}
