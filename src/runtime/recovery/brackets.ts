// Which tokens are brackets, and what the layout of a text says about them.
import { BRACKETS, TOKEN_LABELS } from "../tables/linked.js";
import { type Extent, type Input, lineAndColumn, sliceOf } from "../text/input.js";
import { literalOf } from "./samples.js";

const TAB_WIDTH = 8;
/** No more of a line is looked at. */
const LONGEST_LOOK = 200;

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
  return /^[ \t]*/.exec(sliceOf(input, start, Math.min(offset, start + LONGEST_LOOK)))![0]!;
}

export function widthOfIndentation(blanks: string): number {
  return blanks.replace(/\t/g, " ".repeat(TAB_WIDTH)).length;
}

/** Whether the line of `start` is indented less than that of an earlier offset. */
export function isOutdented(input: Input, earlier: number, start: number): boolean {
  if (!/[\r\n]/.test(sliceOf(input, earlier, start))) return false;
  const widthAt = (offset: number): number => widthOfIndentation(indentationOf(input, offset));
  return widthAt(start) < widthAt(earlier);
}

/** Whether the line before an offset seems to leave open the bracket that this token closes. */
export function isOpenedInLine(input: Input, closer: number, offset: number): boolean {
  const pair = BRACKETS.find(([open, close]) => close === literalOf(closer) && open.length === 1);
  if (!pair) return false;
  const reach = Math.min(lineAndColumn(input, offset).column - 1, LONGEST_LOOK);
  const line = sliceOf(input, offset - reach, offset);
  return line.split(pair[0]).length > line.split(pair[1]).length;
}

/** Whether a token of the text is an opening bracket that `closer` would close. */
export function opensFor(input: Input, { start, end }: Extent, closer: number): boolean {
  const text = sliceOf(input, start, end);
  return BRACKETS.some(([open, close]) => open === text && close === literalOf(closer));
}

function isCloserAt(input: Input, { start, end }: Extent): boolean {
  return BRACKETS.some(([, close]) => close === sliceOf(input, start, end));
}

/** Whether a token is a closing bracket, and has a line to itself. */
export function isCloserOfLine(input: Input, token: Extent): boolean {
  if (!isCloserAt(input, token) || !endsLine(input, token)) return false;
  return indentationOf(input, token.start).length + 1 === lineAndColumn(input, token.start).column;
}

/** Whether a token is no closing bracket, but ends its line as one would. */
export function standsLikeCloser(input: Input, token: Extent): boolean {
  return !isCloserAt(input, token) && endsLine(input, token);
}

function endsLine(input: Input, { end }: Extent): boolean {
  return /^[ \t,;)]*(?:[\r\n]|$)/.test(sliceOf(input, end, end + LONGEST_LOOK));
}
