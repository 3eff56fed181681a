// Writes the module for a grammar that has been built, with all its exports or only some.
import { didYouMean } from "../base/diagnostic.js";
import { listed } from "../base/words.js";
import type { Format, Generated } from "../emit/code/generated.js";
import { EXPORT_NAMES } from "../emit/exports.js";
import { emitModule } from "../emit/module.js";
import type { Build } from "./build.js";

export const ONLY_IN_JISON = "a Jison grammar always gives Jison's three exports";

/** Checks the option `only`, before any time is spent on the grammar. */
export function checkOnly(only: readonly string[] | undefined): void {
  if (only === undefined) return;
  if (!Array.isArray(only) || only.length === 0 || only.some((name) => typeof name !== "string")) {
    throw new TypeError('only must be a list of the names to export, such as ["parse"]');
  }
  const unknown = only.find((name) => !EXPORT_NAMES.includes(name));
  if (unknown === undefined) return;
  const all = `; it can have ${listed(EXPORT_NAMES, "and", Infinity)}`;
  throw new RangeError(
    `a module has no export ${unknown}${didYouMean(unknown, EXPORT_NAMES) || all}`,
  );
}

export function emitWith(
  { tables, scanner }: Build,
  format: Format,
  only?: readonly string[],
): Generated {
  if (only && tables.grammar.jison) throw new RangeError(`only cannot be used: ${ONLY_IN_JISON}`);
  return emitModule(tables, scanner, { format, only });
}
