// Reads the values of flags.
import { InvalidArgumentError } from "commander";
import { DEFAULT_LIMITS, type Limits, limitsFrom } from "../base/limits.js";
import { checkOnly } from "../api/generate.js";
import { capitalized } from "../base/words.js";
import { messageOf } from "./exit.js";

export const LIMIT_NAMES = Object.keys(DEFAULT_LIMITS).join(", ");

export function parseCount(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError("It must be a whole number.");
  return Number(text);
}

export function parseEffort(text: string): number {
  if (!/^(?:\d+\.?\d*|\.\d+)$/.test(text) || !Number.isFinite(Number(text))) {
    throw new InvalidArgumentError("It must be a number from 0 up.");
  }
  return Number(text);
}

/** The flag may be repeated, and `earlier` is what it has given so far. */
export function parseLimit(text: string, earlier: Partial<Limits> = {}): Partial<Limits> {
  const [, name, value] = /^(\w+)=(\d[\d_,]*)$/.exec(text) ?? [];
  if (!name) throw new InvalidArgumentError("It must be like parserStates=1000000.");
  const limits = { ...earlier, [name]: Number(value.replace(/[_,]/g, "")) };
  checkAsLibraryDoes(() => limitsFrom(limits));
  return limits;
}

/** This one may be repeated too. */
export function parseOnly(text: string, earlier: readonly string[] = []): string[] {
  const names = text.match(/[^\s,]+/g);
  if (!names) throw new InvalidArgumentError("It must be like parse,ParseError.");
  checkAsLibraryDoes(() => checkOnly(names));
  return [...earlier, ...names];
}

function checkAsLibraryDoes(check: () => unknown): void {
  try {
    check();
  } catch (error) {
    throw new InvalidArgumentError(capitalized(messageOf(error)));
  }
}
