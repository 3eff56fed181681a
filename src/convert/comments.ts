// Finds the comments between a grammar's alternatives, so that they stay with them.
import type { Alternative } from "../grammar/grammar.js";

export interface Remarks {
  /** Lines above the alternative, and what follows it on its last line. */
  readonly before: string[];
  readonly after: string[];
}

export function commentsAround(
  alternatives: readonly Alternative[],
  from: number,
): Map<Alternative, Remarks> {
  const inOrder = alternatives.toSorted((a, b) => a.whole.start - b.whole.start);
  const remarks = new Map<Alternative, Remarks>();
  let previous: Remarks | undefined;
  for (const alternative of inOrder) {
    const { file, start, end } = alternative.whole;
    const own: Remarks = { before: [], after: [] };
    const gap = file.text.slice(from, Math.max(from, start));
    for (const { 0: comment, index } of gap.matchAll(/\/\*[^]*?\*\/|\/\/.*/g)) {
      const lines = asLines(comment);
      const trails = lines.length === 1 && !/[\r\n]/.test(gap.slice(0, index));
      (trails && previous ? previous.after : own.before).push(...lines);
    }
    remarks.set(alternative, own);
    [previous, from] = [own, Math.max(from, end)];
  }
  return remarks;
}

/** Any text as line comments. */
export function asLines(comment: string): string[] {
  const text = comment.replace(/^\/\*+|\*+\/$|^\/\/+/g, "").trim();
  if (/^(?:empty|nothing)?$/i.test(text)) return [];
  return text
    .split(/\r\n?|[\n\u2028\u2029]/)
    .map((line) => `// ${line.replace(/^\s*(?:\*+(?: |$))?/, "")}`.trimEnd());
}
