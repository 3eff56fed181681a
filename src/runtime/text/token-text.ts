// The text of tokens. Inputs repeat their names and keys, so a short text is looked up before it is
// copied. That spares the collector, and lets the engine hash each property key only once.
import { type Input, textBetween } from "./input.js";

const RECENT_BITS = 12;
/** V8 copies a slice up to this length. A longer one points into the input, and keeps it alive. */
const LONGEST_COPY = 12;

const recentTexts: string[] = Array(1 << RECENT_BITS).fill("");
/** Each recent text again, as three numbers with a byte for each character. */
const recentBytes = new Int32Array(4 << RECENT_BITS);

export function tokenText(text: string, start: number, end: number): string {
  if (end - start < 2 || end - start > LONGEST_COPY) return text.slice(start, end);
  let high = 0;
  let middle = 0;
  let low = 0;
  for (let position = start; position < end; position++) {
    const code = text.charCodeAt(position);
    if (code > 0xff || code === 0) return text.slice(start, end);
    high = (high << 8) | (middle >>> 24);
    middle = (middle << 8) | (low >>> 24);
    low = (low << 8) | code;
  }

  const hash = Math.imul(low ^ Math.imul(middle ^ (high << 3), 0x85ebca6b), 0x9e3779b1);
  const slot = hash >>> (32 - RECENT_BITS);
  const at = 4 * slot;
  if (recentBytes[at] === low && recentBytes[at + 1] === middle && recentBytes[at + 2] === high) {
    return recentTexts[slot]!;
  }
  recentBytes[at] = low;
  recentBytes[at + 1] = middle;
  recentBytes[at + 2] = high;
  return (recentTexts[slot] = text.slice(start, end));
}

/** This many digits, and their power of ten, are exact doubles, so one division rounds right. */
const MOST_EXACT_DIGITS = 15;

/** `Number` of a token's text. Plain decimals are read in place, with no copy. */
export function tokenNumber(text: string, start: number, end: number): number {
  const first = start < end && text.charCodeAt(start) === 0x2d ? start + 1 : start;
  let digits = 0;
  let divisor = 0;
  let position = first;
  // A longer number is left unread, for the engine to convert.
  for (const limit = end - first > MOST_EXACT_DIGITS ? first : end; position < limit; position++) {
    const digit = text.charCodeAt(position) - 0x30;
    if (digit >= 0 && digit <= 9) {
      digits = 10 * digits + digit;
      divisor *= 10;
    } else if (text[position] === "." && divisor === 0 && position > first) {
      divisor = 1;
    } else {
      break;
    }
  }
  if (position < end || position === first) return Number(text.slice(start, end));
  const value = divisor > 0 ? digits / divisor : digits;
  return first > start ? -value : value;
}

// The two again, for the general driver, whose input may be a window.

export function tokenTextIn(input: Input, start: number, end: number): string {
  const { text, base } = input;
  if (start < base) return textBetween(input, start, end);
  return tokenText(text, start - base, Math.max(start, end) - base);
}

/** A token's action runs as it is shifted, so the token is still in the window. */
export function tokenNumberIn({ text, base }: Input, start: number, end: number): number {
  return tokenNumber(text, start - base, end - base);
}
