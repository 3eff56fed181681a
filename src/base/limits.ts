// Sizes past which a grammar or an input is refused, rather than left to exhaust time or memory.
import { didYouMean, Refusal } from "./diagnostic.js";
import type { Span } from "./source.js";
import { listed, withCommas } from "./words.js";

/** Each is a whole number from 1 up, or `Infinity`. */
export interface Limits {
  /** Groups, template arguments or brackets of code inside one another; also linked files. */
  readonly nesting: number;
  /** Instances of templates. */
  readonly templateInstances: number;
  /** Characters in the name of one instance, which grows with its arguments. */
  readonly templateName: number;
  /** Characters in a pattern, once its fragments are put in. */
  readonly patternLength: number;
  /** States of the scanner, before and after it is made deterministic. */
  readonly scannerStates: number;
  /** States of the parser. */
  readonly parserStates: number;
  /** Entries in the parser's table: for each state and each goto, one for each token. */
  readonly tableEntries: number;
  /** Steps in working out the lookaheads of the tables, and which states they split. */
  readonly tableSteps: number;
  /** Pairs of actions in conflict, over all states and tokens. */
  readonly conflicts: number;
  /** Steps that a generated parser may spend on competing readings of one stretch of input. */
  readonly glrSteps: number;
  /** Megabytes that it may hold for them. */
  readonly glrMemory: number;
}

type AddedLater = "tableSteps" | "glrMemory";

/** The library's `Limits`. A program that lists all the limits it knows must go on compiling. */
export type PublicLimits = Omit<Limits, AddedLater> & Partial<Pick<Limits, AddedLater>>;

export const DEFAULT_LIMITS: Limits = {
  nesting: 200,
  templateInstances: 5_000,
  templateName: 1_000,
  patternLength: 100_000,
  scannerStates: 200_000,
  parserStates: 500_000,
  tableEntries: 500_000_000,
  tableSteps: 50_000_000,
  conflicts: 1_000_000,
  glrSteps: 20_000_000,
  glrMemory: 400,
};

/** Several phases recurse once for each level, so no setting can allow more than the stack holds. */
export const DEEPEST_NESTING = 500;
/** No setting can raise these limits further. A parser finds its rows by offsets of 32 bits. */
const CEILINGS: Partial<Limits> = { nesting: DEEPEST_NESTING, tableEntries: 1_000_000_000 };

/** Fills in the defaults. A bad limit is the calling program's fault, and throws. */
export function limitsFrom(given: Partial<Limits> = {}): Limits {
  if (typeof given !== "object" || given === null || Array.isArray(given)) {
    throw new TypeError("limits must be an object, such as { parserStates: 1000000 }");
  }
  const names = Object.keys(DEFAULT_LIMITS);
  const entries = Object.entries(given).filter(([, value]) => value !== undefined);
  for (const [name, value] of entries) {
    if (!names.includes(name)) {
      const hint = didYouMean(name, names) || `; there are ${listed(names, "and", names.length)}`;
      throw new RangeError(`there is no limit ${name}${hint}`);
    }
    if (value !== Infinity && !(Number.isInteger(value) && value >= 1)) {
      const shown = typeof value === "string" ? JSON.stringify(value) : String(value);
      throw new RangeError(`the limit ${name} must be a whole number from 1 up, not ${shown}`);
    }
  }
  const held = entries.map(([name, value]) => {
    return [name, Math.min(value, CEILINGS[name as keyof Limits] ?? Infinity)];
  });
  return { ...DEFAULT_LIMITS, ...Object.fromEntries(held) };
}

/** The `message` is given the limit's value. `advice` tells how to stay within it. */
export function pastLimit<Name extends keyof Limits>(
  limits: Pick<Limits, Name>,
  name: Name,
  span: Span,
  message: (most: string) => string,
  advice?: string,
): Refusal {
  const raise =
    limits[name] === CEILINGS[name]
      ? `the limit ${name} goes no higher`
      : `raise the limit with --limit ${name}=N, or in the option \`limits\``;
  const help = advice ? `${advice}; otherwise, ${raise}` : raise;
  return new Refusal("limit", span, message(withCommas(limits[name])), { help });
}

const FEWER_TOKENS = "match many like tokens with one pattern";

/** The automaton of each token has at least two states. */
export function checkTokensFit(limits: Limits, tokens: readonly { span: Span }[]): void {
  const first = tokens.at(limits.scannerStates / 2);
  if (!first) return;
  const count = withCommas(tokens.length);
  const message = (most: string): string => `${count} tokens take the scanner past ${most} states`;
  throw pastLimit(limits, "scannerStates", first.span, message, FEWER_TOKENS);
}

/** Several phases can tell that the tables will be too large. `culprit` is a rule. */
export function tooManyEntries(limits: Limits, culprit: { name: string; span: Span }): Refusal {
  const message = (most: string): string => `${culprit.name} takes the tables past ${most} entries`;
  return pastLimit(limits, "tableEntries", culprit.span, message, FEWER_TOKENS);
}

/** `what` begins the message, as in "the groups of Expr". */
export function checkNesting(
  depth: number,
  limits: Pick<Limits, "nesting">,
  span: Span,
  what: string,
): void {
  if (depth <= limits.nesting) return;
  throw pastLimit(limits, "nesting", span, (most) => `${what} are nested more than ${most} deep`);
}

/** Turns an overflow of the call stack into a refusal. `what` begins the message. */
export function withinStack<T>(span: Span, what: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!isStackOverflow(error)) throw error;
    const message = `${what} is too long or too deeply nested for the call stack`;
    throw new Refusal("limit", span, message, { help: "break it into smaller parts" });
  }
}

/** V8 and JavaScriptCore throw a `RangeError`, and SpiderMonkey an error of its own. */
export function isStackOverflow(error: unknown): boolean {
  return error instanceof Error && /call stack|too much recursion/i.test(error.message);
}
