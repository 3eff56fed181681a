// `lalrus generate`
import { existsSync, readFileSync } from "node:fs";
import { basename, dirname, extname, join, relative, resolve, sep } from "node:path";
import type { Options } from "../analyze.js";
import { emitModule, type Format, type Generated } from "../emit/module.js";
import { EXIT, type ExitCode, UserError } from "./exit.js";
import { hasContent, refuseToOverwrite, writeAtomically } from "./files.js";
import { prepare } from "./prepare.js";
import { note } from "./terminal.js";

export interface GenerateFlags extends Options {
  readonly output: string;
  readonly check?: boolean;
}

export async function generate(file: string, flags: GenerateFlags): Promise<ExitCode> {
  const { output } = flags;
  refuseToOverwrite(file, output);
  const format = formatOf(output);
  const built = prepare(file, flags, true);
  if (!built) return EXIT.bad;

  const generated = emitModule(built.tables, built.scanner, format);
  const files =
    format === "ts" ? new Map([[output, generated.code]]) : withCompanions(file, output, generated);
  const stale = [...files].filter(([path, content]) => !hasContent(path, content));
  if (flags.check) {
    for (const [path] of stale) note(`${path} is ${existsSync(path) ? "out of date" : "missing"}`);
    return stale.length > 0 ? EXIT.no : EXIT.fine;
  }
  for (const [path, content] of stale) writeAtomically(path, content);
  return EXIT.fine;
}

function formatOf(output: string): Format {
  const extension = extname(output).toLowerCase();
  if ([".ts", ".mts", ".cts"].includes(extension)) return "ts";
  if (extension === ".mjs") return "esm";
  if (extension === ".cjs") return "cjs";
  if (extension === ".js")
    return packageTypeAt(dirname(resolve(output))) === "commonjs" ? "cjs" : "esm";
  throw new UserError(`the output must end in .ts, .js, .mjs or .cjs, and ${output} does not`);
}

function packageTypeAt(directory: string): string | undefined {
  const manifest = join(directory, "package.json");
  if (existsSync(manifest))
    return /"type"\s*:\s*"(module|commonjs)"/.exec(readFileSync(manifest, "utf8"))?.[1];
  return dirname(directory) === directory ? undefined : packageTypeAt(dirname(directory));
}

/** The module comes last, so that a failure leaves the old parser in place. */
function withCompanions(
  grammar: string,
  output: string,
  { code, map, types }: Generated,
): Map<string, string> {
  const source = relative(dirname(output), grammar).split(sep).join("/");
  const located = { ...JSON.parse(map), file: basename(output), sources: [source] };
  return new Map([
    [output.replace(/\.([cm]?)js$/i, ".d.$1ts"), types],
    [`${output}.map`, `${JSON.stringify(located)}\n`],
    [output, `${code}//# sourceMappingURL=${encodeURIComponent(basename(output))}.map\n`],
  ]);
}
