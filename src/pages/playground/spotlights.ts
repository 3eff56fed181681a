// What the editors point out for a node of the tree, or for a step of the parse.
import { SourceFile } from "../../base/source.js";
import type { TraceEvent } from "../../index.js";
import type { Range } from "../worker/protocol.js";

export interface Subject {
  /** Its text in the input. */
  readonly range: Range | undefined;
  readonly step?: TraceEvent;
}

/** A stack dies of the token ahead, which `scan` has found. */
export function subjectOf(step: TraceEvent, scan: Range): Subject {
  const range = step.kind === "scan" || step.kind === "die" ? scan : step.top;
  return { range: range ? { start: range.start, end: range.end } : undefined, step };
}

/** The alternative of a reduction, if it is in this file. */
export function inGrammar(subject: Subject | undefined, text: string): Range | undefined {
  const step = subject?.step;
  if (step?.kind !== "reduce" || step.place.file !== undefined) return undefined;
  const { line, column, endLine, endColumn } = step.place;
  const file = new SourceFile("", text);
  const [start, end] = [file.lineStart(line) + column - 1, file.lineStart(endLine) + endColumn - 1];
  // An empty alternative has no text, so the character after it stands in.
  return { start, end: Math.min(Math.max(end, start + 1), text.length) };
}
