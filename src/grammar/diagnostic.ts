import { distance } from "fastest-levenshtein";
import { groupBy, minBy, uniqueBy } from "../util/collections.js";
import type { Span } from "./source.js";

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
}

/** A diagnostic inside the generator. Reports turn its spans into lines and columns. */
export interface Problem extends Details {
  readonly severity: "error" | "warning";
  readonly code: string;
  readonly message: string;
  readonly span: Span;
}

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
      const distinct = uniqueBy(ofFile, ({ span, message }) => `${span.start} ${message}`);
      return distinct.sort((a, b) => a.span.start - b.span.start);
    });
  }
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
  const distanceTo = (other: string): number => {
    // Swapped letters are one slip of the fingers, though two edits.
    const swapped = [...name].sort().join() === [...other].sort().join();
    return distance(name.toLowerCase(), other.toLowerCase()) - (swapped ? 1 : 0);
  };
  const closest = minBy(known, distanceTo);
  if (closest === undefined || distanceTo(closest) > Math.floor(name.length / 3)) return "";
  return `; did you mean ${closest}?`;
}
