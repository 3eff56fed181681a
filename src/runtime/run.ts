// The state of one call. Calls share only pure caches, so an action may parse again, or throw.
import type { SkippedText } from "./comments.js";
import type { Forest } from "./forest.js";
import type { Layout } from "./layout.js";
import { START_RULES } from "./linked.js";
import type { Source } from "./parse-error.js";
import { parserTables } from "./tables.js";

export interface Settings {
  readonly start?: string | undefined;
  readonly file?: string | undefined;
  readonly context?: unknown;
  readonly comments?: SkippedText[] | undefined;
}

/** All that scanning depends on besides the parser's state. Each GLR branch has its own. */
export interface Situation {
  readonly context: unknown;
  readonly layout: Layout | undefined;
}

export interface Run extends Source {
  readonly settings: Settings;
  situation: Situation;

  /** The stack, as parallel arrays. They may be longer than it is. */
  states: number[];
  starts: number[];
  ends: number[];
  readonly values: unknown[];
  /** The slot from which the driver sets out. */
  top: number;

  /** Where the scanner found its last token. An end of -1 marks a token that must not be shifted. */
  tokenStart: number;
  tokenEnd: number;
  /** What the scanner has learnt by reading far past a token in vain, and how far that was. */
  deadEnds: Map<number, number> | undefined;
  searchedTo: number;
  endsRead: number;

  /** For the grammar's code: the state that is scanning, and the end of the last token. */
  scanningState: number;
  gapStart: number;
  /** What guards are told comes next, while an error asks what else could have. */
  pretendedNext: string | undefined;
  /** Set while an error asks what the text would be without them. */
  readonly waivesGuards?: boolean;
  /** The last external that opened, and found no end. */
  unclosedToken: number | undefined;
  /** Where the last empty token stood, and how many stood there. */
  emptyAt: number;
  emptyCount: number;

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

/** Is told the place of each token that is shifted. */
export type PassOver = (start: number, end: number) => void;

/** Parses a whole text, and leaves its value in slot 1 of the stack. */
export type Driver = (run: Run, passOver?: PassOver) => Impasse | undefined;

/** Where the parser could not go on. */
export interface Impasse {
  /** The end of the last token that it could take; then what comes next, and its start. */
  readonly position: number;
  readonly token: number;
  readonly start: number;
  /** Given only if several stacks got that far. */
  readonly probe?: Probe;
}

/** The stacks just after the last good token. */
export interface Probe {
  /** The tokens that they could take in place of the one at `start`. */
  nextTokens(start: number): number[];
  /** The places of the symbols on one of them, the top first. */
  spans(): readonly Extent[];
}

export interface Extent {
  readonly start: number;
  readonly end: number;
}

/** Takes a new run up to the token that ends at `position`. */
export type Probing = (run: Run, position: number) => Probe;

export interface Forking {
  /** Looks ahead from a fork, and gives the action to take. It may leave more in `run.decisions`. */
  decide(run: Run, top: number, token: number, start: number, end: number): number | Impasse;
  /** Makes a run explore every fork in full, and take any of its readings. */
  beThorough(run: Run): void;
}

/** A piece of the grammar's code, picked by `key`, about the text from `start` to `end`. */
export type Hook = (key: number, run: Run, start: number, end: number) => unknown;

export interface Control {
  /** As the plain scanner, with all that the grammar's code adds to it. */
  scan(run: Run, state: number, position: number): number;
  /** Where a token whose pattern has matched really ends: `DECLINED`, or `UNCLOSED`, if nowhere. */
  endOfMatch(run: Run, token: number, start: number, end: number): number;
  /** The empty token of one kind that a stack would be given in the gap before `start`. */
  emptyToken(
    run: Run,
    head: { state: number; situation: Situation },
    position: number,
    start: number,
    kind: "overruling" | "implied",
  ): number | undefined;
  /** These two change `run.situation`. */
  shiftEmpty(run: Run, token: number, position: number): void;
  runEffect(run: Run, rule: number, start: number, end: number): void;
}

export const DECLINED = -1;
export const UNCLOSED = -2;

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
    file,
    lineStarts: undefined,
    settings,
    situation: { context, layout: undefined },
    states: [index * parserTables.width],
    starts: [first],
    ends: [first],
    values: [null],
    top: 0,
    tokenStart: first,
    tokenEnd: first,
    deadEnds: undefined,
    searchedTo: 0,
    endsRead: 0,
    scanningState: 0,
    gapStart: first,
    pretendedNext: undefined,
    unclosedToken: undefined,
    emptyAt: 0,
    emptyCount: 0,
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
