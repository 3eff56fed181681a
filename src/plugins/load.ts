// Turns a grammar file into a module, for a bundler or for Node.
import { existsSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { BRIEF_EFFORT, type Options } from "../api/options.js";
import { examine } from "../api/analyze.js";
import { quietly, readGrammarFile } from "../node/files.js";
import { fileAccessFor } from "../node/file-access.js";
import { checkOnly, checkOutput, checkTypes, emitWith, hasErrors } from "../api/generate.js";
import type { Generated } from "../emit/code/generated.js";
import type { Importer } from "../emit/jison/commonjs.js";
import { GrammarError } from "../report/grammar-error.js";
import { renderDiagnostic } from "../report/diagnostics.js";
import { harmless, PLAIN } from "../report/style.js";
import { renderBriefly } from "../report/terminal.js";

export const GRAMMAR_FILE = /\.(?:lalr|jison)$/i;

export interface LoadOptions extends Pick<
  Options,
  "notation" | "lr" | "conflicts" | "effort" | "limits"
> {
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

export interface Host {
  /** The form in which Node is to run the module. A bundler gets an ES module, and is its judge. */
  readonly runs?: "esm" | "cjs";
  readonly wantsTypes?: boolean;
  /** Learns of each file that the grammar links to. */
  readonly onRead?: (path: string) => void;
  /** For a bundler that cannot follow the `require` of a Jison grammar. */
  readonly importer?: Importer;
}

/** Throws `GrammarError`. */
export function loadGrammar(file: string, options: LoadOptions, host: Host = {}): Loaded {
  const { notation, lr, conflicts, limits, only, effort = BRIEF_EFFORT } = options;
  checkOnly(only);
  const guesses: string[] = [];
  const warn = (guess: string): void => void guesses.push(guess);
  const read = (path: string): string => readGrammarFile(path, warn).text;
  const lexerFile = lexerBeside(file);
  const { report, built } = examine(
    read(file),
    {
      file,
      notation,
      lr,
      conflicts,
      limits,
      effort,
      lexerFile,
      lexer: lexerFile && read(lexerFile),
      ...fileAccessFor(file, host.onRead, warn),
    },
    { conflicts: "unexpected", advice: false },
  );
  if (!built) throw new GrammarError(report.diagnostics);
  const format = host.runs ?? "esm";
  const diagnostics = [
    ...(host.runs ? checkOutput(built, { format }) : []),
    ...(host.wantsTypes ? checkTypes(built) : []),
  ];
  if (hasErrors(diagnostics)) throw new GrammarError(diagnostics);
  const warnings = [
    ...guesses.map(harmless),
    ...diagnostics.flatMap((one) => renderDiagnostic(one, PLAIN)),
    renderBriefly(report, PLAIN),
  ];
  // One plugin may serve grammars of both kinds.
  const generated = emitWith(built, {
    format,
    only: built.tables.grammar.jison ? undefined : only,
    importer: host.importer,
  });
  return { ...generated, warning: warnings.join("\n").trimEnd() };
}

/** For a host that reads source maps only from comments, where a file is named by its URL. */
export function withInlineMap({ code, map }: Generated): string {
  const parsed: { sources: string[] } = JSON.parse(map);
  const located = { ...parsed, sources: parsed.sources.map((path) => pathToFileURL(path).href) };
  const inline = Buffer.from(JSON.stringify(located)).toString("base64");
  return `${code}//# sourceMappingURL=data:application/json;base64,${inline}\n`;
}
