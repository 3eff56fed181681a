// The longest match, where the last one on the automaton's way will not do: a longer word may veto
// a keyword, and a guard may decline its token. So the way is kept, and walked back.
//
// Backing up can also take quadratic time. With /a*b/ and "a", each `a` of `aaa…` is a token only
// after the whole rest has been read. So states that led nowhere are noted with their place, and a
// later scan stops when it meets one (Reps, 1998).
import { TOKEN_COLUMN, UNSURE } from "../tables/encoding.js";
import { TOKEN_COUNT } from "../tables/linked.js";
import { candidatesIn, moveOn, moves, scannerTable } from "../tables/scanner-table.js";
import { CONTROL, DECLINED, needsInput, type Scanner, tokenAtEnd, UNCLOSED } from "./scanner.js";

/** Dead ends are noted only this often, since reading as much again costs less than a note. */
const NOTE_EVERY = 16;

/** Reads one token or skip. */
export function backUpToMatch(scanner: Scanner, entry: number, start: number): number {
  const { input, deadEnds } = scanner;
  const { text, base } = input;
  scanner.tokenEnd = start;

  /** The state after each UTF-16 unit; 0 in the middle of a pair. */
  const trail = [entry];
  let longerWords = 0;
  for (let state = entry, position = start; state > 0;) {
    if (position >= base + text.length) {
      const token = tokenAtEnd(scanner, start, entry, state);
      if (token !== undefined) return token;
      break;
    }
    const known = position % NOTE_EVERY < 2 ? deadEnds?.get(placeKey(state, position)) : undefined;
    if (known !== undefined) {
      longerWords = known;
      break;
    }
    const codePoint = text.codePointAt(position - base)!;
    if ((state = moveOn(state, codePoint)) === 0) break;
    if (codePoint > 0xffff) trail.push(0);
    position = start + trail.push(Math.abs(state)) - 1;
  }

  /** A pattern has one match here, so code that declines it is not asked about a part of it. */
  const declined: number[] = [];
  for (let length = trail.length - 1; length > 0; length--) {
    const state = trail[length]!;
    if (state === 0) continue;
    const end = start + length;
    let token = moves[state + TOKEN_COLUMN]!;
    const candidates = candidatesIn(state);
    scanner.tokenEnd = end;
    if (candidates) {
      token = firstCandidate(scanner, candidates, start, end, longerWords, declined);
    }
    if (token !== UNSURE) return token;

    const isFarBack = trail.length - length > NOTE_EVERY;
    if (isFarBack && end % NOTE_EVERY < 2 && declined.length === 0) {
      (scanner.deadEnds ??= new Map()).set(placeKey(state, end), longerWords);
      scanner.lastDeadEnd = Math.max(scanner.lastDeadEnd, end);
    }
    if (candidates) longerWords |= candidates[0]!;
  }
  scanner.tokenEnd = start;
  return TOKEN_COUNT;
}

/** Of the tokens that match a stretch, the first that nothing turns down, or else `UNSURE`. */
function firstCandidate(
  scanner: Scanner,
  candidates: readonly number[],
  start: number,
  end: number,
  longerWords: number,
  declined: number[],
): number {
  for (let i = 1; i < candidates.length; i += 3) {
    // A keyword does not match where its word token would match more.
    if ((candidates[i + 1]! & longerWords) !== 0) continue;
    const hook = candidates[i + 2]!;
    if (!CONTROL || hook === 0) return candidates[i]!;
    if (declined.includes(hook)) continue;

    const realEnd = CONTROL.endOfMatch(scanner, hook, start, end);
    if (realEnd === UNCLOSED || needsInput(scanner)) return TOKEN_COUNT;
    if (realEnd !== DECLINED) {
      scanner.tokenEnd = realEnd;
      return candidates[i]!;
    }
    declined.push(hook);
  }
  return UNSURE;
}

function placeKey(state: number, position: number): number {
  return position * (moves.length / scannerTable.width) + state / scannerTable.width;
}
