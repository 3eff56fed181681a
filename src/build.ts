// The phases from a grammar's text to its tables, in order.
import { buildTables, type Tables } from "./automaton/tables.js";
import { attempt, type Problems } from "./grammar/diagnostic.js";
import type { ConflictPolicy, TableKind } from "./grammar/grammar.js";
import { readGrammar } from "./grammar/read.js";
import { SourceFile } from "./grammar/source.js";
import { findRivalry } from "./scanner/rivalry.js";
import { buildScanner, type Scanner } from "./scanner/scanner.js";
import { buildVocabulary } from "./scanner/vocabulary.js";

export const DEFAULT_FILE = "grammar.lalr";

export interface BuildOptions {
  /** The grammar's name in messages. Its extension picks the notation. */
  readonly file?: string;
  /** The default is `ielr` for the native notation, and `lalr` for a Yacc file that does not say. */
  readonly lr?: TableKind;
  /** What a conflict becomes. The default is `glr`, or `yacc` for a Yacc file without `%glr-parser`. */
  readonly conflicts?: ConflictPolicy;
}

export interface Build {
  readonly tables: Tables;
  readonly scanner: Scanner;
}

/** Gives nothing if the grammar has errors that stop it. */
export function build(
  source: string,
  options: BuildOptions,
  problems: Problems,
): Build | undefined {
  const written = readGrammar(new SourceFile(options.file ?? DEFAULT_FILE, source), problems);
  if (!written) return undefined;
  const { lr = written.lr, conflicts = written.conflicts } = options;
  const grammar = { ...written, lr, conflicts };

  return attempt(problems, () => {
    const vocabulary = buildVocabulary(grammar);
    const tables = buildTables(grammar, lr === "ielr" ? findRivalry(vocabulary) : undefined);
    return { tables, scanner: buildScanner(vocabulary, tables) };
  });
}
