// What the editors point out for a node of the tree, or for a step of the parse.
import { SourceFile } from "../../base/source.js";
import type { TraceEvent } from "../../index.js";
import type { Range } from "../worker/protocol.js";

export type Subject = Range | TraceEvent | undefined;

export function inInput(subject: Subject): Range | undefined {
  if (!subject || !("kind" in subject) || subject.kind === "scan") return subject;
  return subject.top ?? undefined;
}

/** The alternative of a reduction, if it is in this file. */
export function inGrammar(subject: Subject, text: string): Range | undefined {
  if (!subject || !("place" in subject) || subject.place.file !== undefined) return undefined;
  const { line, column, endLine, endColumn } = subject.place;
  const file = new SourceFile("", text);
  const [start, end] = [file.lineStart(line) + column - 1, file.lineStart(endLine) + endColumn - 1];
  // An empty alternative has no text, so the character after it stands in.
  return { start, end: Math.min(Math.max(end, start + 1), text.length) };
}
