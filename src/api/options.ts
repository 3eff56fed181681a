// The options that all of the library's functions take.
import { limitsFrom } from "../base/limits.js";
import { listed } from "../base/words.js";
import { CONFLICT_POLICIES, TABLE_KINDS } from "../grammar/grammar.js";
import { NOTATIONS } from "../read/read.js";
import { type BuildOptions, DEFAULT_FILE } from "./build.js";

export interface Options extends BuildOptions {
  /** Scales the search for examples, proofs and fixes. The default is 1, and 0 skips it. */
  readonly effort?: number;
  /** Called again and again during a long search. */
  readonly onProgress?: (progress: Progress) => void;
  /** Whether examples may run the grammar's guards, externals, effects and `%code`. The default is no. */
  readonly run?: boolean;
  /** The modules that the grammar's `%code` imports, by the names that it uses for them. */
  readonly modules?: Readonly<Record<string, unknown>> | undefined;
}

/** Enough to show an example of most conflicts, without holding up a build. */
export const BRIEF_EFFORT = 0.2;

export interface Progress {
  readonly phase: "searching" | "trying fixes";
  readonly done: number;
  readonly total: number;
}

/** The arguments for building a grammar again, with new texts for some of its files. */
export function withTexts(
  source: string,
  options: Options,
  texts: ReadonlyMap<string, string>,
): [string, Options] {
  const readFile = (file: string): string | undefined =>
    texts.get(file) ?? options.readFile?.(file);
  return [texts.get(options.file ?? DEFAULT_FILE) ?? source, { ...options, readFile }];
}

/** A bad grammar is reported, but a bad call is the program's fault, and throws. */
export function checkArguments(source: string, options: Options): void {
  const { notation, lr, conflicts, effort = 1, lexer = "" } = options;
  if (typeof source !== "string") throw new TypeError("the grammar must be a string");
  if (typeof lexer !== "string") throw new TypeError("the lexer must be a string");
  for (const name of ["readFile", "resolve", "findFiles"] as const) {
    if (options[name] !== undefined && typeof options[name] !== "function") {
      throw new TypeError(`${name} must be a function`);
    }
  }
  limitsFrom(options.limits);
  checkChoice("notation", notation, NOTATIONS);
  checkChoice("lr", lr, TABLE_KINDS);
  checkChoice("conflicts", conflicts, CONFLICT_POLICIES);
  if (!Number.isFinite(effort) || effort < 0) {
    throw new RangeError("effort must be a number from 0 up");
  }
}

export function checkChoice(
  option: string,
  value: string | undefined,
  choices: readonly string[],
): void {
  if (value === undefined || choices.includes(value)) return;
  throw new RangeError(`${option} must be ${listed(choices, "or")}, not ${value}`);
}
