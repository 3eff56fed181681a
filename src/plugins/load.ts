// Turns a grammar file into a module, for a bundler or for Node.
import { existsSync, readFileSync } from "node:fs";
import { BRIEF_EFFORT, examine, type Options } from "../analyze.js";
import { decode } from "../cli/encodings.js";
import { filesAround } from "../cli/linked-files.js";
import { emitModule, type Generated } from "../emit/module.js";
import { GrammarError } from "../grammar-error.js";
import { PLAIN } from "../report/style.js";
import { renderBriefly } from "../report/terminal.js";

export const GRAMMAR_FILE = /\.(?:lalr|jison)$/;

export type LoadOptions = Pick<Options, "lr" | "conflicts" | "effort">;

export interface Loaded extends Generated {
  /** About unexpected conflicts and other doubts; "" if there are none. */
  readonly warning: string;
}

/** `calc.jisonlex` or `calc.l` is the lexer of a `calc.jison` that has none of its own. */
export function lexerBeside(file: string): string | undefined {
  if (!file.endsWith(".jison") || /^%lex\b/m.test(read(file))) return undefined;
  return [`${file}lex`, file.replace(/jison$/, "l")].find((path) => existsSync(path));
}

/** Throws `GrammarError`. `onRead` learns of each file that the grammar links to. */
export function loadGrammar(
  file: string,
  options: LoadOptions,
  onRead?: (path: string) => void,
): Loaded {
  const { lr, conflicts, effort = BRIEF_EFFORT } = options;
  const lexerFile = lexerBeside(file);
  const { report, built } = examine(
    read(file),
    {
      file,
      lr,
      conflicts,
      effort,
      lexerFile,
      lexer: lexerFile && read(lexerFile),
      ...filesAround(file, onRead),
    },
    { conflicts: "unexpected", advice: false },
  );
  if (!built) throw new GrammarError(report.diagnostics);
  const warning = renderBriefly(report, PLAIN).trimEnd();
  return { ...emitModule(built.tables, built.scanner, "esm"), warning };
}

function read(file: string): string {
  return decode(readFileSync(file)).text;
}
