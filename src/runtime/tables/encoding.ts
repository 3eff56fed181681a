// How tables are written as text, and what their entries mean. The emitter writes this format.
//
// The text is a series of numbers. Each has any count of leading digits from 0 to Z, and one last
// digit from a to ~: small letters compress best in a bundle. A list is its length and then its
// members. A set is a list of the gaps between its boundaries, which open and close runs in turn.
//
// So 5 is `f` and 32 is `1c`, which is 1 × 30 + 2. The set {2, 3, 4, 9} is `ecdeb`, a list of four
// gaps: skip 2 numbers, take 3, skip 4, take 1.

export const LAST_DIGIT_ZERO = 97;
export const LAST_DIGITS = 30;
export const LEADING_DIGIT_ZERO = 48;
export const LEADING_DIGITS = 43;

// An entry of the parse table is a state to shift to if it is positive, and `~rule` to reduce by a
// rule, apart from these two. Past the last rule come the forks, each a list of such entries.
export const REJECT = 0;
export const ACCEPT = -1;

export const END_OF_INPUT = 0;
export const ERROR_TOKEN = 1;

// A row of the scanner's table has a column for each ASCII character, so that most steps need not
// look their class up. Some fixed columns follow, and then one for each class of other characters.
export const ASCII_COLUMNS = 128;
export const TOKEN_COLUMN = 128;
export const CANDIDATES_COLUMN = 129;
/** In a row where scanning begins: where it begins again after a skip. */
export const RESUME_COLUMN = 130;
/** In such a row too: the state that reads nothing but blanks to skip, or else -1. */
export const BLANKS_COLUMN = 131;
export const SURROGATE_COLUMN = 132;
export const FIRST_CLASS_COLUMN = 133;

/** In place of a token: text to skip. */
export const SKIP = -1;
/** In place of a token: the state alone does not tell, so the scanner must back up or ask code. */
export const UNSURE = -2;

/** A message shortens a list of more tokens than this. */
export const LONGEST_LIST = 12;
/** The number of the summary "an operator", and the fewest tokens that it stands for. */
export const OPERATORS = 0;
export const FEWEST_OPERATORS = 5;

export interface Decoder {
  number(): number;
  list<T>(member: (index: number) => T): T[];
  set(): number[];
}

export function decode(data: string): Decoder {
  let position = 0;

  function number(): number {
    for (let value = 0; ;) {
      const code = data.charCodeAt(position++);
      if (code >= LAST_DIGIT_ZERO) return value * LAST_DIGITS + code - LAST_DIGIT_ZERO;
      if (code >= LEADING_DIGIT_ZERO) value = value * LEADING_DIGITS + code - LEADING_DIGIT_ZERO;
    }
  }

  function list<T>(member: (index: number) => T): T[] {
    const members: T[] = [];
    for (let left = number(); left > 0; left--) members.push(member(members.length));
    return members;
  }

  function set(): number[] {
    const members: number[] = [];
    let next = 0;
    list((index) => {
      const boundary = next + number();
      while (index & 1 && next < boundary) members.push(next++);
      next = boundary;
    });
    return members;
  }

  return { number, list, set };
}

/** The index of the last member that is at most `value`, or else 0. */
export function lastAtOrBelow(sorted: readonly number[], value: number): number {
  let low = 0;
  for (let high = sorted.length; high - low > 1;) {
    const middle = (low + high) >> 1;
    if (sorted[middle]! <= value) low = middle;
    else high = middle;
  }
  return low;
}
