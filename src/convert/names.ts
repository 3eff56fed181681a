// Names and literals as the native notation writes them.
import type { Literal } from "../grammar/grammar.js";

const WIDTH = 100;

export class FreshNames {
  /** The names of the original that could not be kept, each with its new one. */
  readonly changed: [old: string, now: string][] = [];
  private readonly taken: Set<string>;
  private readonly reserved: ReadonlySet<string>;

  /** `reserved` are the names of the original, which only `kept` gives out. */
  constructor(taken: Iterable<string>, reserved: Iterable<string> = []) {
    this.taken = new Set(taken);
    this.reserved = new Set(reserved);
  }

  /** A name of the original as it is, if the notation allows that. */
  kept(own: string): string {
    const name = own === valid(own) && !this.taken.has(own) ? own : this.fresh(own);
    if (name !== own) this.changed.push([own, name]);
    this.taken.add(name);
    return name;
  }

  /** A name like `wanted` that has not been given out before. */
  fresh(wanted: string): string {
    const stem = valid(wanted);
    let name = stem;
    for (let count = 2; this.taken.has(name) || this.reserved.has(name); count++) {
      name = `${stem}${count}`;
    }
    this.taken.add(name);
    return name;
  }
}

function valid(name: string): string {
  const cleaned = name.replace(/[^\p{ID_Continue}]+/gu, "_");
  return /^[\p{ID_Start}_]/u.test(cleaned) ? cleaned : `_${cleaned}`;
}

export function literalOf({ text, ignoreCase }: Pick<Literal, "text" | "ignoreCase">): string {
  const quoted =
    text.includes('"') && /^[^'\\\p{Cc}]+$/u.test(text) ? `'${text}'` : JSON.stringify(text);
  return quoted + (ignoreCase && /\p{L}/u.test(text) ? "i" : "");
}

/** As many lines of one directive as its names need. */
export function filled(directive: string, names: readonly string[]): string[] {
  const lines: string[] = [];
  for (const name of names) {
    if (lines.length === 0 || lines.at(-1)!.length + name.length >= WIDTH) lines.push(directive);
    lines[lines.length - 1] += ` ${name}`;
  }
  return lines;
}
