// A soft keyword is a fork in the scanner, of which the parse table knows nothing. Where a word
// token can come as well, the text is scanned a second time, without the keyword, and GLR follows
// both tokens. So in `type = 1`, the word is a name like any other: with its guard, its action, its
// precedence and its place in a tree.
import { ROWS_WITHOUT_SOFT, SOFT_TOKENS, TOKEN_COUNT } from "../tables/linked.js";
import { actions, ENTRY_COLUMN } from "../tables/parse-table.js";
import { scannerTable } from "../tables/scanner-table.js";
import type { Extent } from "../text/input.js";
import { CONTROL, scan, type Scanner } from "./scanner.js";

const softTokens = /* @__PURE__ */ new Set(SOFT_TOKENS);
const rowsWithoutSoft = /* @__PURE__ */ new Map(ROWS_WITHOUT_SOFT);

export function isSoft(token: number): boolean {
  return softTokens.has(token);
}

/** Whether the parser forks at this token, as it may be a word too. */
export function mayBeWord(parserState: number, token: number): boolean {
  return isSoft(token) && rowsWithoutSoft.has(rowOf(parserState));
}

/** The token that a keyword's text is otherwise, or else `TOKEN_COUNT`. The gap starts at `from`. */
export function wordInstead(
  scanner: Scanner,
  parserState: number,
  from: number,
  { start, end }: Extent,
): number {
  scanner.gapStart = from;
  if (CONTROL) scanner.control.parserState = parserState;
  const word = scan(scanner, rowsWithoutSoft.get(rowOf(parserState))! * scannerTable.width, from);
  const isSameText = scanner.tokenStart === start && scanner.tokenEnd === end;
  scanner.tokenStart = start;
  scanner.tokenEnd = end;
  return isSameText ? word : TOKEN_COUNT;
}

function rowOf(parserState: number): number {
  return actions[parserState + ENTRY_COLUMN]! / scannerTable.width;
}

/** A decision is an action, in its low 32 bits. Above those, it can say to read a word instead. */
const WORD_UNIT = 0x1_0000_0000;

export function decisionToRead(word: number, action: number): number {
  return word * WORD_UNIT + action;
}

export function actionIn(decision: number): number {
  return decision | 0;
}

/** 0 if the token stays as it is. */
export function wordIn(decision: number): number {
  return (decision - actionIn(decision)) / WORD_UNIT;
}
