// Changes to a grammar's text.
import type { Edit, SourceFile, Span } from "../base/source.js";
import type { Alternative, Grammar, Nonterminal } from "./grammar.js";

export type { Edit };

/** The edits must not overlap. Insertions at one place keep their order. */
export function applyEdits(source: string, edits: readonly Omit<Edit, "file">[]): string {
  let result = "";
  let copied = 0;
  for (const { start, end, text } of edits.toSorted((a, b) => a.start - b.start)) {
    result += source.slice(copied, start) + text;
    copied = Math.max(copied, end);
  }
  return result + source.slice(copied);
}

export function insertionAfter(span: Span, text: string): Edit {
  return { ...span, start: span.end, text };
}

export function replacement(span: Span, text: string): Edit {
  return { ...span, text };
}

export function lineBreakOf(file: SourceFile): string {
  return /\r\n?|\n/.exec(file.text)?.[0] ?? "\n";
}

/** Where a new directive can go in one of the grammar's files. */
export function directivesIn({ otherFiles, directivesAt }: Grammar, file: SourceFile): number {
  return otherFiles?.get(file) ?? directivesAt;
}

/** Whole lines, put in at `at` or on a new line there. */
export function newLines(file: SourceFile, at: number, lines: readonly string[]): Edit {
  const lineBreak = lineBreakOf(file);
  const isLineStart = file.position(at).column === 1;
  return replacement(
    file.span(at, at),
    (isLineStart ? "" : lineBreak) + lines.map((line) => line + lineBreak).join(""),
  );
}

/** Removes an alternative with the `|` before it, or else the one after it. */
export function removal({ whole }: Alternative): Edit | undefined {
  const { text } = whole.file;
  const before = text.slice(0, whole.start).trimEnd();
  if (before.endsWith("|")) {
    // Take the line break too, unless a comment ends the line before.
    const kept = before.slice(0, -1).trimEnd();
    const endsInComment = /\/\/.*$/.test(kept.slice(-200));
    return { ...whole, start: endsInComment ? before.length - 1 : kept.length, text: "" };
  }
  const after = /^(?:\s|\/\*[^]*?\*\/)*\|[ \t]*/.exec(text.slice(whole.end));
  return after ? { ...whole, end: whole.end + after[0].length, text: "" } : undefined;
}

/** Removes a whole rule, if it is written in one piece. */
export function ruleRemoval(
  owner: Nonterminal,
  alternatives: readonly Alternative[],
): Edit | undefined {
  const { text } = owner.span.file;
  const spans = alternatives.map(({ whole }) => whole).sort((a, b) => a.start - b.start);
  const isOnePiece = spans.every(
    (span, i) => i === 0 || !/[:;]/.test(text.slice(spans[i - 1].end, span.start)),
  );
  if (!isOnePiece || spans[0].start < owner.span.end) return undefined;
  const last = spans[spans.length - 1].end;
  const isLineStart = owner.span.file.position(owner.span.start).column === 1;
  const rest = /^(?:(?:\s|\/\*[^]*?\*\/|\/\/.*)*?;)?[ \t]*(\r\n?|\n)?/.exec(text.slice(last))!;
  const end = last + rest[0].length - (isLineStart ? 0 : (rest[1]?.length ?? 0));
  return { ...owner.span, end, text: "" };
}
