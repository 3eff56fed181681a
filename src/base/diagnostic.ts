// Errors and warnings as data. Every phase adds to one list, which the report renders at the end.
import { distance } from "fastest-levenshtein";
import { groupBy, minBy, uniqueBy } from "./collections.js";
import type { Edit, Span } from "./source.js";
import { withCommas } from "./words.js";

/** A second place that a problem is about. */
export interface Note {
  readonly span: Span;
  readonly message: string;
}

export interface Details {
  readonly notes?: readonly Note[];
  /** Symbols that show it, with a `•` at the point in question. */
  readonly example?: string;
  /** What to do about it. */
  readonly help?: string;
  /** What is left of `help` to say once the first remedy is shown as a fix. */
  readonly helpBesideFix?: string;
  /** A text that shows it. */
  readonly input?: string;
  /** Ways to cure it, the usual one first. `check` tries each, and offers those that hold. */
  readonly remedies?: readonly Remedy[];
}

export interface Remedy {
  /** In the imperative: `declare %soft "type"`. */
  readonly title: string;
  readonly edits: readonly Edit[];
  /** Whether it is meant to reject some inputs, as reserving a word is. */
  readonly isRestriction?: boolean;
}

/** A diagnostic inside the generator. Reports turn its spans into lines and columns. */
export interface Problem extends Details {
  readonly severity: "error" | "warning";
  readonly code: string;
  readonly message: string;
  readonly span: Span;
}

/** A file that is no grammar at all can have a fault at every character. */
const MOST_OF_A_KIND = 1_000;

/** Gathers what the phases find, so that a user gets it all at once. */
export class Problems {
  private readonly found: Problem[] = [];

  error(code: string, span: Span, message: string, details: Details = {}): void {
    this.add({ severity: "error", code, span, message, ...details });
  }

  warn(code: string, span: Span, message: string, details: Details = {}): void {
    this.add({ severity: "warning", code, span, message, ...details });
  }

  add(problem: Problem): void {
    this.found.push(problem);
  }

  get hasErrors(): boolean {
    return this.found.some((problem) => problem.severity === "error");
  }

  /** In the order of each file. A fault in a template counts once, however often it is used. */
  list(): Problem[] {
    return [...groupBy(this.found, ({ span }) => span.file.name).values()].flatMap((ofFile) => {
      const distinct = uniqueBy(ofFile, ({ severity, span, message }) => {
        return `${severity} ${span.start} ${message}`;
      });
      return abridged(distinct.sort((a, b) => a.span.start - b.span.start));
    });
  }
}

/** Keeps the first problems of each kind, and one more that says how many were left out. */
function abridged(problems: readonly Problem[]): Problem[] {
  const dropped = new Set<Problem>();
  const summaries = new Map<Problem, Problem>();
  for (const alike of groupBy(problems, ({ severity, code }) => severity + code).values()) {
    const [next, ...rest] = alike.slice(MOST_OF_A_KIND);
    if (rest.length === 0) continue;
    const message = `${next.message} (and ${withCommas(rest.length)} more of this kind)`;
    summaries.set(next, { ...next, message });
    for (const problem of rest) dropped.add(problem);
  }
  return problems.filter((one) => !dropped.has(one)).map((one) => summaries.get(one) ?? one);
}

/** Abandons a statement that cannot be read, or a phase that has passed a limit. */
export class Refusal extends Error {
  readonly problem: Problem;

  constructor(code: string, span: Span, message: string, details: Details = {}) {
    super(message);
    this.problem = { severity: "error", code, span, message, ...details };
  }
}

/** Runs `work`; if it refuses, records why and returns nothing. */
export function attempt<T>(problems: Problems, work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    problems.add(error.problem);
    return undefined;
  }
}

/** A suffix for a message about a misspelt name, or "" if nothing is close. */
export function didYouMean(name: string, known: Iterable<string>): string {
  const most = Math.floor(name.length / 3);
  const lowered = name.toLowerCase();
  const letters = (word: string): string => [...word].sort().join();
  const distanceTo = (other: string): number => {
    if (Math.abs(name.length - other.length) > most) return Infinity;
    const edits = distance(lowered, other.toLowerCase());
    // Swapped letters are one slip of the fingers, though two edits.
    return edits <= most + 1 && letters(name) === letters(other) ? edits - 1 : edits;
  };
  const closest = minBy(known, distanceTo);
  return closest === undefined || distanceTo(closest) > most ? "" : `; did you mean ${closest}?`;
}
