// Splits a Yacc or Bison file into tokens. Host code (C, C++, Go, Java) is one token, unread.
import { Cursor } from "../../base/cursor.js";
import { type Problems, Refusal } from "../../base/diagnostic.js";
import { adviceOnLookalikes, visibly, warnOfUnseen } from "../../base/lookalikes.js";
import type { SourceFile, Span } from "../../base/source.js";
import { adviceAt, IN_YACC, RANGE } from "../habits.js";

export interface YaccToken {
  readonly kind:
    | "directive"
    | "name"
    | "character"
    | "string"
    | "number"
    | "tag"
    | "code"
    | "prologue"
    | "reference"
    | "%%"
    | ":"
    | ";"
    | "|"
    | "="
    | "end";
  readonly text: string;
  readonly span: Span;
}

// Bison takes a stray comma for a blank, and follows #line.
const BLANKS = /[\s,]+/y;
const COMMENT = /\/\/.*|\/\*[^]*?\*\/|(?<=^\uFEFF?)#line\b.*/my;
const STRING = /"(?:[^"\\\r\n]|\\(?:\r\n|[^]))*"/y;
const CHARACTER = /'(?:[^'\\\r\n]|\\(?:\r\n|[^]))*'/y;

/** Not `:=`, which in old Yacc may be a colon and the `=` before an action. */
const FOREIGN_COLON = /::=|->|<-|=>|[→←⟶]/y;
/** An open quote or a comment of another notation takes its line. */
const STRAY = /["'#].*|[‘“].*?[’”]|[^\s\w"'%{<:;|]+|[^]/uy;

const SIMPLE_TOKENS: readonly [YaccToken["kind"], RegExp | string][] = [
  ["%%", "%%"],
  ["directive", /%[a-zA-Z][\w-]*/y],
  ["name", /[\p{L}_.][\p{L}\p{N}_.-]*/uy],
  ["character", CHARACTER],
  ["string", STRING],
  ["number", /0[xX][\da-fA-F]+|\d+/y],
  ["reference", /\[[^[\]]*\]/y],
  [":", ":"],
  [";", ";"],
  ["|", "|"],
  ["=", "="],
];

/** Pieces of host code in which a brace is no brace. */
const OPAQUE_CODE: readonly RegExp[] = [
  /\/\/(?:\\(?:\r\n?|\n)|.)*/y,
  /\/\*[^]*?(?:\*\/|$)/y,
  /(?:u8|[uUL])?R"([^\s()\\]{0,16})\([^]*?\)\1"/y, // a raw string of C++
  /\d[\w.]*(?:'\w+)*/y, // C++ separates digits with quotes
  /\w+/y,
  STRING,
  CHARACTER,
];
/** A raw string of Go, or a template of JavaScript. To Bison a backtick means nothing. */
const IN_BACKTICKS = /`[^`]*`/y;

class YaccCursor extends Cursor {
  backticksQuote = false;
}

/** The tokens up to the second `%%`, then an `end`. */
export function tokenize(
  file: SourceFile,
  problems: Problems,
  backticksQuote: boolean,
): YaccToken[] {
  const cursor = Object.assign(new YaccCursor(file), { backticksQuote });
  const tokens: YaccToken[] = [];
  let separators = 0;
  for (skipBlanks(cursor); !cursor.atEnd; skipBlanks(cursor)) {
    const token = readToken(cursor, problems);
    if (token?.kind === "%%" && ++separators === 2) break;
    if (token) tokens.push(token);
  }
  warnOfUnseen(file, cursor.unseen, problems);
  return [...tokens, { kind: "end", text: "", span: cursor.spanAhead(0) }];
}

function skipBlanks(cursor: Cursor): void {
  while (cursor.takeWatching(BLANKS) ?? cursor.take(COMMENT));
}

function readToken(cursor: YaccCursor, problems: Problems): YaccToken | undefined {
  const start = cursor.offset;
  const token = (kind: YaccToken["kind"], text = ""): YaccToken => {
    return { kind, text, span: cursor.spanFrom(start) };
  };
  const unclosed = (opener: string): never => {
    const span = cursor.file.span(start, start + opener.length);
    throw new Refusal("syntax", span, `this ${opener} is never closed`);
  };

  if (cursor.peek("/*")) unclosed("/*");
  if (cursor.peek(FOREIGN_COLON)) {
    // Taking it for the colon that was meant lets the rest of the rule be read.
    refuseStray(cursor, FOREIGN_COLON, problems);
    return token(":", ":");
  }
  if (cursor.peek(RANGE)) return refuseStray(cursor, RANGE, problems);
  if (cursor.take("%{")) return skipPrologue(cursor) ? token("prologue") : unclosed("%{");
  if (cursor.take(/(?:%\?\s*)?\{/y)) return skipBraces(cursor) ? token("code") : unclosed("{");
  if (cursor.take("<")) return skipTag(cursor) ? token("tag") : unclosed("<");
  if (cursor.take(/_\((?=")/y)) {
    const alias = cursor.take(STRING);
    return alias && cursor.take(")") ? token("string", alias) : unclosed("_(");
  }
  for (const [kind, pattern] of SIMPLE_TOKENS) {
    const text = cursor.takeWatching(pattern);
    if (text !== undefined) return token(kind, text);
  }
  return refuseStray(cursor, STRAY, problems);
}

function refuseStray(cursor: Cursor, pattern: RegExp, problems: Problems): undefined {
  const start = cursor.offset;
  const advice = adviceAt(cursor, IN_YACC);
  const stray = cursor.take(pattern)!;
  const isQuote = /^["']/.test(stray);
  const message = isQuote ? "this quote is never closed" : `Yacc cannot read ${visibly(stray)}`;
  const help = isQuote ? adviceOnLookalikes(stray) : advice;
  problems.error("syntax", cursor.spanFrom(start), message, { help });
}

function skipCodePiece(cursor: YaccCursor): void {
  if (cursor.take(/[^\w/"'`{}%<]+/y)) return;
  if (cursor.backticksQuote && cursor.take(IN_BACKTICKS)) return;
  if (!OPAQUE_CODE.some((piece) => cursor.take(piece))) cursor.offset++;
}

