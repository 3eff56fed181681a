// Turns a grammar file into a module, for a bundler or for Node.
import { existsSync } from "node:fs";
import { BRIEF_EFFORT, type Options } from "../api/options.js";
import { examine } from "../api/analyze.js";
import { quietly, readGrammarFile } from "../node/files.js";
import { fileAccessFor } from "../node/file-access.js";
import { checkOnly, emitWith } from "../api/generate.js";
import type { Generated } from "../emit/code/generated.js";
import { GrammarError } from "../report/grammar-error.js";
import { harmless, PLAIN } from "../report/style.js";
import { renderBriefly } from "../report/terminal.js";

export const GRAMMAR_FILE = /\.(?:lalr|jison)$/i;

export interface LoadOptions extends Pick<Options, "lr" | "conflicts" | "effort" | "limits"> {
  /** The functions and classes that each native module is to export. The default is all. */
  readonly only?: readonly string[];
}

export interface Loaded extends Generated {
  /** About unexpected conflicts and other doubts; "" if there are none. */
  readonly warning: string;
}

/** `calc.jisonlex` or `calc.l` is the lexer of a `calc.jison` that has none of its own. */
export function lexerBeside(file: string): string | undefined {
  if (!/\.jison$/i.test(file)) return undefined;
  if (/^\uFEFF?%lex\b/m.test(readGrammarFile(file, quietly).text)) return undefined;
  const stem = file.replace(/jison$/i, "");
  return ["jisonlex", "l", "JISONLEX", "L"].map((extension) => stem + extension).find(existsSync);
}

/** Throws `GrammarError`. `onRead` learns of each file that the grammar links to. */
export function loadGrammar(
  file: string,
  options: LoadOptions,
  onRead?: (path: string) => void,
): Loaded {
  const { lr, conflicts, limits, only, effort = BRIEF_EFFORT } = options;
  checkOnly(only);
  const guesses: string[] = [];
  const warn = (guess: string): void => void guesses.push(guess);
  const read = (path: string): string => readGrammarFile(path, warn).text;
  const lexerFile = lexerBeside(file);
  const { report, built } = examine(
    read(file),
    {
      file,
      lr,
      conflicts,
      limits,
      effort,
      lexerFile,
      lexer: lexerFile && read(lexerFile),
      ...fileAccessFor(file, onRead, warn),
    },
    { conflicts: "unexpected", advice: false },
  );
  if (!built) throw new GrammarError(report.diagnostics);
  const warning = [...guesses.map(harmless), renderBriefly(report, PLAIN)].join("\n").trimEnd();
  // One plugin may serve grammars of both kinds.
  return { ...emitWith(built, "esm", built.tables.grammar.jison ? undefined : only), warning };
}
