// Which tokens are brackets, and what the layout of a text says about them.
import { BRACKETS, TOKEN_LABELS } from "../tables/linked.js";
import { type Extent, type Input, lineAndColumn, sliceOf } from "../text/input.js";
import { literalOf } from "./samples.js";

const TAB_WIDTH = 8;
/** No more of a line is looked at. */
const WIDEST_INDENT = 200;

/** For the opening and for the closing side of a pair, its tokens. */
const sides: Set<number>[] = [];

function isBracket(token: number, side: number): boolean {
  sides[side] ??= new Set(
    [...TOKEN_LABELS.keys()].filter((one) =>
      BRACKETS.some((pair) => pair[side] === literalOf(one)),
    ),
  );
  return sides[side].has(token);
}

export function isOpener(token: number): boolean {
  return isBracket(token, 0);
}

export function isCloser(token: number): boolean {
  return isBracket(token, 1);
}

/** The blanks that the line of an offset begins with. */
export function indentationOf(input: Input, offset: number): string {
  const start = offset + 1 - lineAndColumn(input, offset).column;
  return /^[ \t]*/.exec(sliceOf(input, start, Math.min(offset, start + WIDEST_INDENT)))![0]!;
}

export function widthOfIndentation(blanks: string): number {
  return blanks.replace(/\t/g, " ".repeat(TAB_WIDTH)).length;
}

/** Whether the line of `start` is indented less than that of an earlier offset. */
export function isOutdented(input: Input, earlier: number, start: number): boolean {
  const widthAt = (offset: number): number => widthOfIndentation(indentationOf(input, offset));
  return widthAt(start) < widthAt(earlier);
}

function isCloserAt(input: Input, { start, end }: Extent): boolean {
  return BRACKETS.some(([, close]) => close === sliceOf(input, start, end));
}

/** Whether a token is a closing bracket, and begins its line. */
export function isCloserOfLine(input: Input, token: Extent): boolean {
  if (!isCloserAt(input, token)) return false;
  return indentationOf(input, token.start).length + 1 === lineAndColumn(input, token.start).column;
}

/** Whether a token is no closing bracket, but ends its line as one would. */
export function standsLikeCloser(input: Input, { start, end }: Extent): boolean {
  if (isCloserAt(input, { start, end })) return false;
  return /^[ \t,;)]*(?:[\r\n]|$)/.test(sliceOf(input, end, end + WIDEST_INDENT));
}
