// Translates the patterns of a Jison lexer into JavaScript's, to the same text as Jison does.
import { checkNesting } from "../../base/limits.js";
import { adviceOnLookalikes } from "../../base/lookalikes.js";
import { COMMENT, type JisonCursor } from "./cursor.js";
import { Definitions, type Written } from "./definitions.js";

const QUOTED = /"(?:\\\\|\\"|[^"])*"|'(?:\\\\|\\'|[^'])*'/y;
const REPETITION = /[*+?]|\{\d+(?:,\s?\d+|,)?\}/y;
const CODED = String.raw`[0-7]{1,3}|c[A-Z]|x[\dA-F]{2}|u[\da-fA-F]{4}`;
/** These mean what they do in JavaScript. */
const UNCHANGED = new RegExp(
  String.raw`[.^$]|\[(?:\\\\|\\\]|[^\]])*\]|\\(?:${CODED}|[rfntvsSbBwWdD\\*+()$|{}[\]/.^?])`,
  "y",
);
const ENDS_IN_A_WORD = new RegExp(String.raw`\w$(?<!\\(?:[rfntvsb]|${CODED}))`);
const PAIRS = ['""', "''", "[]"];
const STRAY_IN_A_RULE = /%(?![%{])|[^\s\w"'|[()+*?^,</\\$.{}%]/uy;
const STRAY_IN_A_DEFINITION = /%(?![%{]|(?:options|s|x)\b)|[^\sa-zA-Z_"'|[()+*?^,</\\$.{}%]/uy;
/** Such as Flex's `%option noyywrap`. Jison drops the `%`, and takes each word for a definition. */
const UNKNOWN_DIRECTIVE = /%[a-zA-Z][\w \t-]*$/my;

export class Patterns {
  /** Whether a pattern that ends in a letter or digit gets a `\b`. */
  endsWords = true;
  private readonly definitions: Definitions;
  /** In a rule a blank ends the pattern. In a definition only the next name does. */
  private isRule = false;
  private end = 0;

  constructor(private readonly cursor: JisonCursor) {
    this.definitions = new Definitions(cursor.limits, cursor.problems);
  }

  /** Reads the pattern for a name. */
  define(name: string): void {
    this.definitions.add(name, this.read());
  }

  ofRule(): Written {
    this.isRule = true;
    return this.definitions.resolve(this.read());
  }

  /** Moves past all that Jison passes over. */
  skip(): void {
    const { cursor, isRule } = this;
    const blanks = isRule ? /\s*[\r\n]/y : /\s+/y;
    const stray = isRule ? STRAY_IN_A_RULE : STRAY_IN_A_DEFINITION;
    for (;;) {
      while (cursor.takeWatching(blanks) ?? cursor.take(COMMENT));
      const isUnclosed = PAIRS.some(([open, close]) => cursor.isNeverClosed(open, close));
      if (!isUnclosed && !cursor.peek(stray)) return;
      if (!isRule && cursor.peek(UNKNOWN_DIRECTIVE)) {
        cursor.ignore(cursor.rest(UNKNOWN_DIRECTIVE).span, "a lexer has only %options, %s and %x");
      } else {
        const { text, span } = cursor.rest(/[^]/uy);
        cursor.ignore(span, adviceOnLookalikes(text) ?? "quote it");
      }
    }
  }

  private read(): Written {
    this.skip();
    const start = (this.end = this.cursor.offset);
    const source = this.alternatives(0);
    // Jison looks one word ahead, so options that follow at once already count.
    const options = this.cursor.peek(/%options\b.*/y)?.split(/\s/);
    const endsWords = options ? !options.includes("flex") : this.endsWords;
    const boundary = endsWords && ENDS_IN_A_WORD.test(source) ? "\\b" : "";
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
}

/** Between quotes, only the quote, a backslash and `\u…` can be escaped. */
function literal(quoted: string): string {
  const text = quoted.slice(1, -1).replaceAll(`\\${quoted[0]}`, quoted[0]).replaceAll("\\\\", "\\");
  return text.replace(/\\(?!u[\da-fA-F]{4})|[.*+?^$|/(){}[\]]/g, "\\$&");
}
