// How text for a terminal is coloured, measured and kept harmless.
import stringWidth from "string-width";
import { unicodeEscape } from "../base/words.js";

export type Paint = (text: string) => string;

export interface Style {
  /** The columns that there are. */
  readonly width: number;
  readonly error: Paint;
  readonly warning: Paint;
  readonly good: Paint;
  readonly strong: Paint;
  readonly faint: Paint;
  /** One for each of two readings. */
  readonly readings: readonly [Paint, Paint];
}

const asIs: Paint = (text) => text;

export const PLAIN: Style = {
  width: 80,
  error: asIs,
  warning: asIs,
  good: asIs,
  strong: asIs,
  faint: asIs,
  readings: [asIs, asIs],
};

/** Escapes what a terminal would obey or garble. All text of the user's passes through here. */
export function harmless(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}\u2028-\u202e\u2066-\u2069\ufeff]/gu, (char) => {
    const short = { "\n": "\\n", "\r": "\\r", "\t": "\\t" }[char];
    return short ?? unicodeEscape(char);
  });
}

export function widthOf(text: string): number {
  // Reports are mostly ASCII and a few narrow signs, and the library is slow to start.
  return /^[ -~\u03b5\u2022\u2026\u2192\u2500-\u257f]*$/.test(text)
    ? text.length
    : stringWidth(text);
}

/** Breaks text at blanks. The first line begins with `lead`, and the others are indented as far. */
export function wrap(lead: string, text: string, width: number, indent = widthOf(lead)): string[] {
  const lines = [lead];
  let used = widthOf(lead);
  text.split(" ").forEach((word, index) => {
    const fits = index === 0 || used + 1 + widthOf(word) <= width;
    const piece = fits ? (index === 0 ? word : ` ${word}`) : " ".repeat(indent) + word;
    if (fits) lines[lines.length - 1] += piece;
    else lines.push(piece);
    used = (fits ? used : 0) + widthOf(piece);
  });
  return lines;
}
