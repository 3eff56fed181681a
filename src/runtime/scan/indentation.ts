// Indentation as tokens. At a line break the scanner gives NEWLINE, and then INDENT or a DEDENT for
// each block that ends, as Python's does. But it gives only what the parser can take, so a line
// break inside brackets needs no rule of its own.
//
// All three are empty, and stand at the end of the token before the line break:
//
//     if a:      `if` `a` `:` NEWLINE INDENT
//         b      `b` NEWLINE DEDENT
//     c          `c` NEWLINE
import { INDENTATION_TOKENS } from "../tables/linked.js";
import { endOf, sliceOf } from "../text/input.js";
import { isValid } from "./built-ins.js";
import { type Indentation, type Scanner, skipFrom } from "./scanner.js";

const TAB_STOP = 8;

/** The token that the gap before `start` stands for. If it is not valid, the line is misplaced. */
export function indentationToken(scanner: Scanner, start: number): number | undefined {
  const [newline, indent, dedent] = INDENTATION_TOKENS as [number, number, number];
  const width = indentAt(scanner, start);
  if (width === undefined) return undefined;
  if (mayEndLine(scanner)) return newline;

  const current = scanner.state.indentation?.block?.indent ?? 0;
  if (width === current) return undefined;
  const token = width > current ? indent : dedent;
  return beginsLine(scanner) || isValid(scanner, token) ? token : undefined;
}

/** Whether a line break in this gap would be a NEWLINE. */
export function mayEndLine(scanner: Scanner): boolean {
  return !beginsLine(scanner) && isValid(scanner, INDENTATION_TOKENS[0]!);
}

function beginsLine({ state, gapStart, control }: Scanner): boolean {
  return state.indentation?.at === gapStart || gapStart === control.origin;
}

export function indentationAfter(scanner: Scanner, token: number, position: number): Indentation {
  const [, indent, dedent] = INDENTATION_TOKENS;
  let block = scanner.state.indentation?.block;
  if (token === dedent) block = block?.outer;
  if (token === indent) {
    const width = indentAt(scanner, skipFrom(scanner, position));
    block = { indent: width ?? block?.indent ?? 0, outer: block };
  }
  return { block, at: position };
}

/** The indentation of the line that begins in the gap, if one does. At the end of the text, 0. */
export function indentAt({ input, gapStart, control }: Scanner, start: number): number | undefined {
  if (start >= endOf(input) && input.rest !== "pending") return 0;
  // A backslash at the end of a line joins the next one to it.
  const gap = sliceOf(input, gapStart, start).replace(/^(?:[ \t]*\\(?:\r\n?|\n))+/, "");
  const lineStart = Math.max(gap.lastIndexOf("\n"), gap.lastIndexOf("\r")) + 1;
  if (lineStart === 0 && gapStart !== control.origin) return undefined;

  let width = 0;
  for (let i = lineStart; gap[i] === " " || gap[i] === "\t"; i++) {
    width += gap[i] === " " ? 1 : TAB_STOP - (width % TAB_STOP);
  }
  return width;
}