function skipPrologue(cursor: YaccCursor): boolean {
  while (!cursor.atEnd) {
    if (cursor.take("%}")) return true;
    skipCodePiece(cursor);
  }
  return false;
}

function skipBraces(cursor: YaccCursor): boolean {
  let depth = 1;
  while (depth > 0 && !cursor.atEnd) {
    if (cursor.take(/\{|<%/y)) depth++;
    else if (cursor.take(/\}|%>/y)) depth--;
    else skipCodePiece(cursor);
  }
  return depth === 0;
}

function skipTag(cursor: Cursor): boolean {
  let depth = 1;
  while (depth > 0 && !cursor.atEnd) {
    const piece = cursor.take(/->|[^]/y);
    if (piece === "<") depth++;
    if (piece === ">") depth--;
  }
  return depth === 0;
}

export class TokenStream {
  private index = 0;

  constructor(private readonly tokens: readonly YaccToken[]) {}

  get current(): YaccToken {
    return this.ahead(0);
  }

  get previous(): YaccToken {
    return this.tokens[this.index - 1];
  }

  /** Whether a rule begins here. Only the colon tells, since the `;` before it is optional. */
  get atRule(): boolean {
    const colon = this.ahead(this.ahead(1).kind === "reference" ? 2 : 1);
    return this.current.kind === "name" && colon.kind === ":";
  }

  /** Moves past the current token if it is of one of these kinds, and begins no rule. */
  take(...kinds: YaccToken["kind"][]): YaccToken | undefined {
    return kinds.includes(this.current.kind) && !this.atRule ? this.advance() : undefined;
  }

  takeSymbol(): YaccToken | undefined {
    return this.take("name", "character", "string");
  }

  advance(): YaccToken {
    const token = this.current;
    if (token.kind !== "end") this.index++;
    return token;
  }

  private ahead(distance: number): YaccToken {
    return this.tokens[Math.min(this.index + distance, this.tokens.length - 1)];
  }
}
