// Finds the words in which a new line differs from the one that it replaces.
import { diffWordsWithSpace } from "diff";
import type { ChangedLine } from "../../report/report.js";

export interface LinePart {
  readonly text: string;
  readonly isChanged: boolean;
}

/** Comparing word by word takes quadratic time. */
const LONGEST_COMPARED = 500;

/** The parts of each line. Words are marked where some lines take the place of just as many. */
export function partsOfLines(lines: readonly ChangedLine[]): LinePart[][] {
  const parts = lines.map(({ source }) => [{ text: source, isChanged: false }]);
  const signs = lines.map(({ sign }) => sign).join("");
  for (const { 1: removed, 2: added, index } of signs.matchAll(/(-+)(\+*)/g)) {
    if (removed.length !== added.length) continue;
    for (let old = index; old < index + removed.length; old++) {
      const next = old + removed.length;
      const [before, after] = [lines[old].source, lines[next].source];
      if (before.length + after.length > LONGEST_COMPARED) continue;
      [parts[old], parts[next]] = compared(before, after);
    }
  }
  return parts;
}

function compared(before: string, after: string): LinePart[][] {
  const words = diffWordsWithSpace(before, after);
  const sides = [words.filter(({ added }) => !added), words.filter(({ removed }) => !removed)];
  return sides.map((side) =>
    side.map(({ value, added, removed }) => ({ text: value, isChanged: added || removed })),
  );
}
