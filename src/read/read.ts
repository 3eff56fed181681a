// Picks the reader for a file's notation. Each reader gives a draft, which is then assembled and
// checked.
import { attempt, type Problems, Refusal } from "../base/diagnostic.js";
import { limitsFrom } from "../base/limits.js";
import type { SourceFile } from "../base/source.js";
import { assemble } from "../grammar/assemble.js";
import type { Draft } from "../grammar/draft.js";
import type { Grammar } from "../grammar/grammar.js";
import { lintRules } from "../grammar/lints.js";
import type { ReadOptions } from "./compose/modules.js";
import { readJison } from "./jison/read.js";
import { readNative } from "./lower/read.js";
import { readYacc } from "./yacc/read.js";

const YACC_NAME = /\.(y|yy|ypp|yxx|y\+\+|yacc)$/i;
/** Jison's users often name their files as Yacc's. */
const ONLY_IN_JISON = /^\uFEFF?%(?:lex|ebnf)[^\S\r\n]*$/m;

/** Reads a grammar in the notation that its file implies. Gives nothing if it has errors. */
export function readGrammar(
  file: SourceFile,
  problems: Problems,
  lexer?: SourceFile,
  options?: ReadOptions,
): Grammar | undefined {
  const draft = readDraft(file, problems, lexer, options);
  return draft && grammarOf(draft, problems);
}

export function grammarOf(draft: Draft, problems: Problems): Grammar | undefined {
  const grammar = assemble(draft, problems);
  if (grammar) lintRules(grammar, problems);
  return grammar;
}

export function readDraft(
  file: SourceFile,
  problems: Problems,
  lexer?: SourceFile,
  options: ReadOptions = {},
): Draft | undefined {
  const limits = limitsFrom(options.limits);
  const draft = attempt(problems, () => {
    const isYacc = YACC_NAME.test(file.name);
    if (/\.jison$/i.test(file.name) || (isYacc && (lexer || ONLY_IN_JISON.test(file.text)))) {
      return readJison(file, limits, problems, lexer);
    }
    if (lexer) {
      const message = "only a Jison grammar, in a .jison or .y file, takes a separate lexer";
      throw new Refusal("unsupported", file.span(0, 0), message);
    }
    return isYacc ? readYacc(file, limits, problems) : readNative(file, options, problems);
  });
  return problems.hasErrors ? undefined : draft;
}
