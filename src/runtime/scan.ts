// The scanner. It runs the automaton as far as it goes, and nearly always stops in a state that
// names the token. Only otherwise does it take a careful look.
import {
  ASCII_COLUMNS,
  BLANKS_COLUMN,
  CANDIDATES_COLUMN,
  END_OF_INPUT,
  RESUME_COLUMN,
  SKIP,
  TOKEN_COLUMN,
  UNSURE,
} from "./encoding.js";
import { CONTROL, TOKEN_COUNT } from "./linked.js";
import { DECLINED, type Run, UNCLOSED } from "./run.js";
import { actions, columns, ENTRY_COLUMN, lastAtOrBelow, moves, scannerTables } from "./tables.js";

/** Dead ends are noted only this often, since reading as much again costs less than a note. */
const NOTE_EVERY = 16;

/** Reads the token that comes next in a state of the parser, and leaves its place in `run`. */
export function nextToken(run: Run, state: number, position: number): number {
  if (CONTROL) return CONTROL.scan(run, state, position);
  return scan(run, actions[state + ENTRY_COLUMN]!, position);
}

/** Reads the next match of a pattern that is not skipped. */
export function scan(run: Run, entry: number, position: number): number {
  const { text } = run;
  for (; ; entry = moves[entry + RESUME_COLUMN]!) {
    const blanks = moves[entry + BLANKS_COLUMN]!;
    const limit = position < run.searchedTo ? 0 : text.length;
    let next = 0;
    while (position < limit && (next = moveOn(entry, text, position)) === blanks) position++;

    const start = position;
    let state = entry;
    while (next > 0 && position < limit) {
      state = next;
      // On a run of like characters, the processor can go on without waiting for each move.
      do next = ++position < limit ? moveOn(state, text, position) : 0;
      while (next === state);
    }
    if (next < 0) {
      state = -next | 0;
      position++;
    }

    let token = moves[state + TOKEN_COLUMN]!;
    if (token === UNSURE) {
      token = scanCarefully(run, entry, start);
      position = run.tokenEnd;
    }
    if (token !== SKIP) {
      run.tokenStart = start;
      run.tokenEnd = position;
      return token;
    }
  }
}

function moveOn(state: number, text: string, position: number): number {
  const code = text.charCodeAt(position);
  return moves[state + (code < ASCII_COLUMNS ? code : columns[code]!)]!;
}

/**
 * Reads one token or skip, backing up to the longest match. Noting where reading on was in vain
 * keeps the whole scan linear (Reps, 1998).
 */
export function scanCarefully(run: Run, entry: number, start: number): number {
  const { text, deadEnds } = run;
  run.tokenEnd = start;
  if (start >= text.length) {
    // A Yacc rule may shift the end of input, and so could do it for ever.
    return run.endsRead++ > text.length + 100_000 ? TOKEN_COUNT : END_OF_INPUT;
  }

  const trail = [entry];
  let longerWords = 0;
  for (let state = entry, position = start; position < text.length;) {
    const known = position % NOTE_EVERY < 2 ? deadEnds?.get(placeKey(state, position)) : undefined;
    if (known !== undefined) {
      longerWords = known;
      break;
    }
    const codePoint = text.codePointAt(position)!;
    state = Math.abs(moves[state + columnOf(codePoint)]!);
    if (state === 0) break;
    if (codePoint > 0xffff) trail.push(0);
    position = start + trail.push(state) - 1;
  }

  /** A pattern has one match here, so code that declines it is not asked about a part of it. */
  const declined: number[] = [];
  for (let length = trail.length - 1; length > 0; length--) {
    const state = trail[length]!;
    if (state === 0) continue;
    const position = start + length;
    const candidates = scannerTables.candidates[moves[state + CANDIDATES_COLUMN]!]!;
    if (candidates.length === 0 && moves[state + TOKEN_COLUMN] !== UNSURE) {
      run.tokenEnd = position;
      return moves[state + TOKEN_COLUMN]!;
    }
    for (let i = 1; i < candidates.length; i += 3) {
      // A keyword does not match where its word token would match more.
      if ((candidates[i + 1]! & longerWords) !== 0) continue;
      let end = position;
      if (CONTROL && candidates[i + 2]! > 0) {
        const hook = candidates[i + 2]!;
        end = declined.includes(hook) ? DECLINED : CONTROL.endOfMatch(run, hook, start, position);
        if (end === DECLINED) {
          declined.push(hook);
          continue;
        }
        if (end === UNCLOSED) {
          run.tokenEnd = position;
          return TOKEN_COUNT;
        }
      }
      run.tokenEnd = end;
      return candidates[i]!;
    }
    const isFarBack = trail.length - length > NOTE_EVERY;
    if (isFarBack && position % NOTE_EVERY < 2 && declined.length === 0) {
      (run.deadEnds ??= new Map()).set(placeKey(state, position), longerWords);
      run.searchedTo = Math.max(run.searchedTo, position);
    }
    longerWords |= candidates[0] ?? 0;
  }
  return TOKEN_COUNT;
}

function placeKey(state: number, position: number): number {
  return position * (moves.length / scannerTables.width) + state / scannerTables.width;
}

export function columnOf(codePoint: number): number {
  if (codePoint < 0xd800) return columns[codePoint]!;
  const { boundaries, boundaryColumns } = scannerTables;
  return boundaryColumns[lastAtOrBelow(boundaries, codePoint)]!;
}
