// The export statements of a module. The grammar's own names come first: a function or type that
// is declared with a `$` gives way to them, so that a new export never breaks a grammar.
import type { Grammar } from "../grammar/grammar.js";
import { OFFERED_DECLARATIONS, PUBLIC_DECLARATIONS } from "./embedded.js";
import type { EntryPoint } from "./entry-points.js";
import type { Format } from "./module.js";

const DECLARED =
  /\bexport\s+(?:(?:declare|abstract|async|const|let|var|function|class|enum|interface|type|namespace)\b[\s*]*)+([\w$]+)/g;
const LISTED = /\bexport\s*(?:type\s*)?\{([^}]*)\}/g;

export function exportLists(
  grammar: Grammar,
  entries: readonly EntryPoint[],
  typeNames: readonly string[],
  format: Format,
): string[] {
  const code = grammar.prologue.map(({ text }) => text).join("\n");
  const ofCode = [
    ...[...code.matchAll(DECLARED)].map(([, name]) => name),
    ...[...code.matchAll(LISTED)].flatMap(([, list]) => list.match(/[\w$]+(?=\s*(?:,|$))/g) ?? []),
  ];
  const pairs = (
    declarations: readonly { name: string }[],
    taken: readonly string[],
  ): string[][] => {
    return declarations
      .map(({ name }) => [name, name.replace(/^\$/, "")])
      .filter(([local, exported]) => local === exported || !taken.includes(exported));
  };
  const runtime = [...PUBLIC_DECLARATIONS, ...OFFERED_DECLARATIONS];
  const values = pairs([...entries, ...runtime.filter(({ isType }) => !isType)], ofCode);
  const types = pairs(
    runtime.filter(({ isType }) => isType),
    [...ofCode, ...typeNames],
  );

  if (format === "cjs") {
    return [values.map(([local, exported]) => `exports.${exported} = ${local};`).join("\n")];
  }
  const list = (names: string[][]): string => {
    return names
      .map(([local, exported]) => `  ${local === exported ? local : `${local} as ${exported}`},\n`)
      .join("");
  };
  return [
    `export {\n${list(values)}};`,
    ...(format === "ts" ? [`export type {\n${list(types)}};`] : []),
  ];
}
