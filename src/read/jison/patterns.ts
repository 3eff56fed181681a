// Translates the patterns of a Jison lexer into JavaScript's, to the same text as Jison does.
import { didYouMean, Refusal } from "../../base/diagnostic.js";
import { checkNesting, pastLimit } from "../../base/limits.js";
import { adviceOnLookalikes } from "../../base/lookalikes.js";
import type { Span } from "../../base/source.js";
import { COMMENT, type JisonCursor } from "./cursor.js";

const QUOTED = /"(?:\\\\|\\"|[^"])*"|'(?:\\\\|\\'|[^'])*'/y;
const REFERENCE = /\{([a-zA-Z_][\w-]*)\}/g;
const REPETITION = /[*+?]|\{\d+(?:,\s?\d+|,)?\}/y;
const CODED = String.raw`[0-7]{1,3}|c[A-Z]|x[\dA-F]{2}|u[\da-fA-F]{4}`;
/** These mean what they do in JavaScript. */
const UNCHANGED = new RegExp(
  String.raw`[.^$]|\[(?:\\\\|\\\]|[^\]])*\]|\\(?:${CODED}|[rfntvsSbBwWdD\\*+()$|{}[\]/.^?])`,
  "y",
);
const ENDS_IN_A_WORD = new RegExp(String.raw`\w$(?<!\\(?:[rfntvsb]|${CODED}))`);

interface Written {
  readonly source: string;
  readonly span: Span;
}

export class Patterns {
  /** Whether a pattern that ends in a letter or digit gets a `\b`. */
  endsWords = true;
  private readonly definitions = new Map<string, Written>();
  private readonly expansions = new Map<string, string>();
  /** In a rule a blank ends the pattern. In a definition only the next name does. */
  private isRule = false;
  private end = 0;

  constructor(private readonly cursor: JisonCursor) {}

  /** Reads the pattern for a name. The first definition counts. */
  define(name: string): void {
    const written = this.read();
    if (!this.definitions.has(name)) this.definitions.set(name, written);
  }

  ofRule(): Written {
    this.isRule = true;
    const written = this.read();
    const source = this.expand(written, []);
    try {
      new RegExp(source);
    } catch (error) {
      const reason = (error as Error).message.replace(/^[^]*: /, "").toLowerCase();
      this.cursor.problems.error("bad-pattern", written.span, `bad pattern: ${reason}`);
    }
    return { source, span: written.span };
  }

  private read(): Written {
    this.skip();
    const start = (this.end = this.cursor.offset);
    const source = this.alternatives(0);
    const boundary = this.endsWords && ENDS_IN_A_WORD.test(source) ? "\\b" : "";
    return { source: source + boundary, span: this.cursor.file.span(start, this.end) };
  }

  private alternatives(depth: number): string {
    let source = "";
    for (let part; (part = this.take("|") ?? this.term(depth)) !== undefined;) source += part;
    return source;
  }

  private term(depth: number): string | undefined {
    let source = this.atom(depth);
    if (source === undefined) return undefined;
    for (let repetition; (repetition = this.take(REPETITION));) source += repetition;
    return source;
  }

  private atom(depth: number): string | undefined {
    const { cursor } = this;
    checkNesting(depth, cursor.limits, cursor.spanAhead(1), "the groups of this pattern");
    const opening = this.take(/\((?:\?[:=!])?/y);
    if (opening) {
      return opening + this.alternatives(depth + 1) + (this.take(")") ?? cursor.fail("`)`"));
    }
    const slash = this.take(/\/!?/y);
    if (slash) return `(?${slash[1] ?? "="}${this.term(depth + 1) ?? cursor.fail("a pattern")})`;
    const quoted = this.take(QUOTED);
    if (quoted) return literal(quoted);
    if (this.take("<<EOF>>")) return "$";
    const plain = this.take(UNCHANGED) ?? this.take(/\{[a-zA-Z_][\w-]*\}/y);
    return plain ?? this.take(/\\./y)?.slice(1) ?? (this.isRule ? this.take(/\w+/y) : undefined);
  }

  private take(expected: string | RegExp): string | undefined {
    const text = this.cursor.takeWatching(expected);
    if (text === undefined) return undefined;
    this.end = this.cursor.offset;
    this.skip();
    return text;
  }

  private skip(): void {
    const { cursor, isRule } = this;
    const blanks = isRule ? /\s*[\r\n]/y : /\s+/y;
    const stray = isRule
      ? /%(?![%{])|[^\s\w"'|[()+*?^,</\\$.{}%]/uy
      : /[^\sa-zA-Z_"'|[()+*?^,</\\$.{}%]/uy;
    for (;;) {
      while (cursor.takeWatching(blanks) ?? cursor.take(COMMENT));
      if (!cursor.peek(stray)) return;
      const { text, span } = cursor.rest(stray);
      cursor.ignore(span, adviceOnLookalikes(text) ?? "quote it");
    }
  }

  private expand({ source, span }: Written, within: readonly string[]): string {
    const { limits } = this.cursor;
    let length = source.length;
    return source.replace(REFERENCE, (whole, name: string) => {
      const definition = this.definitions.get(name);
      if (!definition) {
        const message = `${whole} is not defined, and so is plain text${didYouMean(name, this.definitions.keys())}`;
        this.cursor.problems.warn("undefined-name", span, message);
        return whole;
      }
      if (within.includes(name)) throw new Refusal("bad-pattern", span, `${whole} contains itself`);
      checkNesting(within.length, limits, span, "the definitions in this pattern");
      if (!this.expansions.has(name)) {
        this.expansions.set(name, `(${this.expand(definition, [...within, name])})`);
      }
      const expansion = this.expansions.get(name)!;
      length += expansion.length - whole.length;
      if (length <= limits.patternLength) return expansion;
      throw pastLimit(limits, "patternLength", span, (most) => {
        return `definitions make this pattern longer than ${most} characters`;
      });
    });
  }
}

/** Between quotes, only the quote, a backslash and `\u…` can be escaped. */
function literal(quoted: string): string {
  const text = quoted.slice(1, -1).replaceAll(`\\${quoted[0]}`, quoted[0]).replaceAll("\\\\", "\\");
  return text.replace(/\\(?!u[\da-fA-F]{4})|[.*+?^$|/(){}[\]]/g, "\\$&");
}
