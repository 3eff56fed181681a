// Writes numbers, lists and sets in the format that `runtime/encoding.ts` reads.
import {
  LAST_DIGIT_ZERO,
  LAST_DIGITS,
  LEADING_DIGIT_ZERO,
  LEADING_DIGITS,
} from "../runtime/encoding.js";
import * as bits from "../util/bitset.js";
import { SequenceInterner } from "../util/interner.js";

export class Encoder {
  text = "";

  readonly number = (value: number): void => {
    let digits = String.fromCharCode(LAST_DIGIT_ZERO + (value % LAST_DIGITS));
    let rest = Math.floor(value / LAST_DIGITS);
    for (; rest > 0; rest = Math.floor(rest / LEADING_DIGITS)) {
      digits = String.fromCharCode(LEADING_DIGIT_ZERO + (rest % LEADING_DIGITS)) + digits;
    }
    this.text += digits;
  };

  list<T>(members: readonly T[], write: (member: T, index: number) => void): void {
    this.number(members.length);
    members.forEach(write);
  }

  numbers(members: readonly number[]): void {
    this.list(members, this.number);
  }
}

/** Sets that rows share, and refer to by number. */
export class SetPool {
  private readonly gaps = new SequenceInterner();
  private readonly bitsets = new SequenceInterner<bits.Bitset>();
  private readonly idOfBitset: number[] = [];

  addBits(set: bits.Bitset): number {
    return (this.idOfBitset[this.bitsets.intern(set)] ??= this.add(bits.members(set)));
  }

  /** The members must be in increasing order. */
  add(members: readonly number[]): number {
    const gaps: number[] = [];
    let next = 0;
    for (const member of members) {
      if (member === next && gaps.length > 0) gaps[gaps.length - 1]++;
      else gaps.push(member - next, 1);
      next = member + 1;
    }
    return this.gaps.intern(gaps);
  }

  writeTo(encoder: Encoder): void {
    encoder.list(this.gaps.sequences, (gaps) => encoder.numbers(gaps));
  }
}
