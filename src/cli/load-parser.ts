// Loads a grammar's parser into this process, with the modules that its code imports.
import { createRequire, isBuiltin, SourceMap } from "node:module";
import { dirname, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { Build } from "../api/build.js";
import { emitModule } from "../emit/module.js";
import { loadModule, type Parser } from "../api/load.js";
import { messageOf } from "./exit.js";
import { UserError } from "../node/user-error.js";

export interface LoadedParser {
  readonly parser: Parser;
  /** The message of what the grammar's code has thrown, and its line if that is known. */
  describe(thrown: unknown): string;
}

/** `new Function` puts so many lines before the code. */
const WRAPPER_LINES = 2;

/** The grammar's code may export other things under the names of the parser's own functions. */
const PREFIX = "$own$";

/** The grammar's own code runs only if its actions are wanted, or scanning needs it. */
export async function loadParser(
  file: string,
  { tables, scanner }: Build,
  runsCode: boolean,
): Promise<LoadedParser> {
  const prologue = runsCode ? tables.grammar.prologue : [];
  const grammar = { ...tables.grammar, prologue, jison: undefined };
  const { code, map } = emitModule({ ...tables, grammar }, scanner, {
    format: "cjs",
    prefix: PREFIX,
  });
  const describe = (thrown: unknown): string => {
    const place = placeOf(thrown, map);
    return messageOf(thrown) + (place ? ` (thrown at ${place})` : "");
  };
  const mentioned = grammar.prologue.flatMap(({ text }) => [
    ...text.matchAll(/\b(?:from|import)\s*["']([^"']+)["']/g),
  ]);
  // An import of types alone has left no trace in the code.
  const names = mentioned
    .map(([, name]) => name)
    .filter((name) => code.includes(`require('${name}')`));
  try {
    const modules = await Promise.all(
      names.map(async (name) => [name, await import(locate(name, file))]),
    );
    const exports = Object.entries(loadModule(code, Object.fromEntries(modules)));
    const own = exports.filter(([name]) => name.startsWith(PREFIX));
    const parser = Object.fromEntries(
      own.map(([name, value]) => [name.slice(PREFIX.length), value]),
    );
    return { parser: parser as Parser, describe };
  } catch (error) {
    throw new UserError(`the %code of ${file} failed: ${describe(error).split("\n")[0]}`);
  }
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
