// Loads a grammar's parser into this process, with the modules that its code imports.
import { createRequire, isBuiltin, SourceMap } from "node:module";
import { dirname, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { Build } from "../api/build.js";
import { ownParser, type Parser } from "../api/load.js";
import { hasScanningCode } from "../api/readers.js";
import { textOfChunks } from "../emit/code/text.js";
import { stripTypes } from "../emit/code/transpile.js";
import { ownCodeOf } from "../emit/own-code.js";
import type { Grammar } from "../grammar/grammar.js";
import { messageOf } from "./exit.js";
import { UserError } from "../node/user-error.js";

export interface LoadedParser {
  readonly parser: Parser;
  /** The message of what the grammar's code has thrown, and its line if that is known. */
  describe(thrown: unknown): string;
}

/** `new Function` puts so many lines before the code. */
const WRAPPER_LINES = 2;

/** The grammar's own code runs only if its actions are wanted, or scanning needs it. */
export async function loadParser(
  file: string,
  built: Build,
  runsCode: boolean,
): Promise<LoadedParser> {
  const { map, load } = ownParser(built, { runsCode });
  const describe = (thrown: unknown): string => {
    const place = placeOf(thrown, map);
    return messageOf(thrown) + (place ? ` (thrown at ${place})` : "");
  };
  const modules = runsCode ? await importsOf(file, built.tables.grammar) : {};
  try {
    return { parser: load(modules), describe };
  } catch (error) {
    throw failureOf(file, describe(error));
  }
}

/** What the `%code` imports, if a guard, an external or an effect may need it. */
export async function scanningImports(file: string, grammar: Grammar): Promise<Modules> {
  return hasScanningCode(grammar) ? importsOf(file, grammar) : {};
}

type Modules = Record<string, unknown>;

async function importsOf(file: string, grammar: Grammar): Promise<Modules> {
  if (!grammar.prologue.some(({ text }) => /\b(?:from|import)\s*["']/.test(text))) return {};
  // An import of types alone leaves no trace in the code.
  const code = stripTypes(textOfChunks(ownCodeOf(grammar).chunks), "cjs");
  const names = [...code.matchAll(/\brequire\('([^']+)'\)/g)]
    .map(([, name]) => name)
    .filter((name) => grammar.prologue.some(({ text }) => text.includes(name)));
  try {
    const modules = names.map(async (name) => [name, await import(locate(name, file))]);
    return Object.fromEntries(await Promise.all(modules));
  } catch (error) {
    throw failureOf(file, messageOf(error));
  }
}

function failureOf(file: string, reason: string): UserError {
  return new UserError(`the %code of ${file} failed: ${reason.split("\n")[0]}`);
}

function locate(name: string, grammar: string): string {
  if (isBuiltin(name)) return name;
  const isPath = /^\.{0,2}\//.test(name);
  return pathToFileURL(
    isPath ? resolve(dirname(grammar), name) : createRequire(resolve(grammar)).resolve(name),
  ).href;
}

/** The innermost frame of the stack trace that lies in the grammar's code. */
function placeOf(thrown: unknown, map: string): string | undefined {
  if (!(thrown instanceof Error)) return undefined;
  const sourceMap = new SourceMap(JSON.parse(map));
  for (const [, line, column] of String(thrown.stack).matchAll(/<anonymous>:(\d+):(\d+)\)/g)) {
    const generatedLine = Number(line) - 1 - WRAPPER_LINES;
    const entry = sourceMap.findEntry(generatedLine, Number(column) - 1);
    if ("originalSource" in entry && entry.generatedLine === generatedLine) {
      return `${entry.originalSource}:${entry.originalLine + 1}`;
    }
  }
  return undefined;
}
