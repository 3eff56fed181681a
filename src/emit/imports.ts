// The modules that the grammar's code loads. An import that only types use leaves no trace.
import type { Span } from "../base/source.js";
import { statementsOf } from "../grammar/code/outline.js";
import type { Grammar } from "../grammar/grammar.js";
import { placeInChunks } from "./code/source-map.js";
import { textOfChunks } from "./code/text.js";
import { stripTypes } from "./code/transpile.js";
import { ownCodeOf } from "./own-code.js";

export interface Import {
  readonly specifier: string;
  readonly hasAttributes: boolean;
  readonly span: Span;
}

export function importsOf(grammar: Grammar): Import[] {
  if (grammar.jison || !grammar.prologue.some(({ text }) => /\b(?:import|export)\b/.test(text))) {
    return [];
  }
  const { chunks } = ownCodeOf(grammar);
  const code = stripTypes(textOfChunks(chunks), "esm");
  return statementsOf(code).flatMap(({ terms }) => {
    const index = terms.findIndex(({ label }, i) => {
      return label === "string" && ["from", "import"].includes(terms[i - 1]?.word);
    });
    if (index < 0) return [];
    const { text, start } = terms[index];
    const span = placeInChunks(chunks, code, start) ?? grammar.file.span(0, 0);
    return [{ specifier: text.slice(1, -1), hasAttributes: index < terms.length - 1, span }];
  });
}
