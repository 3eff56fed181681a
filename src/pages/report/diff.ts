// A fix as the lines that it removes and adds.
import { diffWordsWithSpace, structuredPatch } from "diff";
import { applyEdits } from "../../grammar/edits.js";
import type { Fix } from "../../report/report.js";

export interface DiffLine {
  readonly sign: " " | "-" | "+";
  /** In the old text, or for an added line in the new one. */
  readonly number: number;
  readonly parts: readonly { readonly text: string; readonly isChanged: boolean }[];
}

export interface FileDiff {
  readonly file: string;
  readonly hunks: readonly (readonly DiffLine[])[];
}

/** Comparing word by word takes quadratic time. */
const LONGEST_COMPARED = 500;

export function diffOf(file: string, text: string, edits: Fix["edits"]): FileDiff {
  const [before, after] = [text, applyEdits(text, edits)].map(withPlainBreaks);
  const { hunks } = structuredPatch(file, file, before, after, "", "", { context: 1 });
  return {
    file,
    hunks: hunks.map(({ oldStart, newStart, lines }) => {
      const numbered = lines.map((line): DiffLine => {
        const sign = line[0] as DiffLine["sign"];
        const number = sign === "+" ? newStart : oldStart;
        if (sign !== "+") oldStart++;
        if (sign !== "-") newStart++;
        return { sign, number, parts: [{ text: line.slice(1), isChanged: false }] };
      });
      return numbered.map((_, index) => withChangedWords(numbered, index));
    }),
  };
}

function withPlainBreaks(text: string): string {
  return text
    .replace(/^\uFEFF/, "")
    .replace(/\r\n?/g, "\n")
    .replace(/\n?$/, "\n");
}

/** Where one line takes the place of one other, marks the words that differ. */
function withChangedWords(lines: readonly DiffLine[], index: number): DiffLine {
  const line = lines[index];
  const first = line.sign === "+" ? index - 1 : index;
  const signs = [-1, 0, 1, 2].map((offset) => lines[first + offset]?.sign ?? " ");
  if (signs.join("") !== " -+ ") return line;

  const [before, after] = [first, first + 1].map((at) => lines[at].parts[0].text);
  if (before.length + after.length > LONGEST_COMPARED) return line;
  const parts = diffWordsWithSpace(before, after)
    .filter(({ added, removed }) => (line.sign === "+" ? !removed : !added))
    .map(({ value, added, removed }) => ({ text: value, isChanged: added || removed }));
  return { ...line, parts };
}
