// The state of one call. Calls share only pure caches, so an action may parse again, or throw.
import type { Forest } from "./forest.js";
import { START_RULES } from "./linked.js";
import { parserTables } from "./tables.js";

export interface Settings {
  readonly start?: string | undefined;
  readonly file?: string | undefined;
  readonly context?: unknown;
}

export interface Run extends Settings {
  readonly text: string;

  /** The stack, as parallel arrays. They may be longer than it is. */
  readonly states: number[];
  readonly starts: number[];
  readonly ends: number[];
  readonly values: unknown[];

  /** Where the scanner found its last token. */
  tokenStart: number;
  tokenEnd: number;
  /** What the scanner has learnt by reading far past a token in vain, and how far that was. */
  deadEnds: Map<number, number> | undefined;
  searchedTo: number;
  endsRead: number;

  /** What to do at the forks ahead, the next one last. */
  decisions: number[];
  /** Picks one reading of a stretch that had forks. Without it, there must be only one. */
  choose: ((forest: Forest) => number[]) | undefined;
}

/** Both functions work on the stack from slot `at` up, where the last token ends at `end`. */
export interface Semantics {
  /** Gives a token's value. Mere text is left to be sliced by the rule that wants it. */
  readonly shift: (token: number, run: Run, at: number, end: number) => unknown;
  /** Gives a rule's value. */
  readonly reduce: (rule: number, run: Run, at: number, end: number) => unknown;
  /** Whether a rule that only hands a value on need not be reported. */
  readonly skipsUnitRules: boolean;
}

/** Where the parser could not go on. */
export interface Impasse {
  /** The end of the last token that it could take, and the start of what comes next. */
  readonly position: number;
  readonly start: number;
  /** Given only if several stacks got that far. */
  readonly canShift?: (token: number) => boolean;
}

export interface Forking {
  /** Looks ahead from a fork, and gives the action to take. It may leave more in `run.decisions`. */
  decide(run: Run, top: number, token: number, start: number, end: number): number | Impasse;
  /** Makes a run explore every fork in full, and take any of its readings. */
  beThorough(run: Run): void;
  /** Which tokens the stack can take. */
  probe(run: Run, top: number): (token: number) => boolean;
}

export const NO_SEMANTICS: Semantics = {
  shift: () => null,
  reduce: () => null,
  skipsUnitRules: true,
};

export function beginRun(text: string, settings: Settings): Run {
  if (typeof text !== "string") throw new TypeError("the text to parse must be a string");
  const { start, file, context } = settings;
  const index = start === undefined ? 0 : START_RULES.indexOf(start);
  if (index < 0) {
    throw new RangeError(`${start} is not a start rule; the grammar has ${START_RULES.join(", ")}`);
  }
  const first = text.charCodeAt(0) === 0xfeff ? 1 : 0;
  return {
    text,
    start,
    file,
    context,
    states: [index * parserTables.width],
    starts: [first],
    ends: [first],
    values: [null],
    tokenStart: first,
    tokenEnd: first,
    deadEnds: undefined,
    searchedTo: 0,
    endsRead: 0,
    decisions: [],
    choose: undefined,
  };
}

/** Most lists are short, and an engine makes room for 16 more items at the first `push`. */
export function append(list: unknown, item: unknown): unknown {
  const items = list as unknown[];
  if (items.length === 1) return [items[0], item];
  if (items.length === 2) return [items[0], items[1], item];
  items.push(item);
  return items;
}
