// How a message shows a place in the input, and keeps its text harmless on a terminal.
import { type Extent, lineAndColumn, sliceOf, type Source } from "./input.js";

export interface Stretch extends Source, Extent {}

/** An excerpt shows nothing that lies further than this from its place. */
export const EXCERPT_REACH = 200;

/** The remark after its file, line and column, and below it the line with carets. */
export function remarkOn(place: Stretch, remark: string): string {
  const { file, start, end } = place;
  const { line, column } = lineAndColumn(place, start);
  const heading = `${file === undefined ? "" : `${file}:`}${line}:${column}: ${remark}`;

  // Of a long line, only the part nearby is shown.
  const lead = [...sliceOf(place, start - Math.min(column - 1, EXCERPT_REACH), start)];
  const before = printable((lead.length > 60 ? ["…", ...lead.slice(-50)] : lead).join(""));
  const [rest = ""] = sliceOf(place, start, start + EXCERPT_REACH).split(/[\r\n]/, 1);
  const after = abridged(rest, 60);
  const marked = printable(after.slice(0, end - start));
  const carets = " ".repeat(widthOf(before)) + "^".repeat(Math.max(1, widthOf(marked)));
  const gutter = " ".repeat(`${line}`.length);
  return `${printable(heading)}\n${line} | ${before}${printable(after)}\n${gutter} | ${carets}`;
}

export function quoted(text: string): string {
  const short = abridged(text, 30);
  return /^"[^\r\n]*$/.test(short) ? `'${short}'` : JSON.stringify(short);
}

export function abridged(text: string, most: number): string {
  const letters = [...text.slice(0, 2 * most + 2)];
  return letters.length > most ? `${letters.slice(0, most - 1).join("")}…` : text;
}

/** Escapes what a terminal would obey or garble. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}\u2028-\u202e\u2066-\u2069\ufeff]/gu, (char) => {
    return char === "\t" ? " " : `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`;
  });
}

function widthOf(text: string): number {
  const wide = /[\p{Emoji_Presentation}\u2e80-\ua4cf\uac00-\ud7a3\uff01-\uff60]/gu;
  return [...text.replace(/\p{M}/gu, "").replace(wide, "  ")].length;
}
