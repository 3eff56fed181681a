// Finds what was opened and never closed: a bracket on the stack, or a token such as a string.
import { ASCII_COLUMNS, SKIP, TOKEN_COLUMN, UNSURE } from "./encoding.js";
import { BRACKETS, CONTROL, TOKEN_COUNT, TOKEN_LABELS } from "./linked.js";
import { lineAndColumn, quoted } from "./parse-error.js";
import type { Extent, Probe, Run } from "./run.js";
import { columnOf, scanCarefully } from "./scan.js";
import { scannerEntries, tokensAt } from "./stray-text.js";
import { moves } from "./tables.js";

/** The innermost open bracket, if the error looks as if its closing one were missing. */
export function openBracket(
  text: string,
  probe: Probe,
  found: Extent,
  expected: readonly string[],
): Extent | undefined {
  const closes = (word: string): boolean =>
    BRACKETS.some(([open, close]) => close === word && open !== word);
  let closed = 0;
  for (const { start, end } of probe.spans()) {
    const word = text.slice(start, end);
    const pair = BRACKETS.find(([open]) => open === word);
    if (closes(word)) closed++;
    if (!pair || (word !== pair[1] && closed-- > 0)) continue;

    const culprit = text.slice(found.start, found.end);
    const isMismatch = culprit === "" || (closes(culprit) && culprit !== pair[1]);
    const isOverdue =
      expected.includes(JSON.stringify(pair[1])) && !isClosedLater(text, found.start, pair);
    return isMismatch || isOverdue ? { start, end } : undefined;
  }
  return undefined;
}

/** Only a guess, since it knows nothing of strings and comments. */
function isClosedLater(
  text: string,
  from: number,
  [open, close]: readonly [string, string],
): boolean {
  for (let depth = 1; from < text.length; from++) {
    if (text.startsWith(close, from) && --depth === 0) return true;
    if (text.startsWith(open, from)) depth++;
  }
  return false;
}

/** Says why, if a token such as a string or a comment begins at `start` and never ends. */
export function unfinishedToken(
  run: Run,
  start: number,
  expected: readonly number[],
): { reason: string; openingEnd: number } | undefined {
  const { text } = run;
  const stray = tokensAt(run, start)[0]!;
  const isQuote = /["'`]/.test(text.charAt(start));
  for (const entry of scannerEntries().keys()) {
    if (CONTROL) run.unclosedToken = undefined;
    scanCarefully(run, entry, start);
    if (CONTROL && run.unclosedToken) return neverClosed(run.unclosedToken, run.tokenEnd);

    let [state, stop] = [entry, start];
    for (let next; stop < text.length; state = next) {
      const codePoint = text.codePointAt(stop)!;
      if ((next = Math.abs(moves[state + columnOf(codePoint)]!)) === 0) break;
      stop += codePoint > 0xffff ? 2 : 1;
    }
    const isUnknown = stray.token === TOKEN_COUNT;
    if (stop <= (isUnknown && isQuote ? start : stray.end) || run.tokenEnd >= stop) continue;
    const token = nearestToken(state);
    if (token === undefined || !(isUnknown || token === SKIP || expected.includes(token))) continue;

    const culprit = text.charAt(stop);
    if (/^[\r\n]?$/.test(culprit)) return neverClosed(token, isQuote ? start + 1 : stray.end);
    if (!isQuote) continue;
    const { line, column } = lineAndColumn(run, stop);
    const reason = `${nameOf(token)} opens here, but cannot go on with ${quoted(culprit)} at ${line}:${column}`;
    return { reason, openingEnd: start + 1 };
  }
  return undefined;
}

function neverClosed(token: number, openingEnd: number): { reason: string; openingEnd: number } {
  return { reason: `${nameOf(token)} opens here, and is never closed`, openingEnd };
}

function nameOf(token: number): string {
  return TOKEN_LABELS[token] || "a comment";
}

/** The token that the fewest further characters would finish, unless it is a literal. */
function nearestToken(from: number): number | undefined {
  const states = new Set([from]);
  for (const state of states) {
    const token = moves[state + TOKEN_COLUMN]!;
    if (token !== UNSURE) return nameOf(token).startsWith('"') ? undefined : token;
    for (const next of moves.subarray(state, state + ASCII_COLUMNS)) {
      if (next) states.add(Math.abs(next));
    }
  }
  return undefined;
}
