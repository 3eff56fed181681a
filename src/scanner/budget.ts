// Holds the work of building automata to the limit on the scanner's states. Patterns share one
// budget, since many that each stay within it would together exhaust time and memory.
import type { Refusal } from "../base/diagnostic.js";
import { type Limits, pastLimit } from "../base/limits.js";
import type { Span } from "../base/source.js";

/** How much of each kind of work is allowed, as a multiple of the limit. */
const ALLOWANCES = { states: 1, parts: 4, threads: 100 };

export class ScannerBudget {
  private readonly spent = { states: 0, parts: 0, threads: 0 };

  constructor(readonly limits: Limits) {}

  spend(kind: keyof typeof ALLOWANCES, amount: number, span: Span): void {
    this.spent[kind] += amount;
    if (this.spent[kind] > ALLOWANCES[kind] * this.limits.scannerStates) {
      throw tooManyStates(span, this.limits);
    }
  }
}

export function tooManyStates(span: Span, limits: Limits): Refusal {
  const message = (most: string): string => `this pattern takes the scanner past ${most} states`;
  const advice = "match more loosely here, and check the text in the token's action";
  return pastLimit(limits, "scannerStates", span, message, advice);
}
