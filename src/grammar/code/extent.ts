// Finds where the TypeScript inside a grammar ends, without parsing it.
import { Cursor } from "../../base/cursor.js";
import { SourceFile } from "../../base/source.js";

export const REGEX_LITERAL = /\/(?:[^/\\[\r\n]|\\.|\[(?:[^\]\\\r\n]|\\.)*\])+\/[a-zA-Z]*/y;
const TRIVIA = /\s+|\/\/.*|\/\*[^]*?(?:\*\/|$)/y;
const STRING = /"(?:[^"\\\r\n]|\\\r\n|\\[^])*"|'(?:[^'\\\r\n]|\\\r\n|\\[^])*'/y;
const TEMPLATE_TEXT = /(?:[^`\\$]|\\[^]|\$(?!\{))*/y;
const PIECE = /\d[\d_]*\.|[\p{ID_Continue}$]+|=>|\+\+|--|\.\.\.|[^]/uy;
const ENDS_AN_OPERAND = /^(?:[\p{ID_Continue}$)\]]|\+\+|--)/u;
const BEFORE_AN_OPERAND = new Set(
  `await case const default delete do else extends in instanceof let new return throw typeof var
  void yield`.split(/\s+/),
);
/** The parentheses after these are followed by a statement. */
const HEADS = new Set(["if", "for", "while", "with"]);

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
  /** For each open parenthesis, whether it is that of a statement such as `if`. */
  private readonly heads: boolean[] = [];
  private afterOperand = false;
  /** The last piece that was no blank or comment; "" for a literal or the name of a property. */
  last = "";
  /** Where that piece ends. */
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
    if (cursor.take(STRING) ?? (this.allowsRegex() && cursor.take(REGEX_LITERAL))) {
      this.afterOperand = true;
      this.last = "";
    } else {
      const piece = cursor.take(PIECE) ?? "";
      this.follow(piece);
      this.nest(piece);
    }
    this.end = cursor.offset;
  }

  private allowsRegex(): boolean {
    // Only a parser could tell whether these end an operand, as in `n as Unit<"px"> / 2`.
    if (this.last === "}" || this.last === ">") {
      return !this.afterOperand && !this.cursor.peek("/ ");
    }
    return !this.afterOperand;
  }

  /** Keeps track of whether a `/` would divide. */
  private follow(piece: string): void {
    const isProperty = (this.last === "." || this.last === "#") && ENDS_AN_OPERAND.test(piece);
    if (piece === "(") this.heads.push(HEADS.has(this.last));

    if (isProperty) this.afterOperand = true;
    else if (piece === ")") this.afterOperand = !this.heads.pop();
    // `of` is a keyword only after the variable of a loop.
    else if (piece === "of") this.afterOperand = !this.afterOperand && this.last !== "}";
    // A `!` leaves matters as they are: it may be a prefix or TypeScript's suffix.
    else if (piece !== "!") {
      this.afterOperand = ENDS_AN_OPERAND.test(piece) && !BEFORE_AN_OPERAND.has(piece);
    }
    const isForAwait = this.last === "for" && piece === "await";
    if (!isForAwait) this.last = isProperty ? "" : piece;
  }

  private nest(piece: string): void {
    if (this.openers.includes(piece)) this.open.push(piece);
    const closed = this.closers.includes(piece) ? this.open.pop() : undefined;
    if (piece === "`" || closed === "${") {
      this.cursor.take(TEMPLATE_TEXT);
      if (this.cursor.take("${")) this.open.push("${");
      this.afterOperand = this.cursor.take("`") !== undefined;
      this.last = "";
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

/** The inside of the braces of a namespace. */
export interface Body {
  readonly start: number;
  readonly end: number;
}

const NAMESPACE_HEAD = /(?:namespace|module)[ \t]+[\p{ID_Continue}$.]+\s*(?=\{)/uy;

/** Those of the outermost namespaces, apart from the ones that are only declared. */
export function namespaceBodiesIn(code: string): Body[] {
  if (!/\b(?:namespace|module)\b/.test(code)) return [];
  const cursor = new Cursor(new SourceFile("", code));
  const pieces = new Pieces(cursor, "({[", ")}]");
  const bodies: Body[] = [];
  while (!cursor.atEnd) {
    if (!pieces.isNested && pieces.last !== "declare" && cursor.take(NAMESPACE_HEAD)) {
      const start = cursor.offset + 1;
      if (skipBlock(cursor)) bodies.push({ start, end: cursor.offset - 1 });
    } else {
      pieces.next();
    }
  }
  return bodies;
}

/**
 * Sucrase reads a namespace as a type, and so stumbles on an operator such as `>=` in one. This
 * gives the code without the insides of its namespaces, and then each inside alone. Blanks keep
 * everything in its place.
 */
export function partsOf(code: string): string[] {
  const blanked = (text: string): string => text.replace(/[^\r\n]/g, " ");
  const bodies = namespaceBodiesIn(code);
  const outside = bodies.reduce((text, { start, end }) => {
    return text.slice(0, start) + blanked(text.slice(start, end)) + text.slice(end);
  }, code);
  const insides = bodies.map(({ start, end }) => {
    return blanked(code.slice(0, start)) + code.slice(start, end);
  });
  return [outside, ...insides.flatMap(partsOf)];
}

function skipUntil(cursor: Cursor, pieces: Pieces, stop: RegExp): number {
  while (!cursor.atEnd && (pieces.isNested || cursor.peek(stop) === undefined)) pieces.next();
  return pieces.end;
}
