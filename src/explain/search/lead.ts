// How much higher one parser's stack is than another's. Two parses of one input begin on one stack and
// end on one, so a parser that is sure to be ahead at the end cannot be parsing the same input.
//
// With `S = "a" S "a" | "a"`, the parser that ends an S early closes one level with each "a", while
// the other opens one. However late that turns, it then closes no faster, and never catches up.
//
// Invariant: the true lead is within the bounds, and has the parity. There are finitely many leads.

export interface Lead {
  readonly least: number;
  readonly most: number;
  readonly isOdd: boolean;
}

export const LEVEL: Lead = { least: 0, most: 0, isOdd: false };

/** A lead is counted exactly up to this. */
const LIMIT = 6;

export function afterGain({ least, most, isOdd }: Lead, gain: number): Lead {
  return {
    least: least + gain < -LIMIT ? -Infinity : Math.min(least + gain, LIMIT),
    most: most + gain > LIMIT ? Infinity : Math.max(most + gain, -LIMIT),
    isOdd: isOdd !== (gain % 2 !== 0),
  };
}

export function mayBeLevel({ least, most, isOdd }: Lead): boolean {
  return least <= 0 && most >= 0 && !isOdd;
}

export function keyOfLead({ least, most, isOdd }: Lead): string {
  return `${least} ${most} ${isOdd}`;
}
