// One fix, for a terminal: what it is for, the lines that it changes, and what it decides.
import { aimOf, trialOf } from "./prose.js";
import type { Fix, Hunk } from "./report.js";
import { harmless, type Style, widthOf, wrap } from "./style.js";

const INDENT = " ".repeat(7);
const MOST_LINES = 30;

export function renderFix(fix: Fix, style: Style): string[] {
  const { changes = [], decisions = [] } = fix;
  const say = (lead: string, text: string): string[] =>
    wrap(lead, harmless(text), style.width, INDENT.length);
  return [
    ...say(`  ${style.good("fix")}: `, aimOf(fix)),
    ...renderHunks(changes, style),
    ...(decisions.length > 0 ? [`${INDENT}It decides:`, ...inColumns(decisions, style)] : []),
    ...say(INDENT, `Checked: ${trialOf(fix)}.`),
  ];
}

export function renderHunks(hunks: readonly Hunk[], style: Style): string[] {
  const digits = Math.max(
    ...hunks.flatMap(({ lines }) => lines.map(({ line = "" }) => `${line}`.length)),
  );
  const room = style.width - INDENT.length - digits - 3;
  const paints = { "+": style.good, "-": style.error, " ": style.faint };
  const rows = hunks.flatMap(({ file, lines }, index) => {
    const isNewFile = file !== hunks[index - 1]?.file;
    const heading =
      isNewFile && file !== undefined ? wrap(INDENT, `in ${harmless(file)}:`, style.width) : [];
    const listing = lines.flatMap(({ sign, line = "", source }) => {
      const gutter = `${INDENT}${style.faint(`${line}`.padStart(digits))} `;
      return cut(harmless(source.replaceAll("\t", "    ")), room).map((part, row) => {
        const lead = row === 0 ? gutter : " ".repeat(widthOf(gutter));
        return lead + paints[sign](`${row === 0 ? sign : " "} ${part}`.trimEnd());
      });
    });
    return [...heading, ...listing];
  });
  if (rows.length <= MOST_LINES) return rows;
  const hidden = rows.length - MOST_LINES + 1;
  return [
    ...rows.slice(0, MOST_LINES - 1),
    `${INDENT}… and ${hidden} more lines; check --json has them all`,
  ];
}

/** A changed line must be seen whole, so a long one goes on in the next row. */
function cut(text: string, room: number): string[] {
  const rows = [""];
  for (const piece of text.match(new RegExp(`\\s*\\S{1,${room >> 1}}`, "gu")) ?? []) {
    const row = rows[rows.length - 1] + piece;
    if (widthOf(row) <= room) rows[rows.length - 1] = row;
    else rows.push(`  ${piece.trimStart()}`);
  }
  return rows;
}

export function inColumns(
  texts: readonly string[],
  style: Style,
  indent = `${INDENT}  `,
): string[] {
  const cells = texts.map(harmless);
  const width = Math.max(...cells.map(widthOf)) + 3;
  const count = Math.floor((style.width - indent.length + 3) / width);
  if (count < 2) return cells.flatMap((cell) => wrap(indent, cell, style.width, indent.length + 2));
  const rows: string[] = [];
  for (let first = 0; first < cells.length; first += count) {
    const row = cells.slice(first, first + count);
    rows.push(
      indent +
        row
          .map((cell) => cell + " ".repeat(width - widthOf(cell)))
          .join("")
          .trimEnd(),
    );
  }
  return rows;
}
