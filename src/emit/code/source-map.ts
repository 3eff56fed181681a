// Leads each line of the user's code in a generated module back to the grammar.
import { addSegment, GenMapping, setSourceContent, toEncodedMap } from "@jridgewell/gen-mapping";
import type { SourceFile, Span } from "../../base/source.js";
import type { Chunk } from "./text.js";

const LINE_BREAK = /\r\n?|[\n\u2028\u2029]/;

export function sourceMap(chunks: readonly Chunk[], file: SourceFile): string {
  const map = new GenMapping();
  setSourceContent(map, file.name, file.text);
  let line = 0;
  for (const chunk of chunks) {
    const lines = (typeof chunk === "string" ? chunk : chunk.text).split(LINE_BREAK);
    if (typeof chunk !== "string") {
      // Stripping types moves columns but not lines, so each line is mapped as a whole.
      const { name: source, text: content } = chunk.span.file;
      if (source !== file.name) setSourceContent(map, source, content);
      const first = chunk.span.file.position(chunk.span.start);
      lines.forEach((text, index) => {
        const column = (index === 0 ? first.column - 1 : 0) + Math.max(0, text.search(/\S/));
        addSegment(map, line + index, 0, source, first.line - 1 + index, column);
      });
      // What follows is generated, and must not inherit this place.
      addSegment(map, line + lines.length, 0);
    }
    line += lines.length - 1;
  }
  return JSON.stringify(toEncodedMap(map));
}

/**
 * The place in the grammar of the word at an offset in `code`, which is the chunks without their
 * types. Only the lines of the two agree, so the word is looked for in its line.
 */
export function placeInChunks(
  chunks: readonly Chunk[],
  code: string,
  at: number,
): Span | undefined {
  const word = /^(?:[\p{ID_Continue}$]+|(["']).*?\1|.?)/u.exec(code.slice(at))![0];
  let line = code.slice(0, at).split(LINE_BREAK).length - 1;
  for (const chunk of chunks) {
    const lines = (typeof chunk === "string" ? chunk : chunk.text).split(LINE_BREAK);
    if (typeof chunk !== "string" && line < lines.length) {
      const { file, start, end } = chunk.span;
      const from = line === 0 ? start : file.lineStart(file.position(start).line + line);
      const found = file.text.indexOf(word, from);
      return found >= start && found < end ? file.span(found, found + word.length) : chunk.span;
    }
    line -= lines.length - 1;
    if (line < 0) break;
  }
  return undefined;
}
