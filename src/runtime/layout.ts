// Indentation as tokens. At a line break the scanner gives NEWLINE, and then INDENT or a DEDENT for
// each block that ends, as Python's does. But it gives only what the parser can take, so a line
// break inside brackets needs no rule of its own.
import { isValid } from "./control.js";
import { LAYOUT_TOKENS, SKIP_ROW } from "./linked.js";
import type { Run } from "./run.js";
import { scan } from "./scan.js";
import { scannerTables } from "./tables.js";

const TAB_STOP = 8;

/** An open block. */
interface Block {
  readonly indent: number;
  readonly outer: Block | undefined;
}

export interface Layout {
  readonly block: Block | undefined;
  /** The last token of indentation that was shifted, and where. */
  readonly last: number;
  readonly at: number;
}

/** The token that the gap before `start` stands for. If it is not valid, the line is misplaced. */
export function layoutToken(run: Run, start: number): number | undefined {
  const [newline, indent, dedent] = LAYOUT_TOKENS as [number, number, number];
  const width = indentAt(run, run.gapStart, start);
  if (width === undefined) return undefined;

  const { layout } = run.situation;
  const last = layout?.at === run.gapStart ? layout.last : undefined;
  const beginsLine = last !== undefined || run.gapStart === run.ends[0];
  if (!beginsLine && isValid(run, newline)) return newline;

  const current = layout?.block?.indent ?? 0;
  if (width === current) return undefined;
  const token = width > current ? indent : dedent;
  return beginsLine || isValid(run, token) ? token : undefined;
}

export function layoutAfter(run: Run, token: number, position: number): Layout {
  const [, indent, dedent] = LAYOUT_TOKENS;
  let block = run.situation.layout?.block;
  if (token === dedent) block = block?.outer;
  if (token === indent) {
    const width = indentAt(run, position, skipFrom(run, position));
    block = { indent: width ?? block?.indent ?? 0, outer: block };
  }
  return { block, last: token, at: position };
}

/** Where the next token starts. */
export function skipFrom(run: Run, position: number): number {
  run.gapStart = position;
  scan(run, SKIP_ROW * scannerTables.width, position);
  return run.tokenStart;
}

/** The indentation of the line that begins in a gap, if one does. The end of the text has none. */
function indentAt({ text, ends }: Run, gapStart: number, start: number): number | undefined {
  if (start >= text.length) return 0;
  const gap = text.slice(gapStart, start).replace(/^(?:[ \t]*\\(?:\r\n?|\n))+/, "");
  const lineStart = Math.max(gap.lastIndexOf("\n"), gap.lastIndexOf("\r")) + 1;
  if (lineStart === 0 && gapStart !== ends[0]) return undefined;

  let width = 0;
  for (let i = lineStart; gap[i] === " " || gap[i] === "\t"; i++) {
    width += gap[i] === " " ? 1 : TAB_STOP - (width % TAB_STOP);
  }
  return width;
}
