// `lalrus parse`
import { createRequire, isBuiltin } from "node:module";
import { dirname, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { Options } from "../analyze.js";
import type { Build } from "../build.js";
import { emitModule } from "../emit/module.js";
import { didYouMean } from "../grammar/diagnostic.js";
import { load, type ParseOptions, type Parser } from "../load.js";
import { harmless } from "../report/style.js";
import { listed } from "../util/words.js";
import { EXIT, type ExitCode, messageOf, UserError } from "./exit.js";
import { readInput } from "./files.js";
import { prepare } from "./prepare.js";
import { jsonPieces, treePieces } from "./printers.js";
import { note, print } from "./terminal.js";

export interface ParseFlags extends Options {
  readonly json?: boolean;
  readonly count?: boolean;
  readonly start?: string;
}

export async function parse(
  file: string,
  inputs: readonly string[],
  flags: ParseFlags,
): Promise<ExitCode> {
  const built = prepare(file, flags, false);
  if (!built) return EXIT.bad;
  checkStart(built, flags.start);
  const parser = await loadParser(file, built, flags.json ?? false);

  let worst: ExitCode = EXIT.fine;
  for (const input of inputs.length > 0 ? inputs : ["-"]) {
    const options = { start: flags.start, file: input === "-" ? "<stdin>" : input };
    try {
      const pieces = resultOf(parser, await readInput(input), options, flags);
      if (inputs.length > 1 && !flags.json)
        await print([`${harmless(input)}:${flags.count ? " " : "\n"}`]);
      await print(pieces);
    } catch (error) {
      const isRejected = error instanceof parser.ParseError;
      if (isRejected) process.stderr.write(`${error.message}\n`);
      else if (error instanceof UserError) note(error.message);
      else if (flags.json)
        note(`an action of ${file} failed on ${options.file}: ${messageOf(error)}`);
      else throw error;
      if (worst !== EXIT.bad) worst = isRejected ? EXIT.no : EXIT.bad;
    }
  }
  return worst;
}

function resultOf(
  parser: Parser,
  text: string,
  options: ParseOptions,
  flags: ParseFlags,
): Iterable<string> {
  if (flags.count) return [`${parser.parseForest(text, options).count}\n`];
  return flags.json
    ? jsonPieces(parser.parse(text, options))
    : treePieces(parser.parseTree(text, options));
}

function checkStart({ tables: { grammar } }: Build, start: string | undefined): void {
  const known = grammar.starts.map((symbol) => grammar.symbols[symbol].name);
  if (start === undefined || known.includes(start)) return;
  const hint = didYouMean(start, known) || `; add it to %start, or use ${listed(known, "or")}`;
  throw new UserError(`${start} is not a start rule${hint}`);
}

/** The grammar's own code runs only if its actions are wanted. */
async function loadParser(
  file: string,
  { tables, scanner }: Build,
  runsActions: boolean,
): Promise<Parser> {
  const grammar = runsActions ? tables.grammar : { ...tables.grammar, prologue: [] };
  const { code } = emitModule({ ...tables, grammar }, scanner, "cjs");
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
    return load(code, Object.fromEntries(modules));
  } catch (error) {
    throw new UserError(`the %code of ${file} failed: ${messageOf(error).split("\n")[0]}`);
  }
}

function locate(name: string, grammar: string): string {
  if (isBuiltin(name)) return name;
  const isPath = /^\.{0,2}\//.test(name);
  return pathToFileURL(
    isPath ? resolve(dirname(grammar), name) : createRequire(resolve(grammar)).resolve(name),
  ).href;
}
