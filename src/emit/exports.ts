// What a module exports. The grammar's own names come first: an export whose local name has a `$`
// gives way to them, so that a new one never breaks a grammar.
import { unique } from "../base/collections.js";
import { exportedBy } from "../grammar/code/tokens.js";
import type { Grammar } from "../grammar/grammar.js";
import type { Format } from "./code/generated.js";
import type { Export } from "./link/linker.js";
import { GLOBALS_USED, RUNTIME } from "./link/runtime.generated.js";

export const API = RUNTIME.exports["api.ts"];

/** The names that the option `only` can have. */
export const EXPORT_NAMES = API.filter(({ isType }) => !isType).map(({ exported }) => exported);

/** The names of the language's own that the runtime uses, and that `%code` could hide from it. */
export const GLOBALS = unique(
  GLOBALS_USED.flatMap(({ file, globals }) => (file.startsWith("jison/") ? [] : globals)),
);

export function isPublic({ local, exported }: Export): boolean {
  return local === exported;
}

/** Those of the runtime's exports whose names the grammar leaves free. */
export function exportsBeside(grammar: Grammar, typeNames: readonly string[]): Export[] {
  const ofCode = grammar.prologue.flatMap(({ text }) => exportedBy(text));
  const isTaken = ({ exported, isType }: Export): boolean =>
    ofCode.includes(exported) || (isType && typeNames.includes(exported));
  return API.filter((one) => isPublic(one) || !isTaken(one));
}

export function exportStatements(exports: readonly Export[], format: Format): string[] {
  const values = exports.filter(({ isType }) => !isType);
  if (format === "cjs") {
    return [values.map(({ local, exported }) => `exports.${exported} = ${local};`).join("\n")];
  }
  const list = (some: readonly Export[]): string => {
    const names = some.map((one) =>
      isPublic(one) ? one.local : `${one.local} as ${one.exported}`,
    );
    return names.map((name) => `  ${name},\n`).join("");
  };
  const types = exports.filter(({ isType }) => isType);
  return [
    `export {\n${list(values)}};`,
    ...(format === "ts" ? [`export type {\n${list(types)}};`] : []),
  ];
}
