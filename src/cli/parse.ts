// `lalrus parse`
import type { Build } from "../api/build.js";
import type { Parser } from "../api/load.js";
import { didYouMean } from "../base/diagnostic.js";
import { listed } from "../base/words.js";
import { hasScannerControl } from "../grammar/grammar.js";
import { readInput } from "../node/files.js";
import { UserError } from "../node/user-error.js";
import { harmless } from "../report/style.js";
import { traceLines } from "../report/trace.js";
import type { ParseOptions } from "../runtime/api.js";
import { EXIT, type ExitCode } from "./exit.js";
import { loadParser } from "./load-parser.js";
import { parseWithDropIn } from "./parse-jison.js";
import { type GrammarFlags, prepare } from "./prepare.js";
import { jsonPieces, treePieces } from "./printers.js";
import { note, print, styleFor } from "./terminal.js";

export interface ParseFlags extends GrammarFlags {
  readonly json?: boolean;
  readonly count?: boolean;
  readonly recover?: boolean;
  readonly trace?: boolean;
  readonly start?: string;
}

export async function parseCommand(
  file: string,
  inputs: readonly string[],
  flags: ParseFlags,
): Promise<ExitCode> {
  const built = prepare(file, flags, false);
  if (!built) return EXIT.bad;
  checkStart(built, flags.start);
  if (built.tables.grammar.jison?.lexer) {
    if (flags.trace) throw new UserError("--trace needs a grammar without a Jison lexer");
    return parseWithDropIn(file, built, inputs, flags);
  }
  const runsCode = Boolean(flags.json) || hasScannerControl(built.tables.grammar);
  const { parser, describe } = await loadParser(file, built, runsCode);
  const culprit = `${flags.json ? "an action" : "the code"} of ${file}`;

  let worst: ExitCode = EXIT.fine;
  for (const input of inputs.length > 0 ? inputs : ["-"]) {
    const options = { start: flags.start, file: input === "-" ? "<stdin>" : input };
    try {
      const text = await readInput(input, note);
      if (flags.trace) {
        // Standard output must stay JSON.
        const stream = flags.json ? process.stderr : process.stdout;
        if (inputs.length > 1) await print([`trace of ${harmless(input)}:\n`], stream);
        await print(traceLines(parser.trace(text, options), styleFor(stream)), stream);
      }
      const { pieces, errors } = resultOf(parser, text, options, flags);
      for (const { message } of errors) process.stderr.write(`${message}\n`);
      if (errors.length > 0 && worst === EXIT.fine) worst = EXIT.no;
      if (inputs.length > 1 && !flags.json) {
        await print([`${harmless(input)}:${flags.count ? " " : "\n"}`]);
      }
      await print(pieces);
    } catch (error) {
      const isRejected = error instanceof parser.ParseError;
      if (isRejected || isPastLimit(error)) process.stderr.write(`${error.message}\n`);
      else if (error instanceof UserError) note(error.message);
      else if (runsCode) note(`${culprit} failed on ${options.file}: ${describe(error)}`);
      else throw error;
      if (worst !== EXIT.bad) worst = isRejected ? EXIT.no : EXIT.bad;
    }
  }
  return worst;
}

function isPastLimit(error: unknown): error is RangeError {
  return error instanceof RangeError && "limit" in error;
}

function resultOf(
  parser: Parser,
  text: string,
  options: ParseOptions,
  flags: ParseFlags,
): { pieces: Iterable<string>; errors: readonly Error[] } {
  if (flags.count) return { pieces: [`${parser.parseForest(text, options).count}\n`], errors: [] };
  if (flags.json) {
    const { value, errors } = flags.recover
      ? parser.recover(text, options)
      : { value: parser.parse(text, options), errors: [] };
    return { pieces: jsonPieces(value), errors };
  }
  const { value, errors } = flags.recover
    ? parser.recoverTree(text, options)
    : { value: parser.parseTree(text, options), errors: [] };
  return { pieces: treePieces(value), errors };
}

function checkStart({ tables: { grammar } }: Build, start: string | undefined): void {
  const known = grammar.starts.map((symbol) => grammar.symbols[symbol].name);
  if (start === undefined || known.includes(start)) return;
  const hint = didYouMean(start, known) || `; add it to %start, or use ${listed(known, "or")}`;
  throw new UserError(`${start} is not a start rule${hint}`);
}
