// Warns of the imports of `%code` that Node could not follow from a module's file. They are no
// errors, since a later step of the build may make the file, or bundle it.
import { createRequire } from "node:module";
import { dirname, relative, resolve, sep } from "node:path";
import { isRelative } from "../base/paths.js";
import type { Format } from "../emit/code/generated.js";
import { type Import, importsOf } from "../emit/own-javascript.js";
import type { Grammar } from "../grammar/grammar.js";
import { realPathOf } from "../node/files.js";
import { findModule, isFile } from "../node/find-module.js";
import { describeProblem } from "../report/describe.js";
import type { Diagnostic } from "../report/report.js";

type Doubt = readonly [message: string, help?: string];

export function checkImports(grammar: Grammar, output: string, format: Format): Diagnostic[] {
  const [grammarFile, moduleFile] = [grammar.file.name, output].map(realPathOf);
  return importsOf(grammar).flatMap((one) => {
    const [message, help] =
      (isRelative(one.specifier) && doubtAboutPath(one, grammarFile, moduleFile, format)) ||
      doubtAboutKind(one, moduleFile, format) ||
      [];
    if (!message) return [];
    return describeProblem({
      severity: "warning",
      code: "lost-import",
      span: one.span,
      message,
      help,
    });
  });
}

function doubtAboutPath(
  { specifier }: Import,
  grammar: string,
  module: string,
  format: Format,
): Doubt | undefined {
  const path = resolve(dirname(module), specifier);
  const isFound = {
    esm: () => isFile(path),
    cjs: () => requireError(specifier, module) === undefined,
    ts: () => findModule(path) !== undefined,
  }[format];
  if (isFound()) return undefined;

  const message = `${specifier} leads to no file from ${relative(".", module)}`;
  const meant = findModule(path) ?? findModule(resolve(dirname(grammar), specifier));
  // The compiler knows more ways to a file, and says if there is none.
  if (!meant) return format === "ts" ? undefined : [message];
  const way = relative(dirname(module), meant).split(sep).join("/");
  if (format !== "ts" && /\.[cm]?ts$/.test(way)) {
    return [message, `${way} has to be compiled: generate a .ts file, or use a bundler`];
  }
  const written = (isRelative(way) ? way : `./${way}`).replace(/\.([cm]?)ts$/, ".$1js");
  return [message, `imports are copied as they are; from there it is "${written}"`];
}

function doubtAboutKind(
  { specifier, hasAttributes }: Import,
  module: string,
  format: Format,
): Doubt | undefined {
  if (format === "esm" && specifier.endsWith(".json") && !hasAttributes) {
    return ["Node imports JSON only with an attribute", 'add with { type: "json" }'];
  }
  if (format === "cjs" && requireError(specifier, module) === "ERR_PACKAGE_PATH_NOT_EXPORTED") {
    return [`CommonJS cannot require ${specifier}`, "generate an ES module, such as a .mjs file"];
  }
  return undefined;
}

function requireError(specifier: string, from: string): string | undefined {
  try {
    createRequire(from).resolve(specifier);
    return undefined;
  } catch (error) {
    return String((error as NodeJS.ErrnoException).code);
  }
}
