// Finds what was opened and never closed: a bracket on the stack, or a token such as a string.
import type { Slots } from "../lr/parser.js";
import { CONTROL, lastMatch, type Scanner } from "../scan/scanner.js";
import { SKIP, TOKEN_COLUMN, UNSURE } from "../tables/encoding.js";
import { BRACKETS, TOKEN_COUNT, TOKEN_LABELS } from "../tables/linked.js";
import { moves, statesFrom } from "../tables/scanner-table.js";
import { quoted } from "../text/excerpt.js";
import { type Extent, type Input, lineAndColumn, sliceOf } from "../text/input.js";
import { scannerEntries, type StrayToken } from "./stray-tokens.js";

/** The innermost open bracket, if the error looks as if its closing one were missing. */
export function openBracket(
  input: Input,
  { starts, ends, top }: Slots & { readonly top: number },
  found: Extent,
  expected: readonly string[],
): Extent | undefined {
  const closes = (word: string): boolean =>
    BRACKETS.some(([open, close]) => close === word && open !== word);
  let closed = 0;
  for (let slot = top; slot > 0 && starts[slot]! >= input.base; slot--) {
    const start = starts[slot]!;
    const end = ends[slot]!;
    const word = sliceOf(input, start, end);
    const pair = BRACKETS.find(([open]) => open === word);
    if (closes(word)) closed++;
    if (!pair || (word !== pair[1] && closed-- > 0)) continue;

    const culprit = sliceOf(input, found.start, found.end);
    const isMismatch = culprit === "" || (closes(culprit) && culprit !== pair[1]);
    const isOverdue =
      expected.includes(JSON.stringify(pair[1])) && !mayCloseLater(input, found.start, pair);
    return isMismatch || isOverdue ? { start, end } : undefined;
  }
  return undefined;
}

/** Only a guess, since it knows nothing of strings and comments. */
function mayCloseLater(
  { text, base, rest }: Input,
  from: number,
  [open, close]: readonly [string, string],
): boolean {
  for (let depth = 1, index = from - base; index < text.length; index++) {
    if (text.startsWith(close, index) && --depth === 0) return true;
    if (text.startsWith(open, index)) depth++;
  }
  return rest !== "none";
}

/** Its extent is that of its opening. */
interface UnfinishedToken extends Extent {
  readonly reason: string;
}

/** Says why, if a token such as a string or a comment begins at `start` and never ends. */
export function unfinishedToken(
  scanner: Scanner,
  start: number,
  stray: StrayToken,
  expected: readonly number[],
): UnfinishedToken | undefined {
  const { input } = scanner;
  const isUnknown = stray.token === TOKEN_COUNT;
  const isQuote = /["'`]/.test(sliceOf(input, start, start + 1));
  const isAllRead = input.rest === "none";

  for (const entry of scannerEntries().keys()) {
    if (CONTROL) scanner.control.unclosedToken = undefined;
    scanner.longestMatch(scanner, entry, start);
    const { tokenEnd } = scanner;
    if (CONTROL && scanner.control.unclosedToken && isAllRead) {
      return neverClosed(scanner.control.unclosedToken, start, tokenEnd);
    }

    // The automaton goes on to `stop`, where it has matched nothing.
    lastMatch(scanner, entry, start);
    const stop = scanner.readTo;
    if (stop <= (isUnknown && isQuote ? start : stray.end) || tokenEnd >= stop) continue;
    const token = nearestToken(scanner.lastState);
    if (token === undefined || !(isUnknown || token === SKIP || expected.includes(token))) continue;

    const culprit = sliceOf(input, stop, stop + 1);
    if (culprit ? /[\r\n]/.test(culprit) : isAllRead) {
      return neverClosed(token, start, isQuote ? start + 1 : stray.end);
    }
    if (!isQuote || !culprit) continue;
    const { line, column } = lineAndColumn(input, stop);
    const reason = `${nameOf(token)} opens here, but cannot go on with ${quoted(culprit)} at ${line}:${column}`;
    return { reason, start, end: start + 1 };
  }
  return undefined;
}

function neverClosed(token: number, start: number, end: number): UnfinishedToken {
  return { reason: `${nameOf(token)} opens here, and is never closed`, start, end };
}

function nameOf(token: number): string {
  return TOKEN_LABELS[token] || "a comment";
}

/** The token that the fewest further characters would finish, unless it is a literal. */
function nearestToken(from: number): number | undefined {
  const tokens = statesFrom(from).map((state) => moves[state + TOKEN_COLUMN]!);
  const token = tokens.find((one) => one !== UNSURE);
  return token === undefined || nameOf(token).startsWith('"') ? undefined : token;
}
