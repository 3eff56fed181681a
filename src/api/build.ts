// The phases from a grammar's text to its tables, in order.
import { checkTokenCount } from "../automaton/size.js";
import { buildTables, type Tables } from "../automaton/tables.js";
import { lazy } from "../base/collections.js";
import { attempt, type Problems, Refusal } from "../base/diagnostic.js";
import { withinStack } from "../base/limits.js";
import { SourceFile } from "../base/source.js";
import type { ConflictPolicy, Grammar, TableKind } from "../grammar/grammar.js";
import { type ReaderOptions, readGrammar } from "../read/read.js";
import { findPreemptions } from "../scanner/preemptions.js";
import { type Build, buildScanner } from "../scanner/scanner.js";
import { buildVocabulary } from "../scanner/vocabulary.js";

export type { Build };

export const DEFAULT_FILE = "grammar.lalr";

export interface BuildOptions extends ReaderOptions {
  /** The grammar's name in messages. Its extension picks the notation, unless that is given. */
  readonly file?: string;
  /** Where the grammar does not say, it is `ielr` for the native notation and `lalr` for Yacc's. */
  readonly lr?: TableKind;
  /**
   * What a conflict becomes. Where the grammar does not say, it is `glr` for the native notation and
   * `yacc` for Yacc's.
   */
  readonly conflicts?: ConflictPolicy;
  /** The text of a Jison grammar's separate lexer, and its name in messages. */
  readonly lexer?: string;
  readonly lexerFile?: string;
}

export interface TrialOptions extends BuildOptions {
  /** Whether this is a changed copy of a grammar that has been built, and so is within the limits. */
  readonly isTrial?: boolean;
}

export function filesOf(
  source: string,
  { file = DEFAULT_FILE, lexer, lexerFile = "lexer.jisonlex" }: BuildOptions,
): [grammar: SourceFile, lexer?: SourceFile] {
  const grammar = new SourceFile(file, source);
  return lexer === undefined ? [grammar] : [grammar, new SourceFile(lexerFile, lexer)];
}

/** Gives nothing if the grammar has errors that stop it. */
export function build(
  source: string,
  options: TrialOptions,
  problems: Problems,
): Build | undefined {
  const [file, lexer] = filesOf(source, options);
  const phases = (): Build | undefined => {
    const written = readGrammar(file, problems, lexer, options);
    return written && buildGrammar(written, options, problems);
  };
  return attempt(problems, () => withinStack(file.span(0, 0), "a part of this grammar", phases));
}

export function buildGrammar(
  written: Grammar,
  options: TrialOptions,
  problems: Problems,
): Build | undefined {
  const { lr = written.lr, conflicts = written.conflicts } = options;
  const grammar = { ...written, lr, conflicts };

  return attempt(problems, () => {
    if (grammar.jison && conflicts === "glr") {
      const message = "a Jison grammar cannot fork at its conflicts";
      throw new Refusal("unsupported", grammar.file.span(0, 0), message, {
        help: "convert it first",
      });
    }
    checkTokenCount(grammar);
    if (options.isTrial && grammar.lexicon.readsNames) return withLateScanner(buildTables(grammar));
    const vocabulary = buildVocabulary(grammar);
    const tables = buildTables(grammar, lr === "ielr" ? findPreemptions(vocabulary) : undefined);
    return { tables, scanner: buildScanner(vocabulary, tables) };
  });
}

/** A fix to a grammar of token names is tried on tokens, and hardly ever needs their spelling. */
function withLateScanner(tables: Tables): Build {
  const scanner = lazy(() => buildScanner(buildVocabulary(tables.grammar), tables));
  return {
    tables,
    get scanner() {
      return scanner();
    },
  };
}
