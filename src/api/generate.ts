// Writes the module for a grammar that has been built, with all its exports or only some.
import { didYouMean, Problems } from "../base/diagnostic.js";
import { listed } from "../base/words.js";
import { checkDeclarations, checkForm, type Destination } from "../emit/check-form.js";
import type { Generated } from "../emit/code/generated.js";
import { EXPORT_NAMES } from "../emit/exports.js";
import { emitModule, type ModuleOptions } from "../emit/module.js";
import { describeProblem } from "../report/describe.js";
import type { Diagnostic } from "../report/report.js";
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

/** What stands in the way of one form of output. Any error means that the module would not load. */
export function checkOutput({ tables }: Build, output: Destination): Diagnostic[] {
  return diagnosticsOf((problems) => checkForm(tables.grammar, output, problems));
}

/** The warnings about a declaration file. */
export function checkTypes({ tables }: Build): Diagnostic[] {
  return diagnosticsOf((problems) => checkDeclarations(tables.grammar, problems));
}

function diagnosticsOf(check: (problems: Problems) => void): Diagnostic[] {
  const problems = new Problems();
  check(problems);
  return problems.list().map(describeProblem);
}

export function hasErrors(diagnostics: readonly Diagnostic[]): boolean {
  return diagnostics.some(({ severity }) => severity === "error");
}

export function emitWith({ tables, scanner }: Build, options: ModuleOptions): Generated {
  if (options.only && tables.grammar.jison) {
    throw new RangeError(`only cannot be used: ${ONLY_IN_JISON}`);
  }
  return emitModule(tables, scanner, options);
}
