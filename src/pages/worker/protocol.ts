// What the playground asks of a worker, and what it gets back. All of it is flat, since copying a
// message recurses.
import type { Conversion, Derivation, Format, Place, Report, TraceEvent } from "../../index.js";
import type { Sheet } from "../api.js";
import type { Figures } from "../report/figures.js";

export const MOST_STEPS = 20_000;
export const LONGEST_VALUE = 200_000;

/** A grammar, among all the files that it may import. */
export interface Project {
  /** Tells it from every other project of the page. */
  readonly version: number;
  readonly file: string;
  readonly lexerFile: string | undefined;
  readonly texts: ReadonlyMap<string, string>;
  readonly resolutions: ReadonlyMap<string, Sheet["resolutions"]>;
  readonly options: Sheet["options"];
}

export interface Questions {
  /** Whether the examples may run guards, effects and externals. */
  check: { readonly runsCode: boolean };
  /** Readings count from 0. */
  run: { readonly input: string; readonly start: string | undefined; readonly reading: number };
  generate: { readonly format: Format };
  convert: unknown;
}

export interface Answers {
  check: { readonly report: Report; readonly figures: Figures };
  run: RunResult;
  generate: { readonly text: string };
  convert: Conversion;
}

export type Kind = keyof Questions;
export type Request<K extends Kind> = { kind: K; project: Project } & Questions[K];

/** An answer may come in parts, since the grammar's code may never let the next one come. */
export type Reply<K extends Kind> =
  | { readonly stage: string }
  | { readonly part: Answers[K] }
  | { readonly failure: string }
  | { readonly isDone: true; readonly hasRunCode: boolean };

export interface RunResult {
  /** Why there is no tree. */
  readonly lack?: "grammar has errors" | "Jison";
  readonly parsed?: Parsed;
  /** As JSON, but for what only JavaScript can spell. */
  readonly value?: string;
  /** What an action threw. */
  readonly fault?: Fault;
}

export interface Parsed {
  /** The tree of the reading that was asked for, or of the repaired input. */
  readonly rows: readonly TreeRow[];
  readonly errors: readonly Fault[];
  /** The number of readings. */
  readonly count: bigint | number;
  /** The smallest parts that hold all that differs between this reading and another. */
  readonly contrast?: readonly { readonly reading: number; readonly tree: Derivation }[];
  /** If the trees of those two are alike: the alternatives in which they differ. */
  readonly twins?: Twins;
  readonly overruled?: Overruled;
  /** One more than `MOST_STEPS` at most. */
  readonly steps: readonly TraceEvent[];
}

/** Two readings with the same tree. They part at one alternative, or at two that are alike. */
export interface Twins {
  /** The first of the two. */
  readonly reading: number;
  readonly places: readonly Place[];
}

/** A parse that the rules allow, but that the parser does not give. */
export interface Overruled {
  readonly by: "default" | "preferences";
  /** The parts in which the parser's tree and that one differ, if it has a tree. */
  readonly contrast?: readonly Derivation[];
}

export interface Range {
  readonly start: number;
  readonly end: number;
}

export interface Fault {
  readonly message: string;
  readonly place?: Range & { readonly line: number; readonly column: number };
  readonly repair?: string;
}

/** A node of a tree, followed by the rows of its `size - 1` descendants. */
export interface TreeRow extends Range {
  readonly symbol: string;
  /** Only a token has it. */
  readonly text?: string;
  readonly depth: number;
  size: number;
}
