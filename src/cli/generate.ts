// `lalrus generate`
import { existsSync, readFileSync } from "node:fs";
import { basename, dirname, extname, join, relative, resolve, sep } from "node:path";
import { emitWith, ONLY_IN_JISON } from "../api/generate.js";
import type { Format, Generated } from "../emit/code/generated.js";
import { EXIT, type ExitCode } from "./exit.js";
import { UserError } from "../node/user-error.js";
import { hasContent, refuseToOverwrite, writeAtomically } from "../node/files.js";
import { type GrammarFlags, prepare } from "./prepare.js";
import { note } from "./terminal.js";

export interface GenerateFlags extends GrammarFlags {
  readonly output: string;
  readonly check?: boolean;
  readonly only?: readonly string[];
}

const DECLARATION_FILE = /\.d\.(?:lalr\.|jison\.)?[cm]?ts$/i;

export async function generateCommand(file: string, flags: GenerateFlags): Promise<ExitCode> {
  const { output } = flags;
  refuseToOverwrite(file, output);
  if (!/\.[cm]?[jt]s$/i.test(output)) {
    throw new UserError(`the output must end in .ts, .js, .mjs or .cjs, and ${output} does not`);
  }
  const built = prepare(file, flags, true);
  if (!built) return EXIT.bad;

  const { jison } = built.tables.grammar;
  if (jison && flags.only) throw new UserError(`--only cannot be used: ${ONLY_IN_JISON}`);
  const format = formatOf(output, jison ? "commonjs" : "module");
  const generated = emitWith(built, format, flags.only);
  const alone = DECLARATION_FILE.test(output) ? generated.types : generated.code;
  const files = format === "ts" ? new Map([[output, alone]]) : withCompanions(output, generated);
  for (const path of files.keys()) refuseToOverwrite(file, path);
  const stale = [...files].filter(([path, content]) => !hasContent(path, content));
  if (flags.check) {
    for (const [path] of stale) note(`${path} is ${existsSync(path) ? "out of date" : "missing"}`);
    return stale.length > 0 ? EXIT.no : EXIT.fine;
  }
  for (const [path, content] of stale) writeAtomically(path, content);
  return EXIT.fine;
}

/** A `.js` file is of the `usual` type, unless its package says otherwise. */
function formatOf(output: string, usual: "commonjs" | "module"): Format {
  const extension = extname(output).toLowerCase();
  if ([".ts", ".mts", ".cts"].includes(extension)) return "ts";
  if (extension === ".mjs") return "esm";
  if (extension === ".cjs") return "cjs";
  return (packageTypeAt(dirname(resolve(output))) ?? usual) === "commonjs" ? "cjs" : "esm";
}

function packageTypeAt(directory: string): string | undefined {
  const manifest = join(directory, "package.json");
  if (existsSync(manifest)) {
    return /"type"\s*:\s*"(module|commonjs)"/.exec(readFileSync(manifest, "utf8"))?.[1];
  }
  return dirname(directory) === directory ? undefined : packageTypeAt(dirname(directory));
}

/** The module comes last, so that a failure leaves the old parser in place. */
function withCompanions(output: string, { code, map, types }: Generated): Map<string, string> {
  const parsed: { sources: string[] } = JSON.parse(map);
  const sources = parsed.sources.map((one) => relative(dirname(output), one).split(sep).join("/"));
  const located = { ...parsed, file: basename(output), sources };
  return new Map([
    [output.replace(/\.([cm]?)js$/i, ".d.$1ts"), types],
    [`${output}.map`, `${JSON.stringify(located)}\n`],
    [output, `${code}//# sourceMappingURL=${encodeURIComponent(basename(output))}.map\n`],
  ]);
}
