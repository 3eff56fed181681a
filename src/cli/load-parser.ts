// Loads a grammar's parser into this process, with the modules that its code imports.
import { SourceMap } from "node:module";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Build } from "../api/build.js";
import { checkOutput, hasErrors } from "../api/generate.js";
import { IMPORT_META, ownParser, type Parser, parserAmong } from "../api/load.js";
import { hasScanningCode } from "../api/readers.js";
import { lazy, unique } from "../base/collections.js";
import { quote } from "../base/javascript.js";
import { importsOf, javaScriptOf } from "../emit/own-javascript.js";
import { ownNamesOf } from "../emit/values/own-names.js";
import type { Grammar } from "../grammar/grammar.js";
import { realPathOf } from "../node/files.js";
import { addHooks, HOOKS_SHARE_THREAD, specifierOf } from "../node/hooks.js";
import { UserError } from "../node/user-error.js";
import { messageOf } from "./exit.js";

export interface LoadedParser {
  readonly parser: Parser;
  /** The message of what the grammar's code has thrown, and its line if that is known. */
  describe(thrown: unknown): string;
}

/** Code without any of this runs in memory, which saves starting Node's hooks. */
const NEEDS_A_FILE = /\b(?:import|await|require|__filename|__dirname)\b|\bfrom\s*["']/;
/** `new Function` puts so many lines before the code. */
const WRAPPER_LINES = 2;

/** The grammar's own code runs only if its actions are wanted, or scanning needs it. */
export async function loadParser(
  file: string,
  built: Build,
  runsCode: boolean,
): Promise<LoadedParser> {
  const { grammar } = built.tables;
  const isFile = runsCode && runsAsFile(built);
  const { code, map, load } = ownParser(built, { runsCode, format: isFile ? "esm" : "cjs" });
  const describe = (thrown: unknown): string => {
    const place = placeOf(thrown, map, isFile);
    return messageOf(thrown) + (place ? ` (thrown at ${place})` : "");
  };
  try {
    const parser = isFile
      ? parserAmong(await importAs(file, commonJsNames(file, grammar) + code))
      : load(runsCode ? await modulesFor(file, grammar) : {});
    return { parser, describe };
  } catch (error) {
    throw failureOf(file, describe(error));
  }
}

function runsAsFile(built: Build): boolean {
  if (!NEEDS_A_FILE.test(javaScriptOf(built.tables.grammar).code)) return false;
  return !hasErrors(checkOutput(built, { format: "esm", mayBeBundled: true }));
}

/** For code that is meant for a `.cjs` file. They take no line, so that the source map holds. */
function commonJsNames(file: string, grammar: Grammar): string {
  const { declares } = ownNamesOf(grammar);
  const path = realPathOf(file);
  const values = {
    require: `(await import("node:module")).createRequire(${quote(path)})`,
    __filename: quote(path),
    __dirname: quote(dirname(path)),
  };
  return Object.entries(values)
    .filter(([name]) => !declares(name))
    .map(([name, value]) => `const ${name} = ${value}; `)
    .join("");
}

type Modules = Record<string, unknown>;

/** What the `%code` imports, if a guard, an external or an effect may need it. */
export async function scanningImports(file: string, grammar: Grammar): Promise<Modules> {
  try {
    return hasScanningCode(grammar) ? await modulesFor(file, grammar) : {};
  } catch (error) {
    throw failureOf(file, messageOf(error));
  }
}

async function modulesFor(file: string, grammar: Grammar): Promise<Modules> {
  const names = unique(importsOf(grammar).map(({ specifier }) => quote(specifier)));
  const lines = names.map((name) => `export * as ${name} from ${name};`);
  if (javaScriptOf(grammar).code.includes(IMPORT_META)) {
    lines.push(`const meta = import.meta; export { meta as ${quote(IMPORT_META)} };`);
  }
  return lines.length > 0 ? importAs(file, lines.join("\n")) : {};
}

const startHooks = lazy(async () => {
  // In the command's bundle, `import.meta.url` is a path.
  const url = pathToFileURL(join(dirname(import.meta.url), "code-hooks.js"));
  addHooks(HOOKS_SHARE_THREAD ? await import(url.href) : url);
});
let importCount = 0;

/** Runs an ES module as if it were the grammar's file. */
async function importAs(file: string, source: string): Promise<Modules> {
  await startHooks();
  // The number gets past Node's cache, for `--watch`.
  const url = `${pathToFileURL(realPathOf(file))}?lalrus=${++importCount}`;
  return import(specifierOf({ url, source }));
}

function failureOf(file: string, reason: string): UserError {
  return new UserError(
    `the %code of ${file} failed: ${reason.split("\n")[0].replace(/\?lalrus=\d+/, "")}`,
  );
}

/** The innermost frame of the stack trace that lies in the grammar's code. */
function placeOf(thrown: unknown, map: string, isFile: boolean): string | undefined {
  if (!(thrown instanceof Error)) return undefined;
  const sourceMap = new SourceMap(JSON.parse(map));
  const frames = isFile ? /\?lalrus=\d+:(\d+):(\d+)/g : /<anonymous>:(\d+):(\d+)\)/g;
  for (const [, line, column] of String(thrown.stack).matchAll(frames)) {
    const generatedLine = Number(line) - 1 - (isFile ? 0 : WRAPPER_LINES);
    const entry = sourceMap.findEntry(generatedLine, Number(column) - 1);
    if ("originalSource" in entry && entry.generatedLine === generatedLine) {
      return `${entry.originalSource}:${entry.originalLine + 1}`;
    }
  }
  return undefined;
}
