// Writes numbers, lists and sets in the format that `runtime/tables/encoding.ts` reads.
import {
  LAST_DIGIT_ZERO,
  LAST_DIGITS,
  LEADING_DIGIT_ZERO,
  LEADING_DIGITS,
} from "../../runtime/tables/encoding.js";
import * as bits from "../../base/bitset.js";
import { SequenceInterner } from "../../base/interner.js";

export class Encoder {
  private bytes = new Uint8Array(1024);
  private length = 0;

  get text(): string {
    return new TextDecoder().decode(this.bytes.subarray(0, this.length));
  }

  readonly number = (value: number): void => {
    this.leadingDigits(Math.floor(value / LAST_DIGITS));
    this.put(LAST_DIGIT_ZERO + (value % LAST_DIGITS));
  };

  list<T>(members: readonly T[], write: (member: T, index: number) => void): void {
    this.number(members.length);
    members.forEach(write);
  }

  numbers(members: readonly number[]): void {
    this.list(members, this.number);
  }

  private leadingDigits(value: number): void {
    if (value === 0) return;
    this.leadingDigits(Math.floor(value / LEADING_DIGITS));
    this.put(LEADING_DIGIT_ZERO + (value % LEADING_DIGITS));
  }

  private put(code: number): void {
    if (this.length === this.bytes.length) {
      const full = this.bytes;
      (this.bytes = new Uint8Array(2 * full.length)).set(full);
    }
    this.bytes[this.length++] = code;
  }
}

/** Sets that rows share, and refer to by number. */
export class SetPool {
  private readonly gaps = new SequenceInterner();
  private readonly bitsets = new SequenceInterner<bits.Bitset>();
  private readonly idOfBitset: number[] = [];
  private readonly idOfMember: number[] = [];

  addOne(member: number): number {
    return (this.idOfMember[member] ??= this.add([member]));
  }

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
