// A parse that is under way, and checkpoints from which to take it up again. Parsers share only
// pure caches, so an action may parse another text, or throw.
import { newScanner, type Scanner, type ScannerState } from "../scan/scanner.js";
import { START_RULES } from "../tables/linked.js";
import { parseTable } from "../tables/parse-table.js";
import { firstOffsetIn, type Input } from "../text/input.js";

/** The symbols of a stack, as parallel arrays. Slot 0 has the start state, and no text. */
export interface Slots {
  readonly states: number[];
  readonly starts: number[];
  readonly ends: number[];
}

/** The slots above `top` are spare, and may hold anything. */
export interface Stack extends Slots {
  values: unknown[];
  /** While the driver runs, this is up to date only at a fork. */
  top: number;
}

export interface Parser {
  readonly scanner: Scanner;
  readonly stack: Stack;
  /** The driver pauses after the first token that ends here or later. */
  stopAt: number;

  readonly decide: Decider | null;
  /** What to do at the forks ahead, the next one last. */
  decisions: number[];
  /** A token that has been read, but not shifted: at a fork that waits for input, for example. */
  lookahead?: Token | undefined;
}

export interface Token {
  readonly token: number;
  readonly start: number;
  readonly end: number;
}

/** Gives the action to take at a fork, or why there is none. It may leave more in `decisions`. */
export type Decider = (
  parser: Parser,
  token: number,
  start: number,
  end: number,
) => number | Outcome;

/** Why the driver has returned. After `PAUSED` and `NEEDS_INPUT` it can go on. */
export type Outcome =
  typeof ACCEPTED | typeof PAUSED | typeof NEEDS_INPUT | typeof AMBIGUOUS | ParseFailure;

/** The value of the whole text is in slot 1. */
export const ACCEPTED = "accepted";
export const PAUSED = "paused";
export const NEEDS_INPUT = "needsInput";
export const AMBIGUOUS = "ambiguous";

export interface ParseFailure {
  /** The end of the last token that the parser could take; then what comes next, and its start. */
  readonly position: number;
  readonly token: number;
  readonly start: number;
}

export function isFailure(outcome: Outcome): outcome is ParseFailure {
  return typeof outcome === "object";
}

/** A parse between two tokens, without its values and its pending decisions. It never changes. */
export interface Checkpoint extends Slots {
  readonly input: Input;
  readonly scannerState: ScannerState;
}

export interface Settings {
  readonly start?: string | undefined;
  readonly file?: string | undefined;
  readonly context?: unknown;
}

/** The checkpoint before the first token. */
export function startOf(text: string, { start, file, context }: Settings, from = 0): Checkpoint {
  if (typeof text !== "string") throw new TypeError("the text to parse must be a string");
  const rule = start === undefined ? 0 : START_RULES.indexOf(start);
  if (rule < 0) {
    throw new RangeError(`${start} is not a start rule; the grammar has ${START_RULES.join(", ")}`);
  }
  const ends = [from || firstOffsetIn(text)];
  return {
    input: { text, file, base: 0, rest: "none" },
    scannerState: { context },
    states: [rule * parseTable.width],
    starts: ends,
    ends,
  };
}

export function checkpointOf({ scanner, stack }: Parser): Checkpoint {
  return { input: scanner.input, scannerState: scanner.state, ...copyOf(stack, stack.top + 1) };
}

/** A checkpoint copies the stack, so the deeper that is, the more text should lie between two. */
export function nextCheckpointAt(parser: Parser): number {
  return positionOf(parser) + 1024 + 8 * parser.stack.top;
}

/** Follows every branch of a fork, and takes the first reading. `null` if there are no forks. */
export declare const DECIDE_THOROUGHLY: Decider | null;

/** A new parser that goes on from the checkpoint. */
export function restore(checkpoint: Checkpoint, decide = DECIDE_THOROUGHLY): Parser {
  const { states, starts, ends } = copyOf(checkpoint);
  return {
    scanner: newScanner(checkpoint.input, checkpoint.scannerState, ends[0]!),
    stack: { states, starts, ends, values: [null], top: states.length - 1 },
    stopAt: 0,
    decide,
    decisions: [],
  };
}

export function copyOf({ states, starts, ends }: Slots, count?: number): Slots {
  return {
    states: states.slice(0, count),
    starts: starts.slice(0, count),
    ends: ends.slice(0, count),
  };
}

/** A parser that shares the stack of another, and can scan without disturbing it. */
export function withOwnScanner(parser: Parser, input = parser.scanner.input): Parser {
  return { ...parser, scanner: newScanner(input, parser.scanner.state, parser.stack.ends[0]!) };
}

/** The end of the last token that the parser has taken. */
export function positionOf({ stack }: Parser): number {
  return stack.ends[stack.top]!;
}
