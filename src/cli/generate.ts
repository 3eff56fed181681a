// `lalrus generate`
import { existsSync } from "node:fs";
import { basename, dirname, relative, sep } from "node:path";
import type { Build } from "../api/build.js";
import { checkOutput, checkTypes, emitWith, hasErrors, ONLY_IN_JISON } from "../api/generate.js";
import type { Destination } from "../emit/check-form.js";
import type { Generated } from "../emit/code/generated.js";
import type { ModuleType } from "../emit/jison/module.js";
import { hasContent, realPathOf, refuseToOverwrite, writeIfChanged } from "../node/files.js";
import { UserError } from "../node/user-error.js";
import { renderDiagnostic } from "../report/diagnostics.js";
import type { Diagnostic } from "../report/report.js";
import { joinEntries } from "../report/terminal.js";
import { checkImports } from "./check-imports.js";
import { EXIT, type ExitCode } from "./exit.js";
import { formOf } from "./output-form.js";
import { type GrammarFlags, prepare } from "./prepare.js";
import { note, styleFor } from "./terminal.js";

export interface GenerateFlags extends GrammarFlags {
  readonly output: string;
  readonly check?: boolean;
  readonly only?: readonly string[];
  readonly moduleType?: ModuleType;
}

const DECLARATION_FILE = /\.d\.(?:lalr\.|jison\.)?[cm]?ts$/i;

export async function generateCommand(file: string, flags: GenerateFlags): Promise<ExitCode> {
  const { output, only, moduleType } = flags;
  refuseToOverwrite(file, output);
  if (!/\.[cm]?[jt]s$/i.test(output)) {
    throw new UserError(`the output must end in .ts, .js, .mjs or .cjs, and ${output} does not`);
  }
  const built = prepare(file, flags, true);
  if (!built) return EXIT.bad;

  const { jison } = built.tables.grammar;
  if (jison && only) throw new UserError(`--only cannot be used: ${ONLY_IN_JISON}`);
  if (moduleType && !(jison && /\.c?js$/i.test(output))) {
    throw new UserError("--module-type needs a Jison grammar, and a .js or .cjs output");
  }
  const usual = { ...formOf(output, jison ? "commonjs" : "module"), only };
  const form: Destination = moduleType ? { ...usual, format: "cjs" } : usual;
  const diagnostics = diagnosticsFor(built, output, form);
  const style = styleFor(process.stderr);
  process.stderr.write(joinEntries(diagnostics.map((one) => renderDiagnostic(one, style))));
  if (hasErrors(diagnostics)) return EXIT.bad;

  const isEsModule = formOf(output.replace(/ts$/i, "js"), "commonjs").format === "esm";
  const generated = emitWith(built, { ...form, moduleType, isEsModule });
  const alone = DECLARATION_FILE.test(output) ? generated.types : generated.code;
  const files =
    form.format === "ts" ? new Map([[output, alone]]) : withCompanions(output, generated);
  for (const path of files.keys()) refuseToOverwrite(file, path);
  if (flags.check) {
    const stale = [...files].filter(([path, content]) => !hasContent(path, content));
    for (const [path] of stale) note(`${path} is ${existsSync(path) ? "out of date" : "missing"}`);
    return stale.length > 0 ? EXIT.no : EXIT.fine;
  }
  for (const [path, content] of files) writeIfChanged(path, content);
  if (form.mayBeBundled) {
    const reason = `${output} is an ES module, but no package.json says "type": "module"`;
    note(`warning: ${reason}, so Node may not load it; say so, or name it .mjs or .cjs`);
  }
  return EXIT.fine;
}

function diagnosticsFor(built: Build, output: string, form: Destination): Diagnostic[] {
  if (DECLARATION_FILE.test(output)) return checkTypes(built);
  return [
    ...checkOutput(built, form),
    ...checkImports(built.tables.grammar, output, form.format),
    ...(form.format === "ts" ? [] : checkTypes(built)),
  ];
}

/** The module comes last, so that a failure leaves the old parser in place. */
function withCompanions(output: string, { code, map, types }: Generated): Map<string, string> {
  const mapFile = `${output}.map`;
  const parsed: { sources: string[] } = JSON.parse(map);
  const sources = parsed.sources.map((source) => urlBetween(mapFile, source));
  const located = { ...parsed, file: basename(output), sources };
  return new Map([
    [output.replace(/\.([cm]?)js$/i, ".d.$1ts"), types],
    [mapFile, `${JSON.stringify(located)}\n`],
    [output, `${code}//# sourceMappingURL=${urlBetween(output, mapFile)}\n`],
  ]);
}

/** Node follows symbolic links before it follows a relative URL. */
function urlBetween(from: string, to: string): string {
  const path = relative(dirname(realPathOf(from)), realPathOf(to));
  return path.split(sep).map(encodeURIComponent).join("/");
}
