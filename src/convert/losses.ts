// Gathers what a conversion cannot carry over.
import { ascending, getOrAdd, unique } from "../base/collections.js";
import { lineOf, type Span } from "../base/source.js";
import { listed } from "../base/words.js";

export class Losses {
  private readonly lines = new Map<string, number[]>();

  add(what: string, span?: Span): void {
    const lines = getOrAdd(this.lines, what, () => []);
    if (span) lines.push(lineOf(span));
  }

  /** One sentence for each kind, with the lines of the original. */
  list(): string[] {
    return [...this.lines].map(([what, all]) => {
      const lines = unique(all).sort(ascending).map(String);
      if (lines.length === 0) return what;
      return `${what} (${lines.length > 1 ? "lines" : "line"} ${listed(lines)})`;
    });
  }
}
