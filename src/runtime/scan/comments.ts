// Collects what was skipped. The gaps between tokens are read again as the tokens are shifted, so
// a parse that wants no comments pays nothing for them.
import { SKIP } from "../tables/encoding.js";
import { SKIP_ROW } from "../tables/linked.js";
import { scannerTable } from "../tables/scanner-table.js";
import { sliceOf } from "../text/input.js";
import type { Scanner } from "./scanner.js";

/** A stretch that was skipped, and is not only blanks. */
export interface SkippedText {
  start: number;
  end: number;
  text: string;
}

/** Is told the place of each token that is shifted. */
export type TokenListener = (start: number, end: number) => void;

/** The listener collects the comments before each token. The scanner must not have begun. */
export function commentCollector(scanner: Scanner, comments: SkippedText[]): TokenListener {
  const entry = SKIP_ROW * scannerTable.width;
  let position = scanner.gapStart;
  return (tokenStart, tokenEnd) => {
    scanner.gapStart = position;
    while (position < tokenStart && scanner.longestMatch(scanner, entry, position) === SKIP) {
      const end = scanner.tokenEnd;
      const text = sliceOf(scanner.input, position, end);
      if (/\S/.test(text)) comments.push({ start: position, end, text });
      position = end;
    }
    position = Math.max(position, tokenEnd);
  };
}
