// Tells when a scan that ran out of text is worth making again. To make it for every chunk would
// take quadratic time in a long token. To wait any longer than needed would hold a record back.
//
// So only the new text is looked at. A string that is cut off after `"ab` leaves the scanner's
// automaton in some state, and that state is moved on through each chunk until it meets the quote.
import type { CutOff } from "../scan/scanner.js";
import { RESUME_COLUMN, SKIP, TOKEN_COLUMN } from "../tables/encoding.js";
import { candidatesIn, moveOn, moves } from "../tables/scanner-table.js";

export interface Wait {
  /** Where the parser stands, and how much text has come since. */
  readonly position: number;
  length: number;
  /** The part of that text that the parser has not seen. */
  readonly chunks: string[];
  readonly isResolvedBy: (more: string) => boolean;
  isResolved: boolean;
  /** The characters that have been read in vain from this position. */
  readonly wasted: number;
}

// Code that stops at every other character, or a fork that stays open, resolves each wait and then
// waits again. Past this much waste, and so much for each character, the text must grow first.
const FREE_WASTE = 16_000_000;
const WASTE_PER_CHARACTER = 8;

/** Without a cut-off, it waits for any text. */
export function newWait(position: number, length: number, cutOff?: CutOff, last?: Wait): Wait {
  const ofPattern = cutOff?.entry ? patternResolver(cutOff) : undefined;
  return {
    position,
    length,
    chunks: [],
    isResolvedBy: ofPattern ?? cutOff?.isResolvedBy ?? (() => true),
    isResolved: false,
    wasted: length + (last?.position === position ? last.wasted : 0),
  };
}

/** Takes more text, and tells whether to parse on. */
export function endsWait(wait: Wait, more: string): boolean {
  if (more === "") return false;
  wait.chunks.push(more);
  wait.length += more.length;
  wait.isResolved ||= wait.isResolvedBy(more);
  return wait.isResolved && wait.wasted <= FREE_WASTE + WASTE_PER_CHARACTER * wait.length;
}

/** Resolves where the automaton stops, unless it has only come to the end of a skip. */
function patternResolver({ entry, state }: CutOff): (more: string) => boolean {
  return (more) => {
    for (let index = 0; index < more.length;) {
      const codePoint = more.codePointAt(index)!;
      const next = moveOn(state, codePoint);
      if (next !== 0) {
        state = Math.abs(next);
        index += codePoint > 0xffff ? 2 : 1;
      }
      if (next > 0) continue;
      if (moves[state + TOKEN_COLUMN] !== SKIP || candidatesIn(state)) return true;
      state = entry = moves[entry + RESUME_COLUMN]!;
    }
    return false;
  };
}
