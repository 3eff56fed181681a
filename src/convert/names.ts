// Names and literals as the native notation writes them.
import type { Literal } from "../grammar/grammar.js";

export class FreshNames {
  private readonly taken: Set<string>;

  constructor(taken: Iterable<string>) {
    this.taken = new Set(taken);
  }

  /** A name like `wanted` that has not been given out before. */
  fresh(wanted: string): string {
    const cleaned = wanted.replace(/[^\p{ID_Continue}]+/gu, "_");
    const stem = /^[\p{ID_Start}_]/u.test(cleaned) ? cleaned : `_${cleaned}`;
    let name = stem;
    for (let count = 2; this.taken.has(name); count++) name = `${stem}${count}`;
    this.taken.add(name);
    return name;
  }
}

export function literalOf({ text, ignoreCase }: Pick<Literal, "text" | "ignoreCase">): string {
  const quoted =
    text.includes('"') && /^[^'\\\p{Cc}]+$/u.test(text) ? `'${text}'` : JSON.stringify(text);
  return quoted + (ignoreCase && /\p{L}/u.test(text) ? "i" : "");
}
