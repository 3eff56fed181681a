// Edits as the lines that they remove and add.
import { groupBy, range } from "../base/collections.js";
import type { Edit, SourceFile } from "../base/source.js";
import { applyEdits } from "../grammar/edits.js";
import type { ChangedLine, Hunk } from "./report.js";

/** The edits that touch a run of lines. Both numbers are in it. */
interface Run {
  readonly first: number;
  last: number;
  readonly edits: Edit[];
}

export function hunksOf(main: SourceFile, edits: readonly Edit[]): Hunk[] {
  return [...groupBy(edits, ({ file }) => file)].flatMap(([file, own]) =>
    runsOf(file, own).map((run) => ({
      ...(file !== main && { file: file.name }),
      lines: withoutIdleLines(linesOf(file, run)),
    })),
  );
}

function runsOf(file: SourceFile, edits: readonly Edit[]): Run[] {
  const runs: Run[] = [];
  for (const edit of edits.toSorted((a, b) => a.start - b.start)) {
    const [first, last] = [edit.start, edit.end].map((offset) => file.position(offset).line);
    const run = runs.at(-1);
    // New lines are shown with the line before them, which may be the end of the last run.
    const addsLines = /[\r\n]/.test(edit.text);
    if (run && first <= run.last + Number(addsLines)) Object.assign(run, { last }).edits.push(edit);
    else runs.push({ first, last, edits: [edit] });
  }
  return runs;
}

/** The lines of a run and the one before it, as they were and as they become. */
function linesOf(file: SourceFile, { first, last, edits }: Run): ChangedLine[] {
  const from = Math.max(1, first - 1);
  const offset = file.lineStart(from);
  const text = file.text.slice(offset, file.lineStart(last) + file.lineText(last).length);
  const shifted = edits.map(({ start, end, text }) => {
    return { start: start - offset, end: end - offset, text };
  });
  const after = applyEdits(text, shifted).split(/\r\n?|\n/);

  // Edits keep the order of lines, so an old line is kept if it is still to come among the new ones.
  const lines: ChangedLine[] = [];
  let next = 0;
  const addUpTo = (end: number): void => {
    for (; next < end; next++) lines.push({ sign: "+", source: after[next] });
  };
  for (const line of range(last - from + 1).map((index) => from + index)) {
    const source = file.lineText(line);
    const kept = after.indexOf(source, next);
    if (kept >= 0) addUpTo(kept);
    lines.push({ sign: kept < 0 ? "-" : " ", line, source });
    if (kept >= 0) next++;
  }
  addUpTo(after.length);
  return lines;
}

/** A line that stays is shown only beside new ones, which mean nothing without their place. */
function withoutIdleLines(lines: readonly ChangedLine[]): ChangedLine[] {
  const isNew = (index: number): boolean => {
    let at = index;
    while (lines[at]?.sign === "+") at--;
    return at < index && lines[at]?.sign !== "-";
  };
  return lines.filter(({ sign, source }, index) => {
    return sign !== " " || (source.trim() !== "" && (isNew(index - 1) || isNew(index + 1)));
  });
}
