// Which sheets a grammar needs: those of its `%import`, `%extends` and `%with`, and a Jison lexer.
import { reachable } from "../../base/digraph.js";
import type { Sheet } from "../api.js";
import { resolved } from "../worker/project.js";
import type { Sheets } from "./shelf.js";

export type Link = readonly [path: string, name: string];

/** Comments and strings are matched only to be passed over. */
const DIRECTIVE_OR_OTHER =
  /%(?:import|extends|with)\s*(["'])(.*?)\1|\/\/.*|\/\*[^]*?\*\/|(["'])(?:\\.|(?!\3)[^\\\n])*\3/g;

/** It does without the reader, since it must also work on a grammar with mistakes. */
export function linksOf({ name, text, resolutions }: Sheet): Link[] {
  const paths = [...text.matchAll(DIRECTIVE_OR_OTHER)].flatMap(({ 2: path }) => path ?? []);
  return paths.map((path) => [path, resolved(path, name, resolutions)]);
}

export function namesNeededBy(sheet: Sheet): string[] {
  return [...linksOf(sheet).map(([, name]) => name), ...(sheet.lexer ? [sheet.lexer] : [])];
}

/** The sheet itself, and then all that it needs. */
export function sheetsNeededBy(sheet: Sheet, sheets: Sheets): Sheet[] {
  const neededBy = (one: Sheet): Sheet[] =>
    namesNeededBy(one).flatMap((name) => sheets.get(name) ?? []);
  return [...reachable([sheet], neededBy)];
}

/** Whether it is a grammar of Yacc or Jison. */
export function isForeign({ name, options: { notation } = {} }: Sheet): boolean {
  return notation ? notation !== "native" : /\.(?:y|yy|ypp|yxx|y\+\+|yacc|jison|json)$/i.test(name);
}

export function isLexer({ name, isLexer }: Sheet): boolean {
  return isLexer ?? /\.(?:l|lex|jisonlex)$/i.test(name);
}

/** The grammar that is checked and run while a sheet is shown. A lexer may have none. */
export function grammarFor(sheet: Sheet, sheets: Sheets): Sheet | undefined {
  if (!isLexer(sheet)) return sheet;
  return [...sheets.values()].findLast(({ lexer }) => lexer === sheet.name);
}
