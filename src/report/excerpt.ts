// Source lines, with the places that a message is about marked under them.
import { groupBy } from "../base/collections.js";
import type { Label } from "./report.js";
import { harmless, type Paint, type Style, widthOf, wrap } from "./style.js";

export interface Mark {
  readonly label: Label;
  readonly paint: Paint;
}

const TAB = "    ";

/** The first mark in each file gives the place in its heading. */
export function renderExcerpt(marks: readonly Mark[], style: Style): string[] {
  const digits = Math.max(...marks.map(({ label }) => `${label.line}`.length));
  const byFile = groupBy(marks, ({ label }) => label.file);
  return [...byFile.values()].flatMap((ofFile) => renderFile(ofFile, digits, style));
}

function renderFile(marks: readonly Mark[], digits: number, style: Style): string[] {
  const { file, line, column } = marks[0].label;
  const gutter = (text: string, bar = "│"): string =>
    style.faint(`${text.padStart(digits)} ${bar}`);
  const room = style.width - digits - 3;
  const lines = [`${gutter("", "┌─")} ${harmless(file)}:${line}:${column}`];

  let previous: number | undefined;
  for (const [number, ofLine] of groupBy(inReadingOrder(marks), ({ label }) => label.line)) {
    if (previous !== undefined && number !== previous + 1) lines.push(gutter("", "┆"));
    previous = number;
    let shown: string | undefined;
    for (const { label, paint } of ofLine) {
      const { text, indent, length } = windowOn(label, room);
      if (text !== shown) lines.push(`${gutter(`${number}`)} ${text}`.trimEnd());
      shown = text;
      const underline = " ".repeat(indent) + (label.message ? "─" : "^").repeat(length);
      const message = harmless(label.message);
      const fits = message === "" || indent + length + 1 + widthOf(message) <= room;
      const start = Math.max(0, Math.min(indent, room - widthOf(message)));
      const below = fits
        ? [`${underline} ${message}`.trimEnd()]
        : [underline, ...wrap(" ".repeat(start), message, room)];
      lines.push(...below.map((one) => `${gutter("")} ${paint(one)}`));
    }
  }
  return lines;
}

/**
 * That of the text, unless every mark has a message. Then each may go on from the one before it:
 * "can end before it", "or go on with it".
 */
export function inReadingOrder<T extends Pick<Mark, "label">>(marks: readonly T[]): readonly T[] {
  const isSentence = marks.every(({ label }) => label.message !== "");
  return isSentence ? marks : marks.toSorted((a, b) => a.label.start - b.label.start);
}

/** The part of a line that fits and holds the start of the label, and where the label is in it. */
function windowOn(
  { source, column, start, end }: Label,
  room: number,
): { text: string; indent: number; length: number } {
  const shown = (text: string): string => harmless(text.replaceAll("\t", TAB));
  const at = column - 1;
  let before = shown(source.slice(Math.max(0, at - 4 * room), at));
  const marked = shown(source.slice(at, at + Math.min(end - start, room)));
  const rest = shown(source.slice(at, at + 4 * room));
  if (widthOf(before) + Math.min(widthOf(marked), room / 2) + 2 > room) {
    before = `…${[...before].slice(-Math.floor(room / 4)).join("")}`;
  }
  const indent = widthOf(before);
  const after = clip(rest, room - indent);
  return {
    text: before + after,
    indent,
    length: Math.max(1, Math.min(widthOf(marked), widthOf(after))),
  };
}

function clip(text: string, room: number): string {
  if (widthOf(text) <= room) return text;
  const letters = [...text].slice(0, room);
  while (letters.length > 0 && widthOf(letters.join("")) >= room) letters.pop();
  return `${letters.join("")}…`;
}
