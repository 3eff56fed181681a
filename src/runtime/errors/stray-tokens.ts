// Cuts text that the parser cannot take into tokens. The scanner's entry for the parser's own state
// may find none there, so every entry is asked, and each state of the parser has one vote.
import type { Scanner } from "../scan/scanner.js";
import { RESUME_COLUMN, SKIP } from "../tables/encoding.js";
import { RESERVED_TOKENS, TOKEN_COUNT } from "../tables/linked.js";
import { actions, ENTRY_COLUMN, parseTable } from "../tables/parse-table.js";
import { moves } from "../tables/scanner-table.js";
import { sliceOf } from "../text/input.js";

export interface StrayToken {
  /** `TOKEN_COUNT` if no entry finds one. */
  token: number;
  readonly end: number;
  votes: number;
}

const statesByEntry = new Map<number, number>();

/** Each entry of the scanner, with the number of the parser's states that use it. */
export function scannerEntries(): ReadonlyMap<number, number> {
  if (statesByEntry.size > 0) return statesByEntry;
  for (let row = 0; row < actions.length; row += parseTable.width) {
    const entry = actions[row + ENTRY_COLUMN]!;
    if (entry !== 0) statesByEntry.set(entry, (statesByEntry.get(entry) ?? 0) + 1);
  }
  return statesByEntry;
}

/**
 * The tokens that could start here, one of each length, the likeliest first. That is one which cuts
 * no word in two, and which most states find.
 */
export function tokensAt(scanner: Scanner, start: number): StrayToken[] {
  const [word] = /^(?:[\p{L}\p{N}_]+|[^])?/u.exec(sliceOf(scanner.input, start, start + 200))!;
  const wordEnd = start + word!.length;
  const found: StrayToken[] = [];
  for (const [entry, votes] of scannerEntries()) {
    // Immediate tokens are left out, since the text of a template would match almost anything.
    const token = scanner.longestMatch(scanner, moves[entry + RESUME_COLUMN]!, start);
    const end = scanner.tokenEnd;
    if (token === SKIP || end === start) continue;
    let alike = found.find((one) => one.end === end);
    if (!alike) found.push((alike = { token, end, votes: 0 }));
    alike.votes += votes;
    if (RESERVED_TOKENS?.includes(token)) alike.token = token;
  }
  found.sort((a, b) => b.votes - a.votes || b.end - a.end);
  const whole = found.filter(({ end }) => end >= wordEnd);
  return whole.length > 0 ? whole : [{ token: TOKEN_COUNT, end: wordEnd, votes: 0 }, ...found];
}

/** For a place where no token stands: the one that would, if its guard had agreed. */
export function declinedAt(scanner: Scanner, start: number): StrayToken | undefined {
  const control = { ...scanner.control, waivesGuards: true };
  const [stray] = tokensAt({ ...scanner, control }, start);
  return stray!.token === TOKEN_COUNT ? undefined : stray;
}
