// The grammar's own code without its types, and the modules that it then loads.
import type { Span } from "../base/source.js";
import { statementsOf } from "../grammar/code/outline.js";
import type { Grammar } from "../grammar/grammar.js";
import { placeInChunks } from "./code/source-map.js";
import { textOfChunks } from "./code/text.js";
import { stripTypes } from "./code/transpile.js";
import { ownCodeOf } from "./own-code.js";

export interface JavaScript {
  /** An ES module. */
  readonly code: string;
  /** The place in the grammar of the word at an offset. */
  spanAt(offset: number): Span;
}

export function javaScriptOf(grammar: Grammar): JavaScript {
  const { chunks } = ownCodeOf(grammar);
  const code = chunks.length > 0 ? stripTypes(textOfChunks(chunks), "esm") : "";
  return { code, spanAt: (at) => placeInChunks(chunks, code, at) ?? grammar.file.span(0, 0) };
}

export interface Import {
  readonly specifier: string;
  readonly hasAttributes: boolean;
  readonly span: Span;
}

/** An import that only types use leaves no trace. */
export function importsOf(grammar: Grammar): Import[] {
  if (
    grammar.jison ||
    !grammar.prologue.some(({ text }) => /\b(?:from|import)\s*["']/.test(text))
  ) {
    return [];
  }
  const { code, spanAt } = javaScriptOf(grammar);
  return statementsOf(code).flatMap(({ terms }) => {
    const index = terms.findIndex(({ label }, i) => {
      return label === "string" && ["from", "import"].includes(terms[i - 1]?.word);
    });
    if (index < 0) return [];
    const { text, start } = terms[index];
    const span = spanAt(start);
    return [{ specifier: text.slice(1, -1), hasAttributes: index < terms.length - 1, span }];
  });
}
