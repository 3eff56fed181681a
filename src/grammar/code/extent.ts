// Finds where the TypeScript inside a grammar ends, without parsing it.
import { Cursor } from "../../base/cursor.js";
import { SourceFile } from "../../base/source.js";

export const REGEX_LITERAL = /\/(?:[^/\\[\r\n]|\\.|\[(?:[^\]\\\r\n]|\\.)*\])+\/[a-zA-Z]*/y;
const TRIVIA = /\s+|\/\/.*|\/\*[^]*?(?:\*\/|$)/y;
const STRING = /"(?:[^"\\\r\n]|\\\r\n|\\[^])*"|'(?:[^'\\\r\n]|\\\r\n|\\[^])*'/y;
const TEMPLATE_TEXT = /(?:[^`\\$]|\\[^]|\$(?!\{))*/y;
const PIECE = /[\p{ID_Continue}$]+|=>|\+\+|--|[^]/uy;
const BEFORE_A_REGEX = /^(?:return|typeof|case|in|of|void|delete|throw|else|do|yield|await)$/;
const ENDS_AN_OPERAND = /^(?:[\p{ID_Continue}$)\]]|\+\+|--)/u;

/** What stands around each kind of code to make it a program. */
export const FRAMES = {
  module: ["", ""],
  action: ["function f() {", "\n}"],
  type: ["type T = ", ";"],
  value: ["const v = (", ");"],
} as const;

export type CodeKind = keyof typeof FRAMES;

/** Reads TypeScript piece by piece, keeping count of the brackets that are open. */
class Pieces {
  private readonly open: string[] = [];
  private afterOperand = false;
  /** The end of the last piece that was no blank or comment. */
  end: number;

  constructor(
    private readonly cursor: Cursor,
    private readonly openers: string,
    private readonly closers: string,
  ) {
    this.end = cursor.offset;
  }

  get depth(): number {
    return this.open.length;
  }

  get isNested(): boolean {
    return this.depth > 0;
  }

  next(): void {
    const { cursor } = this;
    if (cursor.take(TRIVIA)) return;
    if (cursor.take(STRING) ?? (!this.afterOperand && cursor.take(REGEX_LITERAL))) {
      this.afterOperand = true;
    } else {
      this.punctuation(cursor.take(PIECE) ?? "");
    }
    this.end = cursor.offset;
  }

  private punctuation(piece: string): void {
    // A `!` leaves matters as they are: it may be a prefix or TypeScript's suffix.
    if (piece !== "!") {
      this.afterOperand = ENDS_AN_OPERAND.test(piece) && !BEFORE_A_REGEX.test(piece);
    }
    if (this.openers.includes(piece)) this.open.push(piece);
    const closed = this.closers.includes(piece) ? this.open.pop() : undefined;
    if (piece === "`" || closed === "${") {
      this.cursor.take(TEMPLATE_TEXT);
      if (this.cursor.take("${")) this.open.push("${");
      this.afterOperand = this.cursor.take("`") !== undefined;
    }
  }
}

/** Moves from a `{` past its `}`, and tells whether there is one. */
export function skipBlock(cursor: Cursor): boolean {
  const pieces = new Pieces(cursor, "{", "}");
  do pieces.next();
  while (pieces.isNested && !cursor.atEnd);
  return !pieces.isNested;
}

/** Moves to the first `=` outside brackets that is no part of `=>`. Gives the end of the type. */
export function skipType(cursor: Cursor, withinLine: boolean): number {
  const stop = withinLine ? /=(?!>)|\s*[\r\n]/y : /=(?!>)|;/y;
  return skipUntil(cursor, new Pieces(cursor, "({[<", ")}]>"), stop);
}

/** Moves to the first `stop` outside brackets. Gives the end of the expression. */
export function skipExpression(cursor: Cursor, stop = /\s*[\r\n]/y): number {
  return skipUntil(cursor, new Pieces(cursor, "({[", ")}]"), stop);
}

/** How many brackets lie inside one another. Only in a type is `<` sure to be one. */
export function depthOfCode(code: string, kind: CodeKind): number {
  const cursor = new Cursor(new SourceFile("", code));
  const pieces =
    kind === "type" ? new Pieces(cursor, "({[<", ")}]>") : new Pieces(cursor, "({[", ")}]");
  let deepest = 0;
  while (!cursor.atEnd) {
    pieces.next();
    deepest = Math.max(deepest, pieces.depth);
  }
  return deepest;
}

function skipUntil(cursor: Cursor, pieces: Pieces, stop: RegExp): number {
  while (!cursor.atEnd && (pieces.isNested || cursor.peek(stop) === undefined)) pieces.next();
  return pieces.end;
}
