// Cuts text that the parser cannot take into tokens. Its own context may find none there, so all
// contexts are asked.
import { RESUME_COLUMN, SKIP } from "./encoding.js";
import { RESERVED_TOKENS, TOKEN_COUNT } from "./linked.js";
import type { Run } from "./run.js";
import { scanCarefully } from "./scan.js";
import { actions, ENTRY_COLUMN, moves, parserTables } from "./tables.js";

export interface StrayToken {
  /** `TOKEN_COUNT` if no context finds one. */
  token: number;
  readonly end: number;
  votes: number;
}

const statesByEntry = new Map<number, number>();

/** Each entry of the scanner, with the number of the parser's states that use it. */
export function scannerEntries(): ReadonlyMap<number, number> {
  if (statesByEntry.size > 0) return statesByEntry;
  for (let row = 0; row < actions.length; row += parserTables.width) {
    const entry = actions[row + ENTRY_COLUMN]!;
    if (entry !== 0) statesByEntry.set(entry, (statesByEntry.get(entry) ?? 0) + 1);
  }
  return statesByEntry;
}

/**
 * The tokens that could start here, one of each length, the likeliest first. That is one which cuts
 * no word in two, and which most states find.
 */
export function tokensAt(run: Run, start: number): StrayToken[] {
  const [word] = /^(?:[\p{L}\p{N}_]+|[^])?/u.exec(run.text.slice(start, start + 200))!;
  const wordEnd = start + word!.length;
  const found: StrayToken[] = [];
  for (const [entry, votes] of scannerEntries()) {
    // As after a skip: the text of a string, which is immediate, would match almost anything.
    const token = scanCarefully(run, moves[entry + RESUME_COLUMN]!, start);
    const end = run.tokenEnd;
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

/** The token that would stand here if its guard had agreed, where no other does. */
export function declinedAt(run: Run, start: number): StrayToken | undefined {
  if (tokensAt(run, start)[0]!.token !== TOKEN_COUNT) return undefined;
  const [stray] = tokensAt({ ...run, waivesGuards: true }, start);
  return stray!.token === TOKEN_COUNT ? undefined : stray;
}
