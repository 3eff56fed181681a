// Picks the reader for a file's notation. Each reader gives a draft, which is then assembled and
// checked.
import { attempt, type Problem, Problems, Refusal } from "../base/diagnostic.js";
import { type Limits, limitsFrom } from "../base/limits.js";
import type { SourceFile } from "../base/source.js";
import { assemble } from "../grammar/assemble.js";
import type { Draft } from "../grammar/draft.js";
import type { Grammar } from "../grammar/grammar.js";
import { lintRules } from "../grammar/lints.js";
import type { ReadOptions } from "./compose/modules.js";
import { foreignDialect } from "./dialects.js";
import { readJison } from "./jison/read.js";
import { readNative } from "./lower/read.js";
import { isGo, signOfJison } from "./yacc/languages.js";
import { readYacc } from "./yacc/read.js";

export const NOTATIONS = ["native", "yacc", "jison"] as const;
export type FileNotation = (typeof NOTATIONS)[number];

export interface ReaderOptions extends ReadOptions {
  /** How to read the grammar. The default is what the name and the look of its file imply. */
  readonly notation?: FileNotation;
}

type Reader = (problems: Problems) => Draft | undefined;

const YACC_NAME = /\.(y|yy|ypp|yxx|y\+\+|yacc)$/i;
const JISON_NAME = /\.(jison|json)$/i;
/** Jison's users often name their files as Yacc's. */
const ONLY_IN_JISON =
  /^\uFEFF?%(?:lex|ebnf)[^\S\r\n]*$|^\uFEFF?[ \t]*%lex\b(?=[^]*^[ \t]*\/lex\b)/m;
/** The errors of a file that may be in another notation altogether. */
const MALFORMED = ["syntax", "unknown-directive", "no-rules"];

/** Gives nothing if the grammar has errors. */
export function readGrammar(
  file: SourceFile,
  problems: Problems,
  lexer?: SourceFile,
  options?: ReaderOptions,
): Grammar | undefined {
  const draft = readDraft(file, problems, lexer, options);
  return draft && grammarOf(draft, problems);
}

export function grammarOf(draft: Draft, problems: Problems): Grammar | undefined {
  const grammar = assemble(draft, problems);
  if (grammar) lintRules(grammar, problems);
  return grammar;
}

/** Takes the first reader that finds no error. If all do, it reports what the first has found. */
export function readDraft(
  file: SourceFile,
  problems: Problems,
  lexer?: SourceFile,
  options: ReaderOptions = {},
): Draft | undefined {
  let failure: Problem[] = [];
  for (const read of readersFor(file, lexer, options)) {
    const found = new Problems();
    const draft = attempt(found, () => read(found));
    if (draft && !found.hasErrors) {
      for (const problem of found.list()) problems.add(problem);
      return draft;
    }
    if (failure.length === 0) failure = found.list();
  }
  const isMalformed = failure.some(({ code }) => MALFORMED.includes(code));
  const foreign = isMalformed && !options.notation && foreignDialect(file);
  for (const problem of foreign ? [foreign] : failure) problems.add(problem);
  return undefined;
}

export function notationOf(
  { name, text }: SourceFile,
  lexer: SourceFile | undefined,
  { notation }: ReaderOptions,
): FileNotation {
  if (notation) return notation;
  if (JISON_NAME.test(name)) return "jison";
  if (!YACC_NAME.test(name)) return "native";
  return lexer || ONLY_IN_JISON.test(text) ? "jison" : "yacc";
}

/** The likeliest first. */
function readersFor(
  file: SourceFile,
  lexer: SourceFile | undefined,
  options: ReaderOptions,
): Reader[] {
  const limits = limitsFrom(options.limits);
  const notation = notationOf(file, lexer, options);
  if (notation === "jison") return [(problems) => readJison(file, limits, problems, lexer)];
  if (lexer) return [() => refuseLexer(file)];
  if (notation === "native") return [(problems) => readNative(file, options, problems)];
  return options.notation ? yaccReaders(file, limits) : yaccOrJisonReaders(file, limits);
}

/** Only in Go's code is a backtick sure to begin a string. In C's, it may stand alone. */
function yaccReaders(file: SourceFile, limits: Limits): Reader[] {
  const likely = isGo(file);
  const ways = file.text.includes("`") ? [likely, !likely] : [likely];
  return ways.map((quotes) => (problems) => readYacc(file, limits, problems, quotes));
}

/** What Bison can read stays a Yacc grammar, even if it looks like Jison's. */
function yaccOrJisonReaders(file: SourceFile, limits: Limits): Reader[] {
  const readers = yaccReaders(file, limits);
  const sign = signOfJison(file);
  if (!sign) return readers;
  const warning = readers.map((read): Reader => (problems) => {
    const message = "this looks like a Jison grammar, but it is read as Bison's, without its code";
    const help = "pass --notation jison, or name the file .jison";
    problems.warn("other-notation", sign, message, { help });
    return read(problems);
  });
  return [...warning, (problems) => readJison(file, limits, problems)];
}

function refuseLexer(file: SourceFile): never {
  const message = "only a Jison grammar, in a .jison or .y file, takes a separate lexer";
  throw new Refusal("unsupported", file.span(0, 0), message);
}
